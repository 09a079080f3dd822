//! The models that one query computes with, where they are not just those of its instance.

use std::borrow::Cow;
use std::sync::Arc;

use super::instance::Instance;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::weight::problem::NamedCriterion;

impl Instance {
    /// Does the work of a query on this instance, with the models that are the query's own.
    ///
    /// Decimals are counted in integers only where every path without repeats fits. A walk can still go round a cycle
    /// until it does not. The caller gave floats, which would have held that sum, so the work is then done in those.
    pub(super) fn with_query_models<T>(&self, meter: &Meter, work: impl Fn(&Self) -> Result<T>) -> Result<T> {
        let own = self.for_query(meter);
        match meter.scoped(|| work(&own)) {
            Err(Error::Overflow(_)) if own.criteria.iter().any(|criterion| criterion.model.fallback().is_some()) => {
                let in_floats = own.criteria.iter().map(|criterion| match criterion.model.fallback() {
                    Some(model) => NamedCriterion::new(criterion.name.clone(), model.clone()),
                    None => criterion.clone(),
                });
                work(&own.with_criteria(in_floats.collect()))
            }
            result => result,
        }
    }

    /// The order stays the same, so all that is known about the instance is still shared.
    fn for_query(&self, meter: &Meter) -> Cow<'_, Self> {
        let mut own = Cow::Borrowed(self);
        for (index, criterion) in self.criteria.iter().enumerate() {
            if let Some(model) = criterion.model.for_query(meter) {
                Arc::make_mut(&mut own.to_mut().criteria)[index].model = model;
            }
        }
        own
    }
}
