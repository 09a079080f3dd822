//! Tied paths: counted without listing them, and listed one at a time.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::sync::Arc;

use super::arguments::{copy_out, create, output, release, required};
use super::result::{Answer, answer, posp_result};
use super::status::guard_value;
use crate::PathCount;
use crate::base::error::{Error, Result};

/// A position in the list of an entry's tied paths. Only one thread may use it at a time.
pub struct posp_paths {
    /// Borrows from `_answer`, so it is declared, and dropped, first.
    remaining: Box<dyn Iterator<Item = Result<(u32, Vec<u32>)>>>,
    /// The last path that was listed, after its first vertex.
    current: Option<(u32, Vec<u32>)>,
    _answer: Arc<Answer>,
}

fn narrow(count: PathCount) -> Result<u64> {
    count.to_u64().ok_or_else(|| Error::Overflow("the number of paths needs more than 64 bits".into()))
}

fn decimal(count: PathCount) -> Vec<u8> {
    format!("{count}\0").into_bytes()
}

/// Writes the number of tied paths of an entry. It is 1 unless more than a minimal set was asked for.
/// Errors: POSP_ERROR_INVALID if there is no such entry; POSP_ERROR_OVERFLOW if it needs more than 64 bits.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_path_count(
    result: Option<&posp_result>,
    vertex: u32,
    index: usize,
    out: Option<&mut MaybeUninit<u64>>,
) -> i32 {
    output(out, || narrow(answer(result)?.entry(vertex, index)?.path_count()))
}

/// Copies out the number of tied paths of an entry in decimal digits, however many. `length` counts the final NUL.
/// Errors: POSP_ERROR_INVALID if there is no such entry, or for too small a capacity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_result_path_count_digits(
    result: Option<&posp_result>,
    vertex: u32,
    index: usize,
    digits: *mut c_char,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    let list = || Ok(decimal(answer(result)?.entry(vertex, index)?.path_count()));
    // SAFETY: the caller passes a buffer of the stated capacity.
    unsafe { copy_out(digits.cast::<u8>(), capacity, length, list) }
}

/// Like posp_result_path_count, errors included, for all entries of a front together.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_front_path_count(
    result: Option<&posp_result>,
    vertex: u32,
    out: Option<&mut MaybeUninit<u64>>,
) -> i32 {
    output(out, || narrow(answer(result)?.solution.front(vertex)?.path_count()))
}

/// Like posp_result_path_count_digits, errors included, for all entries of a front together.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_result_front_path_count_digits(
    result: Option<&posp_result>,
    vertex: u32,
    digits: *mut c_char,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    let list = || Ok(decimal(answer(result)?.solution.front(vertex)?.path_count()));
    // SAFETY: the caller passes a buffer of the stated capacity.
    unsafe { copy_out(digits.cast::<u8>(), capacity, length, list) }
}

/// Starts to list an entry's tied paths. The handle keeps the result alive; free it with posp_paths_free.
/// Errors: POSP_ERROR_INVALID if there is no such entry.
#[unsafe(no_mangle)]
pub extern "C" fn posp_result_paths(
    result: Option<&posp_result>,
    vertex: u32,
    index: usize,
    out: Option<&mut MaybeUninit<Box<posp_paths>>>,
) -> i32 {
    create(out, || {
        let shared = Arc::clone(answer(result)?);
        // SAFETY: the answer neither moves nor changes, and the handle drops the iterator before its share of it.
        let answer: &'static Answer = unsafe { &*Arc::as_ptr(&shared) };
        let remaining = Box::new(answer.entry(vertex, index)?.try_paths()?.fuse());
        Ok(posp_paths { remaining, current: None, _answer: shared })
    })
}

/// Lends the arcs of the next path, until the next call on this handle, and returns 1. Returns 0 and writes nothing
/// when all are listed, or POSP_ERROR_INVALID for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_paths_next(
    paths: Option<&mut posp_paths>,
    arcs: Option<&mut MaybeUninit<*const u32>>,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    guard_value(|| {
        let (paths, arcs, length) = (required(paths, "paths")?, required(arcs, "arcs")?, required(length, "length")?);
        let Some(path) = paths.remaining.next() else { return Ok(0) };
        let (_, current) = paths.current.insert(path?);
        arcs.write(current.as_ptr());
        length.write(current.len());
        Ok(1)
    })
}

/// Writes the vertex at which the path that posp_paths_next has last lent starts.
/// Errors: POSP_ERROR_INVALID if it has lent none.
#[unsafe(no_mangle)]
pub extern "C" fn posp_paths_source(paths: Option<&posp_paths>, out: Option<&mut MaybeUninit<u32>>) -> i32 {
    output(out, || {
        let current = required(paths, "paths")?.current.as_ref();
        current.map(|path| path.0).ok_or_else(|| Error::Invalid("no path has been listed yet".into()))
    })
}

/// Frees the handle. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_paths_free(paths: Option<Box<posp_paths>>) {
    release(paths);
}
