//! What paths weigh: the built-in criteria, a caller's space, their product, and its properties.

pub(crate) mod arithmetic;
pub(crate) mod concat;
pub mod criteria;
pub(crate) mod definition;
pub(crate) mod expanded;
pub(crate) mod model;
pub(crate) mod problem;
pub(crate) mod product;
pub(crate) mod properties;
pub(crate) mod resource;
pub(crate) mod scaled_costs;
pub(crate) mod segment;
pub(crate) mod small_map;
pub(crate) mod space;
pub(crate) mod tolerance;
