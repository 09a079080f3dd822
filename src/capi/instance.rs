//! Instances: a graph with built-in criteria, a space of callbacks, or both.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::sync::{Arc, Mutex};

use super::arguments::{Lists, array, c_string, copy_out, create, lock, output, required, text};
use super::criterion::posp_criterion;
use super::enumerations::CRITERION_KINDS;
use super::graph::posp_graph;
use super::numbers::posp_numbers;
use super::space::{Callbacks, posp_space};
use super::status::{POSP_OK, guard};
use crate::Instance;
use crate::base::error::{Result, require};
use crate::base::message::Role;

#[derive(Clone)]
pub(super) struct Problem {
    pub(super) instance: Instance,
    pub(super) space: Option<Callbacks>,
    /// The criteria's names as C strings, which stay in place when more are added.
    names: Vec<Arc<CStr>>,
}

/// A graph with the weights of its paths: built-in criteria, a space, or the product of both.
pub struct posp_instance(Mutex<Arc<Problem>>);

impl posp_instance {
    pub(super) fn new(instance: Instance, space: Option<Callbacks>) -> Self {
        let names = instance.criteria.iter().map(|criterion| c_string(&criterion.name).into()).collect();
        Self(Mutex::new(Arc::new(Problem { instance, space, names })))
    }
}

/// The instance as it is now, whatever happens to the handle afterwards.
pub(super) fn snapshot(instance: Option<&posp_instance>) -> Result<Arc<Problem>> {
    Ok(Arc::clone(&lock(&required(instance, "instance")?.0)))
}

pub(super) fn check_criterion(criterion: usize, count: usize) -> Result<()> {
    require!(
        criterion < count,
        "criterion {} is out of range: there are {count} criteria",
        Role::Criterion.id(criterion)
    );
    Ok(())
}

pub(super) fn derive(
    instance: Option<&posp_instance>,
    out: Option<&mut MaybeUninit<Box<posp_instance>>>,
    change: impl FnOnce(&mut Problem) -> Result<()>,
) -> i32 {
    create(out, || {
        let mut problem = Arc::unwrap_or_clone(snapshot(instance)?);
        change(&mut problem)?;
        Ok(posp_instance(Mutex::new(Arc::new(problem))))
    })
}

/// Makes an instance from a graph and a copy of the space as it is now. With a NULL space it has only the criteria
/// that posp_instance_add_criterion adds. Free it with posp_instance_free. Fails only for a NULL graph or output.
#[unsafe(no_mangle)]
pub extern "C" fn posp_instance_new(
    graph: Option<&posp_graph>,
    space: Option<&posp_space>,
    out: Option<&mut MaybeUninit<Box<posp_instance>>>,
) -> i32 {
    create(out, || {
        Ok(posp_instance::new(Instance::new(&required(graph, "graph")?.0), space.map(posp_space::callbacks)))
    })
}

/// Adds a copy of a criterion. Criteria count from 0 in the order of adding; `name` may be NULL or empty. Solves
/// under way, and instances made from this one, do not see the change.
/// Errors: POSP_ERROR_INVALID, naming the criterion and the arc, for data that are wrong or do not fit the graph,
/// and for a name that is taken. The instance is then unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_instance_add_criterion(
    instance: Option<&mut posp_instance>,
    name: *const c_char,
    criterion: Option<&posp_criterion>,
) -> i32 {
    guard(|| {
        // SAFETY: the caller passes NULL or a C string.
        let name = unsafe { text(name, "name")? }.unwrap_or_default();
        let instance = required(instance, "instance")?;
        let criterion = required(criterion, "criterion")?.build()?;
        let mut shared = lock(&instance.0);
        let extended = shared.instance.with_criterion(name, criterion)?;
        let problem = Arc::make_mut(&mut shared);
        problem.instance = extended;
        problem.names.push(c_string(name).into());
        Ok(())
    })
}

/// Makes a second instance that shares the data of the first. Free it with posp_instance_free. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_instance_clone(
    instance: Option<&posp_instance>,
    out: Option<&mut MaybeUninit<Box<posp_instance>>>,
) -> i32 {
    derive(instance, out, |_| Ok(()))
}

/// Like posp_instance_clone, with another space, or with none if `space` is NULL. This is cheap, so each solve can
/// have a `user` pointer of its own.
#[unsafe(no_mangle)]
pub extern "C" fn posp_instance_with_space(
    instance: Option<&posp_instance>,
    space: Option<&posp_space>,
    out: Option<&mut MaybeUninit<Box<posp_instance>>>,
) -> i32 {
    derive(instance, out, |problem| {
        problem.space = space.map(posp_space::callbacks);
        Ok(())
    })
}

