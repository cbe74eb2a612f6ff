//! What a host may do to the caches.

use std::sync::{Mutex, PoisonError};

use super::{budget, scratch, tables};
use crate::threads::on_each_thread;

static HOOKS: Mutex<Vec<fn()>> = Mutex::new(Vec::new());

/// Has every release call `hook`, for a cache that all threads share.
pub fn on_release(hook: fn()) {
    HOOKS.lock().unwrap_or_else(PoisonError::into_inner).push(hook);
}

/// Frees the scratch and the tables that Papilio keeps between calls. Later calls build them again.
///
/// When it returns, the calling thread and those of its rayon pool have freed theirs. Any other
/// thread does so at its next long call, or when it ends. Prepared objects keep the tables that they
/// use, and calls that are under way are not disturbed.
///
/// ```
/// let f = papilio::Poly::from_ints(papilio::Field::new(998_244_353)?, 0..10_000);
/// let square = f.square();
/// papilio::release_caches();
/// assert_eq!(f.square(), square);
/// # Ok::<(), papilio::Error>(())
/// ```
pub fn release_caches() {
    fn follow_release() {
        tables::follow_release();
        scratch::drop_all();
    }
    budget::end_all_leases();
    let hooks = HOOKS.lock().unwrap_or_else(PoisonError::into_inner).clone();
    hooks.into_iter().for_each(|hook| hook());
    on_each_thread(follow_release);
    follow_release();
}

/// Limits the caches of all threads together to so many bytes, and [releases](release_caches) them.
///
/// Whatever the budget, a thread keeps the tables of the last few primes, up to about 2.5 MiB for
/// each. The default is `usize::MAX`, which leaves each cache to its own bound. A budget below the
/// scratch of a call makes that call pay for fresh pages each time.
///
/// ```
/// papilio::set_cache_budget(32 << 20);
/// ```
pub fn set_cache_budget(bytes: usize) {
    budget::set_words(bytes / 8);
    release_caches();
}
