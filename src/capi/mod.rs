//! The C interface. It converts and calls; `include/posp.h` is generated from it, doc comments included.
//!
//! A pointer to one object is taken as an `Option` of a reference, which has the same ABI and needs no `unsafe`.
//! Functions that run callbacks take raw pointers to their handles instead, and copy what they need before the first
//! callback, because a callback may free those handles. No lock is held during a callback.

#![allow(unsafe_code, non_camel_case_types)]

// The header lists declarations in the order of these modules; the blank lines keep rustfmt from sorting them.
mod status;

mod mentions;

mod enumerations;

mod numbers;

mod graph;

mod space;

mod criterion;

mod instance;

mod progress;

mod options;

mod ends;

mod solve;

mod batch;

mod prepare;

mod index_file;

mod result;

mod paths;

mod fronts;

mod generator;

mod advice;

mod audit;

mod arguments;
mod column;
mod host;
mod launcher;
