//! Lower bounds on the rest of the way, from reverse searches over one number at a time.
//!
//! A label that has reached the target prunes every label whose best possible ending it dominates, and a label
//! whose best possible ending breaks a limit is of no use. Taking labels by their estimate also steers the search
//! towards the target. This is A* for several criteria, as in Mandow and Pérez de la Cruz, "Multiobjective A* Search
//! with Consistent Heuristics" (2010). Each criterion is bounded by itself, so any product gets bounds.

mod bellman_ford;
pub(crate) mod completion;
pub(crate) mod dijkstra;
pub(crate) mod distances;
pub(crate) mod fixed_point;
pub(crate) mod lagrangian;
pub(crate) mod potentials;
pub(crate) mod reverse;
mod sweeps;
pub(crate) mod weighted_distances;
pub(crate) mod weighted_sums;

/// The distance of a vertex from which no seed is reached.
pub(crate) const UNREACHED: i64 = i64::MAX;
/// The distance of a vertex from which a negative cycle lies on the way.
pub(crate) const ENDLESS: i64 = i64::MIN;
