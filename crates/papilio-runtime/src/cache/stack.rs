//! Scratch for short calls, which should touch no cache of the thread.

use bytemuck::{Pod, cast_slice_mut};

use super::buffer::Buffer;

/// Memory that lies on the stack if it is short. Only the part that is taken gets cleared.
#[derive(Debug, Default)]
pub struct Scratch {
    few: Option<[u64; 16]>,
    some: Option<[u64; 64]>,
    many: Option<Buffer>,
}

impl Scratch {
    /// No memory yet.
    #[inline(always)]
    pub fn new() -> Self {
        Self::default()
    }

    /// `len` words of unspecified content, as elements. Its need is that of a [`Buffer`].
    #[inline(always)]
    pub fn take<T: Pod>(&mut self, len: usize) -> &mut [T] {
        cast_slice_mut(match len {
            ..=16 => &mut self.few.insert([0; _])[..len],
            17..=64 => &mut self.some.insert([0; _])[..len],
            _ => self.many.insert(Buffer::new(len)),
        })
    }
}
