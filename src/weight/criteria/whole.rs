//! Sums as whole numbers. Floats count as such where they are multiples of one power of two and no sum rounds.

use crate::base::error::Result;
use crate::base::fallible;
use crate::base::scalar::Scalar;

/// A sum that never falls and has no lower limit, in whole units.
#[derive(Clone, Copy)]
pub(crate) struct WholeSum<'a> {
    pub values: &'a [i64],
    pub unit: Unit,
}

/// What a count of 1 stands for. Counts are held in the lanes of integers.
#[derive(Clone, Copy)]
pub(crate) enum Unit {
    Integer,
    Float(f64),
}

impl Unit {
    /// The greatest count whose weight is at most this one.
    pub fn count(self, lane: u64) -> u64 {
        let Self::Float(unit) = self else { return lane };
        let weight = f64::from_lane(lane);
        // The quotient is exact unless it underflows, which may lift it to 0.
        let count = (weight / unit).floor();
        i64::lane_at_most(if count == 0.0 && weight < 0.0 { -1.0 } else { count }.into())
    }

    #[inline]
    pub fn weight(self, count: u64) -> u64 {
        match self {
            Self::Integer => count,
            Self::Float(unit) => (i64::from_lane(count) as f64 * unit).lane(),
        }
    }
}

/// Floats in their greatest common power of two.
pub(super) struct Multiples {
    counts: Vec<i64>,
    unit: f64,
}

impl Multiples {
    /// `None` unless a path without repeats, and so every efficient one, is added up without rounding.
    pub fn of(values: &[f64], start: f64) -> Result<Option<Self>> {
        let (mut unit, mut total) = (f64::INFINITY, 0.0);
        for size in values.iter().chain([&start]).map(|value| value.abs()).filter(|&size| size > 0.0) {
            (unit, total) = (unit.min(lowest_bit(size)), total + size);
            if total / unit >= 2_f64.powi(52) {
                return Ok(None);
            }
        }
        let unit = if total == 0.0 { 1.0 } else { unit };
        Ok(Some(Self { counts: fallible::collect(values.iter().map(|value| (value / unit) as i64))?, unit }))
    }

    pub fn as_whole(&self) -> WholeSum<'_> {
        WholeSum { values: &self.counts, unit: Unit::Float(self.unit) }
    }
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
        Multiples::of(values, start).unwrap().map(|multiples| (multiples.counts, multiples.unit))
    }

    #[test]
    fn floats_are_whole_only_where_no_sum_can_round() {
        assert_eq!(in_units(&[6.0, 0.0, 20.0], 0.0), Some((vec![3, 0, 10], 2.0)));
        assert_eq!(in_units(&[1.5, 4.0], -0.25), Some((vec![6, 16], 0.25)));
        assert_eq!(in_units(&[5e-324, 1.5e-323], 0.0), Some((vec![1, 3], 5e-324)));
        assert_eq!(in_units(&[0.0], 0.0), Some((vec![0], 1.0)));
        assert_eq!(in_units(&[0.1, 0.2], 0.0), None);
        assert_eq!(in_units(&[2_f64.powi(53), 1.0], 0.0), None);
        assert_eq!(in_units(&[1.0], -2_f64.powi(53)), None);
        assert_eq!(in_units(&[2_f64.powi(1023); 2], 0.0), None);
    }

    #[test]
    fn a_limit_is_rounded_down() {
        let count = |limit: f64, unit| i64::from_lane(Unit::Float(unit).count(limit.lane()));
        assert_eq!(
            [count(0.99, 0.25), count(1.0, 0.25), count(-0.1, 0.25), count(-1e-300, 2_f64.powi(900))],
            [3, 4, -1, -1]
        );
    }
}
