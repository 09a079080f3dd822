//! The general encoding: any product of built-in criteria, a caller's space and a rule, as a row of words.
//!
//! Each resource reads and writes its own words through a trait object, so nothing here knows a kind of criterion. The
//! words that compare as numbers or masks go to the same fronts and kernel as a packed search's, and a resource is asked
//! only about what those leave open. On a contracted graph, a shortcut is walked arc by arc.

mod arena;
mod callback_fronts;
mod fronts;
mod incumbent;
mod labeling;
mod layout;
mod lower_bounds;
mod maximal;
mod negative_cycle;
pub(crate) mod order;
mod pareto_sets;
mod permanent;
mod queue;
mod ranked;
mod replay;
mod rules;
mod run;

pub(crate) use run::search;
