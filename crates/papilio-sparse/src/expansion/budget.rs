//! The work that an expansion may do. It is counted, not timed, so every run decides alike.

use std::cell::Cell;

use papilio_runtime::internal::checkpoint;

use crate::error::Result;

/// An account of work, whose unit is about a nanosecond.
pub(crate) struct Budget {
    limit: u64,
    spent: Cell<u64>,
}

impl Budget {
    pub(crate) fn new(limit: u64) -> Self {
        Self { limit, spent: Cell::new(0) }
    }

    /// The least that would have been enough, if the budget has run out.
    pub(crate) fn wanted(&self) -> Option<u64> {
        Some(self.spent.get()).filter(|&spent| spent > self.limit)
    }

    /// Pays for work before it is done.
    pub(super) fn spend(&self, work: u64) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(work));
        if self.wanted().is_some() {
            let (what, limit) = ("work of the expansion", self.limit);
            return Err(papilio_field::Error::TooLarge { what, limit }.into());
        }
        checkpoint(work.min(1 << 20) as usize);
        Ok(())
    }

    /// Runs out now, if the `work` that lies ahead cannot be paid.
    pub(super) fn foresee(&self, work: u64) -> Result<()> {
        if self.spent.get().saturating_add(work) > self.limit { self.spend(work) } else { Ok(()) }
    }
}
