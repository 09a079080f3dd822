//! A space of callbacks as the engine's [`Host`]. Callbacks work on the engine's own words where alignment allows.

use std::cell::RefCell;
use std::ffi::c_void;

use super::arguments::{AlignedBytes, array};
use super::space::{Callbacks, posp_compare_fn};
use super::status::reply;
use crate::Declaration;
use crate::base::error::Result;
use crate::base::fallible;
use crate::weight::space::host::Host;

/// The bytes of a weight's words.
pub(super) fn bytes(words: &[u64]) -> &[u8] {
    // SAFETY: the same memory, and any bits are valid bytes.
    unsafe { std::slice::from_raw_parts(words.as_ptr().cast(), size_of_val(words)) }
}

fn bytes_mut(words: &mut [u64]) -> &mut [u8] {
    // SAFETY: the same memory, and any bits are valid in both types.
    unsafe { std::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), size_of_val(words)) }
}

/// A space with a copy of its start weight: what threads can share.
#[derive(Clone)]
pub(super) struct StartedSpace {
    callbacks: Callbacks,
    start: Vec<u64>,
}

impl StartedSpace {
    /// # Safety
    /// `start` is NULL or points to a weight of the space.
    pub(super) unsafe fn new(callbacks: Callbacks, start: *const c_void) -> Result<Self> {
        // SAFETY: passed on to the caller.
        let weight = unsafe { array(start.cast::<u8>(), callbacks.size, "start_weight")? };
        // Weights that get dropped have one more byte, which is set only in the start weight: the caller's own.
        let length = callbacks.size + usize::from(callbacks.drop.is_some());
        let mut start = fallible::filled(0, length.div_ceil(8).max(1))?;
        bytes_mut(&mut start)[..weight.len()].copy_from_slice(weight);
        bytes_mut(&mut start)[weight.len()..length].fill(1);
        Ok(Self { callbacks, start })
    }

    pub(super) fn host(&self) -> Result<CallbackHost> {
        let Callbacks { size, align, .. } = self.callbacks;
        let slot = || AlignedBytes::zeroed(size, align);
        let scratch = if align > align_of::<u64>() { Some(RefCell::new([slot()?, slot()?])) } else { None };
        Ok(CallbackHost { callbacks: self.callbacks, start: fallible::copied(&self.start)?, scratch })
    }
}

/// Serves one solve, so a callback that solves again has a scratch of its own.
pub(super) struct CallbackHost {
    pub(super) callbacks: Callbacks,
    start: Vec<u64>,
    /// Room for two weights that need more alignment than words have.
    scratch: Option<RefCell<[AlignedBytes; 2]>>,
}

impl CallbackHost {
    /// Calls with aligned pointers to two weights.
    #[inline(always)]
    fn reading<T>(&self, a: &[u64], b: &[u64], call: impl FnOnce(*const c_void, *const c_void) -> T) -> T {
        let Some(scratch) = &self.scratch else { return call(a.as_ptr().cast(), b.as_ptr().cast()) };
        seldom(|| {
            let [first, second] = &mut *scratch.borrow_mut();
            call(self.stage(a, first), self.stage(b, second))
        })
    }

    /// Calls with aligned pointers to a weight and to zeroed room for another, which ends up in `to`.
    #[inline(always)]
    fn writing(&self, from: &[u64], to: &mut [u64], call: impl FnOnce(*const c_void, *mut c_void) -> i32) -> i32 {
        // The usual sizes are cleared without a call to memset.
        match to {
            [a] => *a = 0,
            [a, b] => (*a, *b) = (0, 0),
            [a, b, c] => (*a, *b, *c) = (0, 0, 0),
            _ => to.fill(0),
        }
        let Some(scratch) = &self.scratch else { return call(from.as_ptr().cast(), to.as_mut_ptr().cast()) };
        seldom(|| {
            let [first, second] = &mut *scratch.borrow_mut();
            let code = call(self.stage(from, first), self.stage(to, second));
            let size = self.callbacks.size;
            bytes_mut(to)[..size].copy_from_slice(&second.get()[..size]);
            code
        })
    }

