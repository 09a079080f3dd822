//! How a criterion computes, and how numbers get into that arithmetic and out of it.
//!
//! Decimals are counted in units of their last place, so the models and the engine see plain integers. Only data,
//! limits and reported values pass through the scale.

use std::fmt;

use crate::base::decimal::Scale;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::scalar::{Scalar, integer_lane};
use crate::base::value::{Number, Numbers};

/// What a sum in the lane of an integer may reach, with room to spare for a bound on top.
pub(crate) const LANE_ROOM: f64 = (1_u64 << 61) as f64;
/// A search has fewer than 2^32 labels, so no walk has more arcs.
pub(crate) const LONGEST_WALK: f64 = (1_u64 << 32) as f64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Integer,
    /// In units. Every path that repeats no arc fits; `may_overflow` if a walk that does might not.
    Decimal {
        scale: Scale,
        may_overflow: bool,
    },
    Binary(Cause),
}

/// Why a criterion computes in binary floats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Asked,
    LongDecimal,
    Range,
    Interpolation,
}

impl Arithmetic {
    /// For a criterion that adds the values of these columns to one of the `origins`, such as a start, and has this
    /// much `room`. Limits need no say: they are rounded to whole units without changing a comparison.
    pub fn choose(
        columns: &[&Numbers],
        origins: impl IntoIterator<Item = Number, IntoIter: Clone>,
        room: f64,
        wants_binary: bool,
    ) -> Self {
        let origins = origins.into_iter();
        let is_integer = |number: Number| match number {
            Number::Int(_) => true,
            Number::Float(number) => number.fract() == 0.0 && number.abs() < 2_f64.powi(63),
        };
        if columns.iter().all(|column| matches!(column, Numbers::Int(_))) && origins.clone().all(is_integer) {
            return Self::Integer;
        }
        if wants_binary {
            return Self::Binary(Cause::Asked);
        }
        let survey = Survey::default().take(origins).and_then(|origins| {
            let values = columns.iter().try_fold(Survey { scale: origins.scale, ..Survey::default() }, Survey::column);
            Some((origins.largest, values?))
        });
        let Some((origin, Survey { scale, total, largest })) = survey else { return Self::Binary(Cause::LongDecimal) };
        let fits = |added: f64| (origin + added) * (scale.one() as f64) < room;
        if fits(total) {
            Self::Decimal { scale, may_overflow: !fits(largest * LONGEST_WALK) }
        } else {
            Self::Binary(Cause::Range)
        }
    }

    /// Whether its model takes `i64`, and not `f64`. The methods below must be called with that type.
    pub fn is_exact(self) -> bool {
        !matches!(self, Self::Binary(_))
    }

    /// The arithmetic to turn to if this one overflows, where the caller's floats would not.
    pub fn fallback(self) -> Option<Self> {
        matches!(self, Self::Decimal { may_overflow: true, .. }).then_some(Self::Binary(Cause::Range))
    }

    /// One of the columns that the arithmetic was chosen for.
    pub fn column<N: Scalar>(self, numbers: Numbers) -> Result<Vec<N>> {
        match (self, numbers) {
            (Self::Decimal { .. }, Numbers::Int(numbers)) => fallible::collect(numbers.iter().map(|&x| self.scalar(x))),
            (Self::Decimal { .. }, Numbers::Float(numbers)) => {
                fallible::collect(numbers.iter().map(|&x| self.scalar(x)))
            }
            (_, numbers) => N::column(numbers),
        }
    }

    /// One of the numbers that the arithmetic was chosen for.
    #[inline]
    pub fn scalar<N: Scalar>(self, number: impl Into<Number>) -> N {
        N::from_number(match self {
            Self::Decimal { scale, .. } => scale.units(number.into()).into(),
            _ => number.into(),
        })
    }

    /// A query's number, unless it is finer or larger than the arithmetic can hold beside the criterion's own.
    pub fn exactly<N: Scalar>(self, number: Number) -> Option<N> {
        if !self.is_exact() {
            return Some(N::from_number(number.to_f64().into()));
        }
        let lane = self.lane_at_most(number);
        let fits = (i64::from_lane(lane) as f64).abs() < LANE_ROOM / 4.0;
        (fits && lane == self.lane_at_least(number)).then(|| N::from_lane(lane))
    }

    /// Undoes [`Self::column`].
    pub fn numbers<N: Scalar>(self, column: &[N]) -> Result<Numbers> {
        let units = column.iter().map(|scalar| i64::from_number(scalar.number()));
        let rounds =
            |scale: Scale| units.clone().any(|it| scale.bracket(scale.nearest_float(it).into())[0] != it.into());
        match self {
            Self::Integer => fallible::collect(units).map(Numbers::Int),
            // Only integers can have had more digits than a float.
            Self::Decimal { scale, .. } if rounds(scale) => {
                fallible::collect(units.map(|units| units / scale.one())).map(Numbers::Int)
            }
            _ => fallible::collect(column.iter().map(|&scalar| self.report(scalar).to_f64())).map(Numbers::Float),
        }
    }

    /// The greatest lane whose number is at most this one.
    pub fn lane_at_most(self, limit: Number) -> u64 {
        match self {
            Self::Integer => i64::lane_at_most(limit),
            Self::Decimal { scale, .. } => integer_lane(scale.bracket(limit)[0]),
            Self::Binary(_) => f64::lane_at_most(limit),
        }
    }

    /// The least lane whose number is at least this one.
    pub fn lane_at_least(self, limit: Number) -> u64 {
        match self {
            Self::Integer => i64::lane_at_least(limit),
            Self::Decimal { scale, .. } => integer_lane(scale.bracket(limit)[1]),
            Self::Binary(_) => f64::lane_at_least(limit),
        }
    }

    /// What a caller sees of a number of the model.
    pub fn report(self, scalar: impl Scalar) -> Number {
        match (self, scalar.number()) {
            (Self::Decimal { scale, .. }, Number::Int(units)) => scale.nearest_float(units).into(),
            (_, number) => number,
        }
    }
}

impl fmt::Display for Arithmetic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Integer => out.write_str("exact integers"),
            Self::Decimal { scale, .. } => {
                write!(
                    out,
                    "exact decimals with {} place{}",
                    scale.places(),
                    if scale.places() == 1 { "" } else { "s" }
                )
            }
            Self::Binary(cause) => {
                let why = match cause {
                    Cause::Asked => "as asked",
                    Cause::LongDecimal => "since some number has more than 9 places or 15 digits",
                    Cause::Range => "since exact decimals could overflow",
                    Cause::Interpolation => "since it interpolates",
                };
                write!(out, "binary floats, {why}")
            }
        }
    }
}

/// The scale that some numbers need, and their sizes.
#[derive(Clone, Copy, Default)]
struct Survey {
    scale: Scale,
    total: f64,
    largest: f64,
}

impl Survey {
    /// Gives up at the first number that is no short decimal.
    fn take(self, mut numbers: impl Iterator<Item = Number>) -> Option<Self> {
        numbers.try_fold(self, |Self { scale, total, largest }, number| {
            let size = number.to_f64().abs();
            Some(Self { scale: scale.widened_for(number)?, total: total + size, largest: largest.max(size) })
        })
    }

    fn column(self, numbers: &&Numbers) -> Option<Self> {
        match numbers {
            Numbers::Int(numbers) => self.take(numbers.iter().map(|&number| number.into())),
            Numbers::Float(numbers) => self.take(numbers.iter().map(|&number| number.into())),
        }
    }
}
