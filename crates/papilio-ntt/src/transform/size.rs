//! The sizes of whole transforms.

/// The least size of a vector transform: two vectors of the narrowest lanes.
pub const MIN_SIZE: usize = 32;

/// The least size of a cyclic convolution that holds `len` coefficients.
#[inline]
pub fn cyclic_size(len: usize) -> usize {
    len.next_power_of_two().max(MIN_SIZE)
}
