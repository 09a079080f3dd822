//! Arc values as whole steps that never overstate them, so that bounds are computed in integers, for floats too.

use std::sync::Arc;

use crate::base::error::Result;
use crate::base::fallible;
use crate::base::scalar::{BOTTOM, Scalar, TOP};

/// What a float's step leaves out, in units, to cover the rounding of an addition or an interpolation.
const SLACK: i64 = 4;
/// Every count of units up to this is a float.
const EXACT_UNITS: i64 = 1 << 53;

pub(crate) struct ScaledCosts {
    /// For each arc, at most what it adds, in units.
    pub steps: Arc<Vec<i64>>,
    pub has_negative_step: bool,
    /// Whether each step is just what its arc adds, and adding a distance to a weight neither rounds nor overflows.
    pub is_exact: bool,
    /// Whether an arc adds its value and does nothing else.
    pub is_additive: bool,
    /// For floats, the size of a unit: a power of two, and the spacing of floats at the end of the ruler.
    unit: Option<f64>,
}

impl ScaledCosts {
    /// A ruler for weights that start at `start` and grow by at least `values`; by just those if `additive`.
    pub fn new<N: Scalar>(values: &Arc<Vec<N>>, start: N, additive: bool) -> Result<Self> {
        let has_negative_step = values.iter().any(|&value| value < N::ZERO);
        let size = |value: &N| value.number().to_f64().abs();
        let total = || values.iter().map(size).sum::<f64>() + size(&start);
        if let Some(steps) = (values as &dyn std::any::Any).downcast_ref::<Arc<Vec<i64>>>() {
            let is_exact = additive && total() < 2_f64.powi(61);
            return Ok(Self { steps: steps.clone(), has_negative_step, is_exact, is_additive: additive, unit: None });
        }
        // The ruler reaches far past any path without repeats, unless a few huge arcs would make its units coarse.
        let mut reach = total() * 1024.0;
        if !has_negative_step {
            let mut sample: Vec<f64> =
                values.iter().step_by(values.len() / 256 + 1).map(size).filter(|&x| x > 0.0).collect();
            sample.sort_by(f64::total_cmp);
            let typical = sample.get(sample.len() / 2).map_or(f64::INFINITY, |median| median * 2_f64.powi(30));
            reach = reach.min(typical).max(4.0 * size(&start));
        }
        let unit = 2_f64.powi(reach.log2().ceil().clamp(-900.0, 1023.0) as i32 - 52);
        let in_units = |value: N| value.number().to_f64() / unit;
        let is_whole = |&value: &N| in_units(value).fract() == 0.0 && (value == N::ZERO || in_units(value) != 0.0);
        let is_exact =
            additive && reach >= total() * 1024.0 && reach < f64::MAX && values.iter().chain([&start]).all(is_whole);
        let steps = fallible::collect(values.iter().map(|&value| {
            let step =
                (in_units(value).floor() as i64).clamp(-EXACT_UNITS, EXACT_UNITS) - if is_exact { 0 } else { SLACK };
            if value < N::ZERO { step } else { step.max(0) }
        }))?;
        Ok(Self { steps: Arc::new(steps), has_negative_step, is_exact, is_additive: additive, unit: Some(unit) })
    }

    pub fn is_float(&self) -> bool {
        self.unit.is_some()
    }

    /// The least lane that a weight can have after arcs whose steps add up to `distance`.
    #[inline]
    pub fn advance(&self, lane: u64, distance: i64) -> u64 {
        if lane == BOTTOM || distance == i64::MIN {
            return BOTTOM;
        }
        let Some(unit) = self.unit else { return lane.saturating_add_signed(distance) };
        // Past the end of the ruler rounding may swallow whole steps, so none is counted there.
        let (weight, end) = (f64::from_lane(lane), unit * (EXACT_UNITS / 2) as f64);
        if distance < -EXACT_UNITS || (self.has_negative_step && weight.abs() > end) {
            return BOTTOM;
        }
        let reached = (weight + distance.min(EXACT_UNITS) as f64 * unit).min(end).lane();
        if self.has_negative_step { reached } else { reached.max(lane) }
    }

    /// The weight in units, rounded down. Weights past the end of the ruler count as its end.
    #[inline]
    pub fn units(&self, lane: u64) -> i64 {
        match (self.unit, lane) {
            (_, BOTTOM) => i64::MIN,
            (None, TOP) => i64::MAX,
            (None, _) => i64::from_lane(lane),
            (Some(unit), _) => ((f64::from_lane(lane) / unit).floor() as i64).min(EXACT_UNITS / 2),
        }
    }

    /// A limit in units: no weight at or below the lane has more, even by adding steps. `None` past the ruler's end.
    pub fn limit_units(&self, lane: u64) -> Option<i64> {
        let end = if self.unit.is_some() { EXACT_UNITS / 2 } else { i64::MAX };
        Some(self.units(lane)).filter(|&units| -end < units && units < end)
    }

    /// The ruler of the negated weight, for bounds from above.
    pub fn negated(&self) -> Result<Self> {
        let slack = if self.unit.is_some() && !self.is_exact { 2 * SLACK + 1 } else { 0 };
        let steps = fallible::collect(self.steps.iter().map(|&step| match step {
            _ if self.unit.is_some() && step >= EXACT_UNITS / 2 => i64::MIN / 2,
            _ => -step - slack,
        }))?;
        Ok(Self { steps: Arc::new(steps), has_negative_step: true, ..*self })
    }

    /// The lane of the negated weight.
    pub fn negate(&self, lane: u64) -> u64 {
        match (self.unit, lane) {
            (_, BOTTOM | TOP) => !lane,
            (None, _) => (-i64::from_lane(lane)).lane(),
            (Some(_), _) => (-f64::from_lane(lane)).lane(),
        }
    }
}
