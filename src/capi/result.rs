//! A solve's result, read one entry at a time.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;
use std::sync::{Arc, Mutex, OnceLock};

use super::arguments::{Prose, cached, copy_out, lock, output, release, required};
use super::enumerations::{GUARANTEES, OUTCOMES, POSP_ALL_VERTICES};
use super::host::{CallbackHost, bytes};
use super::instance::check_criterion;
use super::mentions::posp_mention;
use super::numbers::{posp_double, posp_number};
use super::progress::posp_stats;
use super::status::{guard, guard_value};
use crate::base::error::{Error, Result, require};
use crate::base::message::{Role, message};
use crate::weight::space::host::Host;
use crate::{Entry, Solution, Summary, Value};

/// The value is `number`: a sum, bottleneck, time, charge, load, best value or element of a table.
pub const POSP_VALUE_NUMBER: i32 = 0;
/// The value is the bottleneck of the path without arcs; `number` is the double infinity.
pub const POSP_VALUE_UNBOUNDED: i32 = 1;
/// The value is a set; posp_result_ids has its members.
pub const POSP_VALUE_SET: i32 = 2;
/// The value is the interval with the centre `number` and `half_width`.
pub const POSP_VALUE_INTERVAL: i32 = 3;

/// What a path weighs in one built-in criterion. Fields that its kind does not use are 0.
#[repr(C)]
#[derive(Default)]
pub struct posp_value {
    /// A POSP_VALUE_ constant.
    pub kind: i32,
    /// The number, or an interval's centre.
    pub number: posp_number,
    /// An interval's half width.
    pub half_width: posp_number,
}

/// A solution that owns its weights. The handles that read it share it.
pub(super) struct Answer {
    pub(super) solution: Solution,
    pub(super) criterion_count: usize,
    /// The size and alignment of the space's weights.
    layout: Option<(usize, usize)>,
    host: Option<Mutex<CallbackHost>>,
    reason: Prose,
    summaries: OnceLock<Vec<Summary>>,
}

impl Answer {
    pub(super) fn entry(&self, vertex: u32, index: usize) -> Result<Entry<'_, ()>> {
        let front = self.solution.front(vertex)?;
        front.get(index).ok_or_else(|| {
            let (index, vertex) = (Role::Index.id(index), Role::Vertex.id(vertex));
            Error::invalid(message!("index {index} is out of range: vertex {vertex} has {} entries", front.len()))
        })
    }

    fn value(&self, vertex: u32, index: usize, criterion: usize) -> Result<Value> {
        check_criterion(criterion, self.criterion_count)?;
        Ok(self.entry(vertex, index)?.values().swap_remove(criterion))
    }

    /// They take a pass over all entries, so a loop over the vertices must not make them again for each.
    pub(super) fn summaries(&self) -> Result<&Vec<Summary>> {
        cached(&self.summaries, || self.solution.summaries())
    }

    pub(super) fn weight_layout(&self) -> Result<(usize, usize)> {
        self.layout.ok_or_else(|| Error::Invalid("the instance has no space, so its paths have only values".into()))
    }
}

impl Drop for Answer {
    fn drop(&mut self) {
        if let Some(host) = self.host.as_ref().map(lock)
            && host.callbacks.drop.is_some()
        {
            self.solution.host_weights().for_each(|weight| host.release(weight));
        }
    }
}

/// The answer to a query; it never changes. The *front* of a vertex has one *entry* for each weight, the best first
/// by the criteria in their order. With targets, only those have fronts.
pub struct posp_result(pub(super) Arc<Answer>);

impl posp_result {
    pub(super) fn new(solution: Solution, host: Option<CallbackHost>, criterion_count: usize) -> Self {
        let layout = host.as_ref().map(|host| (host.callbacks.size, host.callbacks.align));
        let reason = solution.reason_message().into();
        let (host, summaries) = (host.map(Mutex::new), OnceLock::new());
        Self(Arc::new(Answer { solution, criterion_count, layout, host, reason, summaries }))
    }
}

pub(super) fn answer(result: Option<&posp_result>) -> Result<&Arc<Answer>> {
    Ok(&required(result, "result")?.0)
}

/// Returns a POSP_OUTCOME_ constant, or POSP_ERROR_INVALID for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_outcome(result: Option<&posp_result>) -> i32 {
    guard_value(|| Ok(OUTCOMES.encode(answer(result)?.solution.outcome())))
}

/// Returns a POSP_GUARANTEE_ constant, or POSP_ERROR_INVALID for NULL. See posp_result_advice for what it assumes.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_guarantee(result: Option<&posp_result>) -> i32 {
    guard_value(|| Ok(GUARANTEES.encode(answer(result)?.solution.guarantee())))
}

/// Lends, until the result is freed, the words that say why the answer is not complete; empty if it is.
/// Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_reason(
    result: Option<&posp_result>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> i32 {
    output(out, || Ok(answer(result)?.reason.text.as_ptr()))
}

/// Copies out the ids that the text of posp_result_reason names, or writes only their number if `mentions` is NULL.
/// Errors: POSP_ERROR_INVALID if `capacity` is too small.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_result_reason_mentions(
    result: Option<&posp_result>,
    mentions: *mut posp_mention,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    // SAFETY: the caller passes NULL or a buffer of the stated capacity.
    unsafe { copy_out(mentions, capacity, length, || Ok(&answer(result)?.reason.mentions)) }
}

/// Copies out the arcs of the cycle that makes the answer infinite; none for any other outcome.
/// Errors: POSP_ERROR_INVALID for too small a capacity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_result_cycle(
    result: Option<&posp_result>,
    arcs: *mut u32,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    // SAFETY: the caller passes a buffer of the stated capacity.
    unsafe { copy_out(arcs, capacity, length, || Ok(answer(result)?.solution.cycle())) }
}

