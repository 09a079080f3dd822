//! The graph that a search is given, and the way back from its shortcuts to the instance's arcs.

use std::sync::Arc;

use super::carried::Carried;
use super::former::Former;
use super::hierarchy::Hierarchy;
use super::search_space::Climb;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::Flow;
use crate::graph::adjacency::Adjacency;
use crate::graph::{Direction, Graph, Step};
use crate::weight::model::Trend;
use crate::weight::problem::{NamedCriterion, Problem};
use crate::weight::properties::Properties;

pub(crate) struct SearchGraph<'a> {
    pub adjacency: Adjacency<'a>,
    pub(super) hierarchy: Option<&'a Arc<Hierarchy>>,
}

impl<'a> SearchGraph<'a> {
    /// The instance's own arcs.
    pub fn plain(problem: &Problem<'a>) -> Self {
        Self { adjacency: Adjacency::plain(problem.network, problem.source, problem.target), hierarchy: None }
    }

    /// Likewise for a problem without a target, of whose fronts only those at some vertices are wanted.
    pub fn plain_to(problem: &Problem<'a>, wanted: &[u32]) -> Flow<Self> {
        let mut graph = Self::plain(problem);
        graph.adjacency.wanted = fallible::copied(wanted)?;
        Ok(graph)
    }

    /// What a hierarchy has between the problem's source and its target, or else the wanted vertices.
    pub(super) fn contracted(
        (hierarchy, former): (&'a Arc<Hierarchy>, Option<&Former>),
        (problem, wanted): (&Problem<'_>, &[u32]),
        carried: &'a Carried<'a>,
    ) -> Flow<Self> {
        let mut climb = Climb::new(hierarchy, problem.meter);
        let source = climb.from(&[problem.source], Direction::Out)?[0];
        let mut ends = climb.from(problem.target.as_ref().map_or(wanted, std::slice::from_ref), Direction::In)?;
        let mut space = climb.finish(carried)?;
        former.into_iter().for_each(|former| former.restore(&mut space.legend));
        let mut adjacency = Adjacency::contracted(&hierarchy.core, space, &carried.columns, source);
        adjacency.target = problem.target.and_then(|_| ends.pop());
        adjacency.wanted = ends;
        Ok(Self { adjacency, hierarchy: Some(hierarchy) })
    }

    /// Appends the instance's arcs that one of this graph's stands for.
    pub fn unpack(&self, arc: u32, arcs: &mut Vec<u32>) -> Result<()> {
        match self.hierarchy {
            Some(hierarchy) => hierarchy.unpack(self.adjacency.origin(arc), arcs),
            None => fallible::push(arcs, arc),
        }
    }

    /// The weight of a criterion that is one lane, at the end of a path of this graph; `None` if it is infeasible.
    pub fn weigh(&self, problem: &Problem<'_>, criterion: &NamedCriterion, path: &[u32]) -> Flow<Option<Vec<u64>>> {
        let mut arcs = Vec::new();
        path.iter().try_for_each(|&arc| self.unpack(arc, &mut arcs))?;
        let (model, words) = (&criterion.model, criterion.model.shape().words());
        let (mut weight, mut next) = (vec![0; words], vec![0; words]);
        let mut is_feasible = model.start(problem.source, &mut weight)?;
        for step in arcs.into_iter().map(|arc| problem.graph.step(arc)) {
            is_feasible = is_feasible && model.extend(&weight, step, &[], &mut next).unwrap_or(false);
            std::mem::swap(&mut weight, &mut next);
        }
        Ok(is_feasible.then_some(weight))
    }

    /// What an answer needs to spell out paths whose arcs are origins. If `cycles_never_pay`, it cuts them out.
    pub fn unpacker(&self, problem: &Problem<'_>, cycles_never_pay: bool) -> Option<Unpacker> {
        let hierarchy = self.hierarchy?.clone();
        let is_strict = |criterion: &NamedCriterion| {
            criterion.model.properties().contains(Properties::INDEPENDENT)
                && criterion.least_trend(problem.graph) == Trend::Worsens
        };
        let cuts_cycles = cycles_never_pay && !problem.criteria[..problem.reported].iter().any(is_strict);
        Some(Unpacker { hierarchy, graph: problem.graph.clone(), cuts_cycles })
    }
}

/// Spells out a path when it is read. A front of long paths would take far more memory than its search otherwise.
pub(crate) struct Unpacker {
    hierarchy: Arc<Hierarchy>,
    graph: Graph,
    /// Two shortcuts may pass the same vertex. Where that ties with the path without the cycle, the latter is shown.
    cuts_cycles: bool,
}

impl Unpacker {
    pub fn arcs(&self, origins: &[u32]) -> Result<Vec<u32>> {
        let mut arcs = Vec::new();
        origins.iter().try_for_each(|&origin| self.hierarchy.unpack(origin, &mut arcs))?;
        if self.cuts_cycles { self.without_cycles(&arcs) } else { Ok(arcs) }
    }

    /// Leaves each vertex by the arc that the path leaves it by last.
    fn without_cycles(&self, arcs: &[u32]) -> Result<Vec<u32>> {
        let step = |position: usize| -> Step { self.graph.step(arcs[position]) };
        let mut departures = fallible::collect((0..arcs.len()).map(|position| (step(position).tail, position)))?;
        departures.sort_unstable();
        let (mut simple, mut position) = (fallible::with_capacity(arcs.len())?, 0);
        while position < arcs.len() && step(position).tail != step(arcs.len() - 1).head {
            let last = departures.partition_point(|departure| departure.0 <= step(position).tail) - 1;
            simple.push(arcs[departures[last].1]);
            position = departures[last].1 + 1;
        }
        Ok(simple)
    }
}
