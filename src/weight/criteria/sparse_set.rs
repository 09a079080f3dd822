//! The set criterion where there are too many ids for a label to have a bit for each.
//!
//! A weight is the set's size, a signature, and a handle into tries that all labels of a query share. The signature
//! folds the ids onto a few masks. A subset has no greater size and no other bit in its signature, so the kernel
//! rules out most pairs by those, and the tries decide the rest.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::id_lists::IdLists;
use crate::base::error::Result;
use crate::base::meter::{Meter, SharedBytes};
use crate::base::value::Value;
use crate::collections::set_tries::{EMPTY, Handle, SetTries, scramble};
use crate::graph::{Graph, Step};
use crate::weight::definition::Definition;
use crate::weight::model::{CriterionModel, Trend};
use crate::weight::resource::{CycleEffect, Resource, Shape};

const SIGNATURE_WORDS: usize = 4;
/// The place of the handle. The upper half of that word is a hash of the members: fronts are sorted by their words,
/// and their order must not depend on which set the search met first.
const HANDLE: usize = 1 + SIGNATURE_WORDS;

pub(super) struct SparseSetModel {
    lists: Arc<IdLists>,
    /// One thread searches, but any number may read its solution.
    tries: Mutex<SetTries>,
    bytes: SharedBytes,
}

impl SparseSetModel {
    pub fn new(lists: Arc<IdLists>, bytes: SharedBytes) -> Self {
        Self { tries: Mutex::new(SetTries::new(lists.distinct.len())), lists, bytes }
    }

    fn tries(&self) -> MutexGuard<'_, SetTries> {
        self.tries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn handle(weight: &[u64]) -> Handle {
    weight[HANDLE] as Handle
}

impl Resource for SparseSetModel {
    fn shape(&self) -> Shape {
        Shape { lanes: 1, masks: SIGNATURE_WORDS, payload: 1, exact: false }
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        to.fill(0);
        debug_assert_eq!(handle(to), EMPTY);
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        to.copy_from_slice(from);
        let ranks = self.lists.of(step.arc);
        if ranks.is_empty() {
            return Ok(true);
        }
        let (mut tries, mut hash) = (self.tries(), from[HANDLE] >> Handle::BITS);
        let before = tries.bytes();
        let set = tries.insert(handle(from), ranks, |rank| {
            to[0] += 1;
            to[1 + rank / 64 % SIGNATURE_WORDS] |= 1 << (rank % 64);
            hash = hash.wrapping_add(scramble(rank as u64 + 1));
        });
        self.bytes.add(tries.bytes() - before);
        to[HANDLE] = hash << Handle::BITS | u64::from(set?);
        Ok(true)
    }

    fn leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(if a[0] < b[0] { self.tries().is_subset(handle(a), handle(b)) } else { handle(a) == handle(b) })
    }

    /// Neither of two sets of one size beats the other.
    fn no_later(&self, _: &[u64], _: &[u64]) -> Result<bool> {
        Ok(true)
    }

    fn cycle_effect(&self, _: &[u64], _: &[u64]) -> CycleEffect {
        CycleEffect::Free
    }
}

impl CriterionModel for SparseSetModel {
    fn kind(&self) -> &'static str {
        "set"
    }

    fn value(&self, weight: &[u64]) -> Value {
        let mut ids = Vec::new();
        self.tries().for_each(handle(weight), |rank| ids.push(self.lists.distinct[rank]));
        Value::Set(ids)
    }

    fn definition(&self, _: &Graph) -> Result<Definition> {
        self.lists.definition()
    }

    fn trend(&self, _: Step) -> Trend {
        Trend::Holds
    }

    fn has_limits(&self) -> bool {
        false
    }

    fn for_query(&self, meter: &Meter) -> Option<Arc<dyn CriterionModel>> {
        Some(Arc::new(Self::new(self.lists.clone(), meter.shared_bytes())))
    }

    /// Only `value` reads the results, so it writes their handles alone.
    fn widen(&self, weight: &[u64], ideal: &mut [u64], nadir: &mut [u64]) -> Result<()> {
        let mut tries = self.tries();
        ideal[HANDLE] = tries.intersection(handle(ideal), handle(weight))?.into();
        nadir[HANDLE] = tries.union(handle(nadir), handle(weight))?.into();
        Ok(())
    }
}
