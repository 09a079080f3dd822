//! Integers and floats as lanes: unsigned words in the same order, so that one kernel compares both exactly.

use crate::base::error::{Error, Result, require};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::base::value::{Number, Numbers};

/// The lane of a weight that falls without end.
pub(crate) const BOTTOM: u64 = 0;
/// The lane of a weight too large for its type. It can be beaten, but a search that must keep it has overflowed.
pub(crate) const TOP: u64 = u64::MAX;

pub(crate) trait Scalar: Copy + PartialOrd + std::ops::Neg<Output = Self> + Send + Sync + 'static {
    const ZERO: Self;
    const IS_INTEGER: bool;

    fn lane(self) -> u64;
    fn from_lane(lane: u64) -> Self;
    fn number(self) -> Number;
    /// The number in this type. A float becomes an integer only where the criterion has checked that it is one.
    fn from_number(number: Number) -> Self;
    fn column(numbers: Numbers) -> Result<Vec<Self>>;
    /// The greatest lane whose number is at most this one.
    fn lane_at_most(limit: Number) -> u64;
    /// The least lane whose number is at least this one.
    fn lane_at_least(limit: Number) -> u64;
    /// The lane of the sum. `BOTTOM` and `TOP` stay as they are.
    fn add_to(self, lane: u64) -> Result<u64>;
}

const INTEGER_ZERO: i128 = i64::MAX as i128;

/// The lane of an integer, or the nearer end if it has none.
pub(crate) fn integer_lane(number: i128) -> u64 {
    number.saturating_add(INTEGER_ZERO).clamp(0, TOP.into()) as u64
}

#[cold]
fn underflow() -> Error {
    Error::Overflow("a sum overflows below the least number of its type".to_owned())
}

impl Scalar for i64 {
    const ZERO: Self = 0;
    const IS_INTEGER: bool = true;

    #[inline]
    fn lane(self) -> u64 {
        self.wrapping_add(i64::MAX) as u64
    }

    #[inline]
    fn from_lane(lane: u64) -> Self {
        (lane as i64).wrapping_sub(i64::MAX)
    }

    fn number(self) -> Number {
        Number::Int(self)
    }

    fn from_number(number: Number) -> Self {
        match number {
            Number::Int(number) => number,
            Number::Float(number) => number as i64,
        }
    }

    fn column(numbers: Numbers) -> Result<Vec<Self>> {
        match numbers {
            Numbers::Int(numbers) => Ok(numbers),
            Numbers::Float(numbers) => fallible::collect(numbers.into_iter().map(|number| number as i64)),
        }
    }

    fn lane_at_most(limit: Number) -> u64 {
        integer_lane(if let Number::Int(limit) = limit { limit.into() } else { limit.to_f64().floor() as i128 })
    }

    fn lane_at_least(limit: Number) -> u64 {
        integer_lane(if let Number::Int(limit) = limit { limit.into() } else { limit.to_f64().ceil() as i128 })
    }

    #[inline]
    fn add_to(self, lane: u64) -> Result<u64> {
        match lane.saturating_add_signed(self) {
            _ if lane == BOTTOM || lane == TOP => Ok(lane),
            BOTTOM => Err(underflow()),
            sum => Ok(sum),
        }
    }
}

impl Scalar for f64 {
    const ZERO: Self = 0.0;
    const IS_INTEGER: bool = false;

    #[inline]
    fn lane(self) -> u64 {
        // Adding zero turns -0 into 0.
        let bits = (self + 0.0).to_bits();
        bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
    }

    #[inline]
    fn from_lane(lane: u64) -> Self {
        match lane {
            BOTTOM => f64::NEG_INFINITY,
            TOP => f64::INFINITY,
            _ => f64::from_bits(lane ^ ((!lane as i64 >> 63) as u64 | 1 << 63)),
        }
    }

    fn number(self) -> Number {
        Number::Float(self + 0.0)
    }

    fn from_number(number: Number) -> Self {
        number.to_f64()
    }

    fn column(numbers: Numbers) -> Result<Vec<Self>> {
        match numbers {
            Numbers::Int(numbers) => fallible::collect(numbers.into_iter().map(|number| number as f64)),
            Numbers::Float(numbers) => Ok(numbers),
        }
    }

    fn lane_at_most(limit: Number) -> u64 {
        let nearest = limit.to_f64();
        let above = matches!(limit, Number::Int(exact) if nearest as i128 > exact.into());
        if above { nearest.next_down() } else { nearest }.lane()
    }

    fn lane_at_least(limit: Number) -> u64 {
        let nearest = limit.to_f64();
        let below = matches!(limit, Number::Int(exact) if (nearest as i128) < exact.into());
        if below { nearest.next_up() } else { nearest }.lane()
    }

    #[inline]
    fn add_to(self, lane: u64) -> Result<u64> {
        match Self::from_lane(lane) + self {
            sum if sum.is_finite() => Ok(sum.lane()),
            f64::INFINITY => Ok(TOP),
            _ if lane == BOTTOM => Ok(BOTTOM),
            _ => Err(underflow()),
        }
    }
}

/// Refuses what no lane can hold.
pub(crate) fn check_number(name: &str, number: Number) -> Result<()> {
    match number {
        Number::Int(number) if number <= -i64::MAX => Err(Error::Overflow(format!("{name} {number} overflows"))),
        Number::Float(number) if !number.is_finite() => {
            Err(Error::Invalid(format!("{name} is {number}, not a finite number")))
        }
        _ => Ok(()),
    }
}

/// Checks a column that has a number for each of `count` places, which are arcs or vertices.
pub(crate) fn check_column(numbers: &Numbers, role: Role, count: u32) -> Result<()> {
    let place = role.name();
    require!(
        numbers.len() == count as usize,
        "it has {} values, but needs {}: one for each {place}",
        Role::Length.id(numbers.len()),
        Role::NeededLength.id(count)
    );
    let check = |at: usize, number| {
        check_number("its value", number).map_err(|error| error.at(&message!("{place} {}", role.id(at))))
    };
    match numbers {
        Numbers::Int(numbers) => numbers.iter().enumerate().try_for_each(|(at, &number)| check(at, number.into())),
        Numbers::Float(numbers) => numbers.iter().enumerate().try_for_each(|(at, &number)| check(at, number.into())),
    }
}
