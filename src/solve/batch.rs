//! Many queries on one instance, on threads, with their answers in order.

use std::ops::ControlFlow;

use super::{Instance, Options, Solution};
use crate::base::error::Result;
use crate::base::threads::run;
use crate::index::BatchOrder;
use crate::weight::space::Space;

/// One query of a batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Query {
    /// Where the paths start.
    pub source: u32,
    /// Where they end, in place of the options' target; `None` wants the options' targets, or else every vertex.
    pub target: Option<u32>,
}

impl Query {
    /// A query from `source` to `target`, or to every vertex.
    pub fn new(source: u32, target: Option<u32>) -> Self {
        Self { source, target }
    }
}

impl Instance {
    /// Solves the queries on up to `threads` threads: 0 means all cores, and 1 the calling thread alone.
    /// The answers do not depend on that number. Limits hold for each query by itself.
    pub fn solve_batch(&self, queries: &[Query], options: &Options, threads: usize) -> Vec<Result<Solution>> {
        collect(queries.len(), threads, by_index(queries, options, |source, options| self.solve(source, options)))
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
        let solve = |source, options: &Options| self.solve_with(space, start, source, options);
        collect(queries.len(), threads, by_index(queries, options, solve))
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
        run(queries.len(), threads, by_index(queries, options, |source, options| self.solve(source, options)), each);
    }
}

/// Solves the query at an index, in its turn.
fn by_index<T>(
    queries: &[Query],
    shared: &Options,
    solve: impl Fn(u32, &Options) -> T + Sync,
) -> impl Fn(usize) -> T + Sync {
    let turns = BatchOrder::new(queries.len());
    move |index| {
        turns.take(index, |turn| solve(queries[index].source, &shared.in_turn(turn).target(queries[index].target)))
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
