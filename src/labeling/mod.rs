//! The three algorithms of Euler and Maristany de las Casas, "Labeling Methods for Partially Ordered Paths".
//!
//! A label stands for a path. If one label is no worse than another at the same vertex, and arcs keep that order,
//! then whatever follows the second could follow the first, so the second can be dropped. The algorithms differ only
//! in the order in which they extend the labels that remain.
//!
//! Each is written once, and compiled for two encodings of weights: [`packed`] holds a few lanes in registers, and
//! [`general`] holds any product in an arena. Both search the same graphs with the same bounds.

pub(crate) mod advisor;
pub(crate) mod answer;
mod bellman;
pub(crate) mod general;
pub(crate) mod job;
mod label;
mod martins;
mod mda;
pub(crate) mod packed;
