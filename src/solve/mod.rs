//! Takes a request, asks the advisor, runs a search, and returns a solution.

mod audit;
mod batch;
mod check;
mod front;
mod instance;
mod options;
mod plan;
mod prepare;
mod query;
mod query_models;
mod solution;

pub use batch::Query;
pub use front::{Entries, Entry, Front};
pub use instance::Instance;
pub use options::{Options, Rule};
pub use prepare::Preparation;
pub use solution::{Solution, Summary};
