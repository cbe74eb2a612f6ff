//! A file of finished probes, so that a repeated run resumes. docs/sparse.md has the format.
//!
//! Records have one length and a checksum each, so a damaged one costs only its own probe. They are
//! only ever appended, whole, so there is no lock that a killed run could leave behind.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use papilio_crt::internal::table_need;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Need, checkpoint, sync_file, sync_name};
use twox_hash::XxHash3_128;

use crate::error::{Error, JOURNAL_VERSION, JournalError, Result};

const MAGIC: &[u8; 8] = b"papilioJ";

/// The length of the header, and of a record.
const BLOCK: usize = 32;

/// The value of a pole in a record. No prime is as large.
const POLE: u64 = u64::MAX;

/// A write outlives the process at once. This is how often it is made to outlive the machine.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);

#[derive(Debug)]
pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    /// The records that earlier runs left.
    known: HashMap<u128, u64>,
    syncs: Mutex<Syncs>,
}

#[derive(Debug)]
struct Syncs {
    last: Instant,
    /// Whether there may be records that the disk lacks. A killed run may have left some.
    is_due: bool,
}

pub(crate) fn digest(words: impl IntoIterator<Item = u64>) -> u128 {
    XxHash3_128::oneshot(&words.into_iter().flat_map(u64::to_le_bytes).collect::<Vec<_>>())
}

fn key(field: Field, point: &[Elem]) -> u128 {
    digest([field.modulus()].into_iter().chain(point.iter().map(|&x| field.value(x))))
}

fn encode(key: u128, value: u64) -> [u8; BLOCK] {
    let mut record = [0; BLOCK];
    record[..16].copy_from_slice(&key.to_le_bytes());
    record[16..24].copy_from_slice(&value.to_le_bytes());
    let checksum = XxHash3_128::oneshot(&record[..24]) as u64;
    record[24..].copy_from_slice(&checksum.to_le_bytes());
    record
}

fn word_at(block: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(std::array::from_fn(|i| block[8 * index + i]))
}

/// Checks or writes the header, and cuts off a torn last record. Returns the number of records.
fn open(path: &Path, run: u128) -> Result<(File, u64), JournalError> {
    // Even opening a device or a named pipe has effects.
    if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
        return Err(JournalError::NotAJournal);
    }
    let mut file = File::options().read(true).append(true).create(true).open(path)?;
    let metadata = file.metadata()?;
    let header = [&MAGIC[..], &JOURNAL_VERSION.to_le_bytes(), &run.to_le_bytes()].concat();
    let mut found = Vec::new();
    (&file).take(BLOCK as u64).read_to_end(&mut found)?;
    if !header.starts_with(&found) {
        return Err(match found.strip_prefix(MAGIC).filter(|rest| rest.len() >= 8) {
            None => JournalError::NotAJournal,
            Some(rest) if word_at(rest, 0) == JOURNAL_VERSION => JournalError::OtherRun,
            Some(rest) => JournalError::Version { found: word_at(rest, 0) },
        });
    }
    if found.len() < BLOCK {
        file.write_all(&header[found.len()..])?;
        sync_file(&file)?;
        sync_name(path)?;
        return Ok((file, 0));
    }
    let blocks = metadata.len() / BLOCK as u64;
    if !metadata.len().is_multiple_of(BLOCK as u64) {
        // A handle that appends may not truncate on every system.
        File::options().write(true).open(path)?.set_len(blocks * BLOCK as u64)?;
    }
    Ok((file, blocks - 1))
}

/// The whole ones among the next `count` records.
fn read(file: &File, count: usize) -> io::Result<HashMap<u128, u64>> {
    let (mut reader, mut known) = (BufReader::new(file), HashMap::with_capacity(count));
    for _ in 0..count {
        checkpoint(1 << 7);
        let mut record = [0; BLOCK];
        reader.read_exact(&mut record)?;
        let [low, high, value] = [0, 1, 2].map(|index| word_at(&record, index));
        let key = u128::from(high) << 64 | u128::from(low);
        if encode(key, value) == record {
            known.insert(key, value);
        }
    }
    Ok(known)
}

impl Journal {
    /// The journal of the run with this digest, which is begun if there is none.
    pub(crate) fn open(path: &Path, run: u128) -> Result<Self> {
        let error = |problem| Error::Journal { path: path.to_owned(), problem };
        let (file, count) = open(path, run).map_err(error)?;
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        table_need::<(u128, u64)>(count).request()?;
        let known = read(&file, count).map_err(|problem| error(problem.into()))?;
        let syncs = Syncs { last: Instant::now(), is_due: true }.into();
        Ok(Self { path: path.to_owned(), file, known, syncs })
    }

    /// The need of [`append`](Self::append) for so many probes, in a list that may double.
    pub(crate) fn append_need(count: usize) -> Need {
        Need::of::<[u8; BLOCK]>(count).times(2)
    }

    pub(crate) fn error(&self, problem: impl Into<JournalError>) -> Error {
        Error::Journal { path: self.path.clone(), problem: problem.into() }
    }

    /// What an earlier run found at the point: a value or a pole.
    pub(crate) fn look_up(&self, field: Field, point: &[Elem]) -> Option<Option<Elem>> {
        let &value = self.known.get(&key(field, point))?;
        Some((value != POLE).then(|| field.elem(value)))
    }

    pub(crate) fn append<'p>(
        &self,
        field: Field,
        probes: impl Iterator<Item = (&'p [Elem], Option<Elem>)>,
    ) -> Result<()> {
        let word = |value: Option<Elem>| value.map_or(POLE, |value| field.value(value));
        let records: Vec<_> = probes.map(|(x, value)| encode(key(field, x), word(value))).collect();
        let mut syncs = self.lock();
        syncs.is_due = true;
        (&self.file).write_all(records.as_flattened()).map_err(|error| self.error(error))?;
        if syncs.last.elapsed() >= SYNC_INTERVAL { self.sync_if_due(&mut syncs) } else { Ok(()) }
    }

    /// Waits until the disk has every record.
    pub(crate) fn sync(&self) -> Result<()> {
        self.sync_if_due(&mut self.lock())
    }

    fn sync_if_due(&self, syncs: &mut Syncs) -> Result<()> {
        if std::mem::take(&mut syncs.is_due) {
            sync_file(&self.file).map_err(|error| self.error(error))?;
            syncs.last = Instant::now();
        }
        Ok(())
    }

    fn lock(&self) -> MutexGuard<'_, Syncs> {
        self.syncs.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A cancelled run unwinds, and reports its cancellation whatever becomes of the sync.
impl Drop for Journal {
    fn drop(&mut self) {
        let _ = self.sync();
    }
}
