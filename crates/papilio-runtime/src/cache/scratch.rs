//! The pools of free scratch. Fresh pages cost more than a transform of them.

use std::cell::RefCell;
use std::sync::Mutex;

use super::budget::Lease;

/// Allocations of more words than this go to the pool that all threads share: 8 MiB and a little.
const LOCAL_ALLOCATION: usize = (1 << 20) + LINE;

/// The most words that a thread keeps: 64 MiB.
const LOCAL_LIMIT: usize = 1 << 23;

/// The most words that the shared pool keeps: 256 MiB, and the lines that align them.
const SHARED_LIMIT: usize = (1 << 25) + 32 * LINE;

/// Words in a cache line.
pub(super) const LINE: usize = 8;

thread_local!(static LOCAL: RefCell<Pool> = const { RefCell::new(Pool::new(LOCAL_LIMIT)) });

/// Only ever tried, never waited for, so it cannot deadlock, even across a fork.
static SHARED: Mutex<Pool> = Mutex::new(Pool::new(SHARED_LIMIT));

/// The index of the class for `len` words, and the length of its allocations: 4, 5, 6 or 7 times a
/// power of two, and a line to align them.
#[inline]
pub(super) fn size_class(len: usize) -> (usize, usize) {
    let last = len.max(8 * LINE) - 1;
    let shift = last.ilog2() - 2;
    (4 * shift as usize + (last >> shift) - 4, (((last >> shift) + 1) << shift) + LINE)
}

/// Free allocations by size class.
pub(super) struct Pool {
    classes: Vec<Vec<Vec<u64>>>,
    words: usize,
    limit: usize,
    lease: Lease,
}

impl Pool {
    const fn new(limit: usize) -> Self {
        Self { classes: Vec::new(), words: 0, limit, lease: Lease::new() }
    }

    #[inline]
    pub(super) fn take(&mut self, class: usize) -> Option<Vec<u64>> {
        let allocation = self.classes.get_mut(class)?.pop()?;
        self.words -= allocation.len();
        Some(allocation)
    }

    #[inline]
    pub(super) fn put(&mut self, class: usize, allocation: Vec<u64>) {
        if !self.may_hold(self.words + allocation.len()) {
            if !self.may_hold(allocation.len()) {
                return;
            }
            // Starting afresh keeps sizes that are no longer used from filling the pool for good.
            self.clear();
        }
        if self.classes.len() <= class {
            self.classes.resize(class + 1, Vec::new());
        }
        self.words += allocation.len();
        self.classes[class].push(allocation);
    }

    #[inline]
    fn may_hold(&mut self, words: usize) -> bool {
        words <= self.limit && self.lease.covers(words)
    }

    #[cold]
    fn clear(&mut self) {
        (self.classes, self.words) = (Vec::new(), 0);
    }

    #[inline]
    fn up_to_date(&mut self) -> &mut Self {
        if self.lease.ends() {
            self.clear();
        }
        self
    }
}

/// Works on the pool for allocations of this length, unless another thread has it or this one exits.
#[inline]
pub(super) fn with_pool<R>(len: usize, work: impl FnOnce(&mut Pool) -> R) -> Option<R> {
    if len <= LOCAL_ALLOCATION {
        LOCAL.try_with(|pool| work(pool.borrow_mut().up_to_date())).ok()
    } else {
        SHARED.try_lock().ok().map(|mut pool| work(pool.up_to_date()))
    }
}

/// Empties this thread's pool and the shared one.
pub(super) fn drop_all() {
    for len in [0, usize::MAX] {
        with_pool(len, Pool::clear);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pool_stays_within_its_limit() {
        let mut pool = Pool::new(1000);
        for len in 0..1500 {
            let (class, capacity) = size_class(len);
            pool.put(class, vec![0; capacity]);
            let held: usize = pool.classes.iter().flatten().map(Vec::len).sum();
            assert!(0 < held && held <= 1000);
        }
    }
}
