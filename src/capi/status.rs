//! Status codes, the guard around every entry point, and the thread's last error.

use std::cell::RefCell;
use std::ffi::c_char;
use std::fmt::{self, Display, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::mentions::posp_mention;
use crate::base::error::{Error, Result};
use crate::base::message::Mention;

/// The call succeeded. Every error code is negative.
pub const POSP_OK: i32 = 0;
/// A NULL pointer, an id out of range, an unknown enumerator, too small a buffer, or wrong model data.
pub const POSP_ERROR_INVALID: i32 = -1;
/// The properties that are known to hold do not justify the algorithm or the set that was asked for.
pub const POSP_ERROR_UNJUSTIFIED: i32 = -2;
/// A number left the range of its type.
pub const POSP_ERROR_OVERFLOW: i32 = -3;
/// A callback returned a negative number.
pub const POSP_ERROR_CALLBACK: i32 = -4;
/// The system refused an allocation.
pub const POSP_ERROR_OUT_OF_MEMORY: i32 = -5;
/// A defect in the library. The process can go on.
pub const POSP_ERROR_INTERNAL: i32 = -6;
/// A file could not be read or written.
pub const POSP_ERROR_IO: i32 = -7;

const MAX_BYTES: usize = 2048;
/// As many as fit in the longest message, which lists "criterion 0, criterion 1" and so on.
const MAX_MENTIONS: usize = 160;

/// An error in fixed buffers, so that reporting it allocates nothing and threads leave nothing behind.
struct LastError {
    bytes: [u8; MAX_BYTES],
    length: usize,
    mentions: [posp_mention; MAX_MENTIONS],
    mention_count: usize,
}

impl Write for LastError {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars().filter(|&character| character != '\0') {
            if self.length + character.len_utf8() >= self.bytes.len() {
                return Err(fmt::Error);
            }
            self.length += character.encode_utf8(&mut self.bytes[self.length..]).len();
        }
        Ok(())
    }
}

thread_local! {
    static LAST_ERROR: RefCell<LastError> = const {
        let mentions = [posp_mention { role: 0, id: 0, start: 0, length: 0 }; MAX_MENTIONS];
        RefCell::new(LastError { bytes: [0; MAX_BYTES], length: 0, mentions, mention_count: 0 })
    };
}

fn remember(text: impl Display, mentions: &[Mention]) {
    LAST_ERROR.with_borrow_mut(|last| {
        last.length = 0;
        // The only failure is a full buffer, which cuts the message short.
        let _ = write!(last, "{text}");
        last.bytes[last.length] = 0;
        last.mention_count = mentions.partition_point(|mention| mention.span.end <= last.length).min(MAX_MENTIONS);
        for (slot, mention) in last.mentions.iter_mut().zip(mentions) {
            *slot = mention.into();
        }
    });
}

/// Makes the error the thread's last, and gives its code.
pub(super) fn report(error: &Error) -> i32 {
    remember(error, &error.take_mentions());
    match error {
        Error::Invalid(_) => POSP_ERROR_INVALID,
        Error::Unjustified(_) => POSP_ERROR_UNJUSTIFIED,
        Error::Overflow(_) => POSP_ERROR_OVERFLOW,
        Error::Callback(_) => POSP_ERROR_CALLBACK,
        Error::OutOfMemory => POSP_ERROR_OUT_OF_MEMORY,
        Error::Io(_) => POSP_ERROR_IO,
    }
}

/// Runs an entry point that returns an enumerator or a flag in place of `POSP_OK`.
pub(super) fn guard_value(body: impl FnOnce() -> Result<i32>) -> i32 {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(value)) => value,
        Ok(Err(error)) => report(&error),
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            remember(format_args!("internal error: {}", text.unwrap_or("no details")), &[]);
            POSP_ERROR_INTERNAL
        }
    }
}

/// Runs an entry point: errors and panics become a code and a message.
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> i32 {
    // Any call may start threads, and every call comes through here.
    crate::base::threads::set_launcher(super::launcher::launch);
    guard_value(|| body().map(|()| POSP_OK))
}

/// Reads a callback's return value.
#[inline]
pub(super) fn reply(callback: &str, code: i32) -> Result<bool> {
    #[cold]
    fn failure(callback: &str, code: i32) -> Error {
        Error::callback(format!("the {callback} callback failed: it returned {code}"))
    }
    if code < 0 { Err(failure(callback, code)) } else { Ok(code > 0) }
}

/// The message of this thread's last failed call, in UTF-8; never NULL, and empty before the first failure.
/// The library owns it, and the thread's next failure overwrites it.
#[unsafe(no_mangle)]
pub extern "C" fn posp_last_error() -> *const c_char {
    LAST_ERROR.with_borrow(|last| last.bytes.as_ptr().cast())
}

/// The ids, lengths and names that this thread's last failed call is about, with their places in posp_last_error;
/// never NULL. The library owns the array, and the thread's next failure overwrites it.
#[unsafe(no_mangle)]
pub extern "C" fn posp_last_error_mentions() -> *const posp_mention {
    LAST_ERROR.with_borrow(|last| last.mentions.as_ptr())
}

/// The length of posp_last_error_mentions, which may be 0. Never fails.
#[unsafe(no_mangle)]
pub extern "C" fn posp_last_error_mention_count() -> usize {
    LAST_ERROR.with_borrow(|last| last.mention_count)
}

/// The library's version, such as "1.2.3". The string is static. Never fails.
#[unsafe(no_mangle)]
pub extern "C" fn posp_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
