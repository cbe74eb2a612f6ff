//! The tables that a thread used last. Each thread has its own, so that no lock is needed.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::sync::Arc;

use super::budget::Lease;
use super::scratch;
use crate::memory::Need;

/// The most tables of one type: for the helper primes and the moduli of a few interleaved
/// computations.
const MAX_TABLES: usize = 16;

/// So many tables are kept whatever the budget. One computation goes back to them for each of its
/// products, and would spend its time on building them. It may take two sets of helper primes and the
/// complex FFT in turn.
const MIN_TABLES: usize = 12;

thread_local!(static CACHE: RefCell<Cache> = const {
    RefCell::new(Cache { tables: Vec::new(), lease: Lease::new() })
});

struct Cache {
    /// The most recent comes first.
    tables: Vec<Table>,
    lease: Lease,
}

struct Table {
    kind: TypeId,
    /// An `Arc` of that type.
    value: Box<dyn Any>,
    need: Need,
}

impl Cache {
    fn insert(&mut self, table: Table) {
        let mut alike = (0..self.tables.len()).filter(|&i| self.tables[i].kind == table.kind);
        if let Some(oldest) = alike.nth(MAX_TABLES - 1) {
            self.tables.remove(oldest);
        }
        self.tables.insert(0, table);
        while !self.lease.covers(self.words()) && self.tables.len() > MIN_TABLES {
            self.tables.pop();
        }
    }

    fn words(&self) -> usize {
        self.tables.iter().map(|table| table.need).sum::<Need>().in_words() as usize
    }
}

/// Works on this thread's cache, unless the thread exits.
#[inline]
fn with_cache<R>(work: impl FnOnce(&mut Cache) -> R) -> Option<R> {
    let outcome = CACHE.try_with(|cache| {
        let cache = &mut *cache.borrow_mut();
        if cache.lease.ends() {
            // A table that is dropped gives its memory to the scratch, which must not outlast it.
            cache.tables = Vec::new();
            scratch::drop_all();
        }
        work(cache)
    });
    outcome.ok()
}

/// The cached table that `fits`, or else a new one from `build`, which also tells its memory.
#[inline]
pub fn cached_table<T: Any + Send + Sync>(
    fits: impl Fn(&T) -> bool,
    build: impl FnOnce() -> (T, Need),
) -> Arc<T> {
    let kind = TypeId::of::<T>();
    let cached = with_cache(|Cache { tables, .. }| {
        let (index, found) = tables.iter().enumerate().find_map(|(index, table)| {
            let value = (table.kind == kind).then(|| table.value.downcast_ref::<Arc<T>>())??;
            fits(value).then(|| (index, Arc::clone(value)))
        })?;
        if index > 0 {
            tables[..=index].rotate_right(1);
        }
        Some(found)
    });
    cached.flatten().unwrap_or_else(|| {
        let (value, need) = build();
        let value = Arc::new(value);
        with_cache(|cache| cache.insert(Table { kind, value: Box::new(Arc::clone(&value)), need }));
        value
    })
}

/// Drops the tables that this thread has kept from before a release.
pub(super) fn follow_release() {
    with_cache(|_| ());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_recently_used_table_of_its_type_goes() {
        let other = cached_table(|_| true, || ('x', Need::NONE));
        let get = |n: usize| cached_table(|&table| table == n, || (n, Need::NONE));
        let (kept, dropped) = (get(0), Arc::downgrade(&get(1)));
        for n in 2..100 {
            assert_eq!(*get(n), n);
            assert!(Arc::ptr_eq(&kept, &get(0)));
        }
        assert!(dropped.upgrade().is_none() && Arc::strong_count(&other) == 2);
        assert_eq!(with_cache(|cache| cache.tables.len()), Some(MAX_TABLES + 1));
    }
}
