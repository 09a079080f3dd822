//! Criteria and rules on an [`Expansion`].
//!
//! A criterion is made anew from its definition, with its data moved to where the expansion's arcs and vertices are.
//! So it has its bounds and shortcuts there as on any graph. A rule stays on the given graph, and sees only its arcs.

use super::definition::{AddedValue, Additions, Definition, Lists};
use super::resource::{Resource, Shape};
use crate::base::decimal::difference;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::value::{Number, Numbers};
use crate::graph::Step;
use crate::graph::expansion::{Expansion, Passage};

/// `value` gives what a turn, a source or a target has in this criterion. `starts` has an entry for each source.
pub(crate) fn expand(
    (given, additions): (Definition, Additions),
    expansion: &Expansion,
    starts: &[Option<Number>],
    value: impl Fn(Passage) -> Option<Number>,
) -> Result<Definition> {
    let (start, start_values) = start_with_arcs(given.start, additions.value, starts)?;
    let added = |passage| if let Passage::Start(at) = passage { start_values[at as usize] } else { value(passage) };
    let column = |given: &Numbers| {
        Numbers::of(expansion.passages.iter().map(|&passage| match passage {
            Passage::Arc(arc) => given.get(arc as usize),
            _ => added(passage).unwrap_or(zero_like(given)),
        }))
    };
    let visits = || expansion.vertices.iter().zip(&expansion.is_visit).map(|(&at, &visits)| visits.then_some(at));
    let by_vertex = |given: &Numbers| {
        let idle = additions.idle_vertex.unwrap_or(zero_like(given));
        Numbers::of(visits().map(|visit| visit.map_or(idle, |vertex| given.get(vertex as usize))))
    };
    let (mut arc_lists, mut vertex_lists) = (Lists::default(), Lists::default());
    for (arc, &passage) in (0..).zip(&expansion.passages) {
        let list = match passage {
            Passage::Arc(arc) => given.arc_lists.get(arc),
            _ if added(passage).is_some() => &[],
            _ => &additions.idle_list[..],
        };
        arc_lists.push(arc, list.iter().copied())?;
    }
    for (vertex, visit) in (0..).zip(visits()) {
        vertex_lists.push(vertex, visit.iter().flat_map(|&visit| given.vertex_lists.get(visit)).copied())?;
    }
    Ok(Definition {
        start,
        by_arc: given.by_arc.iter().map(column).collect::<Result<_>>()?,
        by_vertex: given.by_vertex.as_ref().map(by_vertex).transpose()?,
        arc_lists,
        vertex_lists,
        ..given
    })
}

fn zero_like(column: &Numbers) -> Number {
    if let Numbers::Int(_) = column { 0.into() } else { 0.0.into() }
}

/// One start, and for each source the value of an arc that leads from that to the source's own.
fn start_with_arcs(
    usual: Option<Number>,
    meaning: AddedValue,
    starts: &[Option<Number>],
) -> Result<(Option<Number>, Vec<Option<Number>>)> {
    let Some(usual) = usual else { return Ok((None, fallible::copied(starts)?)) };
    let starts = starts.iter().map(|start| start.unwrap_or(usual));
    let first = starts.clone().next().unwrap_or(usual);
    if starts.clone().all(|start| start == first) {
        return Ok((Some(first), fallible::filled(None, starts.len())?));
    }
    if let AddedValue::Consumed(capacity) = meaning {
        return Ok((Some(capacity), fallible::collect(starts.map(|start| Some(difference(capacity, start))))?));
    }
    // A start of 0 leaves floats as they are, and a lower one keeps the arcs from being negative.
    let base =
        starts.clone().fold(Number::Int(0), |base, start| if start.to_f64() < base.to_f64() { start } else { base });
    Ok((Some(base), fallible::collect(starts.map(|start| Some(difference(start, base))))?))
}

/// A rule of the given graph as a resource of its expansion.
pub(crate) struct ExpandedRule<'a> {
    pub rule: &'a dyn Resource,
    pub expansion: &'a Expansion,
    /// Whether the rule sees the arc that ends a round trip.
    pub sees_return: bool,
}

impl Resource for ExpandedRule<'_> {
    fn shape(&self) -> Shape {
        self.rule.shape()
    }

    fn start(&self, source: u32, to: &mut [u64]) -> Result<bool> {
        self.rule.start(self.expansion.vertices[source as usize], to)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        let Expansion { passages, given, ends, .. } = self.expansion;
        match passages[step.arc as usize] {
            Passage::Start(_) => self.rule.start(step.head, to),
            Passage::Arc(arc) if self.sees_return || Some(given.step(arc).head) != ends.home => {
                self.rule.extend(from, given.step(arc), &[arc], to)
            }
            _ => {
                to.copy_from_slice(from);
                Ok(true)
            }
        }
    }
}
