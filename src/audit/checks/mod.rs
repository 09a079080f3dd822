//! A test for each claim, over the states that have been explored.

mod arcs;
mod bound;
mod cycles;
mod efficiency;
mod order;

use super::Claim;
use super::relations::Relations;
use super::states::States;
use super::subject::Subject;
use crate::base::error::Result;
use crate::base::meter::{Flow, Meter};

/// Paths that refute a claim, and how they do.
pub(super) struct Witness {
    pub paths: Vec<Vec<u32>>,
    pub story: &'static str,
}

/// What a check has seen so far.
#[derive(Default)]
pub(super) struct Evidence {
    pub witness: Option<Witness>,
    /// The arcs in the witness.
    size: u64,
    /// Why finding no witness would not prove the claim, even among all states.
    pub doubt: Option<&'static str>,
}

impl Evidence {
    fn would_take(&self, lengths: &[u32]) -> bool {
        self.witness.is_none() || lengths.iter().map(|&length| u64::from(length)).sum::<u64>() < self.size
    }

    /// Keeps the witness if it has fewer arcs than the one so far. `lengths` are those of its paths.
    fn offer<const N: usize>(
        &mut self,
        lengths: [u32; N],
        story: &'static str,
        paths: impl FnOnce() -> [Result<Vec<u32>>; N],
    ) -> Result<()> {
        if self.would_take(&lengths) {
            self.witness = Some(Witness { paths: paths().into_iter().collect::<Result<_>>()?, story });
            self.size = lengths.into_iter().map(u64::from).sum();
        }
        Ok(())
    }
}

/// The explored states and their comparisons.
pub(super) struct Checks<'a> {
    subject: &'a Subject<'a>,
    meter: &'a Meter,
    states: &'a States<'a>,
    relations: &'a Relations,
}

impl<'a> Checks<'a> {
    pub fn new(states: &'a States<'a>, relations: &'a Relations) -> Self {
        Self { subject: states.subject, meter: states.meter, states, relations }
    }

    /// Looks for the smallest witness against a claim. One that is found stays in `evidence` if a limit ends this.
    pub fn run(&self, claim: Claim, evidence: &mut Evidence) -> Flow<()> {
        match claim {
            Claim::Reflexive => self.reflexive(evidence),
            Claim::Transitive => self.transitive(evidence),
            Claim::HistoryFree => self.history_free(evidence),
            Claim::Independent => self.independent(evidence),
            Claim::WeaklyIndependent => self.weakly_independent(evidence),
            Claim::ArcIncreasing => self.arc_increasing(evidence),
            Claim::CycleIncreasing => self.cycle_increasing(evidence),
            Claim::CycleNonDecreasing => self.cycle_non_decreasing(evidence),
            Claim::SubpathOptimal => self.subpath_optimal(evidence),
            Claim::WeaklySubpathOptimal => self.weakly_subpath_optimal(evidence),
            Claim::WellPosed => self.well_posed(evidence),
            Claim::LengthBounded => self.length_bounded(evidence),
            Claim::LinearOrder => self.linear_order(evidence),
            Claim::MonotoneOrder => self.monotone_order(evidence),
            Claim::Key => self.key(evidence),
            Claim::Bound => self.bound(evidence),
            Claim::Acceptance => self.acceptance(evidence),
        }
    }

    /// Visits each ordered pair of states at one vertex.
    fn each_pair(&self, mut visit: impl FnMut(u32, u32) -> Flow<()>) -> Flow<()> {
        for &p in &self.states.by_depth {
            for &q in self.relations.rivals(p).iter().filter(|&&q| q != p) {
                self.meter.tick()?;
                visit(p, q)?;
            }
        }
        Ok(())
    }

    /// Offers a state's path without and with an arc wherever `fails` says so of the states before and after it.
    fn each_arc(
        &self,
        evidence: &mut Evidence,
        story: &'static str,
        mut fails: impl FnMut(u32, u32) -> Result<bool>,
    ) -> Flow<()> {
        for &state in &self.states.by_depth {
            let lengths = [self.states.depth(state), self.states.depth(state) + 1];
            for (arc, next) in self.states.successors(state) {
                self.meter.tick()?;
                if evidence.would_take(&lengths) && fails(state, next)? {
                    evidence.offer(lengths, story, || [&[][..], &[arc]].map(|rest| self.states.path(state, rest)))?;
                }
            }
        }
        Ok(())
    }

    /// Offers the paths of these states, each followed by `rest`.
    fn offer<const N: usize>(
        &self,
        evidence: &mut Evidence,
        states: [u32; N],
        rest: &[u32],
        story: &'static str,
    ) -> Flow<()> {
        let lengths = states.map(|state| self.states.depth(state) + rest.len() as u32);
        Ok(evidence.offer(lengths, story, || states.map(|state| self.states.path(state, rest)))?)
    }

    /// The order that a claim is about, on states at one vertex.
    fn order_of(&self, claim: Claim) -> impl Fn(u32, u32) -> bool {
        let is_about_space = self.subject.is_about_space(claim);
        move |a, b| {
            let comparison = self.relations.compare(a, b);
            if is_about_space { comparison.space_leq } else { comparison.leq }
        }
    }
}
