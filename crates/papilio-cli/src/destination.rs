//! Where the result goes.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

pub(crate) enum Destination {
    Stdout,
    /// A file, new or old, that the result replaces in one step.
    File(PathBuf),
    /// A device, a named pipe or a link to nothing yet, which must not be replaced.
    InPlace(PathBuf),
}

impl Destination {
    /// Finds out before the work whether the result could be saved.
    pub(crate) fn check(path: Option<&Path>) -> Result<Self> {
        match path.filter(|path| path.as_os_str() != "-") {
            Some(path) => Self::at(path).map_err(|error| failure(path, &error)),
            None => Ok(Self::Stdout),
        }
    }

    fn at(path: &Path) -> io::Result<Self> {
        let target = match path.metadata() {
            Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            // This leads to the file that the shell has opened, and may be appending to.
            Ok(_) if path == Path::new("/dev/stdout") => return Ok(Self::Stdout),
            Ok(found) if !found.is_file() => return Ok(Self::InPlace(path.to_owned())),
            Ok(_) => {
                // A rename would replace a file that is read-only, or a link instead of its file.
                File::options().append(true).open(path)?;
                path.canonicalize()?
            }
            Err(_) if path.is_symlink() => return Ok(Self::InPlace(path.to_owned())),
            Err(error) if error.kind() == io::ErrorKind::NotFound => path.to_owned(),
            Err(error) => return Err(error),
        };
        draft_beside(&target)?.close()?;
        Ok(Self::File(target))
    }

    pub(crate) fn is_stdout(&self) -> bool {
        matches!(self, Self::Stdout)
    }

    pub(crate) fn write(&self, print: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let (path, outcome) = match self {
            Self::Stdout => {
                let printed =
                    stdout().and_then(|mut out| print(&mut out).and_then(|()| out.flush()));
                (Path::new("standard output"), printed)
            }
            Self::File(path) => (&**path, replace(path, print)),
            Self::InPlace(path) => {
                (&**path, File::create(path).and_then(|mut out| print(&mut out)))
            }
        };
        outcome.map_err(|error| failure(path, &error))
    }
}

/// Standard output without its line buffer, which would search every block for a line end.
fn stdout() -> io::Result<impl Write> {
    #[cfg(unix)]
    return std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned().map(File::from);
    #[cfg(not(unix))]
    return Ok(io::stdout().lock());
}

fn replace(path: &Path, print: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut draft = draft_beside(path)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    print(draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}

/// A new file in the same folder, so that renaming it is atomic. It is removed if it is dropped.
fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(Path::new(""));
    tempfile::Builder::new().prefix(".papilio-").make_in(folder, |draft| File::create_new(draft))
}

fn failure(path: &Path, error: &io::Error) -> Failure {
    let path = path.display();
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        io::ErrorKind::NotFound => Failure::input(format!("cannot write {path}: no such folder")),
        _ => Failure::input(format!("cannot write {path}: {error}")),
    }
}
