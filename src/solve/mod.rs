//! Takes a request, asks the advisor, runs a search, and returns a solution.

mod added;
mod audit;
mod batch;
mod change;
mod check;
mod end;
mod ends;
mod expand;
mod found;
mod front;
mod index_file;
mod instance;
mod options;
mod part;
mod plan;
mod prepare;
mod query;
mod query_models;
mod search;
mod selection;
mod solution;
mod turn;
mod values;

pub use batch::Query;
pub use end::{ANY_TARGET, End};
pub use found::Summary;
pub use front::{Entries, Entry, Front};
pub use instance::Instance;
pub use options::{Options, Rule};
pub use prepare::Preparation;
pub use solution::Solution;
pub use turn::Turn;
