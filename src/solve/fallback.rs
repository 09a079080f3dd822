//! A second try in binary floats, for the rare walk that is too long for exact decimals.
//!
//! Decimals are counted in integers only where every path without repeats fits. A walk can still go round a cycle
//! until it does not. The caller gave floats, which would have held that sum, so it must not be an error.

use super::Instance;
use crate::base::error::{Error, Result};
use crate::weight::problem::NamedCriterion;

impl Instance {
    /// Does the work on this instance, and after an overflow once more with each criterion's fallback.
    pub(super) fn with_fallback<T>(&self, work: impl Fn(&Self) -> Result<T>) -> Result<T> {
        match work(self) {
            Err(Error::Overflow(_)) if self.criteria.iter().any(|criterion| criterion.model.fallback().is_some()) => {
                let widened = self.criteria.iter().map(|criterion| match criterion.model.fallback() {
                    Some(model) => NamedCriterion::new(criterion.name.clone(), model.clone()),
                    None => criterion.clone(),
                });
                work(&self.with_criteria(widened.collect()))
            }
            result => result,
        }
    }
}
