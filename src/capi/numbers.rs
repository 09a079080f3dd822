//! Integers and doubles, alone and in arrays, with a tag that tells which.

use std::ffi::c_void;

use super::arguments::array;
use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::{Number, Numbers};

/// The number is an int64_t.
pub const POSP_NUMBER_INT: i32 = 0;
/// The number is a double.
pub const POSP_NUMBER_DOUBLE: i32 = 1;

/// An integer or a double; see posp_int and posp_double. A criterion computes in exact integers when all its data
/// are integers. Where the library writes an integer, it also sets `real` to the nearest double.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct posp_number {
    /// POSP_NUMBER_INT or POSP_NUMBER_DOUBLE.
    pub kind: i32,
    /// The number, if it is an integer.
    pub integer: i64,
    /// The number, if it is a double.
    pub real: f64,
}

/// A view of an array of int64_t or of double; see posp_ints and posp_doubles.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct posp_numbers {
    /// POSP_NUMBER_INT or POSP_NUMBER_DOUBLE.
    pub kind: i32,
    /// The first number.
    pub data: *const c_void,
    /// How many there are.
    pub length: usize,
}

fn unknown_kind(name: &str, kind: i32) -> Error {
    Error::invalid(message!("`{}`: {kind} is no kind of number", Role::Argument.named(name)))
}

impl posp_number {
    pub(super) fn read(self, name: &str) -> Result<Number> {
        match self.kind {
            POSP_NUMBER_INT => Ok(Number::Int(self.integer)),
            POSP_NUMBER_DOUBLE => Ok(Number::Float(self.real)),
            kind => Err(unknown_kind(name, kind)),
        }
    }
}

impl From<Number> for posp_number {
    fn from(number: Number) -> Self {
        match number {
            Number::Int(integer) => posp_int(integer),
            Number::Float(real) => posp_double(real),
        }
    }
}

impl posp_numbers {
    /// # Safety
    /// `data` is NULL or points to `length` numbers of the stated kind.
    pub(super) unsafe fn read(self, name: &str) -> Result<Numbers> {
        // SAFETY: passed on to the caller.
        unsafe {
            match self.kind {
                POSP_NUMBER_INT => fallible::copied(array(self.data.cast(), self.length, name)?).map(Numbers::Int),
                POSP_NUMBER_DOUBLE => fallible::copied(array(self.data.cast(), self.length, name)?).map(Numbers::Float),
                kind => Err(unknown_kind(name, kind)),
            }
        }
    }
}

impl From<&Numbers> for posp_numbers {
    fn from(numbers: &Numbers) -> Self {
        match numbers {
            Numbers::Int(numbers) => posp_ints(numbers.as_ptr(), numbers.len()),
            Numbers::Float(numbers) => posp_doubles(numbers.as_ptr(), numbers.len()),
        }
    }
}

/// An integer as a posp_number. Never fails.
#[unsafe(no_mangle)]
pub extern "C" fn posp_int(number: i64) -> posp_number {
    posp_number { kind: POSP_NUMBER_INT, integer: number, real: number as f64 }
}

/// A double as a posp_number. Never fails.
#[unsafe(no_mangle)]
pub extern "C" fn posp_double(number: f64) -> posp_number {
    posp_number { kind: POSP_NUMBER_DOUBLE, integer: 0, real: number }
}

/// A view of integers; it copies and owns nothing. Never fails.
#[unsafe(no_mangle)]
pub extern "C" fn posp_ints(data: *const i64, length: usize) -> posp_numbers {
    posp_numbers { kind: POSP_NUMBER_INT, data: data.cast(), length }
}

/// A view of doubles; it copies and owns nothing. Never fails.
#[unsafe(no_mangle)]
pub extern "C" fn posp_doubles(data: *const f64, length: usize) -> posp_numbers {
    posp_numbers { kind: POSP_NUMBER_DOUBLE, data: data.cast(), length }
}
