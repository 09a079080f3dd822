//! Instances that differ from another in a few arcs, and take over its contraction.

use std::sync::Arc;

use super::{Instance, Options};
use crate::base::error::Result;
use crate::base::meter::{Limits, Meter, Stop};
use crate::base::value::Numbers;
use crate::index::Variant;
use crate::weight::problem::NamedCriterion;

impl Instance {
    /// This instance with new arc values for a sum, which keeps its start and its limits. If few of them differ, it
    /// takes over what has been contracted, and repairs that. Queries on the old instance are not disturbed.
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
    /// repaired, as for [`with_values`](Self::with_values).
    pub fn without_arcs(&self, arcs: &[u32]) -> Result<Self> {
        let network = Arc::new(self.network.without(&self.graph, arcs)?);
        self.hand_on(Self { network, ..self.with_criteria(self.criteria.clone()) })
    }

    fn hand_on(&self, changed: Self) -> Result<Self> {
        let Some(old) = self.with_turns_expanded.get().or(self.turns.is_empty().then_some(self)) else {
            return Ok(changed);
        };
        let meter = Meter::new(&Limits::default());
        for variant in Variant::ALL.into_iter().filter(|&variant| old.contractions.of(variant).has_legacy()) {
            let (new, options) = (changed.searched()?, Options::of_variant(variant));
            let [before, after] = [old, new].map(|instance| instance.with_arc_count(&instance.criteria, &options));
            let (before, after) = (before?, after?);
            let problems = [old.problem(&before, 0, &options, &meter), new.problem(&after, 0, &options, &meter)];
            let repaired = new.contractions.of(variant).inherit(&old.contractions.of(variant), &problems);
            repaired.map_err(Stop::into_error)?;
        }
        Ok(changed)
    }
}
