//! A long polynomial at few points, as Horner's rule in x^b on blocks of b coefficients.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_ntt::internal::cyclic_size;
use papilio_runtime::internal::{Buffer, Need};

/// Up to this many times as long as there are points, a polynomial is one block.
const ONE_BLOCK_RATIO: usize = 8;

/// A block and the points fill a transform of at least this many times the points.
const BLOCK_RATIO: usize = 4;

/// The length of the blocks of a polynomial of `len` coefficients at `count` points.
pub(super) fn block_len(len: usize, count: usize) -> usize {
    if len <= ONE_BLOCK_RATIO * count { len } else { cyclic_size(BLOCK_RATIO * count) - count + 1 }
}

/// Fills `values` with those of `f`, which is not empty, from those of its blocks.
pub(super) fn evaluate_in_blocks(
    field: Field,
    f: &[Elem],
    block: usize,
    values: &mut [Elem],
    points: impl FnOnce() -> Vec<Elem>,
    evaluate: impl Fn(&[Elem], &mut [Elem]),
) {
    let (lower, top) = f.split_at((f.len() - 1) / block * block);
    evaluate(top, values);
    if lower.is_empty() {
        return;
    }
    let (points, mut scratch) = (points(), Buffer::new(values.len()));
    let (mut powers, scratch) = (points.clone(), scratch.elems_mut());
    for bit in (0..block.ilog2()).rev() {
        scratch.copy_from_slice(&powers);
        kernels::mul(field, &mut powers, scratch);
        if block >> bit & 1 == 1 {
            kernels::mul(field, &mut powers, &points);
        }
    }
    for coeffs in lower.chunks(block).rev() {
        evaluate(coeffs, scratch);
        kernels::mul(field, values, &powers);
        kernels::add(field, values, scratch);
    }
}

/// The need of [`evaluate_in_blocks`] apart from that of a block: the points, their powers and a block's values.
pub(super) fn blocks_need(len: usize, block: usize, count: usize) -> Need {
    (Need::words(2 * count) + Buffer::need(count)).when(block < len)
}
