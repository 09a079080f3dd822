//! The packed encoding: a weight is a few machine words that move in registers.
//!
//! Labels are set in the order of their estimates in the first lane. Every label that is already permanent is then
//! no worse in that lane, so fronts keep only the other lanes, and for two criteria a front is a single number. This
//! is the dimensionality reduction of Pulido, Mandow and Pérez de la Cruz (2015), with the lazy tests of BOA*
//! (Hernández and others, 2020). It needs only that each lane's arcs keep the order of weights.
//!
//! The shape of a weight chooses between two forms. [`shifts`] serves lanes that only add, and [`clamps`] the rest.

mod clamps;
mod corridor;
mod encoding;
mod explored_graph;
mod floats;
mod fronts;
mod incumbent;
mod labeling;
mod lanes;
mod passes;
mod queue;
mod run;
mod shifts;
mod weights;

pub(crate) use lanes::Shape;
pub(crate) use run::search;
