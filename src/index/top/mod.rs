//! The top of a hierarchy: the core that the levels have left, contracted further, most often to the last vertex.
//!
//! Up here two vertices are joined by many efficient ways, so arcs are handled in bundles, each the Pareto set of
//! the arcs between one pair (Zhang, Salzman, Felner, Kumar, Hernández and Koenig, 2023). That takes several times as
//! long as all the levels below. In return a query sees a few hundred vertices, whatever the size of the graph.

mod assembly;
mod bundle;
mod graph;
mod rounds;
mod shortcuts;
mod witness;

pub(super) use assembly::{Order, assemble};
pub(super) use rounds::TopContraction;
