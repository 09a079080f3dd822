//! The known continuations of one state, shortest first.

use super::states::States;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::Flow;

#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub state: u32,
    /// The arcs from the source, through the state that the search began at.
    pub length: u32,
    /// The position of the visit before, and the arc from there.
    before: Option<(usize, u32)>,
}

/// A breadth-first search whose memory is used again.
pub(super) struct Onward {
    /// The first is the state that it began at, which appears again if a cycle leads back to it.
    pub visits: Vec<Visit>,
    is_visited: Vec<bool>,
}

impl Onward {
    pub fn new(states: &States<'_>) -> Flow<Self> {
        Ok(Self { visits: Vec::new(), is_visited: states.meter.filled(false, states.all.len())? })
    }

    /// Visits all that can be reached from a state through those that `may_enter` allows.
    pub fn search(&mut self, states: &States<'_>, from: u32, may_enter: impl Fn(u32) -> bool) -> Flow<()> {
        self.visits.drain(..).for_each(|visit| self.is_visited[visit.state as usize] = false);
        states.meter.push(&mut self.visits, Visit { state: from, length: states.depth(from), before: None })?;
        let mut done = 0;
        while let Some(&visit) = self.visits.get(done).filter(|visit| states.admits(visit.length + 1)) {
            states.meter.tick()?;
            for (arc, state) in states.successors(visit.state) {
                if !self.is_visited[state as usize] && may_enter(state) {
                    let next = Visit { state, length: visit.length + 1, before: Some((done, arc)) };
                    states.meter.push(&mut self.visits, next)?;
                    self.is_visited[state as usize] = true;
                }
            }
            done += 1;
        }
        Ok(())
    }

    /// The arcs from the first visit to this one.
    pub fn arcs(&self, visit: Visit) -> Result<Vec<u32>> {
        let links = std::iter::successors(visit.before, |&(before, _)| self.visits[before].before);
        let mut arcs = fallible::collect(links.map(|(_, arc)| arc))?;
        arcs.reverse();
        Ok(arcs)
    }

    /// The whole path of a visit, from the source.
    pub fn path(&self, states: &States<'_>, visit: Visit) -> Result<Vec<u32>> {
        states.path(self.visits[0].state, &self.arcs(visit)?)
    }
}
