//! Mends a hierarchy after a few arcs have changed or closed, by taking vertices back into the core.
//!
//! A shortcut over such an arc is void, so the vertex that it passed comes back. So does each vertex whose contraction
//! left out a shortcut for a witness that is now void, and each arc that was dropped for one. A vertex that comes back
//! brings the arcs that it had, and with them all later contracted vertices that those lead to. Every other vertex
//! then has just the arcs and the witnesses that it was contracted with, so its contraction still holds.
//!
//! No layer is copied or changed, which leaves the old hierarchy to the queries that run on it.

use std::sync::Arc;

use super::builder::{Built, Next};
use super::carried::Carried;
use super::hierarchy::{CONTRACTED, Hierarchy};
use super::level::core;
use crate::base::error::Result;
use crate::base::fallible;
use crate::collections::bit_set::BitSet;
use crate::graph::{Direction, Graph, Step};
use crate::weight::problem::Problem;

/// A repair that leaves a core this many times as large as contraction did, and some more, is not worth having.
const MOST_GROWTH: usize = 3;
const FREE_VERTICES: usize = 256;

/// How one problem differs from another.
pub(super) struct Changes {
    /// Each arc and word that differs, with its old value.
    pub values: Vec<((u32, usize), i64)>,
    /// Whether those words say all that has changed in the criteria.
    pub are_exact: bool,
    /// Those arcs, and the ones that are no longer switched on.
    pub arcs: Vec<u32>,
}

impl Changes {
    /// `None` if too much has changed for a repair.
    pub fn between(old: (&Problem<'_>, &Carried<'_>), new: (&Problem<'_>, &Carried<'_>)) -> Result<Option<Self>> {
        let graph = new.0.graph;
        if old.1.layout != new.1.layout || old.0.graph.arc_count() != graph.arc_count() {
            return Ok(None);
        }
        let (mut values, mut are_exact, most) = (Vec::new(), true, FREE_VERTICES + graph.arc_count() as usize / 64);
        let columns = old.1.columns.iter().zip(&new.1.columns).enumerate();
        for (word, (before, after)) in columns.filter(|(_, (a, b))| !std::ptr::eq(**a, **b)) {
            let differing = (0..).zip(before.iter().zip(*after)).filter(|(_, (before, after))| before != after);
            differing
                .take(most + 1)
                .try_for_each(|(arc, (&old, _))| fallible::push(&mut values, ((arc, word), old)))?;
            are_exact &= new.1.layout.is_exact_sum(word) || before == after && new.1.layout.is_exact();
        }
        let was_on = |arc: &&u32| old.0.network.switched_off().binary_search(arc).is_err();
        let closed = new.0.network.switched_off().iter().filter(was_on).copied();
        let arcs = fallible::collect(values.iter().map(|&((arc, _), _)| arc).chain(closed))?;
        Ok((arcs.len() <= most).then_some(Self { values, are_exact, arcs }))
    }
}

/// Levels that were built before some arcs changed.
pub(super) struct Unrepaired {
    pub built: Built,
    pub arcs: Vec<u32>,
}

impl Unrepaired {
    /// The levels for the changed problem, without a top; `None` if contracting anew is the better way.
    pub fn repaired(&self, problem: &Problem<'_>, carried: &Carried<'_>) -> Result<Option<Built>> {
        let Built { hierarchy: Some(hierarchy), height, full, next } = &self.built else { return Ok(None) };
        let (height, next) = if full.is_some() { (height - 1, Next::Top) } else { (*height, *next) };
        let repaired = hierarchy.repaired(&self.arcs, problem, carried)?;
        Ok(repaired.map(|repaired| Built { hierarchy: Some(Arc::new(repaired)), height, full: None, next }))
    }
}

impl Hierarchy {
    /// The hierarchy for the problem in which these arcs have changed, unless contracting anew is the better way.
    fn repaired(&self, changed: &[u32], problem: &Problem<'_>, carried: &Carried<'_>) -> Result<Option<Self>> {
        let graph = problem.graph;
        let origins = self.next_origin() as usize;
        let (mut void, mut stale) = (BitSet::default().with_room(origins)?, self.stale.with_room(origins)?);
        changed.iter().for_each(|&arc| _ = void.insert(arc));
        let (mut returning, mut arcs) = (Vec::new(), fallible::copied(changed)?);
        for layer in &self.layers {
            for (origin, &[first, second]) in (layer.first_origin..).zip(&layer.halves) {
                if (void.contains(first) | void.contains(second)) && stale.insert(origin) {
                    void.insert(origin);
                    fallible::push(&mut returning, self.end(first, 1, graph))?;
                }
            }
            for (reliances, found) in
                [(&layer.reliances.of_vertices, &mut returning), (&layer.reliances.of_arcs, &mut arcs)]
            {
                let broken = reliances.iter().filter(|[witness, _]| void.contains(*witness));
                broken.into_iter().try_for_each(|&[_, reliant]| fallible::push(found, reliant))?;
            }
        }
        let is_on = problem.network.switched_on(graph)?;
        let exists = |origin: u32| is_on.get(origin as usize).map_or(!stale.contains(origin), |&is_on| is_on);
        // A closed arc's ends come back too, since their lists must not be read any more.
        arcs.retain(|&origin| !stale.contains(origin));
        let mut steps = fallible::collect(arcs.iter().map(|&arc| Step {
            tail: self.end(arc, 0, graph),
            head: self.end(arc, 1, graph),
            arc,
        }))?;
        steps.iter().flat_map(|step| [step.tail, step.head]).try_for_each(|end| fallible::push(&mut returning, end))?;
        let (mut places, mut vertices) =
            (fallible::copied(&self.places)?, fallible::copied(&self.core.legend.vertices)?);
        while let Some(vertex) = returning.pop() {
            let Some(place) = places.get_mut(vertex as usize).filter(|place| **place & CONTRACTED != 0) else {
                continue;
            };
            *place = vertices.len() as u32;
            fallible::push(&mut vertices, vertex)?;
            for direction in [Direction::Out, Direction::In] {
                for far in self.arcs_of(vertex, direction) {
                    let [tail, head] =
                        if let Direction::Out = direction { [vertex, far.vertex] } else { [far.vertex, vertex] };
                    fallible::push(&mut steps, Step { tail, head, arc: far.arc })?;
                    fallible::push(&mut returning, far.vertex)?;
                }
            }
        }
        if vertices.len() > MOST_GROWTH * self.least_core + FREE_VERTICES {
            return Ok(None);
        }
        let old =
            self.core.network.steps().map(|step| Step { arc: self.core.legend.origins[step.arc as usize], ..step });
        let in_core =
            |step: &Step| Step { tail: places[step.tail as usize], head: places[step.head as usize], ..*step };
        let (new, mut listed) =
            (steps.iter().filter(|step| exists(step.arc)).map(in_core), BitSet::default().with_room(origins)?);
        let steps =
            fallible::collect(old.filter(|step| exists(step.arc)).chain(new).filter(|step| listed.insert(step.arc)))?;
        let (layers, least_core) = (self.layers.clone(), self.least_core);
        Self { core: core(vertices, &steps)?, places, layers, stale, least_core }.with_columns(carried).map(Some)
    }

    /// The tail, or for side 1 the head, of an arc or of a shortcut that is not stale.
    fn end(&self, mut origin: u32, side: usize, graph: &Graph) -> u32 {
        while let Some((layer, index)) = self.shortcut(origin) {
            origin = layer.halves[index][side];
        }
        [graph.tails(), graph.heads()][side][origin as usize]
    }
}
