//! What every layer needs: errors, numbers, limits and allocations that may fail.

pub(crate) mod atomic_file;
pub(crate) mod binary;
pub(crate) mod decimal;
pub(crate) mod error;
pub(crate) mod fallible;
pub(crate) mod intrinsics;
mod mention_table;
pub(crate) mod message;
pub(crate) mod meter;
pub(crate) mod outcome;
pub(crate) mod scalar;
pub(crate) mod threads;
pub(crate) mod value;
