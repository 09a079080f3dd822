//! A caller's space as a factor of a product: its key as lanes, then its own words.

use std::cell::RefCell;

use super::Declaration;
use super::host::Host;
use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::base::scalar::Scalar;
use crate::graph::Step;
use crate::weight::resource::{Resource, Shape};

/// When one of the space's weights may prune another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pruning {
    /// When it is at least as good, which needs history-freeness.
    Weak,
    /// When it is strictly better.
    Strict,
    Never,
}

pub(crate) struct HostResource<'a> {
    pub host: &'a dyn Host,
    pub declared: Declaration,
    pruning: Pruning,
    key: RefCell<Vec<f64>>,
}

impl<'a> HostResource<'a> {
    pub fn new(host: &'a dyn Host, pruning: Pruning) -> Result<Self> {
        let declared = host.declaration();
        Ok(Self { host, declared, pruning, key: RefCell::new(fallible::filled(0.0, declared.key_length)?) })
    }

    /// The space's own words in a weight of this resource.
    #[inline]
    pub fn payload<'w>(&self, weight: &'w [u64]) -> &'w [u64] {
        &weight[self.declared.key_length..]
    }

    /// Writes the space's bound as a weight of this resource; `false` if the target is out of reach.
    pub fn bound(&self, weight: &[u64], vertex: u32, target: u32, to: &mut [u64]) -> Result<bool> {
        self.write(to, |to| self.host.bound(self.payload(weight), vertex, target, to))
    }

    /// Whether `a`, whose lanes are at most those of `b`, is strictly better.
    pub fn beats(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        let lanes = self.declared.key_length;
        Ok(self.leq(a, b)? && (a[..lanes] != b[..lanes] || !self.leq(b, a)?))
    }

    /// Has `make` write the payload, and adds its key.
    #[inline]
    fn write(&self, to: &mut [u64], make: impl FnOnce(&mut [u64]) -> Result<bool>) -> Result<bool> {
        let (lanes, payload) = to.split_at_mut(self.declared.key_length);
        if !make(payload)? {
            return Ok(false);
        }
        if !lanes.is_empty() {
            self.write_key(payload, lanes).inspect_err(|_| self.host.release(payload))?;
        }
        Ok(true)
    }

    #[inline]
    fn write_key(&self, payload: &[u64], lanes: &mut [u64]) -> Result<()> {
        let mut key = self.key.borrow_mut();
        self.host.key(payload, &mut key)?;
        for (index, (lane, number)) in lanes.iter_mut().zip(key.iter()).enumerate() {
            if number.is_nan() {
                return Err(not_a_number(index));
            }
            *lane = number.lane();
        }
        Ok(())
    }

    fn is_safe(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(!self.declared.pruning || self.host.prunes(self.payload(a), self.payload(b))?)
    }
}

#[cold]
fn not_a_number(lane: usize) -> Error {
    Error::invalid(message!("the space's key is NaN in lane {}", Role::Lane.id(lane)))
}

impl Resource for HostResource<'_> {
    fn shape(&self) -> Shape {
        let exact = self.declared.exact_key && !self.declared.pruning && self.pruning == Pruning::Weak;
        Shape { lanes: self.declared.key_length, masks: 0, payload: self.host.words(), exact }
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        self.write(to, |to| self.host.start(to).map(|()| true))
    }

    fn extend(&self, from: &[u64], _: Step, path: &[u32], to: &mut [u64]) -> Result<bool> {
        self.write(to, |to| self.host.extend(self.payload(from), path, to))
    }

    fn leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(self.declared.exact_key || self.host.leq(self.payload(a), self.payload(b))?)
    }

    fn prunes(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(match self.pruning {
            Pruning::Weak => self.leq(a, b)?,
            Pruning::Strict => self.beats(a, b)?,
            Pruning::Never => false,
        } && self.is_safe(a, b)?)
    }

    fn last_better(&self, mut stored: &[u64], weight: &[u64], by_own_order: bool) -> Result<Option<usize>> {
        if by_own_order || (self.pruning == Pruning::Weak && !self.declared.pruning) {
            return self.host.last_leq(stored, weight);
        }
        while self.pruning != Pruning::Never
            && let Some(at) = self.host.last_leq(stored, weight)?
        {
            let other = &stored[at * weight.len()..][..weight.len()];
            if (self.pruning == Pruning::Weak || !self.leq(weight, other)?) && self.is_safe(other, weight)? {
                return Ok(Some(at));
            }
            stored = &stored[..at * weight.len()];
        }
        Ok(None)
    }

    fn merges(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(self.prunes(a, b)? && self.prunes(b, a)?)
    }

    fn no_later(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        self.host.no_later(self.payload(a), self.payload(b))
    }

    fn accepts(&self, weight: &[u64], target: u32) -> Result<bool> {
        Ok(!self.declared.acceptance || self.host.accepts(self.payload(weight), target)?)
    }

    fn owns_memory(&self) -> bool {
        self.host.needs_release()
    }

    fn release(&self, weight: &[u64]) {
        self.host.release(self.payload(weight));
    }
}
