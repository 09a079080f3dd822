//! The steps of the shortcuts that a search has met, so that any resource can walk them one by one.

use std::ops::Range;

use crate::base::meter::{Flow, Stop};
use crate::collections::paged::Paged;
use crate::graph::Step;
use crate::index::SearchGraph;
use crate::weight::problem::Problem;

pub(super) struct Replays {
    /// By arc of the search's graph: where its steps are.
    ranges: Paged<[u32; 2]>,
    pub steps: Vec<Step>,
    unpacked: Vec<u32>,
    /// By permanent label: its vertex, which a shortcut's id does not tell.
    pub vertices: Vec<u32>,
}

impl Replays {
    pub fn new() -> Self {
        Self { ranges: Paged::new([0; 2]), steps: Vec::new(), unpacked: Vec::new(), vertices: Vec::new() }
    }

    #[inline]
    pub fn of(&mut self, arc: u32, graph: &SearchGraph<'_>, problem: &Problem<'_>) -> Flow<Range<usize>> {
        let range = self.ranges.entry(arc, problem.meter)?;
        if range[1] == 0 {
            self.unpacked.clear();
            graph.unpack(arc, &mut self.unpacked)?;
            let end = u32::try_from(self.steps.len() + self.unpacked.len()).map_err(|_| Stop::OutOfMemory)?;
            problem.meter.reserve(&mut self.steps, self.unpacked.len())?;
            *range = [self.steps.len() as u32, end];
            self.steps.extend(self.unpacked.iter().map(|&arc| problem.graph.step(arc)));
        }
        Ok(range[0] as usize..range[1] as usize)
    }
}
