//! Allocation of zeroed lists.

use std::io::Write;

use bytemuck::Pod;

use super::need::Need;
use super::pages::prefer_huge_pages;
use crate::cancel::stop;
use crate::error::{Error, Result};

/// Up to this size glibc's `malloc` has a cache for each thread, which its `calloc` passes by.
const SMALL_BYTES: usize = 1024;

/// `len` zeros, for work whose need has been requested.
#[inline]
pub fn zeroed<T: Pod>(len: usize) -> Vec<T> {
    if len <= SMALL_BYTES / size_of::<T>().max(1) {
        // The optimiser would otherwise turn this back into a call of `calloc`.
        let mut list = std::hint::black_box(Vec::with_capacity(len));
        list.resize(len, T::zeroed());
        return list;
    }
    allocate(len).unwrap_or_else(|error| give_up(error))
}

/// `len` zeros, with the request for them.
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn try_zeroed<T: Pod>(len: usize) -> Result<Vec<T>> {
    Need::of::<T>(len).request()?;
    allocate(len)
}

fn allocate<T: Pod>(len: usize) -> Result<Vec<T>> {
    let refusal = |()| Error::OutOfMemory { words: Need::of::<T>(len).in_words() };
    let mut list = bytemuck::allocation::try_zeroed_vec(len).map_err(refusal)?;
    prefer_huge_pages(&mut list);
    Ok(list)
}

/// Ends work whose memory was granted, and has since gone to others.
///
/// A panic would not do: its backtrace takes memory under a lock, and the report of that second
/// failure waits for the same lock for ever.
#[cold]
fn give_up(error: Error) -> ! {
    let _ = writeln!(std::io::stderr(), "papilio: {error}");
    stop(error)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cancel::catch;

    #[test]
    fn a_failure_in_mid_work_reaches_the_front_end_as_an_error() {
        let len = usize::MAX / 16;
        assert_eq!(catch(|| zeroed::<u64>(len)), Err(Error::OutOfMemory { words: len as u64 }));
    }
}
