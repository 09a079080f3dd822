//! A value for each arc, with the forms of it that searches need. Each is made when it is first asked for.

use std::sync::{Arc, OnceLock};

use crate::base::error::Result;
use crate::base::scalar::Scalar;
use crate::base::value::Number;
use crate::weight::arithmetic::LONGEST_WALK;
use crate::weight::scaled_costs::ScaledCosts;

pub(super) struct Column<N> {
    pub values: Arc<Vec<N>>,
    /// By vertex: what a path that starts there has from the outset. Empty if that is nothing.
    pub offsets: Vec<N>,
    pub least: N,
    /// The largest absolute value.
    pub largest: f64,
    costs: OnceLock<ScaledCosts>,
}

impl<N: Scalar> Column<N> {
    pub fn new(values: Vec<N>) -> Arc<Self> {
        Self::with_offsets(values, Vec::new())
    }

    pub fn with_offsets(values: Vec<N>, offsets: Vec<N>) -> Arc<Self> {
        let extremes = |(least, most): (N, N), &value: &N| {
            (if value < least { value } else { least }, if value > most { value } else { most })
        };
        let (least, most) = values.iter().fold((N::ZERO, N::ZERO), extremes);
        let largest = most.number().to_f64().max(-least.number().to_f64());
        let largest = offsets.iter().fold(largest, |largest, offset| largest.max(offset.number().to_f64().abs()));
        Arc::new(Self { values: Arc::new(values), offsets, least, largest, costs: OnceLock::new() })
    }

    pub fn costs(&self, start: N, additive: bool) -> Result<&ScaledCosts> {
        if let Some(costs) = self.costs.get() {
            return Ok(costs);
        }
        let costs = ScaledCosts::new(&self.values, start, &self.offsets, additive)?;
        Ok(self.costs.get_or_init(|| costs))
    }

    /// Whether these costs, and what [`Self::always_counts`] has said, also hold for another start.
    pub fn admits_start(&self, costs: &ScaledCosts, start: N) -> bool {
        let size = start.number().to_f64().abs();
        N::IS_INTEGER || (costs.admits_start(size) && size <= self.largest * LONGEST_WALK / 2.0)
    }

    /// At least what the arc adds, in the units of these costs.
    pub fn most_added(&self, costs: &ScaledCosts, arc: u32) -> i64 {
        match self.values[arc as usize].number() {
            Number::Int(value) => value,
            Number::Float(value) => costs.most_added(value),
        }
    }

    /// Whether adding the value changes every weight that a search can reach, despite rounding.
    pub fn always_counts(&self, value: N, start: N) -> bool {
        let reachable = self.largest * LONGEST_WALK + start.number().to_f64().abs();
        match value.number() {
            Number::Int(value) => value > 0,
            Number::Float(value) => value > reachable * f64::EPSILON,
        }
    }
}
