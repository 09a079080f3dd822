//! One of several sources or targets.

use super::values::Values;
use crate::base::value::Number;

/// The vertex that stands for all the targets of a query with [`Options::any_target`](crate::Options::any_target).
pub const ANY_TARGET: u32 = u32::MAX - 1;

/// A source with its start values, or a target with its end values. A vertex converts into one without values.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct End {
    pub(crate) vertex: u32,
    pub(crate) values: Values,
}

impl End {
    /// This vertex, without values.
    pub fn new(vertex: u32) -> Self {
        Self { vertex, values: Values::default() }
    }

    /// At a source, the criterion starts with this in place of its own start. At a target, this applies as one last
    /// arc.
    pub fn value(mut self, criterion: usize, value: impl Into<Number>) -> Self {
        self.values.set(criterion, value.into());
        self
    }

    /// The vertex.
    pub fn vertex(&self) -> u32 {
        self.vertex
    }
}

impl From<u32> for End {
    fn from(vertex: u32) -> Self {
        Self::new(vertex)
    }
}
