//! Claims about what one arc does to a path, or to two. An infeasible path is worse than every other.

use super::{Checks, Evidence};
use crate::audit::Claim;
use crate::audit::states::Next;
use crate::base::meter::Flow;
use crate::weight::properties::Properties;

impl Checks<'_> {
    pub(super) fn history_free(&self, evidence: &mut Evidence) -> Flow<()> {
        let stories = [
            "Paths 1 and 2 are equal before their last arc, but only path 2 may take it.",
            "Paths 1 and 2 are equal before their last arc, but not after it.",
        ];
        self.lasts(evidence, stories, |p, q| self.prunes(p, q) && self.prunes(q, p), |p, q| self.prunes(p, q))
    }

    pub(super) fn weakly_independent(&self, evidence: &mut Evidence) -> Flow<()> {
        let stories = [ONLY_THE_WORSE, "Path 1 beats path 2 before their last arc, but is not even as good after it."];
        // A space that is not history-free promises nothing about paths that tie in it.
        let needs_lead = self.subject.is_about_space(Claim::WeaklyIndependent)
            && !self.subject.declared.promised().contains(Properties::HISTORY_FREE);
        let matches = |q, p| if needs_lead { self.relations.compare(q, p).space_leq } else { self.prunes(q, p) };
        self.lasts(evidence, stories, |p, q| self.prunes(p, q) && !matches(q, p), |p, q| self.prunes(p, q))
    }

    pub(super) fn independent(&self, evidence: &mut Evidence) -> Flow<()> {
        let stories = [ONLY_THE_WORSE, "Path 1 beats path 2 before their last arc, but not after it."];
        let leq = self.order_of(Claim::Independent);
        let leads = |p, q| self.prunes(p, q) && !leq(q, p);
        self.lasts(evidence, stories, leads, leads)
    }

    fn prunes(&self, p: u32, q: u32) -> bool {
        self.relations.compare(p, q).prunes
    }

    /// Tests that two states related by `before` are related by `after` once both have taken an arc.
    /// The stories tell that the first could not take it, and that it could.
    fn lasts(
        &self,
        evidence: &mut Evidence,
        stories: [&'static str; 2],
        before: impl Fn(u32, u32) -> bool,
        after: impl Fn(u32, u32) -> bool,
    ) -> Flow<()> {
        let states = self.states;
        self.each_pair(|p, q| {
            if !before(p, q) || !evidence.would_take(&[states.depth(p), states.depth(q), 2]) {
                return Ok(());
            }
            for (spoke, next) in states.spokes(p).iter().zip(states.next(p).iter().zip(states.next(q))) {
                match next {
                    (Next::Infeasible, Next::State(_)) => {
                        return self.offer(evidence, [p, q], &[spoke.arc], stories[0]);
                    }
                    (&Next::State(a), &Next::State(b)) if !after(a, b) => {
                        return self.offer(evidence, [p, q], &[spoke.arc], stories[1]);
                    }
                    _ => {}
                }
            }
            Ok(())
        })
    }

    pub(super) fn arc_increasing(&self, evidence: &mut Evidence) -> Flow<()> {
        let is_about_space = self.subject.is_about_space(Claim::ArcIncreasing);
        self.each_arc(evidence, "Path 2 is path 1 and one more arc, but path 1 is not as good.", |p, next| {
            let (a, b) = (self.states.row(p), self.states.row(next));
            Ok(!(self.subject.space_leq(a, b)? && (is_about_space || self.subject.criteria_leq(a, b)?)))
        })
    }

    pub(super) fn monotone_order(&self, evidence: &mut Evidence) -> Flow<()> {
        let Some(host) = self.subject.host else { return Ok(()) };
        self.each_arc(evidence, "Path 2 is path 1 and one more arc, but comes before it.", |p, next| {
            let (a, b) = (self.states.row(p), self.states.row(next));
            match self.subject.declared.order {
                true => Ok(!host.resource.host.no_later(host.weight(a), host.weight(b))?),
                false => Ok(host.key(a) > host.key(b)),
            }
        })
    }
}

const ONLY_THE_WORSE: &str = "Path 1 beats path 2 before their last arc, but only path 2 may take it.";
