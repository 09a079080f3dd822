//! The search over any product: built-in criteria, a caller's space and a rule, as rows of words.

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
mod replay;
mod rules;
mod run;

pub(crate) use run::search;
