//! Contracting the graph before any query.

use std::ptr::NonNull;

use super::arguments::required;
use super::enumerations::OUTCOMES;
use super::instance::{posp_instance, snapshot};
use super::options::{posp_options, settings};
use super::progress::posp_stats;
use super::status::guard;

/// What posp_prepare has done.
#[repr(C)]
pub struct posp_preparation {
    /// POSP_OUTCOME_COMPLETE, or the limit that stopped it. A later call, or a query, goes on from there.
    pub outcome: i32,
    /// The vertices that are not contracted. If such queries cannot use shortcuts, those are all the graph's.
    pub core_vertices: u32,
    /// What it cost.
    pub stats: posp_stats,
}

/// Contracts the graph now for queries to a target with these options, and not only once their searches have cost as
/// much. The instance keeps the result, and shares it with those from posp_instance_clone and
/// posp_instance_with_space. `threads` is 0 for all cores. The limits on time and memory, the token and the progress
/// callback hold, and stopping it is no failure. It calls no callback of a space. NULL options are the defaults.
/// Errors: POSP_ERROR_INVALID and POSP_ERROR_UNJUSTIFIED, as in posp_solve; POSP_ERROR_CALLBACK if the progress
/// callback fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_prepare(
    instance: *const posp_instance,
    options: *const posp_options,
    threads: usize,
    out: *mut posp_preparation,
) -> i32 {
    guard(|| {
        let out = required(NonNull::new(out), "out")?;
        // SAFETY: the caller passes NULL or valid pointers, and both are copied before a callback can free them.
        let (problem, settings) = unsafe { (snapshot(instance.as_ref())?, settings(options.as_ref())) };
        let declaration = problem.space.map(|space| space.declaration);
        let done = settings.watched(|options| problem.instance.prepare_host(declaration, options, threads))?;
        let (outcome, stats) = (OUTCOMES.encode(done.outcome), (&done.stats).into());
        // SAFETY: the caller passes a valid pointer, which was checked for NULL.
        unsafe { out.write(posp_preparation { outcome, core_vertices: done.core_vertices, stats }) };
        Ok(())
    })
}
