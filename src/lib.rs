//! All efficient paths in a graph whose path weights are partially ordered.
//!
//! A path is *efficient* if no path to the same vertex has a strictly better weight. Build a [`Graph`], give an
//! [`Instance`] its built-in [`criteria`], and [`solve`](Instance::solve) it:
//!
//! ```
//! use posp::criteria::{Set, Sum};
//! use posp::{Graph, Instance, Options, Outcome, Value};
//!
//! let instance = Instance::new(&Graph::new(3, &[0, 1, 0], &[1, 2, 2])?)
//!     .with_criterion("minutes", Sum::new([4, 3, 9]))?
//!     .with_criterion("zones", Set::from_lists([[1], [2], [1]]))?;
//! let solution = instance.solve(0, &Options::new().target(2))?;
//! assert_eq!(solution.outcome(), Outcome::Complete);
//!
//! let found: Vec<_> = solution.front(2)?.iter().map(|entry| (entry.values(), entry.arcs())).collect();
//! assert_eq!(found[0], (vec![Value::from(7), Value::Set(vec![1, 2])], vec![0, 1]));
//! assert_eq!(found[1], (vec![Value::from(9), Value::Set(vec![1])], vec![2]));
//! # Ok::<(), posp::Error>(())
//! ```
//!
//! | to | see |
//! |---|---|
//! | define weights of your own | [`Space`], [`Declaration`], [`Instance::solve_with`] |
//! | test them before you trust them | [`Instance::audit_with`] |
//! | learn which algorithm runs, and why | [`Instance::explain`], [`Properties`], [`advise`] |
//! | get every tied path | [`PathSet::Maximal`], [`Entry::paths`] |
//! | get one best path within limits | [`Options::best`], [`Options::max`], [`Rule`] |
//! | change costs or arcs in a pricing loop | [`Instance::with_values`], [`Instance::without_arcs`] |
//! | stop a search | [`Options::time_limit`], [`Options::max_memory`], [`Options::cancel`] |
//! | contract the graph up front, or never | [`Instance::prepare`], [`Options::preprocess`] |
//! | save that to a file, and open it | [`Instance::save`], [`Instance::open`] |
//! | route with turns, or from the middle of a street | [`Instance::with_turns`], [`Options::sources`], [`Options::targets`] |
//! | get fewer paths | [`Options::epsilon`], [`Options::alternatives`] |
//! | search a graph that you make as you go | [`explore`], [`Generator`] |
//! | run many queries on threads | [`Instance::solve_batch`] |
//!
//! A search that a limit stops returns what it has found, so check [`Solution::outcome`]: only
//! [`Outcome::Complete`] claims that no path is missing.
//!
//! The default feature `cli` builds the command line. Switch it off to leave out its dependencies.

mod audit;
mod base;
mod bounds;
mod capi;
mod collections;
mod dominance;
mod graph;
mod index;
mod labeling;
mod solve;
mod weight;

pub use audit::{Audit, AuditOptions, Claim, Finding, Verdict};
pub use base::error::{Error, Result};
pub use base::message::{Mention, Role};
pub use base::outcome::{Outcome, Stats};
pub use base::value::{Number, Numbers, Value};
pub use collections::predecessor_dag::PathCount;
pub use graph::Graph;
pub use labeling::advisor::{Advice, Algorithm, Guarantee, PathSet, advise};
pub use solve::{
    ANY_TARGET, Arcs, End, Entries, Entry, Exploration, Front, Generator, Instance, Options, Preparation, Query, Rule,
    Solution, Summary, Turn, explore,
};
pub use weight::criteria;
pub use weight::properties::Properties;
pub use weight::space::{Declaration, Space};

/// Runs the Rust samples of the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/guarantees.md")]
    mod guarantees {}
    #[doc = include_str!("../docs/models.md")]
    mod models {}
    #[doc = include_str!("../docs/rust.md")]
    mod rust {}
}
