//! Queries on a graph that the caller makes as the search goes.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::sync::Arc;

use super::arguments::{create, create_with_callbacks, release, required};
use super::instance::posp_instance;
use super::numbers::posp_numbers;
use super::options::{posp_options, settings};
use super::result::posp_result;
use super::status::{guard, reply};
use crate::base::error::{Error, Result};
use crate::{Arcs, Exploration, Generator, Instance, explore};

/// The arcs out of one vertex, which a posp_arcs_fn adds with posp_arcs_add. It is valid during that call only.
pub struct posp_arcs<'a> {
    arcs: &'a mut Arcs,
    has_failed: bool,
}

/// Adds the arcs out of a vertex with posp_arcs_add, and returns 1. It is called once at most for each vertex.
pub type posp_arcs_fn = Option<unsafe extern "C" fn(user: *mut c_void, vertex: u64, arcs: *mut posp_arcs<'_>) -> i32>;

/// Writes, for each criterion, at most what any way from the vertex to the target adds; all are 0 at first. Returns 1,
/// or 0 if there is no way. It is called once at most for each vertex.
pub type posp_arc_bound_fn =
    Option<unsafe extern "C" fn(user: *mut c_void, vertex: u64, target: u64, bounds: *mut f64) -> i32>;

/// A graph that is never held whole, such as an engine's own tiles or a space of states. Its criteria are sums of
/// values that are not negative.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct posp_generator {
    /// The number of values on each arc.
    pub criterion_count: usize,
    /// Every vertex's id is less than this, and any other is an error. 0 allows all but UINT64_MAX.
    pub vertex_count: u64,
    /// Gives a vertex's arcs.
    pub arcs: posp_arcs_fn,
    /// NULL, or a lower bound, which keeps the search narrow.
    pub bound: posp_arc_bound_fn,
    /// Passed to both.
    pub user: *mut c_void,
}

impl Generator for posp_generator {
    fn criterion_count(&self) -> usize {
        self.criterion_count
    }

    fn arcs(&mut self, vertex: u64, arcs: &mut Arcs) -> Result<()> {
        let (callback, mut arcs) = (required(self.arcs, "arcs")?, posp_arcs { arcs, has_failed: false });
        // SAFETY: the caller has given this callback for its `user`, and the arcs live through the call.
        reply("arcs", unsafe { callback(self.user, vertex, &raw mut arcs) })?;
        if arcs.has_failed {
            Err(Error::callback("the arcs callback went on after posp_arcs_add had failed"))
        } else {
            Ok(())
        }
    }

    fn bound(&mut self, vertex: u64, target: u64, bounds: &mut [f64]) -> Result<bool> {
        self.bound.map_or(Ok(true), |callback| {
            // SAFETY: the caller has given this callback for its `user`, and there is a bound for each criterion.
            reply("bound", unsafe { callback(self.user, vertex, target, bounds.as_mut_ptr()) })
        })
    }

    fn vertex_count(&self) -> u64 {
        if self.vertex_count == 0 { u64::MAX } else { self.vertex_count }
    }
}

/// The answer of posp_explore, on the part of the graph that was explored. That part has numbers of its own for its
/// vertices and arcs; the source is vertex 0.
pub struct posp_exploration {
    instance: Instance,
    result: posp_result,
    vertex_ids: Vec<u64>,
    arc_ids: Vec<u64>,
}

/// Adds an arc with a value for each criterion. Its id may be any number, and is only handed back. The search checks
/// the head and the values, so this fails only for NULL or an unknown kind of number; the search then fails too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_arcs_add(
    arcs: Option<&mut posp_arcs<'_>>,
    head: u64,
    id: u64,
    values: posp_numbers,
) -> i32 {
    guard(|| {
        let own = required(arcs, "arcs")?;
        // SAFETY: the caller passes an array of the stated length.
        let values = unsafe { values.read("values") }.inspect_err(|_| own.has_failed = true)?;
        own.arcs.add(head, id, (0..values.len()).map(|at| values.get(at)));
        Ok(())
    })
}

/// Finds the efficient paths in a graph that is generated as far as they need, and may be endless. Memory follows
/// what is explored. With a NULL `target` that is every vertex within the limits of posp_options_set_max. The options
/// may be NULL, and may have no ends of their own and no ng-routes. Free the answer with posp_exploration_free.
/// Errors: POSP_ERROR_INVALID, naming the generator's own ids, for a vertex out of range or a value that is missing,
/// negative or not finite; those of posp_solve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_explore(
    generator: *const posp_generator,
    source: u64,
    target: *const u64,
    options: *const posp_options,
    out: *mut *mut posp_exploration,
) -> i32 {
    // SAFETY: the caller passes NULL or valid pointers, and all are copied before a callback can free them.
    unsafe {
        create_with_callbacks(out, || {
            let (mut generator, target) = (*required(generator.as_ref(), "generator")?, target.as_ref().copied());
            required(generator.arcs, "arcs")?;
            let found =
                settings(options.as_ref()).watched(|options| explore(&mut generator, source, target, options))?;
            let Exploration { instance, solution, vertex_ids, arc_ids } = found;
            Ok(posp_exploration {
                result: posp_result::new(solution, None, generator.criterion_count),
                instance,
                vertex_ids,
                arc_ids,
            })
        })
    }
}

/// Makes a new handle on the paths, whose posp_result_target is the target's number. Free it with posp_result_free.
/// Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_exploration_result(
    exploration: Option<&posp_exploration>,
    out: Option<&mut MaybeUninit<Box<posp_result>>>,
) -> i32 {
    create(out, || Ok(posp_result(Arc::clone(&required(exploration, "exploration")?.result.0))))
}

/// Makes a new handle on the part that was explored. Free it with posp_instance_free. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_exploration_instance(
    exploration: Option<&posp_exploration>,
    out: Option<&mut MaybeUninit<Box<posp_instance>>>,
) -> i32 {
    create(out, || Ok(posp_instance::new(required(exploration, "exploration")?.instance.clone(), None)))
}

fn lend(
    own: Result<&[u64]>,
    ids: Option<&mut MaybeUninit<*const u64>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Result<()> {
    let (own, ids, count) = (own?, required(ids, "ids")?, required(count, "count")?);
    ids.write(own.as_ptr());
    count.write(own.len());
    Ok(())
}

/// Lends, until the exploration is freed, the generator's id for each vertex of that part. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_exploration_vertex_ids(
    exploration: Option<&posp_exploration>,
    ids: Option<&mut MaybeUninit<*const u64>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    guard(|| lend(required(exploration, "exploration").map(|own| &own.vertex_ids[..]), ids, count))
}

/// Lends, until the exploration is freed, the generator's id for each arc of that part. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_exploration_arc_ids(
    exploration: Option<&posp_exploration>,
    ids: Option<&mut MaybeUninit<*const u64>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    guard(|| lend(required(exploration, "exploration").map(|own| &own.arc_ids[..]), ids, count))
}

/// Frees the handle and the ids that it lent. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_exploration_free(exploration: Option<Box<posp_exploration>>) {
    release(exploration);
}
