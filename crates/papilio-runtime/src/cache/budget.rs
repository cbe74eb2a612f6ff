//! The budget that all caches share.
//!
//! A cache leases a share and keeps it, so a call that reuses memory writes to nothing that threads
//! have in common.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// In words, as is `LEASED`.
static BUDGET: AtomicUsize = AtomicUsize::new(usize::MAX);
static LEASED: AtomicUsize = AtomicUsize::new(0);

/// The number of releases so far. A cache that is older empties itself at its next use.
static EPOCH: AtomicUsize = AtomicUsize::new(0);

pub(super) fn set_words(words: usize) {
    BUDGET.store(words, Relaxed);
}

pub(super) fn end_all_leases() {
    EPOCH.fetch_add(1, Relaxed);
}

/// A share of the budget.
pub(super) struct Lease {
    words: usize,
    epoch: usize,
}

impl Lease {
    pub(super) const fn new() -> Self {
        Self { words: 0, epoch: 0 }
    }

    /// Gives the share back if there has been a release. Its holder must then drop what it keeps.
    #[inline]
    pub(super) fn ends(&mut self) -> bool {
        let epoch = EPOCH.load(Relaxed);
        let has_ended = epoch != self.epoch;
        if has_ended {
            *self = Self { words: 0, epoch };
        }
        has_ended
    }

    /// Whether the share is at least `words`, after growing it if the budget allows.
    #[inline]
    pub(super) fn covers(&mut self, words: usize) -> bool {
        words <= self.words || self.grow(words)
    }

    #[cold]
    fn grow(&mut self, words: usize) -> bool {
        let fits = |total: &usize| *total <= BUDGET.load(Relaxed);
        let grown = |leased: usize| leased.checked_add(words - self.words).filter(fits);
        let granted = LEASED.fetch_update(Relaxed, Relaxed, grown).is_ok();
        if granted {
            self.words = words;
        }
        granted
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        LEASED.fetch_sub(self.words, Relaxed);
    }
}
