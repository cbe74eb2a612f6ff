//! What a program may do to the caches. Both calls wait for Papilio's threads, so they release the GIL.

use pyo3::prelude::*;

/// Frees the scratch and the tables that Papilio keeps between calls. Later calls build them again.
///
/// Another Python thread frees its share at its next long call, or when it ends.
#[pyfunction]
pub(crate) fn release_caches(py: Python<'_>) {
    py.detach(papilio::release_caches);
}

/// Limits the caches of all threads together to so many bytes, and releases them.
///
/// None is the default, and leaves each cache to its own bound. Whatever the budget, a thread keeps
/// the tables of the last few primes.
#[pyfunction]
#[pyo3(signature = (bytes))]
pub(crate) fn set_cache_budget(py: Python<'_>, bytes: Option<usize>) {
    py.detach(|| papilio::set_cache_budget(bytes.unwrap_or(usize::MAX)));
}
