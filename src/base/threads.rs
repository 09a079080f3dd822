//! Numbered pieces of work on several threads, with their results in order on the calling thread.
//!
//! Each worker takes the next index, and leaves its result in a ring with a slot for each index that may be under way.
//! The calling thread only empties the ring, so what it does with the results cannot depend on the number of threads,
//! and it is free for callbacks that must not run elsewhere.
//!
//! The standard channels give the thread that waits on them a handle, which a C program's main thread never frees, and
//! which valgrind reports as a leak. A mutex and a condition variable need none. Scoped threads leave that handle too,
//! and only `unsafe` code can do without them, so the C boundary brings a [`Launcher`] of its own.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::base::fallible;

/// How many finished results may wait for a slow one, for each thread.
const BACKLOG: usize = 16;
const MOST_THREADS: usize = 1024;
const TICK_PERIOD: Duration = Duration::from_millis(50);

/// Runs `worker` on up to `threads` new threads, and `caller` on this one unless the system has no thread to give.
/// It returns, or passes a panic on, only when they have all ended.
pub(crate) type Launcher = fn(threads: usize, worker: &(dyn Fn() + Sync), caller: &mut dyn FnMut());

static LAUNCHER: OnceLock<Launcher> = OnceLock::new();

/// Starts all later threads with this launcher, in place of the standard scoped threads.
pub(crate) fn set_launcher(launcher: Launcher) {
    LAUNCHER.get_or_init(|| launcher);
}

fn launch_scoped(threads: usize, worker: &(dyn Fn() + Sync), caller: &mut dyn FnMut()) {
    thread::scope(|scope| {
        if (0..threads).map_while(|_| thread::Builder::new().spawn_scoped(scope, worker).ok()).count() > 0 {
            caller();
        }
    });
}

/// Does `work` for each index below `count` on up to `threads` threads, of which 0 means all cores, and passes the
/// results to `deliver`. After a `Break` no further work starts.
pub(crate) fn run<T: Send>(
    count: usize,
    threads: usize,
    work: impl Fn(usize) -> T + Sync,
    mut deliver: impl FnMut(usize, T) -> ControlFlow<()>,
) {
    if !run_on_workers(count, threads, &work, &mut deliver, || ControlFlow::Continue(())) {
        _ = (0..count).try_for_each(|index| deliver(index, work(index)));
    }
}

/// Like [`run`], but the calling thread does none of the work, and calls `tick` at the start and then regularly.
/// Returns `false`, with nothing done, if one thread is enough or the system has no other to give.
pub(crate) fn run_on_workers<T: Send>(
    count: usize,
    threads: usize,
    work: impl Fn(usize) -> T + Sync,
    mut deliver: impl FnMut(usize, T) -> ControlFlow<()>,
    mut tick: impl FnMut() -> ControlFlow<()>,
) -> bool {
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let threads = (if threads == 0 { cores() } else { threads }).min(count).min(MOST_THREADS);
    if threads <= 1 {
        return false;
    }
    let Ok(slots) = fallible::collect((0..count.min(BACKLOG * threads)).map(|_| None)) else { return false };
    let ring = Mutex::new(Ring { slots, started: 0, received: 0, end: count });
    let channel = ResultChannel { ring, has_room: Condvar::new(), has_result: Condvar::new() };
    let worker = || {
        while let Some(index) = channel.claim() {
            channel.send(index, catch_unwind(AssertUnwindSafe(|| work(index))));
        }
    };
    let mut has_run = false;
    LAUNCHER.get().copied().unwrap_or(launch_scoped)(threads, &worker, &mut || {
        has_run = true;
        _ = Receiver(&channel).drain(count, &mut deliver, &mut tick);
    });
    has_run
}

struct ResultChannel<T> {
    ring: Mutex<Ring<T>>,
    has_room: Condvar,
    has_result: Condvar,
}

/// The indices from `received` up to `started` are under way or finished, and each owns a slot.
struct Ring<T> {
    slots: Vec<Option<thread::Result<T>>>,
    started: usize,
    received: usize,
    /// No index from here on is started.
    end: usize,
}

