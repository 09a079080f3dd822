//! Claims about comparisons alone: the axioms, the linear order, the key and acceptance.

use super::{Checks, Evidence};
use crate::audit::relations::{Comparison, Group};
use crate::base::meter::Flow;
use crate::weight::resource::Resource;

impl Checks<'_> {
    pub(super) fn reflexive(&self, evidence: &mut Evidence) -> Flow<()> {
        // Whether a weight prunes itself is the space's own affair: if not, ties are kept, and nothing is lost.
        let unequal = self.states.by_depth.iter().find(|&&state| !self.relations.compare(state, state).leq);
        unequal.map_or(Ok(()), |&state| self.offer(evidence, [state], &[], "The weight of this path is not."))
    }

    pub(super) fn transitive(&self, evidence: &mut Evidence) -> Flow<()> {
        let (has_space, declared) = (self.subject.host.is_some(), &self.subject.declared);
        let leq = |comparison: Comparison| if has_space { comparison.space_leq } else { comparison.leq };
        let story = match declared.quasi_transitive {
            true => "Path 1 is strictly better than path 2, and path 2 than path 3, but path 1 does not beat path 3.",
            false => "Path 1 is as good as path 2, and path 2 as path 3, but path 1 is not as good as path 3.",
        };
        for group in self.relations.groups.iter().chain([&self.relations.mixed]) {
            // A fault at one vertex is the one that loses paths, so it is shown in preference.
            if std::ptr::eq(group, &self.relations.mixed) && evidence.witness.is_some() {
                break;
            }
            let counts = |a, b| !(declared.quasi_transitive && leq(group.at(b, a)));
            self.find_broken_chain(evidence, group, story, |a, b| leq(group.at(a, b)) && counts(a, b))?;
            if declared.pruning {
                let story = "Path 1 prunes path 2, and path 2 prunes path 3, but path 1 does not prune path 3.";
                self.find_broken_chain(evidence, group, story, |a, b| group.at(a, b).prunes && counts(a, b))?;
            }
        }
        Ok(())
    }

    /// Offers the members `a`, `b` and `c` for which `related` holds of `a, b` and of `b, c`, but not of `a, c`.
    fn find_broken_chain(
        &self,
        evidence: &mut Evidence,
        group: &Group,
        story: &'static str,
        related: impl Fn(usize, usize) -> bool,
    ) -> Flow<()> {
        let (size, words) = (group.members.len(), group.members.len().div_ceil(64));
        self.meter.scoped(|| {
            let mut bits = self.meter.filled(0_u64, size * words)?;
            let pairs = || (0..size).flat_map(|a| (0..size).map(move |b| (a, b)));
            for (a, b) in pairs() {
                self.meter.tick()?;
                bits[a * words + b / 64] |= u64::from(a == b || related(a, b)) << (b % 64);
            }
            for (a, b) in pairs().filter(|&(a, b)| bits[a * words + b / 64] >> (b % 64) & 1 == 1) {
                self.meter.tick()?;
                let mut missing = (0..words).map(|word| (word, bits[b * words + word] & !bits[a * words + word]));
                if let Some((word, mask)) = missing.find(|&(_, mask)| mask != 0) {
                    let c = word * 64 + mask.trailing_zeros() as usize;
                    self.offer(evidence, [a, b, c].map(|member| group.members[member]), &[], story)?;
                }
            }
            Ok(())
        })
    }

    pub(super) fn linear_order(&self, evidence: &mut Evidence) -> Flow<()> {
        self.each_pair(|p, q| {
            let (forth, back) = (self.relations.compare(p, q), self.relations.compare(q, p));
            if forth.space_leq && !back.space_leq && back.no_later {
                self.offer(
                    evidence,
                    [p, q],
                    &[],
                    "Path 1 is strictly better than path 2, but does not come before it.",
                )?;
            }
            Ok(())
        })?;
        for group in self.relations.groups.iter().chain([&self.relations.mixed]) {
            for (a, &p) in group.members.iter().enumerate() {
                self.meter.tick()?;
                if let Some(b) = (0..=a).find(|&b| !group.at(a, b).no_later && !group.at(b, a).no_later) {
                    let story = "Each of these paths comes later than the other. Equal weights must each be no later.";
                    self.offer(evidence, [group.members[b], p], &[], story)?;
                }
            }
            let story = "Path 1 comes no later than path 2, and path 2 no later than path 3, but path 3 before path 1.";
            self.find_broken_chain(evidence, group, story, |a, b| group.at(a, b).no_later)?;
        }
        if self.relations.mixed.members.len() < self.states.all.len() {
            evidence.doubt = Some("the budget did not allow comparing all states at different vertices");
        }
        Ok(())
    }

    pub(super) fn key(&self, evidence: &mut Evidence) -> Flow<()> {
        let Some(host) = self.subject.host else { return Ok(()) };
        self.each_pair(|p, q| {
            let key_leq = host.factor.key_leq(host.key(self.states.row(p)), host.key(self.states.row(q)));
            let story = match (self.relations.compare(p, q).space_leq, key_leq) {
                (true, false) => "Path 1 is as good as path 2, but its key is greater in some lane.",
                (false, true) if self.subject.declared.exact_key => {
                    "The key is declared exact, and says that path 1 is as good as path 2, but it is not."
                }
                _ => return Ok(()),
            };
            self.offer(evidence, [p, q], &[], story)
        })
    }

    pub(super) fn acceptance(&self, evidence: &mut Evidence) -> Flow<()> {
        let at_target = |group: &&Group| Some(self.states.vertex(group.members[0])) == self.subject.problem.target;
        let Some(group) = self.relations.groups.iter().find(at_target) else { return Ok(()) };
        let (target, mut accepted) = (self.states.vertex(group.members[0]), Vec::new());
        for row in group.members.iter().map(|&state| self.states.row(state)) {
            self.meter.tick()?;
            let accepts = match self.subject.host.filter(|_| self.subject.declared.acceptance) {
                Some(host) => host.resource.accepts(&row[host.factor.words()], target)?,
                None => self.subject.product.accepts(row, target)?,
            };
            self.meter.push(&mut accepted, accepts)?;
        }
        for refused in (0..accepted.len()).filter(|&member| !accepted[member]) {
            self.meter.tick()?;
            if let Some(lost) = (0..accepted.len()).find(|&member| accepted[member] && group.at(refused, member).prunes)
            {
                let story = "Path 1 is as good as path 2, but the target refuses path 1 and accepts path 2.";
                self.offer(evidence, [refused, lost].map(|member| group.members[member]), &[], story)?;
            }
        }
        Ok(())
    }
}
