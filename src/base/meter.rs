//! Counts a query's labels, time and memory, and stops it at its limits.

use std::cell::{Cell, OnceCell};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use crate::base::error::Error;
use crate::base::outcome::{Outcome, Stats};

pub(crate) type Progress = dyn Fn(&Stats) -> ControlFlow<()> + Send + Sync;

#[derive(Clone, Default)]
pub(crate) struct Limits {
    pub labels: Option<u64>,
    pub time: Option<Duration>,
    pub memory: Option<u64>,
    pub cancel: Option<Arc<AtomicBool>>,
    pub progress: Option<Arc<Progress>>,
}

/// Why work ended before its time. It is small, because every step of a search can return it.
#[derive(Debug)]
pub(crate) enum Stop {
    Halted(Outcome),
    /// A weight is too large for its lane, or for the rounding that the shortcuts allow for. The search must start
    /// again with wider lanes, or on the instance's own arcs.
    LaneOverflow,
    /// A path has more arcs than the search assumed.
    LengthExceeded,
    /// The search has cost as much as contraction would.
    OverBudget,
    /// The search has cost so much that it should start again with stronger bounds.
    NeedsBounds,
    OutOfMemory,
    Failed(Box<Error>),
}

pub(crate) type Flow<T> = Result<T, Stop>;

impl Stop {
    /// The error of work that has failed. Whoever sets a limit or makes an assumption handles its end before.
    pub fn into_error(self) -> Error {
        match self {
            Self::OutOfMemory => Error::OutOfMemory,
            Self::Failed(error) => *error,
            Self::Halted(_) | Self::LaneOverflow | Self::LengthExceeded | Self::OverBudget | Self::NeedsBounds => {
                unreachable!("a limit or an assumption has ended, and nothing handled it")
            }
        }
    }
}

impl From<Error> for Stop {
    #[cold]
    fn from(error: Error) -> Self {
        match error {
            Error::OutOfMemory => Self::OutOfMemory,
            error => Self::Failed(Box::new(error)),
        }
    }
}

const PROGRESS_PERIOD: Duration = Duration::from_millis(50);
const POLL_PERIOD: Duration = Duration::from_micros(200);
const LONGEST_STRIDE: u32 = 2048;

/// Memory of a query that grows where its meter is out of reach. The meter sees it at its next label, poll or charge.
#[derive(Clone, Default)]
pub(crate) struct SharedBytes(Arc<AtomicU64>);

impl SharedBytes {
    pub fn add(&self, bytes: usize) {
        if bytes > 0 {
            self.0.fetch_add(bytes as u64, Ordering::Relaxed);
        }
    }
}

pub(crate) struct Meter {
    limits: Limits,
    label_limit: u64,
    began: Instant,
    labels: Cell<u64>,
    comparisons: Cell<u64>,
    memory: Cell<u64>,
    shared: OnceCell<SharedBytes>,
    peak_memory: Cell<u64>,
    /// Ticks between two looks at the clock. It adapts, because a callback may take nanoseconds or seconds.
    stride: Cell<u32>,
    countdown: Cell<u32>,
    /// The ticks so far, with those that the countdown still allows. They measure work the same way on any machine.
    ticks: Cell<u64>,
    /// The tick after which work is over its budget.
    last_tick: Cell<u64>,
    last_poll: Cell<Duration>,
    last_progress: Cell<Option<Duration>>,
    /// The progress function says so once, and that holds for every later search of the query.
    is_cancelled: Cell<bool>,
}

