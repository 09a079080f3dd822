//! Checked access to what C passes in, and the forms in which data goes back.

use std::ffi::{CStr, CString, c_char};
use std::mem::MaybeUninit;
use std::ptr::NonNull;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use super::mentions::posp_mention;
use super::status::guard;
use crate::base::error::{Error, Result, require};
use crate::base::fallible;
use crate::base::message::{Message, Role, message};

/// The argument, unless it is NULL.
pub(super) fn required<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| Error::invalid(message!("`{}` is NULL", Role::Argument.named(name))))
}

/// Runs an entry point that has one output, which is checked first and written only on success.
pub(super) fn output<T>(out: Option<&mut MaybeUninit<T>>, body: impl FnOnce() -> Result<T>) -> i32 {
    guard(|| {
        let out = required(out, "out")?;
        out.write(body()?);
        Ok(())
    })
}

/// Like [`output`], for a new handle.
pub(super) fn create<T>(out: Option<&mut MaybeUninit<Box<T>>>, body: impl FnOnce() -> Result<T>) -> i32 {
    output(out, || body().map(Box::new))
}

/// Like [`create`], but holds no reference to the output, which a callback may use for a call of its own.
///
/// # Safety
/// `out` is NULL or valid.
pub(super) unsafe fn create_with_callbacks<T>(out: *mut *mut T, body: impl FnOnce() -> Result<T>) -> i32 {
    guard(|| {
        let out = required(NonNull::new(out), "out")?;
        let handle = Box::into_raw(Box::new(body()?));
        // SAFETY: passed on to the caller.
        unsafe { out.write(handle) };
        Ok(())
    })
}

/// Frees a handle that shares an answer. The last of them walks its weights, and a panic there must not reach C.
pub(super) fn release<T>(handle: Option<Box<T>>) {
    guard(|| {
        drop(handle);
        Ok(())
    });
}

/// A handle's state stays valid through a panic, since each change is a single assignment.
pub(super) fn lock<T>(state: &Mutex<T>) -> MutexGuard<'_, T> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

/// # Safety
/// `data` is NULL or points to `length` items, which stay unchanged while the slice is in use.
pub(super) unsafe fn array<'a, T>(data: *const T, length: usize, name: &str) -> Result<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    let name = Role::Argument.named(name);
    require!(!data.is_null(), "`{name}` is NULL, but its length is {length}");
    require!(data.is_aligned(), "`{name}` is not aligned to {} bytes", align_of::<T>());
    require!(length <= isize::MAX as usize / size_of::<T>(), "`{name}` cannot have {length} items");
    // SAFETY: the pointer was checked, and the caller vouches for the length.
    Ok(unsafe { std::slice::from_raw_parts(data, length) })
}

/// The array that `offsets` cuts into `count` lists.
///
/// # Safety
/// `offsets` is NULL or points to `count + 1` items.
pub(super) unsafe fn offsets<'a>(offsets: *const usize, count: usize) -> Result<&'a [usize]> {
    // SAFETY: passed on to the caller.
    unsafe { array(offsets, count.saturating_add(1), "offsets") }
}

/// # Safety
/// `text` is NULL or ends with a NUL.
pub(super) unsafe fn text<'a>(text: *const c_char, name: &str) -> Result<Option<&'a str>> {
    if text.is_null() {
        return Ok(None);
    }
    // SAFETY: not NULL, and the caller vouches for the rest.
    let bytes = unsafe { CStr::from_ptr(text) };
    bytes.to_str().map(Some).map_err(|_| Error::invalid(message!("`{}` is not UTF-8", Role::Argument.named(name))))
}

pub(super) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "")).unwrap_or_default()
}

/// A text that a handle lends, with its mentions.
pub(super) struct Prose {
    pub(super) text: CString,
    pub(super) mentions: Vec<posp_mention>,
}

impl From<&Message> for Prose {
    fn from(message: &Message) -> Self {
        // A message quotes the caller's names with escapes, so no NUL is dropped that would move the spans.
        debug_assert!(!message.contains('\0'));
        Self { text: c_string(message), mentions: message.mentions.iter().map(Into::into).collect() }
    }
}

/// Runs an entry point that copies a list into the caller's buffer, or only tells its length if `buffer` is NULL.
///
/// # Safety
/// `buffer` is NULL or has room for `capacity` items.
pub(super) unsafe fn copy_out<T: Copy, List: AsRef<[T]>>(
    buffer: *mut T,
    capacity: usize,
    length: Option<&mut MaybeUninit<usize>>,
    list: impl FnOnce() -> Result<List>,
) -> i32 {
    guard(|| {
        let length = required(length, "length")?;
        let list = list()?;
        let items = list.as_ref();
        if !buffer.is_null() {
            require!(
                items.len() <= capacity,
                "the {} is {}, but {} is needed",
                Role::Argument.named("capacity"),
                Role::Length.id(capacity),
                Role::NeededLength.id(items.len())
            );
            // SAFETY: the buffer has room, and is not the library's memory. Bytes need no alignment.
            unsafe { buffer.cast::<u8>().copy_from_nonoverlapping(items.as_ptr().cast(), size_of_val(items)) };
        }
        length.write(items.len());
        Ok(())
    })
}

/// What the cell holds, built on first use. A failure leaves it empty.
pub(super) fn cached<T>(cell: &OnceLock<T>, build: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(built) => Ok(built),
        None => build().map(|built| cell.get_or_init(|| built)),
    }
}

/// Lists laid end to end: list `i` is `items[offsets[i]..offsets[i + 1]]`.
pub(super) struct Lists<T> {
    pub(super) offsets: Vec<usize>,
    pub(super) items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    pub(super) fn new() -> Self {
        Self { offsets: vec![0], items: Vec::new() }
    }

    pub(super) fn from_lists(lists: impl IntoIterator<Item = impl AsRef<[T]>>) -> Result<Self> {
        let mut all = Self::new();
        lists.into_iter().try_for_each(|list| all.push(list.as_ref()))?;
        Ok(all)
    }

    pub(super) fn push(&mut self, list: &[T]) -> Result<()> {
        self.items.try_reserve(list.len())?;
        self.items.extend_from_slice(list);
        fallible::push(&mut self.offsets, self.items.len())
    }
}

/// Bytes that start at a multiple of an alignment known only at run time.
pub(super) struct AlignedBytes {
    bytes: Vec<u8>,
    start: usize,
}

impl AlignedBytes {
    pub(super) fn zeroed(length: usize, align: usize) -> Result<Self> {
        let bytes = fallible::filled(0_u8, length.saturating_add(align))?;
        let start = bytes.as_ptr().addr().wrapping_neg() % align;
        Ok(Self { bytes, start })
    }

    pub(super) fn get(&self) -> &[u8] {
        &self.bytes[self.start..]
    }

    pub(super) fn get_mut(&mut self) -> &mut [u8] {
        &mut self.bytes[self.start..]
    }
}
