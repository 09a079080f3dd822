//! A caller's space with its weight type erased, so that the engine is compiled once for all of them.

use std::cell::RefCell;

use super::{Declaration, Space};
use crate::base::error::Result;
use crate::base::fallible;
use crate::collections::heap;

/// A [`Space`] and its start weight, over weights that are a fixed number of plain words.
///
/// The engine copies the words freely, and reads a copy only while the original lives. It calls `release` exactly
/// once for each weight that `start`, `extend` or `bound` wrote, except for those that it hands over in an answer.
pub(crate) trait Host {
    fn declaration(&self) -> Declaration;

    /// The size of a weight: at least 1.
    fn words(&self) -> usize;

    fn start(&self, to: &mut [u64]) -> Result<()>;

    /// `arcs` ends with the new arc. It is the whole path only if the declaration asks for that.
    fn extend(&self, from: &[u64], arcs: &[u32], to: &mut [u64]) -> Result<bool>;

    fn leq(&self, a: &[u64], b: &[u64]) -> Result<bool>;

    fn prunes(&self, a: &[u64], b: &[u64]) -> Result<bool>;

    fn no_later(&self, a: &[u64], b: &[u64]) -> Result<bool>;

    /// Whether the two have the same content, whatever the order says. Only the audit asks.
    fn same(&self, a: &[u64], b: &[u64]) -> Result<bool>;

    fn key(&self, weight: &[u64], key: &mut [f64]) -> Result<()>;

    fn bound(&self, weight: &[u64], vertex: u32, target: u32, to: &mut [u64]) -> Result<bool>;

    fn accepts(&self, weight: &[u64], target: u32) -> Result<bool>;

    fn release(&self, weight: &[u64]);

    /// Whether `release` does anything.
    fn needs_release(&self) -> bool {
        true
    }

    /// The position of the last of `stored` that is `leq` the weight: one dynamic call for a whole front.
    fn last_leq(&self, stored: &[u64], weight: &[u64]) -> Result<Option<usize>> {
        for (at, other) in stored.chunks_exact(weight.len()).enumerate().rev() {
            if self.leq(other, weight)? {
                return Ok(Some(at));
            }
        }
        Ok(None)
    }

    /// Moves the last slot of a heap in the linear order to its place. Like `pop_first`, it spares dynamic calls.
    fn raise_last(&self, slots: &mut [u32], column: Column<'_>) -> Result<()> {
        heap::sift_up(slots, slots.len() - 1, column.order(self), |_, _| ()).map(drop)
    }

    fn pop_first(&self, slots: &mut Vec<u32>, column: Column<'_>) -> Result<Option<u32>> {
        heap::pop(slots, column.order(self), |_, _| ())
    }
}

/// Weights by slot, at even distances.
#[derive(Clone, Copy)]
pub(crate) struct Column<'a> {
    pub words: &'a [u64],
    pub stride: usize,
    pub width: usize,
}

impl Column<'_> {
    /// Whether one slot comes strictly before another.
    fn order(self, host: &(impl Host + ?Sized)) -> impl Fn(&u32, &u32) -> Result<bool> {
        let weight = move |slot: u32| &self.words[slot as usize * self.stride..][..self.width];
        #[inline(always)]
        move |&a, &b| Ok(!host.no_later(weight(b), weight(a))?)
    }
}

/// Weights by index. A released slot is used again.
pub(crate) struct Slab<W> {
    slots: Vec<Slot<W>>,
    vacant: Option<usize>,
}

enum Slot<W> {
    Held(W),
    Vacant { next: Option<usize> },
}

impl<W> Slab<W> {
    pub fn new() -> Self {
        Self { slots: Vec::new(), vacant: None }
    }

    /// The weight that these words stand for; the first one if there are no words.
    pub fn get(&self, words: &[u64]) -> &W {
        match &self.slots[words.first().map_or(0, |&index| index as usize)] {
            Slot::Held(weight) => weight,
            Slot::Vacant { .. } => unreachable!("the engine reads no weight that it has released"),
        }
    }

