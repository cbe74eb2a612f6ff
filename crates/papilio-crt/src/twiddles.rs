//! The memory of twiddle tables, for work that goes through several primes.
//!
//! Each thread builds its own tables, and a request has a margin only for those of one. So these
//! needs are added once to a whole request, and never to the need of a task.

use papilio_field::Result;
use papilio_ntt::internal::twiddles_need;
use papilio_runtime::internal::{Entry, Need, Tuning, at_once};

/// A thread keeps the tables of this many primes, whatever the budget of the caches.
pub(crate) const KEPT_PRIMES: usize = 4;

/// The tables that one thread, or each if `parallel`, keeps for transforms up to `size`.
pub fn tables_need(parallel: bool, primes: usize, size: usize) -> Need {
    twiddles_need(size).times(primes.min(KEPT_PRIMES) * at_once(parallel, usize::MAX))
}

/// The tables for products of integers of up to `words` words, if those or their callers use threads.
pub fn product_tables_need(parallel: bool, words: usize) -> Need {
    let parallel =
        parallel || Tuning::general().forks(Entry::TransformThreads, KEPT_PRIMES * words);
    tables_need(parallel, KEPT_PRIMES, words).when(at_once(parallel, 2) > 1)
}

/// [`Need::request_for`] for arithmetic on integers of up to `words` words.
#[inline]
pub(crate) fn request_arithmetic(words: usize, need: impl FnOnce() -> Need) -> Result<()> {
    Need::request_for(words, || need() + product_tables_need(false, 2 * words))
}
