//! Writes a file so that its readers see the old content or the new, and never a part.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

use super::error::{Error, Result};

/// Long writes pass a buffer by, and one of this size is no allocation that could be refused.
pub(crate) const SMALL_BUFFER: usize = 512;

/// The content goes to a new file beside the path, which takes its name once it is whole and on the disk.
pub(crate) fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    static DRAFTS: AtomicU64 = AtomicU64::new(0);
    // A link stays a link, and a device is not replaced by a file.
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) || path.file_name().is_none() {
        return Err(Error::Io(io::Error::new(io::ErrorKind::InvalidInput, "this is no regular file")));
    }
    let (draft, file) = loop {
        let draft =
            path.with_file_name(format!(".posp-{}-{}", std::process::id(), DRAFTS.fetch_add(1, Ordering::Relaxed)));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            file => break (draft, file.map_err(Error::Io)?),
        }
    };
    let mut out = BufWriter::with_capacity(SMALL_BUFFER, &file);
    let written = write(&mut out).and_then(|()| {
        (out.flush())
            .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())))
            .and_then(|()| file.sync_all())
            .and_then(|()| fs::rename(&draft, path))
            .map_err(Error::Io)
    });
    written.inspect_err(|_| _ = fs::remove_file(&draft))
}