impl Meter {
    pub fn new(limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            label_limit: limits.labels.unwrap_or(u64::MAX),
            began: Instant::now(),
            labels: Cell::new(0),
            comparisons: Cell::new(0),
            memory: Cell::new(0),
            shared: OnceCell::new(),
            peak_memory: Cell::new(0),
            stride: Cell::new(1),
            countdown: Cell::new(0),
            ticks: Cell::new(0),
            last_tick: Cell::new(u64::MAX),
            last_poll: Cell::new(Duration::ZERO),
            last_progress: Cell::new(None),
            is_cancelled: Cell::new(false),
        }
    }

    pub fn stats(&self) -> Stats {
        Stats {
            seconds: self.began.elapsed().as_secs_f64(),
            labels: self.labels.get(),
            comparisons: self.comparisons.get(),
            memory: self.peak_memory.get(),
        }
    }

    /// Marks a small piece of work. Every loop that can run long calls this.
    #[inline]
    pub fn tick(&self) -> Flow<()> {
        self.tick_by(1)
    }

    #[inline]
    pub fn tick_by(&self, ticks: u32) -> Flow<()> {
        let Some(left) = self.countdown.get().checked_sub(ticks) else { return self.end_stride(ticks) };
        self.countdown.set(left);
        Ok(())
    }

    #[cold]
    fn end_stride(&self, ticks: u32) -> Flow<()> {
        self.ticks.set(self.settle_ticks() + u64::from(ticks));
        if self.ticks.get() > self.last_tick.get() { Err(Stop::OverBudget) } else { self.poll() }
    }

    /// Takes back the ticks that the countdown has not used, and returns the rest.
    fn settle_ticks(&self) -> u64 {
        self.ticks.set(self.ticks());
        self.countdown.set(0);
        self.ticks.get()
    }

    /// The ticks so far.
    pub fn ticks(&self) -> u64 {
        self.ticks.get() - u64::from(self.countdown.get())
    }

    /// Runs work that ends with [`Stop::OverBudget`] at the first tick past the budget, and says how many it took.
    pub fn within_budget<T>(&self, budget: u64, work: impl FnOnce() -> T) -> (T, u64) {
        let before = self.settle_ticks();
        let outer = self.last_tick.replace(before.saturating_add(budget));
        let result = work();
        let spent = self.settle_ticks() - before;
        self.last_tick.set(outer);
        (result, spent)
    }

    /// Runs work whose ticks count against no budget.
    pub fn off_budget<T>(&self, work: impl FnOnce() -> T) -> T {
        let (result, spent) = self.within_budget(u64::MAX, work);
        self.ticks.set(self.ticks.get() - spent);
        result
    }

    /// What is left of the time limit, if there is one.
    pub fn time_left(&self) -> Option<Duration> {
        self.limits.time.map(|limit| limit.saturating_sub(self.began.elapsed()))
    }

    /// Looks at the clock and at the caller's wishes now.
    #[cold]
    pub fn poll(&self) -> Flow<()> {
        let now = self.began.elapsed();
        let since = now - self.last_poll.replace(now);
        let stride = if since < POLL_PERIOD { 2 * self.stride.get() } else { self.stride.get() / 4 };
        self.stride.set(stride.clamp(1, LONGEST_STRIDE));
        let ticks = self.settle_ticks();
        let allowed = u64::from(self.stride.get() - 1).min(self.last_tick.get().saturating_sub(ticks));
        self.countdown.set(allowed as u32);
        self.ticks.set(ticks + allowed);
        if self.is_cancelled.get() || self.limits.cancel.as_ref().is_some_and(|cancel| cancel.load(Ordering::Relaxed)) {
            return Err(Stop::Halted(Outcome::Cancelled));
        }
        if self.limits.time.is_some_and(|limit| now >= limit) {
            return Err(Stop::Halted(Outcome::TimeLimit));
        }
        self.charge(0)?;
        if let Some(progress) = &self.limits.progress
            && self.last_progress.get().is_none_or(|last| now - last >= PROGRESS_PERIOD)
        {
            self.last_progress.set(Some(now));
            if progress(&self.stats()).is_break() {
                self.is_cancelled.set(true);
                return Err(Stop::Halted(Outcome::Cancelled));
            }
        }
        Ok(())
    }

    #[inline]
    pub fn count_label(&self) -> Flow<()> {
        if self.labels.get() >= self.label_limit {
            return Err(Stop::Halted(Outcome::LabelLimit));
        }
        if self.shared.get().is_some() {
            self.charge(0)?;
        }
        self.labels.set(self.labels.get() + 1);
        Ok(())
    }

    /// Takes back labels that were counted but are not kept.
    pub fn uncount_labels(&self, count: usize) {
        self.labels.set(self.labels.get() - count as u64);
    }

    /// Runs a search that may have to start again. Then its labels are taken back, so that a limit on them does
    /// not depend on how they are stored.
    pub fn attempt<T>(&self, search: impl FnOnce() -> Flow<T>) -> Flow<T> {
        let before = self.labels.get();
        let result = self.scoped(search);
        if matches!(result, Err(Stop::LaneOverflow | Stop::OverBudget)) {
            self.labels.set(before);
        }
        result
    }

    #[inline]
    pub fn count_comparison(&self) {
        self.count_comparisons(1);
    }

    #[inline]
    pub fn count_comparisons(&self, count: usize) {
        self.comparisons.set(self.comparisons.get() + count as u64);
    }

    /// Runs work whose memory is all free again, or no longer this query's, when it returns.
    pub fn scoped<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = self.memory.get();
        let result = work();
        self.memory.set(before);
        result
    }

    pub fn shared_bytes(&self) -> SharedBytes {
        self.shared.get_or_init(SharedBytes::default).clone()
    }

    /// The bytes in use, with so many more.
    fn total_with(&self, bytes: usize) -> u64 {
        let shared = self.shared.get().map_or(0, |shared| shared.0.load(Ordering::Relaxed));
        self.memory.get().saturating_add(shared).saturating_add(bytes as u64)
    }

    /// Whether the memory limit leaves room for so many bytes.
    pub fn can_afford(&self, bytes: usize) -> bool {
        self.limits.memory.is_none_or(|limit| self.total_with(bytes) <= limit)
    }

    pub fn charge(&self, bytes: usize) -> Flow<()> {
        let total = self.total_with(bytes);
        if self.limits.memory.is_some_and(|limit| total > limit) {
            return Err(Stop::Halted(Outcome::MemoryLimit));
        }
        self.memory.set(self.memory.get().saturating_add(bytes as u64));
        self.peak_memory.set(self.peak_memory.get().max(total));
        Ok(())
    }

    #[inline]
    pub fn reserve<T>(&self, items: &mut Vec<T>, more: usize) -> Flow<()> {
        if items.capacity() - items.len() < more { self.grow(items, more) } else { Ok(()) }
    }

    #[cold]
    fn grow<T>(&self, items: &mut Vec<T>, more: usize) -> Flow<()> {
        let capacity = items.capacity();
        // Large arrays grow by remapping pages, which is cheap, so small steps keep the count close to the truth.
        let step =
            if capacity * size_of::<T>() < 1 << 25 { capacity.max(64 / size_of::<T>().max(1)) } else { capacity / 4 };
        let wanted = items.len().saturating_add(more).max(capacity + step);
        self.charge((wanted - capacity).saturating_mul(size_of::<T>()))?;
        items.try_reserve_exact(wanted - items.len()).map_err(|_| Stop::OutOfMemory)
    }

    #[inline]
    pub fn push<T>(&self, items: &mut Vec<T>, item: T) -> Flow<()> {
        self.reserve(items, 1)?;
        items.push(item);
        Ok(())
    }

    #[inline]
    pub fn append<T: Copy>(&self, items: &mut Vec<T>, more: &[T]) -> Flow<()> {
        self.reserve(items, more.len())?;
        items.extend_from_slice(more);
        Ok(())
    }

    /// Lengthens `items` to at least `length`.
    #[inline]
    pub fn lengthen<T: Clone>(&self, items: &mut Vec<T>, length: usize, filler: T) -> Flow<()> {
        if items.len() < length {
            self.reserve(items, length - items.len())?;
            items.resize(length, filler);
        }
        Ok(())
    }

    pub fn filled<T: Clone>(&self, value: T, length: usize) -> Flow<Vec<T>> {
        let mut items = Vec::new();
        self.lengthen(&mut items, length, value)?;
        Ok(items)
    }

    pub fn collect<T>(&self, source: impl IntoIterator<Item = T>) -> Flow<Vec<T>> {
        let mut source = source.into_iter();
        let mut items = Vec::new();
        self.reserve(&mut items, source.size_hint().0)?;
        source.try_for_each(|item| self.push(&mut items, item))?;
        Ok(items)
    }
}
