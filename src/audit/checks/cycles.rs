//! Claims about what a cycle does to a path.

use super::{Checks, Evidence};
use crate::audit::Claim;
use crate::audit::onward::Onward;
use crate::base::error::Result;
use crate::base::meter::Flow;
use crate::weight::resource::CycleEffect;

impl Checks<'_> {
    pub(super) fn cycle_increasing(&self, evidence: &mut Evidence) -> Flow<()> {
        let leq = self.order_of(Claim::CycleIncreasing);
        self.each_cycle(evidence, "Path 2 is path 1 and a cycle, but path 1 is not as good.", |p, q| Ok(!leq(p, q)))
    }

    pub(super) fn cycle_non_decreasing(&self, evidence: &mut Evidence) -> Flow<()> {
        let leq = self.order_of(Claim::CycleNonDecreasing);
        let story = "Path 2 is path 1 and a cycle, and is strictly better.";
        self.each_cycle(evidence, story, |p, q| Ok(leq(q, p) && !leq(p, q)))
    }

    /// Looks for a cycle that can be walked for ever while a built-in criterion falls. No finite number of answers
    /// from a caller's space could prove that of the space.
    pub(super) fn find_endless_descent(&self, evidence: &mut Evidence) -> Flow<()> {
        let subject = self.subject;
        let can_fall = subject.problem.criteria.iter().any(|criterion| criterion.model.can_fall());
        if !can_fall || subject.max_arcs.is_some() || subject.declared.whole_path {
            return Ok(());
        }
        let story = "Path 2 is path 1 and a cycle that can be walked again and again, and a criterion falls each time.";
        self.each_cycle(evidence, story, |p, q| {
            let (before, after) = (self.states.row(p), self.states.row(q));
            let mut falls = false;
            for factor in subject.criteria() {
                match factor.resource.cycle_effect(&before[factor.words()], &after[factor.words()]) {
                    CycleEffect::Falls => falls = true,
                    CycleEffect::Free => {}
                    CycleEffect::FreeIfNoWorse if factor.prunes(after, before)? => {}
                    CycleEffect::FreeIfNoWorse | CycleEffect::Blocked => return Ok(false),
                }
            }
            Ok(falls && subject.space_same(before, after)?)
        })
    }

    /// Offers a state's path without and with a cycle wherever `fails` says so of the states before and after it.
    fn each_cycle(
        &self,
        evidence: &mut Evidence,
        story: &'static str,
        fails: impl Fn(u32, u32) -> Result<bool>,
    ) -> Flow<()> {
        let states = self.states;
        let mut onward = Onward::new(states)?;
        for &p in &states.by_depth {
            if !evidence.would_take(&[states.depth(p), states.depth(p), 1]) {
                break;
            }
            onward.search(states, p, |_| true)?;
            for &visit in onward.visits[1..].iter().filter(|visit| states.vertex(visit.state) == states.vertex(p)) {
                self.meter.tick()?;
                if fails(p, visit.state)? {
                    let paths = || [states.path(p, &[]), onward.path(states, visit)];
                    evidence.offer([states.depth(p), visit.length], story, paths)?;
                    break;
                }
            }
        }
        Ok(())
    }
}
