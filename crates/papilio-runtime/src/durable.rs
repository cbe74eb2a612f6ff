//! Making what was written outlive the machine. The command's output needs this as a journal does.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::Path;

/// Waits until the disk has the file. A file system that has no such operation is no error.
///
/// # Errors
/// Any other failure of the system.
pub fn sync_file(file: &File) -> io::Result<()> {
    file.sync_all().or_else(|error| match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
        _ => Err(error),
    })
}

/// Waits until the disk has the name of a file that was just made or renamed.
///
/// # Errors
/// Those of [`sync_file`], on the file's folder.
pub fn sync_name(path: &Path) -> io::Result<()> {
    let path = path.canonicalize()?;
    match File::open(path.parent().unwrap_or(&path)) {
        // Windows opens no folder in this way, and Unix none that may only be written to.
        Err(error) if error.kind() == ErrorKind::PermissionDenied => Ok(()),
        folder => sync_file(&folder?),
    }
}
