//! Instances that differ from another in a few arcs, and take over its contraction.

use std::sync::Arc;

use super::Instance;
use crate::base::error::Result;
use crate::base::value::Numbers;
use crate::index::Variant;
use crate::weight::problem::{NamedCriterion, Problem};

impl Instance {
    /// This instance with new arc values for a sum, which keeps its start and its limits. If few of them differ, it
    /// takes over what has been contracted, and else the order of its top. Queries on the old instance are not disturbed.
    pub fn with_values(&self, criterion: usize, values: impl Into<Numbers>) -> Result<Self> {
        let NamedCriterion { name, model, .. } = self.criterion(criterion)?;
        let model = model
            .with_values(values.into(), &self.graph)
            .map_err(|error| error.at(&NamedCriterion::describe(name, criterion)))?;
        let mut criteria = self.criteria.to_vec();
        criteria[criterion] = NamedCriterion::new(name.clone(), model);
        self.hand_on(self.with_criteria(criteria.into()))
    }

    /// This instance with these arcs switched off as well. All ids stay as they are. What has been contracted is
    /// taken over, as for [`with_values`](Self::with_values).
    pub fn without_arcs(&self, arcs: &[u32]) -> Result<Self> {
        let network = Arc::new(self.network.without(&self.graph, arcs)?);
        self.hand_on(Self { network, ..self.with_criteria(self.criteria.clone()) })
    }

    fn hand_on(&self, changed: Self) -> Result<Self> {
        let Some(old) = self.with_turns_expanded.get().or(self.turns.is_empty().then_some(self)) else {
            return Ok(changed);
        };
        for variant in Variant::ALL.into_iter().filter(|&variant| old.contractions.of(variant).has_legacy()) {
            let new = changed.searched()?;
            let inherit = |before: &Problem<'_>, after: &Problem<'_>| {
                new.contractions.of(variant).inherit(&old.contractions.of(variant), before, after)
            };
            old.with_problem(variant, |before| Ok(new.with_problem(variant, |after| inherit(before, after))?))?;
        }
        Ok(changed)
    }
}