impl<T> Ring<T> {
    fn slot(&mut self, index: usize) -> &mut Option<thread::Result<T>> {
        debug_assert!((self.received..self.received + self.slots.len()).contains(&index));
        let at = index % self.slots.len();
        &mut self.slots[at]
    }
}

impl<T> ResultChannel<T> {
    fn lock(&self) -> MutexGuard<'_, Ring<T>> {
        self.ring.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits until the next index has a slot. `None` if no work is left.
    fn claim(&self) -> Option<usize> {
        let is_full = |ring: &mut Ring<T>| ring.started < ring.end && ring.started - ring.received == ring.slots.len();
        let mut ring = self.has_room.wait_while(self.lock(), is_full).unwrap_or_else(PoisonError::into_inner);
        let index = Some(ring.started).filter(|&index| index < ring.end)?;
        ring.started += 1;
        Some(index)
    }

    fn send(&self, index: usize, result: thread::Result<T>) {
        let mut ring = self.lock();
        *ring.slot(index) = Some(result);
        if index == ring.received {
            drop(ring);
            self.has_result.notify_one();
        }
    }

    /// The next result in order, if it comes in time.
    fn receive(&self, patience: Duration) -> Option<thread::Result<T>> {
        let is_missing = |ring: &mut Ring<T>| ring.slot(ring.received).is_none();
        let waited = self.has_result.wait_timeout_while(self.lock(), patience, is_missing);
        let ring = &mut *waited.unwrap_or_else(PoisonError::into_inner).0;
        let result = ring.slot(ring.received).take()?;
        ring.received += 1;
        self.has_room.notify_one();
        Some(result)
    }
}

/// The calling thread's end of the channel. It sends the workers home when it leaves, even by a panic.
struct Receiver<'a, T>(&'a ResultChannel<T>);

impl<T> Receiver<'_, T> {
    fn drain(
        self,
        count: usize,
        mut deliver: impl FnMut(usize, T) -> ControlFlow<()>,
        mut tick: impl FnMut() -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (mut index, mut due) = (0, Instant::now());
        while index < count {
            if Instant::now() >= due {
                tick()?;
                due = Instant::now() + TICK_PERIOD;
            }
            if let Some(result) = self.0.receive(due.saturating_duration_since(Instant::now())) {
                deliver(index, result.unwrap_or_else(|panic| resume_unwind(panic)))?;
                index += 1;
            }
        }
        ControlFlow::Continue(())
    }
}

impl<T> Drop for Receiver<'_, T> {
    fn drop(&mut self) {
        self.0.lock().end = 0;
        self.0.has_room.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn results_come_in_order() {
        for (count, threads) in [(0, 4), (1, 4), (5, 1), (500, 3), (500, 0)] {
            let mut seen = Vec::new();
            let keep = |index, square| {
                seen.push((index, square));
                ControlFlow::Continue(())
            };
            run(count, threads, |index| index * index, keep);
            assert_eq!(seen, Vec::from_iter((0..count).map(|index| (index, index * index))));
        }
    }

    #[test]
    fn a_break_leaves_at_most_the_backlog_started() {
        let started = AtomicUsize::new(0);
        run(100_000, 2, |_| started.fetch_add(1, Ordering::Relaxed), |_, _| ControlFlow::Break(()));
        assert!((1..=2 * BACKLOG + 1).contains(&started.into_inner()));
    }

    #[test]
    fn the_caller_ticks_while_every_worker_is_busy() {
        let (ticks, caller) = (AtomicUsize::new(0), thread::current().id());
        let wait_for_ticks = |_| {
            while ticks.load(Ordering::Relaxed) < 2 {
                thread::yield_now();
            }
        };
        let tick = || {
            assert_eq!(thread::current().id(), caller);
            ticks.fetch_add(1, Ordering::Relaxed);
            ControlFlow::Continue(())
        };
        assert!(run_on_workers(2, 2, wait_for_ticks, |_, ()| ControlFlow::Continue(()), tick));
    }

    #[test]
    #[should_panic = "the seventh"]
    fn a_workers_panic_reaches_the_caller() {
        run(100, 2, |index| assert!(index != 7, "the seventh"), |_, ()| ControlFlow::Continue(()));
    }
}
