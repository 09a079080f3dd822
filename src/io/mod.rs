//! The files that the command line reads and writes, a module for each format.

mod ends;
mod fault;
pub mod input;
pub mod number;
pub mod output;
mod problem;
mod vertices;

pub use ends::{Ends, Terminal};
pub(crate) use fault::refuse;
pub use fault::{Fault, Located, Result, TryPush, listed, printable, quoted, suggestion};
pub use problem::{Column, Problem};
pub use vertices::{Id, Vertices, Words};
