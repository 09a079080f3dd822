//! Random cases, their meaning by exhaustive search, and the comparison of an answer with it.

pub mod case;
pub mod exhaustive;
pub mod generate;
pub mod hosted;
pub mod judge;
pub mod model;
pub mod plain_search;
pub mod tally;
pub mod trips;