    fn insert(&mut self, weight: W) -> Result<usize> {
        let Some(index) = self.vacant else {
            fallible::push(&mut self.slots, Slot::Held(weight))?;
            return Ok(self.slots.len() - 1);
        };
        if let Slot::Vacant { next } = std::mem::replace(&mut self.slots[index], Slot::Held(weight)) {
            self.vacant = next;
        }
        Ok(index)
    }

    fn remove(&mut self, index: usize) {
        self.slots[index] = Slot::Vacant { next: self.vacant.replace(index) };
    }
}

impl Slab<()> {
    /// The slab of a solution without a space, in which every entry weighs `()`.
    pub fn unit() -> Self {
        Self { slots: vec![Slot::Held(())], vacant: None }
    }
}

/// The [`Host`] for a Rust [`Space`]: a weight is one word, its index in a slab.
pub(crate) struct RustHost<'a, S: Space> {
    space: &'a S,
    start: &'a S::Weight,
    same: fn(&S::Weight, &S::Weight) -> bool,
    slab: RefCell<Slab<S::Weight>>,
}

impl<'a, S: Space> RustHost<'a, S> {
    pub fn new(space: &'a S, start: &'a S::Weight) -> Self {
        Self { space, start, same: |_, _| false, slab: RefCell::new(Slab::new()) }
    }

    /// A host that can also tell whether two weights have the same content.
    pub fn with_equality(space: &'a S, start: &'a S::Weight) -> Self
    where
        S::Weight: PartialEq,
    {
        Self { same: PartialEq::eq, ..Self::new(space, start) }
    }

    pub fn into_slab(self) -> Slab<S::Weight> {
        self.slab.into_inner()
    }

    fn store(&self, weight: Option<S::Weight>, to: &mut [u64]) -> Result<bool> {
        let Some(weight) = weight else { return Ok(false) };
        to[0] = self.slab.borrow_mut().insert(weight)? as u64;
        Ok(true)
    }

    fn with_pair<T>(&self, a: &[u64], b: &[u64], call: impl FnOnce(&S::Weight, &S::Weight) -> T) -> T {
        let slab = self.slab.borrow();
        call(slab.get(a), slab.get(b))
    }
}

impl<S: Space> Host for RustHost<'_, S> {
    fn declaration(&self) -> Declaration {
        self.space.declaration()
    }

    fn words(&self) -> usize {
        1
    }

    fn start(&self, to: &mut [u64]) -> Result<()> {
        self.store(Some(self.start.clone()), to).map(drop)
    }

    fn extend(&self, from: &[u64], arcs: &[u32], to: &mut [u64]) -> Result<bool> {
        let weight = match arcs {
            &[arc] if !self.space.declaration().whole_path => self.space.extend(self.slab.borrow().get(from), arc)?,
            _ => self.space.extend_path(self.slab.borrow().get(from), arcs)?,
        };
        self.store(weight, to)
    }

    fn leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.with_pair(a, b, |a, b| self.space.leq(a, b))
    }

    fn prunes(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.with_pair(a, b, |a, b| self.space.prunes(a, b))
    }

    fn no_later(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.with_pair(a, b, |a, b| self.space.no_later(a, b))
    }

    fn same(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(self.with_pair(a, b, self.same))
    }

    fn key(&self, weight: &[u64], key: &mut [f64]) -> Result<()> {
        self.space.key(self.slab.borrow().get(weight), key)
    }

    fn bound(&self, weight: &[u64], vertex: u32, target: u32, to: &mut [u64]) -> Result<bool> {
        let bound = self.space.bound(self.slab.borrow().get(weight), vertex, target)?;
        self.store(bound, to)
    }

    fn accepts(&self, weight: &[u64], target: u32) -> Result<bool> {
        self.space.accepts(self.slab.borrow().get(weight), target)
    }

    fn release(&self, weight: &[u64]) {
        self.slab.borrow_mut().remove(weight[0] as usize);
    }
}
