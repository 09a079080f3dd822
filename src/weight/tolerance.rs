//! How near a sum must come to another to stand for it: within a factor of 1 + epsilon.

use super::model::CriterionModel;

/// It is a little less than was asked for, so that no rounding takes a sum past the promise.
#[derive(Clone, Copy)]
pub(crate) struct Tolerance(f64);

impl Tolerance {
    /// `None` if it would allow nothing.
    pub fn new(epsilon: f64) -> Option<Self> {
        Some(Self(epsilon - 8.0 * f64::EPSILON * (1.0 + epsilon))).filter(|tolerance| tolerance.0 > 0.0)
    }

    pub fn applies_to(model: &dyn CriterionModel) -> bool {
        model.kind() == "sum"
    }

    /// Whether the first sum may stand for the second. A negative one may be exceeded by that share of its size.
    pub fn allows(self, sum: f64, other: f64) -> bool {
        sum <= other + other.abs() * self.0
    }

    /// By how much another sum may be less than this one, which still stands for it.
    pub fn slack(self, sum: f64) -> f64 {
        sum.max(0.0) * (self.0 / (1.0 + self.0))
    }
}