    fn stage(&self, weight: &[u64], slot: &mut AlignedBytes) -> *mut c_void {
        let size = self.callbacks.size;
        slot.get_mut()[..size].copy_from_slice(&bytes(weight)[..size]);
        slot.get_mut().as_mut_ptr().cast()
    }

    #[inline(always)]
    fn compare(&self, name: &str, relation: posp_compare_fn, a: &[u64], b: &[u64]) -> Result<bool> {
        let relation = announced(relation);
        // SAFETY: the callback gets what its type in the header promises.
        reply(name, self.reading(a, b, |a, b| unsafe { relation(self.user(), a, b) }))
    }

    fn user(&self) -> *mut c_void {
        self.callbacks.user.get()
    }
}

/// Keeps rare work out of the way of the usual call.
#[cold]
#[inline(never)]
fn seldom<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[inline(always)]
fn announced<F>(callback: Option<F>) -> F {
    callback.expect("the engine calls only what the declaration announces")
}

impl Host for CallbackHost {
    fn declaration(&self) -> Declaration {
        self.callbacks.declaration
    }

    fn words(&self) -> usize {
        self.start.len()
    }

    fn start(&self, to: &mut [u64]) -> Result<()> {
        to.copy_from_slice(&self.start);
        Ok(())
    }

    fn extend(&self, from: &[u64], arcs: &[u32], to: &mut [u64]) -> Result<bool> {
        // SAFETY: the callback gets what its type in the header promises.
        let code = self.writing(from, to, |from, to| unsafe {
            match self.callbacks.extend {
                Some(extend) => extend(self.user(), from, arcs[arcs.len() - 1], to),
                None => announced(self.callbacks.extend_path)(self.user(), from, arcs.as_ptr(), arcs.len(), to),
            }
        });
        reply("extend", code)
    }

    #[inline(always)]
    fn leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.compare("leq", self.callbacks.leq, a, b)
    }

    fn prunes(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.compare("prunes", self.callbacks.prunes, a, b)
    }

    #[inline(always)]
    fn no_later(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.compare("no_later", self.callbacks.no_later, a, b)
    }

    fn same(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        let size = self.callbacks.size;
        match self.callbacks.same {
            None => Ok(bytes(a)[..size] == bytes(b)[..size]),
            same => self.compare("same", same, a, b),
        }
    }

    fn key(&self, weight: &[u64], key: &mut [f64]) -> Result<()> {
        let write = announced(self.callbacks.key);
        // SAFETY: the callback gets what its type in the header promises; `key` has the declared length.
        let code = self.reading(weight, weight, |weight, _| unsafe { write(self.user(), weight, key.as_mut_ptr()) });
        reply("key", code).map(drop)
    }

    fn bound(&self, weight: &[u64], vertex: u32, target: u32, to: &mut [u64]) -> Result<bool> {
        let bound = announced(self.callbacks.bound);
        // SAFETY: the callback gets what its type in the header promises.
        reply("bound", self.writing(weight, to, |weight, to| unsafe { bound(self.user(), weight, vertex, target, to) }))
    }

    fn accepts(&self, weight: &[u64], target: u32) -> Result<bool> {
        let accepts = announced(self.callbacks.accepts);
        // SAFETY: the callback gets what its type in the header promises.
        reply("accepts", self.reading(weight, weight, |weight, _| unsafe { accepts(self.user(), weight, target) }))
    }

    fn needs_release(&self) -> bool {
        self.callbacks.drop.is_some()
    }

    fn release(&self, weight: &[u64]) {
        if let Some(drop) = self.callbacks.drop
            && bytes(weight)[self.callbacks.size] == 0
        {
            // SAFETY: the callback gets what its type in the header promises, and each weight is released once.
            self.reading(weight, weight, |weight, _| unsafe { drop(self.user(), weight) });
        }
    }
}
