//! Threads that leave nothing behind on a C program's main thread, as the standard scoped threads would.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::thread::{Builder, JoinHandle};

use crate::base::fallible;

/// A [`Launcher`](crate::base::threads::Launcher).
pub(super) fn launch(threads: usize, worker: &(dyn Fn() + Sync), caller: &mut dyn FnMut()) {
    let Ok(mut handles) = fallible::with_capacity(threads) else { return };
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        // SAFETY: each thread is joined below on every path, so it does not outlive what it borrows.
        handles.extend((0..threads).map_while(|_| unsafe { Builder::new().spawn_unchecked(worker) }.ok()));
        if !handles.is_empty() {
            caller();
        }
    }));
    // Every thread is joined, even after one has failed.
    let outcome = handles.into_iter().map(JoinHandle::join).fold(outcome, Result::and);
    outcome.unwrap_or_else(|panic| resume_unwind(panic));
}
