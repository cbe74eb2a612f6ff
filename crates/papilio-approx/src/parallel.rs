//! Loops that go to the rayon pool only where that pays.

use papilio_runtime::internal::thread_count;
use rayon::prelude::*;

/// The items of a task, where an item takes some nanoseconds.
pub(crate) const CHUNK: usize = 1 << 12;

/// The least number of such items for which threads pay.
const MIN_PARALLEL: usize = 1 << 14;

/// Whether to share out this many items of some nanoseconds each.
pub(crate) fn pays(items: usize) -> bool {
    items >= MIN_PARALLEL && thread_count() > 1
}

/// Calls `work` on each chunk of `len` items, with the index of its first.
pub(crate) fn for_chunks<T: Send>(
    items: &mut [T],
    len: usize,
    parallel: bool,
    work: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    let work = |(index, chunk)| work(index * len, chunk);
    if parallel {
        items.par_chunks_mut(len).enumerate().for_each(work);
    } else {
        items.chunks_mut(len).enumerate().for_each(work);
    }
}

/// [`for_chunks`] for items of some nanoseconds each.
pub(crate) fn fill<T: Send>(items: &mut [T], work: &(dyn Fn(usize, &mut [T]) + Sync)) {
    for_chunks(items, CHUNK, pays(items.len()), work);
}

pub(crate) fn map<T: Send, U: Send>(
    items: Vec<T>,
    parallel: bool,
    work: impl Fn(T) -> U + Send + Sync,
) -> Vec<U> {
    if parallel {
        items.into_par_iter().map(work).collect()
    } else {
        items.into_iter().map(work).collect()
    }
}
