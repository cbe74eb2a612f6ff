//! Aligned scratch memory that is reused.

use std::fmt;
use std::ops::{Deref, DerefMut};

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::scratch::{LINE, size_class, with_pool};
use crate::memory::{Need, zeroed};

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
        let allocation = reused.unwrap_or_else(|| zeroed(capacity));
        let start = allocation.as_ptr().addr().wrapping_neg() / 8 % LINE;
        let mut buffer = Self { allocation, start, len };
        if cfg!(debug_assertions) {
            // Shows up code that counts on zeros.
            buffer.fill(u64::MAX);
        }
        buffer
    }

    /// The need of [`new`](Self::new).
    #[inline]
    pub fn need(len: usize) -> Need {
        if len > usize::MAX / 2 { Need::ALL } else { Need::words(size_class(len).1) }
    }

    /// A copy of `elems`.
    #[inline]
    pub fn copy_of<T: Pod>(elems: &[T]) -> Self {
        let mut copy = Self::new(size_of_val(elems) / 8);
        copy.copy_from_slice(cast_slice(elems));
        copy
    }

    /// The words as elements.
    #[inline]
    pub fn elems<T: Pod>(&self) -> &[T] {
        cast_slice(self)
    }

    /// The words as elements.
    #[inline]
    pub fn elems_mut<T: Pod>(&mut self) -> &mut [T] {
        cast_slice_mut(self)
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
        Self::copy_of::<u64>(self)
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
    fn buffers_are_aligned_and_reused_and_take_their_need() {
        for len in (0..3000).step_by(7) {
            let address = Buffer::new(len).as_ptr().addr();
            let again = Buffer::new(len);
            assert_eq!((address % 64, again.as_ptr().addr()), (0, address));
            assert_eq!(Buffer::need(len), Need::words(again.allocation.capacity()));
        }
    }
}
