//! Solving many queries on threads.

use std::ffi::c_void;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::arguments::{array, required};
use super::enumerations::POSP_ALL_VERTICES;
use super::instance::posp_instance;
use super::options::posp_options;
use super::progress::Watch;
use super::result::posp_result;
use super::solve::Request;
use super::status::{POSP_OK, guard, reply, report};
use crate::Options;
use crate::base::error::{Result, require};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::base::threads::run_on_workers;
use crate::index::BatchOrder;

/// Takes the answer to query `index` of a batch, and must free it. If `status` is an error code, `result` is NULL
/// and posp_last_error has the message. Returns 1 to go on, or 0 to end the batch.
pub type posp_deliver_fn =
    Option<unsafe extern "C" fn(user: *mut c_void, index: usize, status: i32, result: *mut posp_result) -> i32>;

struct Batch {
    request: Request,
    sources: Vec<u32>,
    /// Empty if the options' target holds for all.
    targets: Vec<u32>,
    watch: Arc<Watch>,
    turns: Arc<BatchOrder>,
}

impl Batch {
    /// # Safety
    /// `sources` and `targets` are NULL or point to `count` items.
    unsafe fn new(request: Request, sources: *const u32, targets: *const u32, count: usize) -> Result<Self> {
        let target_count = if targets.is_null() { 0 } else { count };
        // SAFETY: passed on to the caller.
        let (sources, targets) =
            unsafe { (array(sources, count, "sources")?, array(targets, target_count, "targets")?) };
        Ok(Self {
            watch: request.watch(),
            turns: BatchOrder::new(count),
            request,
            sources: fallible::copied(sources)?,
            targets: fallible::copied(targets)?,
        })
    }

    /// Passes the answers to `each`, which tells whether to go on. Its error or that of the progress callback ends
    /// the batch too; queries that are still running are then cancelled.
    fn run(&self, threads: usize, mut each: impl FnMut(usize, Result<posp_result>) -> Result<bool>) -> Result<()> {
        let mut last = Ok(true);
        let mut deliver = |index, result| {
            last = self.watch.check().and_then(|()| each(index, result));
            if matches!(last, Ok(true)) {
                return ControlFlow::Continue(());
            }
            self.watch.stop();
            ControlFlow::Break(())
        };
        // The progress callback stays on this thread: hosts such as Julia cannot run on a foreign one.
        let tick = || {
            self.watch.call();
            ControlFlow::Continue(())
        };
        let (count, options) = (self.sources.len(), &self.request.settings.options);
        let for_workers = self.watch.attach(options.clone(), false);
        if !run_on_workers(count, threads, |index| self.solve(index, &for_workers), &mut deliver, tick) {
            let options = self.watch.attach(options.clone(), true);
            _ = (0..count).try_for_each(|index| deliver(index, self.solve(index, &options)));
        }
        last.and(self.watch.check())
    }

    fn solve(&self, index: usize, shared: &Options) -> Result<posp_result> {
        let target =
            self.targets.get(index).map_or(shared.target, |&target| (target != POSP_ALL_VERTICES).then_some(target));
        self.turns.take(index, |turn| self.request.solve(self.sources[index], &shared.in_turn(turn).target(target)))
    }
}

/// Solves `count` queries as posp_solve does, and writes `count` results; free each with posp_result_free.
/// `targets[i]`, which may be POSP_ALL_VERTICES, replaces the options' target unless `targets` is NULL. Limits hold
/// for each query. `threads` is 0 for all cores. Unless it is 1, the space's callbacks run on other threads,
/// several at once, and must be safe for that.
/// Errors: that of the first query that fails; no result is then written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_solve_batch(
    instance: *const posp_instance,
    sources: *const u32,
    targets: *const u32,
    count: usize,
    start_weight: *const c_void,
    options: *const posp_options,
    threads: usize,
    results: *mut *mut posp_result,
) -> i32 {
    guard(|| {
        require!(count == 0 || !results.is_null(), "`{}` is NULL", Role::Argument.named("results"));
        let mut solved = Vec::new();
        let keep = |index: usize, result: Result<posp_result>| {
            let result = result.map_err(|error| error.at(&message!("query {}", Role::Query.id(index))))?;
            fallible::push(&mut solved, result).map(|()| true)
        };
        // SAFETY: the caller passes NULL or valid pointers, and arrays of `count` items.
        unsafe { Batch::new(Request::new(instance, start_weight, options)?, sources, targets, count) }?
            .run(threads, keep)?;
        for (index, result) in solved.into_iter().enumerate() {
            // SAFETY: `results` has room for `count` items.
            unsafe { results.add(index).write(Box::into_raw(Box::new(result))) };
        }
        Ok(())
    })
}

/// Like posp_solve_batch, but hands each answer or error to `deliver`, in order and on the calling thread, so that
/// only a few results are in memory at a time.
/// Errors: POSP_ERROR_CALLBACK if `deliver` or the progress callback fails. A query that fails does not end the batch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_solve_each(
    instance: *const posp_instance,
    sources: *const u32,
    targets: *const u32,
    count: usize,
    start_weight: *const c_void,
    options: *const posp_options,
    threads: usize,
    deliver: posp_deliver_fn,
    user: *mut c_void,
) -> i32 {
    guard(|| {
        let deliver = required(deliver, "deliver")?;
        let each = |index: usize, result: Result<posp_result>| {
            let (status, result) = match result {
                Ok(result) => (POSP_OK, Box::into_raw(Box::new(result))),
                Err(error) => (report(&error), std::ptr::null_mut()),
            };
            // SAFETY: the callback gets what its type in the header promises.
            reply("deliver", unsafe { deliver(user, index, status, result) })
        };
        // SAFETY: the caller passes NULL or valid pointers, and arrays of `count` items.
        unsafe { Batch::new(Request::new(instance, start_weight, options)?, sources, targets, count) }?
            .run(threads, each)
    })
}
