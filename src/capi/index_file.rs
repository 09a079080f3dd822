//! Saving an instance with its contraction, and opening it again.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::path::Path;

use super::arguments::{array, copy_out, create, required};
use super::instance::{derive, posp_instance, snapshot};
use super::status::guard;
use crate::Instance;
use crate::base::error::Result;
use crate::base::fallible;

/// # Safety
/// `path` is NULL or a C string.
#[cfg(unix)]
unsafe fn file<'a>(path: *const c_char) -> Result<&'a Path> {
    use std::os::unix::ffi::OsStrExt;
    // SAFETY: passed on to the caller.
    let bytes = unsafe { std::ffi::CStr::from_ptr(required((!path.is_null()).then_some(path), "path")?) }.to_bytes();
    Ok(Path::new(std::ffi::OsStr::from_bytes(bytes)))
}

/// # Safety
/// `path` is NULL or a C string.
#[cfg(not(unix))]
unsafe fn file<'a>(path: *const c_char) -> Result<&'a Path> {
    // SAFETY: passed on to the caller.
    required(unsafe { super::arguments::text(path, "path")? }, "path").map(Path::new)
}

/// Writes an index file: the graph, the criteria, the turns, the metadata, and as much as has been contracted. Call
/// posp_prepare first. The space is not saved, but what was contracted for one is. A file at the path is replaced only
/// once the new one is whole. Errors: POSP_ERROR_IO.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_instance_save(instance: Option<&posp_instance>, path: *const c_char) -> i32 {
    // SAFETY: the caller passes NULL or a C string.
    guard(|| snapshot(instance)?.instance.save(unsafe { file(path)? }))
}

/// Makes an instance without a space from a file of posp_instance_save or `posp index`. Free it with
/// posp_instance_free.
/// Errors: POSP_ERROR_IO; POSP_ERROR_INVALID if the file is no index, cut short, damaged, or of a later version.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_instance_open(
    path: *const c_char,
    out: Option<&mut MaybeUninit<Box<posp_instance>>>,
) -> i32 {
    // SAFETY: the caller passes NULL or a C string.
    create(out, || Instance::open(unsafe { file(path)? }).map(|instance| posp_instance::new(instance, None)))
}

/// Like posp_instance_clone, with bytes of the caller's that are saved with the instance, such as the names of its
/// vertices. The two share their contraction.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_instance_with_metadata(
    instance: Option<&posp_instance>,
    bytes: *const u8,
    length: usize,
    out: Option<&mut MaybeUninit<Box<posp_instance>>>,
) -> i32 {
    derive(instance, out, |problem| {
        // SAFETY: the caller passes an array of the stated length.
        problem.instance = problem.instance.with_metadata(fallible::copied(unsafe { array(bytes, length, "bytes")? })?);
        Ok(())
    })
}

/// Copies out the bytes of posp_instance_with_metadata; none by default.
/// Errors: POSP_ERROR_INVALID for too small a capacity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_instance_metadata(
    instance: Option<&posp_instance>,
    bytes: *mut u8,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> i32 {
    // SAFETY: the caller passes a buffer of the stated capacity.
    unsafe { copy_out(bytes, capacity, length, || fallible::copied(snapshot(instance)?.instance.metadata())) }
}
