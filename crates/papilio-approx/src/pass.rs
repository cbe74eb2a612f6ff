//! Passes over lists whose items take some nanoseconds each.

use bytemuck::Pod;
use papilio_runtime::internal::{Entry, Tuning, checkpoint, for_each_chunk, try_zeroed};

use crate::error::Result;

/// The items of a task, and those between two checkpoints.
const CHUNK: usize = 1 << 12;

/// Calls `work` on each chunk of the items, with the index of its first, on threads if that pays.
pub(crate) fn fill<T: Send>(items: &mut [T], work: &(dyn Fn(usize, &mut [T]) + Sync)) {
    let parallel = Tuning::general().forks(Entry::ComplexPassThreads, items.len());
    for_each_chunk(parallel, items, CHUNK, work);
}

/// The list of `item(index)`.
pub(crate) fn tabulate<T: Pod + Send>(
    len: usize,
    item: impl Fn(usize) -> T + Sync,
) -> Result<Vec<T>> {
    let mut list = try_zeroed(len)?;
    fill(&mut list, &|start, out| (start..).zip(out).for_each(|(index, to)| *to = item(index)));
    Ok(list)
}

/// Calls `work` on each item in turn, with its index.
#[inline(always)]
pub(crate) fn visit<T>(items: &[T], mut work: impl FnMut(usize, &T)) {
    for (start, chunk) in (0..).step_by(CHUNK).zip(items.chunks(CHUNK)) {
        checkpoint(chunk.len());
        (start..).zip(chunk).for_each(|(index, item)| work(index, item));
    }
}
