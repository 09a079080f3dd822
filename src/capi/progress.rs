//! The progress callback, which runs only on the calling thread.

use std::ffi::c_void;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{Arc, Mutex};

use super::arguments::lock;
use super::space::User;
use super::status::reply;
use crate::base::error::Result;
use crate::{Options, Stats};

/// The work of a search.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct posp_stats {
    /// Wall time, bounds included.
    pub seconds: f64,
    /// Labels kept and extended.
    pub labels: u64,
    /// Dominance tests.
    pub comparisons: u64,
    /// The most bytes in use at one time.
    pub memory: u64,
}

impl From<&Stats> for posp_stats {
    fn from(stats: &Stats) -> Self {
        Self { seconds: stats.seconds, labels: stats.labels, comparisons: stats.comparisons, memory: stats.memory }
    }
}

/// Sees the work so far. Returns 1 to go on, or 0 to stop with POSP_OUTCOME_CANCELLED.
pub type posp_progress_fn = Option<unsafe extern "C" fn(user: *mut c_void, stats: *const posp_stats) -> i32>;

/// What the searches of one call share with the thread that made it.
pub(super) struct Watch {
    callback: posp_progress_fn,
    user: User,
    latest: Mutex<posp_stats>,
    /// The least that the callback has returned; the searches go on while this is positive.
    least_reply: AtomicI32,
}

impl Watch {
    pub(super) fn new(callback: posp_progress_fn, user: User) -> Arc<Self> {
        Arc::new(Self { callback, user, latest: Mutex::default(), least_reply: AtomicI32::new(1) })
    }

    /// Options whose search reports here. On another thread it only leaves its figures for the next [`Self::call`].
    pub(super) fn attach(self: &Arc<Self>, options: Options, is_on_calling_thread: bool) -> Options {
        let watch = Arc::clone(self);
        options.progress(move |stats| {
            *lock(&watch.latest) = stats.into();
            if is_on_calling_thread {
                watch.call();
            }
            if watch.goes_on() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
    }

    pub(super) fn call(&self) {
        if let Some(callback) = self.callback.filter(|_| self.goes_on()) {
            let stats = *lock(&self.latest);
            // SAFETY: the callback gets what its type in the header promises.
            self.least_reply.fetch_min(unsafe { callback(self.user.get(), &stats) }, Ordering::Relaxed);
        }
    }

    pub(super) fn stop(&self) {
        self.least_reply.fetch_min(0, Ordering::Relaxed);
    }

    fn goes_on(&self) -> bool {
        self.least_reply.load(Ordering::Relaxed) > 0
    }

    /// Fails if the callback has.
    pub(super) fn check(&self) -> Result<()> {
        reply("progress", self.least_reply.load(Ordering::Relaxed)).map(drop)
    }
}
