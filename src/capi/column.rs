//! The values of one criterion in many rows, as flat arrays.

use super::arguments::Lists;
use super::numbers::posp_numbers;
use crate::base::error::Result;
use crate::base::fallible;
use crate::{Number, Numbers, Value};

/// The values of one criterion, a row for each entry or front. Arrays that the criterion does not use are empty or
/// NULL. A column without rows is one of integers.
#[repr(C)]
pub struct posp_column {
    /// Each row's number, or its interval's centre.
    pub numbers: posp_numbers,
    /// Each row's half width, if the criterion is an interval.
    pub half_widths: posp_numbers,
    /// NULL, or a byte for each row that is 1 where a bottleneck is unbounded. That row's number is then INT64_MAX
    /// or infinity.
    pub unbounded: *const u8,
    /// NULL, unless the criterion is a set: row `i` then has the ids from `offsets[i]` up to `offsets[i + 1]`.
    pub offsets: *const usize,
    /// The ids of all rows' sets.
    pub ids: *const u64,
}

pub(super) struct Column {
    numbers: Numbers,
    half_widths: Numbers,
    unbounded: Vec<u8>,
    sets: Lists<u64>,
}

impl Column {
    pub(super) fn new() -> Self {
        let empty = || Numbers::Int(Vec::new());
        Self { numbers: empty(), half_widths: empty(), unbounded: Vec::new(), sets: Lists::new() }
    }

    pub(super) fn push(&mut self, value: &Value) -> Result<()> {
        match *value {
            Value::Set(ref ids) => return self.sets.push(ids),
            Value::Number(number) => push(&mut self.numbers, number)?,
            Value::Unbounded => push(&mut self.numbers, Number::Int(i64::MAX))?,
            Value::Interval(centre, half_width) => {
                push(&mut self.numbers, centre)?;
                push(&mut self.half_widths, half_width)?;
            }
        }
        fallible::push(&mut self.unbounded, u8::from(*value == Value::Unbounded))
    }

    /// Settles what is known only after the last row: whether any is unbounded, and in which type of number.
    pub(super) fn finish(&mut self) {
        if !self.unbounded.contains(&1) {
            self.unbounded = Vec::new();
        }
        if let Numbers::Float(numbers) = &mut self.numbers {
            let rows = numbers.iter_mut().zip(&self.unbounded);
            rows.filter(|row| *row.1 == 1).for_each(|row| *row.0 = f64::INFINITY);
        }
    }

    pub(super) fn view(&self) -> posp_column {
        let has_sets = self.sets.offsets.len() > 1;
        posp_column {
            numbers: (&self.numbers).into(),
            half_widths: (&self.half_widths).into(),
            unbounded: if self.unbounded.is_empty() { std::ptr::null() } else { self.unbounded.as_ptr() },
            offsets: if has_sets { self.sets.offsets.as_ptr() } else { std::ptr::null() },
            ids: if has_sets { self.sets.items.as_ptr() } else { std::ptr::null() },
        }
    }
}

/// The first float turns the column into one of floats.
fn push(numbers: &mut Numbers, number: Number) -> Result<()> {
    match (&mut *numbers, number) {
        (Numbers::Int(integers), Number::Int(integer)) => fallible::push(integers, integer),
        (Numbers::Float(floats), number) => fallible::push(floats, number.to_f64()),
        (Numbers::Int(integers), Number::Float(float)) => {
            *numbers =
                Numbers::Float(fallible::collect(integers.iter().map(|&earlier| earlier as f64).chain([float]))?);
            Ok(())
        }
    }
}
