//! Reading the table, and changing it for a measurement.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::entries::Entry;
use super::kind::Kind;
use super::table::ROWS;
use crate::backend::{BACKENDS, Backend, chosen};
use crate::threads::{is_in_pool, started_threads};

const KINDS: usize = Kind::ALL.len();

/// A relaxed load costs what a plain one does, so the program that tunes needs no build of its own.
static COLUMNS: [[AtomicU32; Entry::ALL.len()]; BACKENDS.len() * KINDS] = {
    let mut columns = [const { [const { AtomicU32::new(0) }; _] }; _];
    let mut index = 0;
    while index < BACKENDS.len() * KINDS * Entry::ALL.len() {
        let (column, entry) = (index / Entry::ALL.len(), index % Entry::ALL.len());
        columns[column][entry] = AtomicU32::new(Entry::ALL[entry].default_value());
        index += 1;
    }
    index = 0;
    while index < ROWS.len() * KINDS {
        let ((backend, entry, values), kind) = (ROWS[index / KINDS], index % KINDS);
        columns[backend as usize * KINDS + kind][entry as usize] = AtomicU32::new(values[kind]);
        index += 1;
    }
    columns
};

/// The column of the table for one back end and kind of prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tuning(u32);

impl Tuning {
    /// The column of a back end and kind.
    #[inline]
    pub fn new(backend: Backend, kind: Kind) -> Self {
        Self(backend as u32 * KINDS as u32 + kind as u32)
    }

    /// For work that has no prime: the current back end's column for the helper primes.
    #[inline]
    pub fn general() -> Self {
        Self::new(*chosen().as_ref().unwrap_or(&Backend::Portable), Kind::Ntt50)
    }

    #[inline]
    fn cell(self, entry: Entry) -> &'static AtomicU32 {
        &COLUMNS[self.0 as usize][entry as usize]
    }

    /// A crossover.
    #[inline]
    pub fn get(self, entry: Entry) -> usize {
        self.cell(entry).load(Relaxed) as usize
    }

    /// A cost, which the table holds in thousandths.
    #[inline]
    pub fn cost(self, entry: Entry) -> f64 {
        f64::from(self.cell(entry).load(Relaxed)) * 1e-3
    }

    /// Whether this much of the entry's work should use threads. Only a fork starts the pool.
    #[inline]
    pub fn forks(self, entry: Entry, amount: usize) -> bool {
        amount >= self.get(entry) && started_threads().is_none_or(|count| count > 1)
    }

    /// As [`forks`](Self::forks), but from an eighth of that amount on a thread of the pool. It is for
    /// work whose need does not depend on the answer.
    #[inline]
    pub fn forks_early(self, entry: Entry, amount: usize) -> bool {
        self.forks(entry, amount.saturating_mul(8)) && (amount >= self.get(entry) || is_in_pool())
    }

    /// Changes an entry for the whole process, while no work is under way.
    pub fn set(self, entry: Entry, value: u32) {
        self.cell(entry).store(value, Relaxed);
    }
}
