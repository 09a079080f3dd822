//! Claims about the efficient paths. Which those are is known only once every state is.

use super::{Checks, Evidence};
use crate::audit::onward::Onward;
use crate::base::meter::Flow;

const CAP_HIDES: &str = "the cap on arcs hides the paths that would decide it";

/// For each state, the one of fewest arcs that beats it.
type Beaters = Vec<Option<u32>>;

impl Checks<'_> {
    fn beaters(&self) -> Flow<Beaters> {
        let mut beaters = self.meter.filled(None, self.states.all.len())?;
        for &state in &self.states.by_depth {
            self.meter.tick()?;
            beaters[state as usize] = self.relations.beater(state);
        }
        Ok(beaters)
    }

    /// Runs a test of the prefixes of efficient paths, given which states are beaten and which of them count so.
    ///
    /// Under a cap, a prefix that only a longer path beats refutes nothing, since that one may not get as far.
    fn test_prefixes(
        &self,
        evidence: &mut Evidence,
        test: impl Fn(&mut Evidence, &Beaters, &Beaters) -> Flow<()>,
    ) -> Flow<()> {
        if !self.states.is_exhausted {
            return Ok(());
        }
        let beaters = self.beaters()?;
        if !self.states.is_cut {
            return test(evidence, &beaters, &beaters);
        }
        let mut strictly = Evidence::default();
        test(&mut strictly, &beaters, &beaters)?;
        evidence.doubt = strictly.witness.map(|_| CAP_HIDES);
        let is_no_longer = |beater: u32, state: u32| self.states.depth(beater) <= self.states.depth(state);
        let shorter = beaters.iter().zip(0..).map(|(beater, state)| beater.filter(|&it| is_no_longer(it, state)));
        test(evidence, &beaters, &self.meter.collect(shorter)?)
    }

    pub(super) fn subpath_optimal(&self, evidence: &mut Evidence) -> Flow<()> {
        self.test_prefixes(evidence, |evidence, beaters, prefix_beaters| {
            for &prefix in &self.states.by_depth {
                self.meter.tick()?;
                let Some(beater) = prefix_beaters[prefix as usize] else { continue };
                if let Some((arc, _)) =
                    self.states.successors(prefix).find(|&(_, next)| beaters[next as usize].is_none())
                {
                    let lengths = [self.states.depth(prefix) + 1, self.states.depth(prefix), self.states.depth(beater)];
                    let paths = [(prefix, &[arc][..]), (prefix, &[]), (beater, &[])];
                    let story = "Nothing beats path 1, but it begins with path 2, which path 3 beats.";
                    evidence.offer(lengths, story, || paths.map(|(state, rest)| self.states.path(state, rest)))?;
                }
            }
            Ok(())
        })
    }

    pub(super) fn weakly_subpath_optimal(&self, evidence: &mut Evidence) -> Flow<()> {
        let states = self.states;
        self.test_prefixes(evidence, |evidence, beaters, prefix_beaters| {
            let mut is_kept = self.meter.filled(false, states.all.len())?;
            if prefix_beaters.first() == Some(&None) {
                let mut onward = Onward::new(states)?;
                onward.search(states, 0, |state| prefix_beaters[state as usize].is_none())?;
                onward.visits.iter().for_each(|visit| is_kept[visit.state as usize] = true);
            }
            for &lost in states.by_depth.iter().filter(|&&state| beaters[state as usize].is_none()) {
                self.meter.tick()?;
                let ties = |rival| self.relations.compare(rival, lost).leq && self.relations.compare(lost, rival).leq;
                if self.relations.rivals(lost).iter().any(|&rival| is_kept[rival as usize] && ties(rival)) {
                    continue;
                }
                let prefixes = std::iter::successors(Some(lost), |&state| Some(states.all[state as usize].parent?.0));
                let beaten = prefixes.filter_map(|prefix| Some((prefix, prefix_beaters[prefix as usize]?)));
                if let Some((prefix, beater)) = beaten.last() {
                    let story = "Nothing beats path 1, but every path of that weight is beaten on its way: \
                        this one begins with path 2, which path 3 beats.";
                    self.offer(evidence, [lost, prefix, beater], &[], story)?;
                }
            }
            Ok(())
        })
    }

    pub(super) fn well_posed(&self, evidence: &mut Evidence) -> Flow<()> {
        if !self.states.is_exhausted {
            return self.find_endless_descent(evidence);
        }
        self.require_least_states(evidence, &self.beaters()?)
    }

    /// Among finitely many states, a descent can be endless only if the order is none, and goes round in a circle.
    fn require_least_states(&self, evidence: &mut Evidence, beaters: &Beaters) -> Flow<()> {
        for &state in self.states.by_depth.iter().filter(|&&state| beaters[state as usize].is_some()) {
            self.meter.tick()?;
            let mut efficient = self.relations.rivals(state).iter().filter(|&&rival| beaters[rival as usize].is_none());
            if !efficient.any(|&rival| self.relations.beats(rival, state)) {
                evidence.doubt = Some("the order is not transitive");
            }
        }
        Ok(())
    }

    pub(super) fn length_bounded(&self, evidence: &mut Evidence) -> Flow<()> {
        let states = self.states;
        if !states.is_exhausted {
            return self.find_endless_descent(evidence);
        }
        if states.is_cut {
            evidence.doubt = Some(CAP_HIDES);
            return Ok(());
        }
        let (beaters, mut onward) = (self.beaters()?, Onward::new(states)?);
        for &state in &states.by_depth {
            if !evidence.would_take(&[states.depth(state), states.depth(state), 1]) {
                break;
            }
            onward.search(states, state, |_| true)?;
            let Some(&again) = onward.visits[1..].iter().find(|visit| visit.state == state) else { continue };
            let Some(&end) = onward.visits.iter().find(|visit| beaters[visit.state as usize].is_none()) else {
                continue;
            };
            let lengths = [end.length, end.length + again.length - states.depth(state)];
            let story = "Nothing beats path 1. Path 2 has the same weight and one more cycle, which it may repeat.";
            let longer = || {
                states.path(
                    state,
                    &crate::base::fallible::collect([onward.arcs(again)?, onward.arcs(end)?].into_iter().flatten())?,
                )
            };
            evidence.offer(lengths, story, || [onward.path(states, end), longer()])?;
        }
        if self.subject.max_arcs.is_some() && self.has_cycle()? {
            evidence.doubt = Some(CAP_HIDES);
        }
        self.require_least_states(evidence, &beaters)
    }

    /// Whether some path comes back to a state.
    fn has_cycle(&self) -> Flow<bool> {
        let states = self.states;
        let mut waiting = self.meter.filled(0_usize, states.all.len())?;
        for &state in &states.by_depth {
            self.meter.tick()?;
            states.successors(state).for_each(|(_, next)| waiting[next as usize] += 1);
        }
        let mut ready = self.meter.collect(states.by_depth.iter().copied().filter(|&it| waiting[it as usize] == 0))?;
        while let Some(state) = ready.pop() {
            self.meter.tick()?;
            for (_, next) in states.successors(state) {
                waiting[next as usize] -= 1;
                if waiting[next as usize] == 0 {
                    self.meter.push(&mut ready, next)?;
                }
            }
        }
        Ok(waiting.iter().any(|&count| count > 0))
    }
}
