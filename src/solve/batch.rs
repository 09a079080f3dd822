//! Many queries on one instance, on threads, with their answers in order.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::{Mutex, mpsc};

use super::{Instance, Options, Solution};
use crate::base::error::Result;
use crate::weight::space::Space;

/// One query of a batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Query {
    /// Where the paths start.
    pub source: u32,
    /// Where they end, in place of the options' target; `None` wants every vertex.
    pub target: Option<u32>,
}

impl Query {
    /// A query from `source` to `target`, or to every vertex.
    pub fn new(source: u32, target: Option<u32>) -> Self {
        Self { source, target }
    }

    fn options(self, shared: &Options) -> Options {
        shared.clone().target(self.target)
    }
}

impl Instance {
    /// Solves the queries on up to `threads` threads: 0 means all cores, and 1 the calling thread alone.
    /// The answers do not depend on that number. Limits hold for each query by itself.
    pub fn solve_batch(&self, queries: &[Query], options: &Options, threads: usize) -> Vec<Result<Solution>> {
        collect(queries.len(), threads, |index| self.solve(queries[index].source, &queries[index].options(options)))
    }

    /// Like [`solve_batch`](Self::solve_batch), with a space of the caller's that the threads share.
    pub fn solve_batch_with<S>(
        &self,
        space: &S,
        start: &S::Weight,
        queries: &[Query],
        options: &Options,
        threads: usize,
    ) -> Vec<Result<Solution<S::Weight>>>
    where
        S: Space<Weight: Send + Sync> + Sync,
    {
        collect(queries.len(), threads, |index| {
            self.solve_with(space, start, queries[index].source, &queries[index].options(options))
        })
    }

    /// Like [`solve_batch`](Self::solve_batch), but hands each answer to `each` with its index, in order and on the
    /// calling thread, so that only a few exist at a time. `Break` starts no further query.
    pub fn solve_each(
        &self,
        queries: &[Query],
        options: &Options,
        threads: usize,
        each: impl FnMut(usize, Result<Solution>) -> ControlFlow<()>,
    ) {
        run(queries.len(), threads, |index| self.solve(queries[index].source, &queries[index].options(options)), each);
    }
}

fn collect<T: Send>(count: usize, threads: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut results = Vec::new();
    run(count, threads, work, |_, result| {
        results.push(result);
        ControlFlow::Continue(())
    });
    results
}

/// How many finished answers may wait for a slow one, for each thread.
const BACKLOG: usize = 16;
const MOST_THREADS: usize = 1024;

/// Does `work` for each index below `count`, and delivers the results in order on the calling thread.
pub(crate) fn run<T: Send>(
    count: usize,
    threads: usize,
    work: impl Fn(usize) -> T + Sync,
    mut deliver: impl FnMut(usize, T) -> ControlFlow<()>,
) {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let threads = (if threads == 0 { cores() } else { threads }).min(count).min(MOST_THREADS);
    // A scope would leave a handle for the calling thread behind, which leak checkers report.
    if threads <= 1 {
        _ = (0..count).try_for_each(|index| deliver(index, work(index)));
        return;
    }
    let (order, orders) = mpsc::channel::<usize>();
    let orders = Mutex::new(orders);
    std::thread::scope(|scope| {
        let (order, (report, reports)) = (order, mpsc::channel());
        let spawn = |_: &usize| {
            let (report, orders, work) = (report.clone(), &orders, &work);
            let next = move || orders.lock().ok()?.recv().ok();
            let serve = move || {
                while let Some(index) = next() {
                    let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(index)));
                    if report.send((index, result)).is_err() {
                        break;
                    }
                }
            };
            std::thread::Builder::new().spawn_scoped(scope, serve).is_ok()
        };
        // If the system has no thread to give, this one does the work.
        let workers = (0..threads).take_while(spawn).count();
        let (mut finished, mut ordered, mut busy) = (BTreeMap::new(), 0, 0);
        for index in 0..count {
            let result = loop {
                while busy < workers && ordered < count.min(index + BACKLOG * workers) && order.send(ordered).is_ok() {
                    (ordered, busy) = (ordered + 1, busy + 1);
                }
                match finished.remove(&index) {
                    Some(result) => break result,
                    None if workers == 0 => break work(index),
                    None => {
                        let Ok((index, result)) = reports.recv() else { return };
                        finished.insert(index, result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
                        busy -= 1;
                    }
                }
            };
            if deliver(index, result).is_break() {
                return;
            }
        }
    });
}
