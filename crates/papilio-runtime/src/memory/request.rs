//! Asking the allocator for a need before the work starts.

use std::sync::OnceLock;

use super::need::Need;
use crate::error::{Error, Result};

/// A need below this many words is not worth a trial allocation: 16 MiB.
const CHECKED_WORDS: u64 = 1 << 21;

/// A need below this many words is not even shown to an observer: 128 KiB.
const OBSERVED_WORDS: u64 = 1 << 14;

/// Work on fewer items than this does not compute its need.
const CHECKED_ITEMS: usize = 1 << 12;

/// No size beyond this fits any memory, so the functions that give needs may ignore overflow.
const MAX_ITEMS: u64 = if usize::BITS < 64 { 1 << 26 } else { 1 << 44 };

/// What the caches may take besides the work: 32 MiB of tables, and up to 256 MiB of scratch that
/// is kept but has the wrong size.
const TABLE_WORDS: u64 = 1 << 22;
const SCRATCH_WORDS: u64 = 1 << 25;

static OBSERVER: OnceLock<fn(Need)> = OnceLock::new();

/// Has all later requests shown to `observer`, so that a test can compare them with what is
/// allocated. They then succeed without a trial. Only the first call has an effect.
pub fn observe_requests(observer: fn(Need)) {
    OBSERVER.get_or_init(|| observer);
}

impl Need {
    /// Asks the allocator whether it would give this much, and what the caches may take besides.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn request(self) -> Result<()> {
        if self.in_words() < OBSERVED_WORDS { Ok(()) } else { request(self) }
    }

    /// [`request`](Self::request) for work whose memory is about linear in `size`, its longest
    /// length. The need is computed only if the size is neither small nor absurd.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn request_for(size: usize, need: impl FnOnce() -> Self) -> Result<()> {
        if size < CHECKED_ITEMS {
            Ok(())
        } else if size as u64 > MAX_ITEMS {
            Err(Error::OutOfMemory { words: size as u64 })
        } else {
            need().request()
        }
    }
}

#[inline(never)]
fn request(need: Need) -> Result<()> {
    if let Some(observer) = OBSERVER.get() {
        observer(need);
        return Ok(());
    }
    let words = need.in_words();
    if words < CHECKED_WORDS {
        return Ok(());
    }
    let words = words.saturating_add(TABLE_WORDS + SCRATCH_WORDS.min(words));
    let mut trial = Vec::<u64>::new();
    let granted = usize::try_from(words).is_ok_and(|len| trial.try_reserve_exact(len).is_ok());
    // An allocation that nothing observes may be optimised away, and would always succeed.
    std::hint::black_box(&trial);
    if granted { Ok(()) } else { Err(Error::OutOfMemory { words }) }
}
