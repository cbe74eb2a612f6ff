//! Aligned scratch memory that is reused, since fresh pages cost more than a transform of them.

use std::cell::RefCell;
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::Mutex;

use papilio_field::Elem;
use papilio_field::internal::zeroed;

/// Words in a cache line.
const LINE: usize = 8;
/// Allocations of more words than this go to the pool that all threads share.
const LOCAL_ALLOCATION: usize = 1 << 20;
/// The most words that a thread keeps: 64 MiB.
const LOCAL_BUDGET: usize = 1 << 23;
/// The most words that the shared pool keeps: 256 MiB.
const SHARED_BUDGET: usize = 1 << 25;

thread_local!(static LOCAL: RefCell<Pool> = const { RefCell::new(Pool::new(LOCAL_BUDGET)) });
/// Only ever tried, never waited for, so it cannot deadlock, even across a fork.
static SHARED: Mutex<Pool> = Mutex::new(Pool::new(SHARED_BUDGET));

/// Free allocations by size class.
struct Pool {
    classes: Vec<Vec<Vec<u64>>>,
    words: usize,
    budget: usize,
}

/// The index and the capacity of the class for `len` words: 4, 5, 6 or 7 times a power of two.
#[inline]
fn size_class(len: usize) -> (usize, usize) {
    let last = len.max(8 * LINE) - 1;
    let shift = last.ilog2() - 2;
    (4 * shift as usize + (last >> shift) - 4, ((last >> shift) + 1) << shift)
}

impl Pool {
    const fn new(budget: usize) -> Self {
        Self { classes: Vec::new(), words: 0, budget }
    }

    #[inline]
    fn take(&mut self, class: usize) -> Option<Vec<u64>> {
        let allocation = self.classes.get_mut(class)?.pop()?;
        self.words -= allocation.len() - LINE;
        Some(allocation)
    }

    #[inline]
    fn put(&mut self, class: usize, allocation: Vec<u64>) {
        let capacity = allocation.len() - LINE;
        if capacity > self.budget {
            return;
        }
        // Starting afresh keeps sizes that are no longer used from holding the budget for good.
        if self.words + capacity > self.budget {
            *self = Self::new(self.budget);
        }
        if self.classes.len() <= class {
            self.classes.resize(class + 1, Vec::new());
        }
        self.words += capacity;
        self.classes[class].push(allocation);
    }
}

#[inline]
fn with_pool<R>(capacity: usize, work: impl FnOnce(&mut Pool) -> R) -> Option<R> {
    if capacity <= LOCAL_ALLOCATION {
        LOCAL.try_with(|pool| work(&mut pool.borrow_mut())).ok()
    } else {
        SHARED.try_lock().ok().map(|mut pool| work(&mut pool))
    }
}

/// Words that start on a cache line and hold whatever their last user left.
pub struct Buffer {
    allocation: Vec<u64>,
    start: usize,
    len: usize,
}

impl Buffer {
    /// `len` words of unspecified content.
    pub fn new(len: usize) -> Self {
        let (class, capacity) = size_class(len);
        let reused = with_pool(capacity, |pool| pool.take(class)).flatten();
        let allocation = reused.unwrap_or_else(|| zeroed(capacity + LINE));
        let start = allocation.as_ptr().addr().wrapping_neg() / 8 % LINE;
        let mut buffer = Self { allocation, start, len };
        if cfg!(debug_assertions) {
            // Shows up code that counts on zeros.
            buffer.fill(u64::MAX);
        }
        buffer
    }

    /// A copy of `elems`.
    pub fn copy_of(elems: &[Elem]) -> Self {
        let mut copy = Self::new(elems.len());
        copy.elems_mut().copy_from_slice(elems);
        copy
    }

    /// The words as elements.
    #[inline]
    pub fn elems(&self) -> &[Elem] {
        bytemuck::cast_slice(self)
    }

    /// The words as elements.
    #[inline]
    pub fn elems_mut(&mut self) -> &mut [Elem] {
        bytemuck::cast_slice_mut(self)
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let (class, capacity) = size_class(self.len);
        let allocation = std::mem::take(&mut self.allocation);
        with_pool(capacity, |pool| pool.put(class, allocation));
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        Self::copy_of(self.elems())
    }
}

impl Deref for Buffer {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.allocation[self.start..][..self.len]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.allocation[self.start..][..self.len]
    }
}

impl fmt::Debug for Buffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Buffer({} words)", self.len)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn buffers_are_aligned_and_reused() {
        for len in (0..3000).step_by(7) {
            let address = Buffer::new(len).as_ptr().addr();
            assert_eq!(address % 64, 0);
            assert_eq!(Buffer::new(len).as_ptr().addr(), address);
        }
    }

    #[test]
    fn a_pool_stays_within_its_budget() {
        let mut pool = Pool::new(1000);
        for len in 0..1500 {
            let (class, capacity) = size_class(len);
            pool.put(class, vec![0; capacity + LINE]);
            let held = pool.classes.iter().flatten().map(|allocation| allocation.len() - LINE);
            assert!(held.sum::<usize>() <= 1000);
        }
    }
}
