//! Solving one query.

use std::ffi::c_void;
use std::sync::Arc;

use super::arguments::create_with_callbacks;
use super::host::{CallbackHost, StartedSpace};
use super::instance::{Problem, posp_instance, snapshot};
use super::options::{Settings, posp_options, settings};
use super::progress::Watch;
use super::result::posp_result;
use crate::Options;
use crate::base::error::Result;
use crate::weight::space::host::Host;

/// Copies of the arguments of a solve or an audit, which no callback can change or free.
pub(super) struct Request {
    pub(super) problem: Arc<Problem>,
    pub(super) settings: Settings,
    space: Option<StartedSpace>,
}

impl Request {
    /// # Safety
    /// Each pointer is NULL or valid.
    pub(super) unsafe fn new(
        instance: *const posp_instance,
        start_weight: *const c_void,
        options: *const posp_options,
    ) -> Result<Self> {
        // SAFETY: passed on to the caller.
        unsafe {
            let problem = snapshot(instance.as_ref())?;
            let space = problem.space.map(|callbacks| StartedSpace::new(callbacks, start_weight)).transpose()?;
            Ok(Self { problem, space, settings: settings(options.as_ref()) })
        }
    }

    pub(super) fn host(&self) -> Result<Option<CallbackHost>> {
        self.space.as_ref().map(StartedSpace::host).transpose()
    }

    pub(super) fn watch(&self) -> Arc<Watch> {
        self.settings.watch()
    }

    pub(super) fn solve(&self, source: u32, options: &Options) -> Result<posp_result> {
        let (instance, host) = (&self.problem.instance, self.host()?);
        let solution = instance.solve_host(host.as_ref().map(|host| host as &dyn Host), source, options)?;
        Ok(posp_result::new(solution, host, instance.criterion_count()))
    }
}

/// Finds the efficient paths from `source`. `start_weight` is the space's weight of the path without arcs, and is
/// ignored if there is no space. Its bytes are copied; what it owns stays the caller's, and must live as long as that
/// weight is read from the result. NULL options are the defaults. Free the result with posp_result_free.
/// A search that a limit stops has not failed: see posp_result_outcome.
/// Errors: POSP_ERROR_INVALID for a vertex or criterion out of range or contradictory options; POSP_ERROR_UNJUSTIFIED,
/// naming the missing properties; POSP_ERROR_OVERFLOW; POSP_ERROR_CALLBACK.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_solve(
    instance: *const posp_instance,
    source: u32,
    start_weight: *const c_void,
    options: *const posp_options,
    out: *mut *mut posp_result,
) -> i32 {
    // SAFETY: the caller passes NULL or valid pointers.
    unsafe {
        create_with_callbacks(out, || {
            let request = Request::new(instance, start_weight, options)?;
            request.settings.watched(|options| request.solve(source, options))
        })
    }
}