/// Like posp_instance_clone, with new values for a sum, which keeps its name, start and limits.
/// Errors: POSP_ERROR_INVALID if the criterion is no sum, or the values are not one finite number for each arc.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_instance_with_values(
    instance: Option<&posp_instance>,
    criterion: usize,
    values: posp_numbers,
    out: Option<&mut MaybeUninit<Box<posp_instance>>>,
) -> i32 {
    derive(instance, out, |problem| {
        // SAFETY: the caller passes an array of the stated length.
        problem.instance = problem.instance.with_values(criterion, unsafe { values.read("values")? })?;
        Ok(())
    })
}

/// Like posp_instance_clone, with these arcs switched off besides those that are off already. Ids stay as they are.
/// Errors: POSP_ERROR_INVALID for an arc out of range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_instance_without_arcs(
    instance: Option<&posp_instance>,
    arcs: *const u32,
    count: usize,
    out: Option<&mut MaybeUninit<Box<posp_instance>>>,
) -> i32 {
    derive(instance, out, |problem| {
        // SAFETY: the caller passes an array of the stated length.
        problem.instance = problem.instance.without_arcs(unsafe { array(arcs, count, "arcs")? })?;
        Ok(())
    })
}

/// Makes a new handle on the instance's graph. Free it with posp_graph_free. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_instance_graph(
    instance: Option<&posp_instance>,
    out: Option<&mut MaybeUninit<Box<posp_graph>>>,
) -> i32 {
    create(out, || Ok(posp_graph(snapshot(instance)?.instance.graph().clone())))
}

/// Writes the number of built-in criteria. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_instance_criterion_count(
    instance: Option<&posp_instance>,
    out: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    output(out, || Ok(snapshot(instance)?.names.len()))
}

/// Lends a criterion's name, empty if it has none, until the instance is freed.
/// Errors: POSP_ERROR_INVALID for a criterion out of range.
#[unsafe(no_mangle)]
pub extern "C" fn posp_instance_criterion_name(
    instance: Option<&posp_instance>,
    criterion: usize,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> i32 {
    output(out, || {
        let problem = snapshot(instance)?;
        check_criterion(criterion, problem.names.len())?;
        Ok(problem.names[criterion].as_ptr())
    })
}

/// Writes a criterion's POSP_CRITERION_ constant. Errors: POSP_ERROR_INVALID for a criterion out of range.
#[unsafe(no_mangle)]
pub extern "C" fn posp_instance_criterion_kind(
    instance: Option<&posp_instance>,
    criterion: usize,
    out: Option<&mut MaybeUninit<i32>>,
) -> i32 {
    output(out, || {
        let problem = snapshot(instance)?;
        check_criterion(criterion, problem.names.len())?;
        Ok(CRITERION_KINDS.encode(problem.instance.criterion_kind(criterion).unwrap_or_default()))
    })
}

/// Writes the index of the criterion with this name, or with this index in decimal digits.
/// Errors: POSP_ERROR_INVALID if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_instance_find_criterion(
    instance: Option<&posp_instance>,
    name: *const c_char,
    out: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    // SAFETY: the caller passes NULL or a C string.
    output(out, || snapshot(instance)?.instance.find_criterion(required(unsafe { text(name, "name")? }, "name")?))
}

/// Copies out each vertex's `size` nearest neighbours by a sum's arc values, in the form that
/// posp_options_set_ng_route takes. `offsets` has room for one more than the number of vertices; it is neither needed
/// nor written if `members` is NULL. Errors: POSP_ERROR_INVALID if the criterion is no sum, or for too small a capacity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_instance_nearest_neighbours(
    instance: Option<&posp_instance>,
    criterion: usize,
    size: usize,
    offsets: *mut usize,
    members: *mut u32,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    let mut found = Vec::new();
    let list = || {
        require!(members.is_null() || !offsets.is_null(), "`{}` is NULL", Role::Argument.named("offsets"));
        let lists = Lists::from_lists(snapshot(instance)?.instance.nearest_neighbours(criterion, size)?)?;
        found = lists.offsets;
        Ok(lists.items)
    };
    // SAFETY: the caller passes a buffer of the stated capacity.
    let status = unsafe { copy_out(members, capacity, length, list) };
    if status == POSP_OK && !members.is_null() {
        // SAFETY: the caller passes room for an offset for each vertex and one more.
        unsafe { offsets.copy_from_nonoverlapping(found.as_ptr(), found.len()) };
    }
    status
}

/// Frees the handle; results, solves under way and instances made from it keep what they need. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_instance_free(instance: Option<Box<posp_instance>>) {
    drop(instance);
}
