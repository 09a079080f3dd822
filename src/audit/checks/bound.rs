//! Claims about a space's bound on the rest of the way.

use super::{Checks, Evidence};
use crate::audit::onward::Onward;
use crate::base::meter::Flow;
use crate::weight::space::host::Host;

/// The bound of each state, where the space gives one.
struct Bounds<'a> {
    host: &'a dyn Host,
    words: usize,
    weights: Vec<u64>,
    exists: Vec<bool>,
}

impl Bounds<'_> {
    fn get(&self, state: u32) -> Option<&[u64]> {
        self.exists[state as usize].then(|| &self.weights[state as usize * self.words..][..self.words])
    }

    /// Whether both states have bounds, and that of the first is not as good.
    fn is_worse(&self, first: u32, second: u32) -> crate::Result<bool> {
        self.get(first).zip(self.get(second)).map_or(Ok(false), |(a, b)| Ok(!self.host.leq(a, b)?))
    }
}

impl Drop for Bounds<'_> {
    fn drop(&mut self) {
        (0..self.exists.len() as u32).filter_map(|state| self.get(state)).for_each(|bound| self.host.release(bound));
    }
}

impl Checks<'_> {
    pub(super) fn bound(&self, evidence: &mut Evidence) -> Flow<()> {
        let (Some(space), Some(target)) = (self.subject.host, self.subject.problem.target) else { return Ok(()) };
        let (states, host, count) = (self.states, space.resource.host, self.states.all.len());
        let (words, mut is_accepted) = (host.words(), self.meter.filled(false, count)?);
        let weight = |state: u32| space.weight(states.row(state));
        let (weights, exists) = (self.meter.filled(0, count * words)?, self.meter.filled(false, count)?);
        let mut bounds = Bounds { host, words, weights, exists };
        for &state in &states.by_depth {
            self.meter.tick()?;
            let (at, vertex) = (state as usize, states.vertex(state));
            bounds.exists[at] =
                host.bound(weight(state), vertex, target, &mut bounds.weights[at * words..][..words])?;
            is_accepted[at] = vertex == target && self.subject.product.accepts(states.row(state), target)?;
        }
        let (mut onward, mut covered) = (Onward::new(states)?, Vec::new());
        for &state in &states.by_depth {
            if !evidence.would_take(&[states.depth(state); 2]) {
                break;
            }
            onward.search(states, state, |_| true)?;
            covered.clear();
            for &end in onward.visits.iter().filter(|visit| is_accepted[visit.state as usize]) {
                self.meter.tick()?;
                // A bound that is as good as one weight is as good as every worse one, so the space need not be asked.
                if covered.iter().any(|&better| self.relations.compare(better, end.state).space_leq) {
                    continue;
                }
                let story = match bounds.get(state) {
                    Some(bound) if host.leq(bound, weight(end.state))? => {
                        self.meter.push(&mut covered, end.state)?;
                        continue;
                    }
                    Some(_) => "Path 2 continues path 1 to the target, but the bound of path 1 is not as good.",
                    None => "Path 2 continues path 1 to the target, but the bound of path 1 says that none does.",
                };
                let paths = || [states.path(state, &[]), onward.path(states, end)];
                evidence.offer([states.depth(state), end.length], story, paths)?;
                break;
            }
        }
        if evidence.witness.is_some() || !self.subject.declared.consistent_bound {
            return Ok(());
        }
        for &state in states.by_depth.iter().filter(|&&state| is_accepted[state as usize]) {
            self.meter.tick()?;
            if let Some(bound) = bounds.get(state)
                && !host.leq(weight(state), bound)?
            {
                let story = "It is declared consistent, but at the end of this path it is not the weight itself.";
                self.offer(evidence, [state], &[], story)?;
            }
        }
        let story = "It is declared consistent, but the arc from path 1 to path 2 improves it.";
        self.each_arc(evidence, story, |state, next| bounds.is_worse(state, next))?;
        self.each_pair(|p, q| {
            if self.relations.compare(p, q).prunes && bounds.is_worse(p, q)? {
                let story = "It is declared consistent, but path 1 is as good as path 2 and its bound is not.";
                self.offer(evidence, [p, q], &[], story)?;
            }
            Ok(())
        })
    }
}
