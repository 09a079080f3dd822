//! A factor of a product space: a built-in criterion, a rule, or a caller's space. Its weight is a run of words.

use crate::base::error::Result;
use crate::graph::Step;

/// The words of a resource's weight: first the lanes, then the masks, then the payload.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// Numbers in which less is better.
    pub lanes: usize,
    /// Bit sets in which a subset is better.
    pub masks: usize,
    /// Words that only the resource can read.
    pub payload: usize,
    /// Whether lanes and masks alone decide both `leq` and `prunes`.
    pub exact: bool,
}

impl Shape {
    pub const ONE_LANE: Self = Self { lanes: 1, masks: 0, payload: 0, exact: true };

    pub fn words(self) -> usize {
        self.lanes + self.masks + self.payload
    }
}

/// What a closed walk does to a resource's weight, if it is walked again and again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CycleEffect {
    /// It uses up something that is limited.
    Blocked,
    /// It can go on if the weight after it prunes the one before.
    FreeIfNoWorse,
    Free,
    /// It can go on, and the weight falls without end.
    Falls,
}

/// The comparisons here are asked only about weights whose lanes and masks already allow a yes.
pub(crate) trait Resource {
    fn shape(&self) -> Shape;

    /// Writes the weight of the path without arcs; `false` if that is infeasible.
    fn start(&self, source: u32, to: &mut [u64]) -> Result<bool>;

    /// Writes the weight after one more arc; `false` if that is infeasible. `path` ends with that arc, and is the
    /// whole path where a caller's space asks for it.
    fn extend(&self, from: &[u64], step: Step, path: &[u32], to: &mut [u64]) -> Result<bool>;

    fn leq(&self, _a: &[u64], _b: &[u64]) -> Result<bool> {
        Ok(true)
    }

    /// Whether every continuation of `b` is open to `a` and ends no worse.
    fn prunes(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.leq(a, b)
    }

    /// The last of the weights in `stored`, which have no lanes or masks, that prunes this one, or is `leq` it.
    fn last_better(&self, stored: &[u64], weight: &[u64], by_own_order: bool) -> Result<Option<usize>> {
        for (at, other) in stored.chunks_exact(weight.len()).enumerate().rev() {
            if if by_own_order { self.leq(other, weight)? } else { self.prunes(other, weight)? } {
                return Ok(Some(at));
            }
        }
        Ok(None)
    }

    /// Whether two weights with equal lanes and masks are one state of the search.
    fn merges(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(a == b)
    }

    /// The linear order, where lanes leave it open.
    fn no_later(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.leq(a, b)
    }

    fn accepts(&self, _weight: &[u64], _target: u32) -> Result<bool> {
        Ok(true)
    }

    fn cycle_effect(&self, _before: &[u64], _after: &[u64]) -> CycleEffect {
        CycleEffect::FreeIfNoWorse
    }

    /// Replaces a weight that [`CycleEffect::Falls`] by its limit, which no arc can raise again.
    fn sink(&self, _weight: &mut [u64]) {}

    fn owns_memory(&self) -> bool {
        false
    }

    /// Frees what the weight owns.
    fn release(&self, _weight: &[u64]) {}
}
