//! A graph that the caller makes as the search goes.

use crate::base::error::Result;
use crate::base::fallible::Pending;
use crate::base::value::Number;

/// A graph that is never held whole, such as an engine's own tiles or a space of states: see [`explore`](crate::explore).
/// Its criteria are sums of values that are not negative.
///
/// An error from any method ends the search and is returned unchanged; make one with
/// [`Error::callback`](crate::Error::callback).
pub trait Generator {
    /// The number of values on each arc.
    fn criterion_count(&self) -> usize;

    /// Adds the arcs out of a vertex. It is asked once at most for each.
    fn arcs(&mut self, vertex: u64, arcs: &mut Arcs) -> Result<()>;

    /// Writes, for each criterion, at most what any way from the vertex to the target adds; all are 0 at first.
    /// `false` says that there is no way. It is asked once at most for each vertex, and keeps the search narrow.
    fn bound(&mut self, _vertex: u64, _target: u64, _bounds: &mut [f64]) -> Result<bool> {
        Ok(true)
    }

    /// Every vertex's id is less than this, and any other is an error.
    fn vertex_count(&self) -> u64 {
        u64::MAX
    }
}

/// The arcs out of one vertex, as a [`Generator`] adds them.
#[derive(Debug)]
pub struct Arcs {
    /// Each with its head, its id and the number of its values.
    pub(super) arcs: Pending<(u64, u64, usize)>,
    pub(super) values: Pending<Number>,
}

impl Arcs {
    pub(super) fn new() -> Self {
        Self { arcs: Pending::new(), values: Pending::new() }
    }

    /// Adds an arc with a value for each criterion. Its id may be any number, and is only handed back.
    pub fn add(&mut self, head: u64, id: u64, values: impl IntoIterator<Item = impl Into<Number>>) {
        let count = values.into_iter().map(|value| self.values.push(value.into())).fold(0, |count, ()| count + 1);
        self.arcs.push((head, id, count));
    }
}
