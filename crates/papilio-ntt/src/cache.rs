//! A small cache of the tables that a thread used last.

use std::cell::RefCell;
use std::sync::Arc;
use std::thread::LocalKey;

/// The entries of a cache: the helper primes and the moduli of a few interleaved computations.
const ENTRIES: usize = 16;

/// The most recent entry comes first. Each thread has its own, so that no lock is needed.
pub(crate) type Cache<T> = RefCell<Vec<Arc<T>>>;

/// The cached entry that `fits`, or else a new one from `build`, which evicts the oldest.
#[inline]
pub(crate) fn get_or_build<T>(
    cache: &'static LocalKey<Cache<T>>,
    fits: impl Fn(&T) -> bool,
    build: impl FnOnce() -> T,
) -> Arc<T> {
    // `try_with` fails only while the thread exits. The work then goes uncached.
    let cached = cache.try_with(|entries| {
        let mut entries = entries.borrow_mut();
        let index = entries.iter().position(|entry| fits(entry))?;
        if index > 0 {
            entries[..=index].rotate_right(1);
        }
        Some(Arc::clone(&entries[0]))
    });
    cached.ok().flatten().unwrap_or_else(|| {
        let entry = Arc::new(build());
        let _ = cache.try_with(|entries| {
            let mut entries = entries.borrow_mut();
            entries.truncate(ENTRIES - 1);
            entries.insert(0, Arc::clone(&entry));
        });
        entry
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_recently_used_entry_goes() {
        thread_local!(static NUMBERS: Cache<usize> = const { RefCell::new(Vec::new()) });
        let get = |n| get_or_build(&NUMBERS, |&entry| entry == n, || n);
        let (kept, dropped) = (get(0), Arc::downgrade(&get(1)));
        for n in 2..100 {
            assert_eq!(*get(n), n);
            assert!(Arc::ptr_eq(&kept, &get(0)));
        }
        assert!(dropped.upgrade().is_none());
        assert_eq!(NUMBERS.with_borrow(Vec::len), ENTRIES);
    }
}
