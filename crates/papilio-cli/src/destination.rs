//! Where the result goes.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use papilio_runtime::internal::{sync_file, sync_name};
use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};
#[cfg(unix)]
use crate::streams;

/// The most symbolic links in a row, as on Linux.
const MAX_LINKS: usize = 40;

pub(crate) enum Destination {
    Stdout,
    /// A file, new or old, that the result replaces in one step.
    File(PathBuf),
    /// A device or a named pipe, which must not be replaced.
    InPlace(PathBuf),
    /// A stream that was open already, and the name that it was given by.
    #[cfg(unix)]
    Stream(PathBuf, File),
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
        let found = match path.metadata() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            found => Some(found?),
        };
        #[cfg(unix)]
        if let Some(stream) = Self::stream(path, found.as_ref())? {
            return Ok(stream);
        }
        match found {
            Some(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Some(found) if !found.is_file() => return Ok(Self::InPlace(path.to_owned())),
            // A rename would replace a file that is read-only.
            Some(_) => drop(File::options().append(true).open(path)?),
            None => {}
        }
        let target = target_of(path)?;
        draft_beside(&target)?.close()?;
        Ok(Self::File(target))
    }

    /// The open stream that `path` names, or whose file it names.
    #[cfg(unix)]
    fn stream(path: &Path, found: Option<&Metadata>) -> io::Result<Option<Self>> {
        let named = links_from(path).find_map(|name| Some((streams::number_in(&name)?, name)));
        if named.as_ref().is_some_and(|(_, name)| !streams::is_writable(name)) {
            return Err(io::Error::other("no such stream is open for writing"));
        }
        let preferred = named.map(|(number, _)| number);
        let stream = match found.and_then(|found| streams::writing_to(found, preferred)) {
            Some(number) => streams::duplicate(number)?,
            // It is a stream of another process.
            None if preferred.is_some() => File::options().append(true).open(path)?,
            None => return Ok(None),
        };
        Ok(Some(Self::Stream(path.to_owned(), stream)))
    }

    /// Whether the result may show on the terminal.
    pub(crate) fn may_be_shown(&self) -> bool {
        !matches!(self, Self::File(_))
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
                let opened = File::options().write(true).open(path);
                (&**path, opened.and_then(|file| fill(&file, print)))
            }
            #[cfg(unix)]
            Self::Stream(path, stream) => (&**path, fill(stream, print)),
        };
        outcome.map_err(|error| failure(path, &error))
    }
}

/// Refuses a journal that the result would replace, or that a stream would write into.
pub(crate) fn check_journal(journal: &Path, output: Option<&Path>) -> Result<()> {
    let target = target_of(journal).ok();
    let output = output.filter(|path| path.as_os_str() != "-");
    let is_output = target.is_some() && target == output.and_then(|path| target_of(path).ok());
    #[cfg(unix)]
    let is_output = is_output
        || journal
            .metadata()
            .is_ok_and(|it| it.is_file() && streams::writing_to(&it, None).is_some());
    if is_output {
        let path = journal.display();
        return Err(Failure::input(format!(
            "the journal {path} is also an output; give it a file of its own"
        )));
    }
    Ok(())
}

/// Standard output without its line buffer, which would search every block for a line end.
fn stdout() -> io::Result<impl Write> {
    #[cfg(unix)]
    return streams::duplicate(1);
    #[cfg(not(unix))]
    return Ok(io::stdout().lock());
}

/// `path`, and each name that its symbolic links lead to.
fn links_from(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS + 1)
}

/// The name without links of a file that need not exist. A rename would replace a link itself.
fn target_of(path: &Path) -> io::Result<PathBuf> {
    let last = std::path::absolute(links_from(path).last().unwrap_or_default())?;
    let is_folder = last.to_string_lossy().ends_with(std::path::is_separator);
    match (last.parent(), last.file_name()) {
        (Some(folder), Some(name)) if !is_folder => Ok(folder.canonicalize()?.join(name)),
        _ => Err(io::ErrorKind::NotFound.into()),
    }
}

/// Adds the result to a file, even if a stream stands in the midst of it.
fn fill(mut file: &File, print: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    if !file.metadata()?.is_file() {
        return print(&mut file);
    }
    file.seek(SeekFrom::End(0))?;
    print(&mut file)?;
    sync_file(file)
}

fn replace(path: &Path, print: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let draft = draft_beside(path)?;
    if let Ok(old) = fs::metadata(path) {
        inherit(draft.as_file(), &old)?;
    }
    fill(draft.as_file(), print)?;
    draft.persist(path)?;
    sync_name(path)
}

/// Gives a draft the permissions of the old file, and its group and owner where that is allowed.
fn inherit(draft: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(draft, None, Some(old.gid()));
        let _ = fchown(draft, Some(old.uid()), None);
    }
    draft.set_permissions(old.permissions())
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
