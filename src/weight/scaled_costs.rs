//! Arc values as whole steps that never overstate them, so that bounds are computed in integers, for floats too.

use std::sync::Arc;

use super::concat::FAR;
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
    /// For floats, the size of a unit: a power of two, and the spacing of floats at the end of the scale.
    unit: Option<f64>,
}

impl ScaledCosts {
    /// The costs for weights that start at `start`, perhaps plus one of the `offsets`, and grow by at least `values`;
    /// by just those if `additive`.
    pub fn new<N: Scalar>(values: &Arc<Vec<N>>, start: N, offsets: &[N], additive: bool) -> Result<Self> {
        let has_negative_step = values.iter().any(|&value| value < N::ZERO);
        let size = |value: &N| value.number().to_f64().abs();
        let total = || values.iter().chain(offsets).map(size).sum::<f64>() + size(&start);
        if let Some(steps) = (values as &dyn std::any::Any).downcast_ref::<Arc<Vec<i64>>>() {
            let is_exact = additive && total() < 2_f64.powi(61);
            return Ok(Self { steps: steps.clone(), has_negative_step, is_exact, is_additive: additive, unit: None });
        }
        if let Some(unit) =
            additive.then(|| common_unit(values.iter().chain(offsets).chain([&start]).map(size))).flatten()
        {
            let steps =
                Arc::new(fallible::collect(values.iter().map(|value| (value.number().to_f64() / unit) as i64))?);
            return Ok(Self { steps, has_negative_step, is_exact: true, is_additive: true, unit: Some(unit) });
        }
        // The scale reaches far past any path without repeats, unless a few huge arcs would make its units coarse.
        let mut reach = total() * 1024.0;
        if !has_negative_step {
            let mut sample: Vec<f64> =
                values.iter().step_by(values.len() / 256 + 1).map(size).filter(|&x| x > 0.0).collect();
            sample.sort_by(f64::total_cmp);
            let typical = sample.get(sample.len() / 2).map_or(f64::INFINITY, |median| median * 2_f64.powi(30));
            reach = reach.min(typical).max(4.0 * (size(&start) + offsets.iter().map(size).fold(0.0, f64::max)));
        }
        let unit = 2_f64.powi(reach.log2().ceil().clamp(-900.0, 1023.0) as i32 - 52);
        let steps = fallible::collect(values.iter().map(|&value| {
            let step = ((value.number().to_f64() / unit).floor() as i64).clamp(-EXACT_UNITS, EXACT_UNITS) - SLACK;
            if value < N::ZERO { step } else { step.max(0) }
        }))?;
        Ok(Self { steps: Arc::new(steps), has_negative_step, is_exact: false, is_additive: additive, unit: Some(unit) })
    }

    pub fn unit(&self) -> Option<f64> {
        self.unit
    }

    /// The least and the greatest lane for which rounding is known to stay within the slack.
    pub fn range(&self) -> [u64; 2] {
        let end = |unit: f64| unit * (EXACT_UNITS / 4) as f64;
        self.unit.map_or([BOTTOM, TOP], |unit| [(-end(unit)).lane(), end(unit).lane()])
    }

    /// Whether these costs also hold for weights that start at a number of this size.
    pub fn admits_start(&self, size: f64) -> bool {
        match self.unit {
            None => true,
            Some(unit) if self.is_exact => (size / unit).fract() == 0.0 && size / unit < 2_f64.powi(42),
            Some(unit) => size / unit <= (EXACT_UNITS / 8) as f64,
        }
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
        // Past the end of the scale rounding may swallow whole steps, so none is counted there.
        let (weight, end) = (f64::from_lane(lane), unit * (EXACT_UNITS / 2) as f64);
        if distance < -EXACT_UNITS || (self.has_negative_step && weight.abs() > end) {
            return BOTTOM;
        }
        let reached = (weight + distance.min(EXACT_UNITS) as f64 * unit).min(end).lane();
        if self.has_negative_step { reached } else { reached.max(lane) }
    }

