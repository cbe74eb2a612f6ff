//! The streams that the process was started with, under any of their names.
//!
//! The file behind such a stream belongs to whoever opened it, and may be a log that is being
//! appended to. So it is written through the stream, and never emptied or replaced.

use std::fs::{self, File, Metadata};
use std::io;
use std::os::fd::{AsFd, RawFd};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

/// The folder with an entry for each open descriptor.
const DESCRIPTORS: &str = if cfg!(target_os = "linux") { "/proc/self/fd" } else { "/dev/fd" };

fn is_same_file(a: &Metadata, b: &Metadata) -> bool {
    (a.dev(), a.ino()) == (b.dev(), b.ino())
}

/// The number in a name such as /dev/fd/3 or /proc/PID/fd/3.
pub(crate) fn number_in(path: &Path) -> Option<RawFd> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?;
    let is_of_process = folder.starts_with("/proc") && folder.ends_with("fd");
    (is_of_process || folder == Path::new("/dev/fd")).then_some(number)
}

/// Whether the descriptor with this name is open for writing, which its permissions show.
pub(crate) fn is_writable(name: &Path) -> bool {
    name.symlink_metadata().is_ok_and(|entry| !entry.permissions().readonly())
}

fn name_of(number: RawFd) -> PathBuf {
    Path::new(DESCRIPTORS).join(number.to_string())
}

/// A descriptor of this process that writes to the file: the `preferred` one, or else the lowest.
pub(crate) fn writing_to(file: &Metadata, preferred: Option<RawFd>) -> Option<RawFd> {
    let entries = fs::read_dir(DESCRIPTORS).into_iter().flatten().flatten();
    let numbers = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    let writes_to_it = |&number: &RawFd| {
        let found = match number {
            1 | 2 => duplicate(number).and_then(|stream| stream.metadata()).ok(),
            _ => Some(name_of(number))
                .filter(|name| is_writable(name))
                .and_then(|name| name.metadata().ok()),
        };
        found.is_some_and(|found| is_same_file(&found, file))
    };
    // The standard streams need no such folder.
    let numbers = [1, 2].into_iter().chain(numbers).filter(writes_to_it);
    numbers.min_by_key(|&number| (Some(number) != preferred, number))
}

/// A second handle of a stream, which shares its position.
pub(crate) fn duplicate(number: RawFd) -> io::Result<File> {
    match number {
        1 => io::stdout().as_fd().try_clone_to_owned().map(File::from),
        2 => io::stderr().as_fd().try_clone_to_owned().map(File::from),
        _ => {
            // Linux gives the name a position of its own, where other systems duplicate.
            #[cfg(target_os = "linux")]
            {
                use rustix::process::{
                    PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open,
                };
                let copy = pidfd_open(getpid(), PidfdFlags::empty())
                    .and_then(|process| pidfd_getfd(process, number, PidfdGetfdFlags::empty()));
                if let Ok(copy) = copy {
                    return Ok(copy.into());
                }
            }
            File::options().append(true).open(name_of(number))
        }
    }
}
