//! Costs and bans between two arcs.

use super::values::Values;
use crate::base::value::Number;
use crate::graph::expansion::TurnArcs;

/// What happens between two arcs in a row: see [`Instance::with_turns`](crate::Instance::with_turns).
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Turn {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) is_forbidden: bool,
    pub(crate) values: Values,
}

impl Turn {
    /// The turn from one arc into another. It is free until it is given a value.
    pub fn new(from: u32, to: u32) -> Self {
        Self { from, to, is_forbidden: false, values: Values::default() }
    }

    /// Applies a value between the two arcs, as an arc with that value would.
    pub fn value(mut self, criterion: usize, value: impl Into<Number>) -> Self {
        self.values.set(criterion, value.into());
        self
    }

    /// Lets no path take the second arc right after the first.
    pub fn forbidden(mut self) -> Self {
        self.is_forbidden = true;
        self
    }

    pub(super) fn arcs(&self) -> TurnArcs {
        TurnArcs { from: self.from, to: self.to, is_forbidden: self.is_forbidden }
    }
}