    /// The weight in units, rounded down. Weights past the end of the scale count as its end.
    #[inline]
    pub fn units(&self, lane: u64) -> i64 {
        match (self.unit, lane) {
            (_, BOTTOM) => i64::MIN,
            (None, TOP) => i64::MAX,
            (None, _) => i64::from_lane(lane),
            (Some(unit), _) => ((f64::from_lane(lane) / unit).floor() as i64).min(EXACT_UNITS / 2),
        }
    }

    /// At least what an arc adds, in units, if its value is at most this and the weight is in range.
    pub fn most_added(&self, value: f64) -> i64 {
        let Some(unit) = self.unit else { return value.ceil() as i64 };
        match (value / unit).ceil() {
            _ if value == 0.0 => 0,
            units if units < EXACT_UNITS as f64 => units.max(-EXACT_UNITS as f64) as i64 + SLACK,
            _ => i64::MAX,
        }
    }

    /// The lane in units, rounded down and up. What is past the end of the scale is infinite on its far side.
    pub fn bracket(&self, lane: u64) -> [i64; 2] {
        let end = (EXACT_UNITS / 2) as f64;
        match (self.unit, lane) {
            (_, BOTTOM) => [-FAR; 2],
            (_, TOP) => [FAR; 2],
            // A number that looks infinite, but is not, must not fit into a clamp.
            (None, _) => [i64::from_lane(lane).clamp(-FAR / 2, FAR / 2); 2],
            (Some(unit), _) => match f64::from_lane(lane) / unit {
                units if units > end => [end as i64, FAR],
                units if units < -end => [-FAR, -end as i64],
                units => [units.floor() as i64 - 1, units.ceil() as i64 + 1],
            },
        }
    }

    /// The lane of so many units.
    #[inline]
    pub fn lane(&self, units: i64) -> u64 {
        self.unit.map_or(units.lane(), |unit| (units as f64 * unit).lane())
    }

    /// A limit in units: no weight at or below the lane has more, even by adding steps. `None` past the end of the scale.
    pub fn limit_units(&self, lane: u64) -> Option<i64> {
        let end = if self.unit.is_some() { EXACT_UNITS / 2 } else { i64::MAX };
        Some(self.units(lane)).filter(|&units| -end < units && units < end)
    }

    /// The costs of the negated weight, for bounds from above.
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

/// The greatest power of two of which all sizes are multiples, if no sum of them rounds, even with many repeats.
fn common_unit(sizes: impl Iterator<Item = f64>) -> Option<f64> {
    let (mut unit, mut total) = (f64::INFINITY, 0.0);
    for size in sizes.filter(|&size| size > 0.0) {
        (unit, total) = (unit.min(lowest_bit(size)), total + size);
        if total / unit >= 2_f64.powi(42) {
            return None;
        }
    }
    Some(if total == 0.0 { 1.0 } else { unit }).filter(|unit| (unit * EXACT_UNITS as f64).is_finite())
}

/// The greatest power of two that divides a positive float.
fn lowest_bit(size: f64) -> f64 {
    let bits = size.to_bits();
    if bits.trailing_zeros() >= f64::MANTISSA_DIGITS - 1 { size } else { size - f64::from_bits(bits & (bits - 1)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_units(values: &[f64], start: f64) -> Option<(Vec<i64>, f64)> {
        let costs = ScaledCosts::new(&Arc::new(values.to_vec()), start, &[], true).unwrap();
        costs.is_exact.then(|| (costs.steps.to_vec(), costs.unit.unwrap()))
    }

    #[test]
    fn floats_are_exact_only_where_no_sum_can_round() {
        assert_eq!(in_units(&[6.0, 0.0, 20.0], 0.0), Some((vec![3, 0, 10], 2.0)));
        assert_eq!(in_units(&[1.5, 4.0], -0.25), Some((vec![6, 16], 0.25)));
        assert_eq!(in_units(&[5e-324, 1.5e-323], 0.0), Some((vec![1, 3], 5e-324)));
        assert_eq!(in_units(&[0.0], 0.0), Some((vec![0], 1.0)));
        assert_eq!(in_units(&[0.1, 0.2], 0.0), None);
        assert_eq!(in_units(&[2_f64.powi(53), 1.0], 0.0), None);
        assert_eq!(in_units(&[1.0], -2_f64.powi(53)), None);
        assert_eq!(in_units(&[2_f64.powi(1023); 2], 0.0), None);
    }
}