/// Writes the work that the solve did. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_stats(result: Option<&posp_result>, out: Option<&mut MaybeUninit<posp_stats>>) -> i32 {
    output(out, || Ok(answer(result)?.solution.stats().into()))
}

/// Writes the query's source. With further ones, posp_result_vertices tells each path's own. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_source(result: Option<&posp_result>, out: Option<&mut MaybeUninit<u32>>) -> i32 {
    output(out, || Ok(answer(result)?.solution.source()))
}

/// Writes the query's target, which may be POSP_ANY_TARGET, or POSP_ALL_VERTICES if it had none or several.
/// Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_target(result: Option<&posp_result>, out: Option<&mut MaybeUninit<u32>>) -> i32 {
    output(out, || Ok(answer(result)?.solution.target().unwrap_or(POSP_ALL_VERTICES)))
}

/// Copies out the vertices that have a front: the targets in their order, even if they are out of reach, or else
/// every vertex that has a path, in rising order. Errors: POSP_ERROR_INVALID for too small a capacity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_result_front_vertices(
    result: Option<&posp_result>,
    vertices: *mut u32,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    // SAFETY: the caller passes a buffer of the stated capacity.
    unsafe { copy_out(vertices, capacity, length, || answer(result)?.solution.vertices()) }
}

/// Writes the number of entries in the vertex's front; 0 if it is out of reach.
/// Errors: POSP_ERROR_INVALID for a vertex out of range, or other than the query's targets.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_count(
    result: Option<&posp_result>,
    vertex: u32,
    out: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    output(out, || Ok(answer(result)?.solution.front(vertex)?.len()))
}

/// Copies the bytes of an entry's weight into `out`. What the weight owns stays the result's: do not drop the copy,
/// or use it after the result is freed.
/// Errors: POSP_ERROR_INVALID if there is no such entry, or the instance had no space.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_result_weight(
    result: Option<&posp_result>,
    vertex: u32,
    index: usize,
    out: *mut c_void,
) -> i32 {
    guard(|| {
        let answer = answer(result)?;
        let (size, _) = answer.weight_layout()?;
        let entry = answer.entry(vertex, index)?;
        require!(size == 0 || !out.is_null(), "`{}` is NULL", Role::Argument.named("out"));
        // SAFETY: the caller passes room for a weight, and the entry's words hold one.
        unsafe { out.cast::<u8>().copy_from_nonoverlapping(bytes(entry.host_words()).as_ptr(), size) };
        Ok(())
    })
}

/// Writes what an entry weighs in a built-in criterion.
/// Errors: POSP_ERROR_INVALID if there is no such entry or criterion.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_value(
    result: Option<&posp_result>,
    vertex: u32,
    index: usize,
    criterion: usize,
    out: Option<&mut MaybeUninit<posp_value>>,
) -> i32 {
    output(out, || {
        let none = posp_number::default();
        let (kind, number, half_width) = match answer(result)?.value(vertex, index, criterion)? {
            Value::Number(number) => (POSP_VALUE_NUMBER, number.into(), none),
            Value::Unbounded => (POSP_VALUE_UNBOUNDED, posp_double(f64::INFINITY), none),
            Value::Set(_) => (POSP_VALUE_SET, none, none),
            Value::Interval(centre, half_width) => (POSP_VALUE_INTERVAL, centre.into(), half_width.into()),
        };
        Ok(posp_value { kind, number, half_width })
    })
}

/// Copies out an entry's ids in a set criterion, in rising order.
/// Errors: POSP_ERROR_INVALID if there is no such entry, the criterion is no set, or for too small a capacity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_result_ids(
    result: Option<&posp_result>,
    vertex: u32,
    index: usize,
    criterion: usize,
    ids: *mut u64,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    let list = || match answer(result)?.value(vertex, index, criterion)? {
        Value::Set(ids) => Ok(ids),
        _ => Err(Error::invalid(message!("criterion {} is no set", Role::Criterion.id(criterion)))),
    };
    // SAFETY: the caller passes a buffer of the stated capacity.
    unsafe { copy_out(ids, capacity, length, list) }
}

/// Copies out the arcs of an entry's first path, from the source on; with NULL `arcs`, only their number.
/// Errors: POSP_ERROR_INVALID if there is no such entry, or for too small a capacity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_result_arcs(
    result: Option<&posp_result>,
    vertex: u32,
    index: usize,
    arcs: *mut u32,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    // SAFETY: the caller passes a buffer of the stated capacity.
    unsafe { copy_out(arcs, capacity, length, || answer(result)?.entry(vertex, index)?.try_arcs()) }
}

/// Like posp_result_arcs, errors included, for the vertices of that path: one more than it has arcs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_result_vertices(
    result: Option<&posp_result>,
    vertex: u32,
    index: usize,
    vertices: *mut u32,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    // SAFETY: the caller passes a buffer of the stated capacity.
    unsafe { copy_out(vertices, capacity, length, || answer(result)?.entry(vertex, index)?.try_vertices()) }
}

/// Writes 1 if the entry is known to be efficient, as it can be even after a limit, else 0.
/// Errors: POSP_ERROR_INVALID if there is no such entry.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_is_proved(
    result: Option<&posp_result>,
    vertex: u32,
    index: usize,
    out: Option<&mut MaybeUninit<i32>>,
) -> i32 {
    output(out, || Ok(answer(result)?.entry(vertex, index)?.is_proved().into()))
}

/// Frees the handle. Once no posp_fronts or posp_paths of it is left, the space's `drop` is called for the result's
/// weights, on the thread that frees the last of them. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_free(result: Option<Box<posp_result>>) {
    release(result);
}
