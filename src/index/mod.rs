//! Contraction: a smaller graph with the same efficient weights, which later queries share.
//!
//! A vertex is contracted by joining each arc into it with each arc out of it. Such a shortcut is left out if
//! another way, its witness, is no worse for any weight that could enter it. The vertices that remain then have the
//! same fronts between them as before. This is a contraction hierarchy (Geisberger, Sanders, Schultes and Delling,
//! 2008), with parallel shortcuts for several criteria as in Storandt, "Route Planning for Bicycles" (2012).
//!
//! It is built in levels. Each cuts the graph that remains into blocks and contracts their inner vertices, so
//! threads never touch the same arcs, and the result does not depend on their number. The [`top`] then contracts the
//! core that they leave.

mod batch_order;
mod block;
mod budget;
mod builder;
mod carried;
mod contraction;
mod former;
mod hierarchy;
mod inheritance;
mod level;
mod lists;
mod partition;
mod plans;
mod price;
mod repair;
mod search_graph;
mod search_space;
mod stored;
mod top;
mod witness;

pub(crate) use batch_order::{BatchOrder, BatchPosition};
pub(crate) use budget::{Contractions, Variant};
pub(crate) use search_graph::{SearchGraph, Unpacker};
