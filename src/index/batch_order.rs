//! Lets the queries of a batch report their work in order, whichever thread finishes first.
//!
//! Which of several tied paths a query returns depends on how far the graph is contracted, and that depends on the
//! work of the queries before it. If they report in order, each gets the graph that it would get on one thread.

use std::collections::BTreeSet;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::builder::PATIENCE;

pub(crate) struct BatchOrder {
    count: usize,
    progress: Mutex<Progress>,
    changed: Condvar,
}

#[derive(Default)]
struct Progress {
    /// All queries before this one have ended.
    next: usize,
    ended_early: BTreeSet<usize>,
}

/// One query's place in its batch.
#[derive(Clone)]
pub(crate) struct BatchPosition {
    turns: Arc<BatchOrder>,
    pub(super) index: usize,
}

/// Ends a turn, even if its query panics.
struct Ending<'a>(&'a BatchPosition);

impl Drop for Ending<'_> {
    fn drop(&mut self) {
        let Progress { next, ended_early } = &mut *self.0.turns.lock();
        ended_early.insert(self.0.index);
        while ended_early.remove(next) {
            *next += 1;
        }
        self.0.turns.changed.notify_all();
    }
}

impl BatchOrder {
    pub fn new(count: usize) -> Arc<Self> {
        Arc::new(Self { count, progress: Mutex::default(), changed: Condvar::new() })
    }

    fn lock(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs query `index`. Every query before it must have begun, or be about to.
    pub fn take<T>(self: &Arc<Self>, index: usize, query: impl FnOnce(BatchPosition) -> T) -> T {
        let turn = BatchPosition { turns: self.clone(), index };
        let _ending = Ending(&turn);
        query(turn.clone())
    }
}

impl BatchPosition {
    pub(super) fn later_queries(&self) -> usize {
        self.turns.count - self.index - 1
    }

    /// Whether all earlier queries have ended. If not, it waits a moment for them first.
    pub(super) fn has_come(&self) -> bool {
        let waited = self.turns.changed.wait_timeout_while(self.turns.lock(), PATIENCE, |now| now.next < self.index);
        waited.unwrap_or_else(PoisonError::into_inner).0.next >= self.index
    }
}
