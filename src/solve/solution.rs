//! The answer to a query.

use std::fmt;

use super::found::{Found, Summary};
use super::part::Part;
use crate::base::error::Result;
use crate::base::message::{Message, message};
use crate::base::outcome::{Outcome, Stats};
use crate::labeling::advisor::{Advice, Guarantee};
use crate::weight::space::host::Slab;

/// The answer to a query. `W` is the weight of the caller's [`Space`](crate::Space), if there is one.
pub struct Solution<W = ()> {
    pub(super) found: Found,
    pub(super) slab: Slab<W>,
    /// The first part that is not complete, or else the first.
    telling: usize,
    source: u32,
    outcome: Outcome,
    reason: Message,
    stats: Stats,
}

fn reason_of_limit(outcome: Outcome) -> Option<Message> {
    let limit = match outcome {
        Outcome::LabelLimit => "the search stopped at its label limit",
        Outcome::TimeLimit => "the search stopped at its time limit",
        Outcome::MemoryLimit => "the search stopped at its memory limit",
        Outcome::Cancelled => "the search was cancelled",
        Outcome::Heuristic => "the cap on labels per vertex dropped some labels",
        _ => return None,
    };
    Some(message!("{limit}, so efficient paths may be missing"))
}

impl Solution {
    /// `stopped` is a limit that was met after the searches.
    pub(super) fn new(found: Found, source: u32, stopped: Option<Outcome>, stats: Stats) -> Self {
        let telling = found.parts.iter().position(|part| part.answer.outcome != Outcome::Complete).unwrap_or(0);
        let answer = &found.parts[telling].answer;
        let outcome = stopped.filter(|_| answer.outcome == Outcome::Complete).unwrap_or(answer.outcome);
        let reason = reason_of_limit(outcome).unwrap_or_else(|| answer.reason.clone());
        Self { found, slab: Slab::unit(), telling, source, outcome, reason, stats }
    }

    /// Says that this is the answer on only a part of the graph, since a limit has kept the rest from being seen.
    pub(super) fn stop(&mut self, outcome: Outcome, stats: Stats) {
        (self.outcome, self.reason, self.stats) = (outcome, reason_of_limit(outcome).unwrap_or_default(), stats);
        self.found.parts.iter_mut().for_each(|part| part.answer.proved = false);
    }

    pub(super) fn with_slab<W>(self, slab: Slab<W>) -> Solution<W> {
        let Self { found, telling, source, outcome, reason, stats, .. } = self;
        Solution { found, slab, telling, source, outcome, reason, stats }
    }

    /// The words of each weight of a [`Host`](crate::weight::space::host::Host) that this solution has taken over.
    pub(crate) fn host_weights(&self) -> impl Iterator<Item = &[u64]> {
        self.found.parts.iter().flat_map(Part::host_weights)
    }
}

impl<W> Solution<W> {
    /// How the search ended.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// Why the answer is not complete, in words; empty if it is.
    pub fn reason(&self) -> &str {
        self.reason_message()
    }

    pub(crate) fn reason_message(&self) -> &Message {
        &self.reason
    }

    /// The arcs of the closed walk that makes the answer [`Outcome::Infinite`]; else empty.
    pub fn cycle(&self) -> &[u32] {
        &self.found.parts[self.telling].answer.cycle
    }

    /// The algorithm that ran, what it assumed, and why it was chosen.
    pub fn advice(&self) -> &Advice {
        &self.found.parts[self.telling].advice
    }

    /// What this answer is: the advice's guarantee if it is complete, and else only [`Guarantee::Feasible`].
    pub fn guarantee(&self) -> Guarantee {
        if self.outcome() == Outcome::Complete { self.advice().guarantee() } else { Guarantee::Feasible }
    }

    /// What the query cost.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// The source of the query. Where it had [further ones](crate::Options::sources), each entry tells its own.
    pub fn source(&self) -> u32 {
        self.source
    }

    /// The target of the query, if it had just one front: a vertex, or [`ANY_TARGET`](crate::ANY_TARGET).
    pub fn target(&self) -> Option<u32> {
        if let [target] = self.found.wanted[..] { Some(target) } else { None }
    }

    pub(crate) fn wants_every_vertex(&self) -> bool {
        self.found.wanted.is_empty()
    }

    /// The targets in their order, even those that are out of reach; without any, every vertex that has a path, rising.
    pub fn vertices(&self) -> Result<Vec<u32>> {
        self.found.vertices()
    }

    /// A summary for each of [`vertices`](Self::vertices), in one pass and without sorting the entries.
    pub fn summaries(&self) -> Result<Vec<Summary>> {
        self.found.summaries()
    }
}

impl<W> fmt::Debug for Solution<W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Solution")
            .field("outcome", &self.outcome())
            .field("algorithm", &self.advice().algorithm())
            .field("entries", &self.found.len())
            .finish_non_exhaustive()
    }
}
