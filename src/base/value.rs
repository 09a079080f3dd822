//! The numbers that built-in criteria take, and the values that they report.

use std::fmt;

use crate::base::error::{Error, Result};
use crate::base::fallible;

/// An integer or a float. A criterion reports integers when all its data are integers, and else floats.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// An exact integer.
    Int(i64),
    /// A finite float.
    Float(f64),
}

impl Number {
    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Int(number) => number as f64,
            Self::Float(number) => number,
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(number) => number.fmt(out),
            Self::Float(number) => fmt::Debug::fmt(number, out),
        }
    }
}

impl From<i64> for Number {
    fn from(number: i64) -> Self {
        Self::Int(number)
    }
}

impl From<i32> for Number {
    fn from(number: i32) -> Self {
        Self::Int(number.into())
    }
}

impl From<f64> for Number {
    fn from(number: f64) -> Self {
        Self::Float(number)
    }
}

/// A column of numbers, one for each arc or vertex.
#[derive(Clone, Debug, PartialEq)]
pub enum Numbers {
    /// Exact integers.
    Int(Vec<i64>),
    /// Finite floats.
    Float(Vec<f64>),
}

impl Numbers {
    /// The length of the column.
    pub fn len(&self) -> usize {
        match self {
            Self::Int(numbers) => numbers.len(),
            Self::Float(numbers) => numbers.len(),
        }
    }

    /// Whether the column has no number.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A column of integers if all the numbers are, and else of floats, none of which may have lost a digit.
    pub(crate) fn of(numbers: impl Iterator<Item = Number> + Clone) -> Result<Self> {
        let integer = |number| if let Number::Int(integer) = number { Some(integer) } else { None };
        if numbers.clone().all(|number| integer(number).is_some()) {
            return fallible::collect(numbers.filter_map(integer)).map(Self::Int);
        }
        match numbers.clone().filter_map(integer).find(|&integer| integer as f64 as i128 != integer.into()) {
            Some(integer) => Err(Error::Overflow(format!("{integer} has too many digits to be added to a float"))),
            None => fallible::collect(numbers.map(Number::to_f64)).map(Self::Float),
        }
    }

    pub(crate) fn get(&self, index: usize) -> Number {
        match self {
            Self::Int(numbers) => numbers[index].into(),
            Self::Float(numbers) => numbers[index].into(),
        }
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        match self {
            Self::Int(numbers) => fallible::copied(numbers).map(Self::Int),
            Self::Float(numbers) => fallible::copied(numbers).map(Self::Float),
        }
    }
}

impl From<Vec<i64>> for Numbers {
    fn from(numbers: Vec<i64>) -> Self {
        Self::Int(numbers)
    }
}

impl From<Vec<f64>> for Numbers {
    fn from(numbers: Vec<f64>) -> Self {
        Self::Float(numbers)
    }
}

impl From<&[i64]> for Numbers {
    fn from(numbers: &[i64]) -> Self {
        Self::Int(numbers.into())
    }
}

impl From<&[f64]> for Numbers {
    fn from(numbers: &[f64]) -> Self {
        Self::Float(numbers.into())
    }
}

impl<const N: usize> From<[i64; N]> for Numbers {
    fn from(numbers: [i64; N]) -> Self {
        Self::Int(numbers.into())
    }
}

impl<const N: usize> From<[f64; N]> for Numbers {
    fn from(numbers: [f64; N]) -> Self {
        Self::Float(numbers.into())
    }
}

/// What a path weighs in one built-in criterion.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A sum, bottleneck, time, charge, load or best value, or the index of a table's element.
    Number(Number),
    /// The bottleneck of the path that has no arc.
    Unbounded,
    /// The ids of a set, in rising order.
    Set(Vec<u64>),
    /// An interval's centre and half width.
    Interval(Number, Number),
}

impl Value {
    /// The number, if the value is one.
    pub fn number(&self) -> Option<Number> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }
}

impl<T: Into<Number>> From<T> for Value {
    fn from(number: T) -> Self {
        Self::Number(number.into())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(out),
            Self::Unbounded => out.pad("unbounded"),
            Self::Set(ids) => write!(out, "{{{}}}", ids.iter().map(u64::to_string).collect::<Vec<_>>().join(", ")),
            Self::Interval(centre, half_width) => write!(out, "{centre} ± {half_width}"),
        }
    }
}
