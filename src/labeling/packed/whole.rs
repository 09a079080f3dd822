//! Sums as whole numbers. Floats count as such where they are multiples of one power of two and no sum rounds.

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
