//! The schoolbook for results so short that they and the long operand stay in registers.

use papilio_field::internal::{Arith, Simd};
use papilio_field::{Backend, Elem, Field};

/// Whether [`try_product`] is worth calling for so many coefficients.
#[inline]
pub(super) fn serves(field: Field, len: usize) -> bool {
    len <= 4 * field.token().lanes()
        && (field.modulus() >> 32 == 0 || field.backend() == Backend::Avx512Ifma)
}

/// Fills `out` with the first coefficients of short·long, if this kernel is the fastest for that.
#[inline(always)]
pub(super) fn try_product<A: Arith>(a: A, short: &[Elem], long: &[Elem], out: &mut [Elem]) -> bool {
    // On other multipliers, the products that scalar code saves weigh more than its loops.
    if const { A::Simd::MULTIPLIER_BITS != 52 && A::BITS > 32 || A::LANES == 1 } {
        return false;
    }
    match out.len().div_ceil(A::LANES) {
        1 => product::<A, 1>(a, short, long, out),
        2 => product::<A, 2>(a, short, long, out),
        3 | 4 if const { A::BITS <= 52 } => product::<A, 4>(a, short, long, out),
        _ => return false,
    }
    true
}

#[inline(always)]
fn product<A: Arith, const VECTORS: usize>(a: A, short: &[Elem], long: &[Elem], out: &mut [Elem]) {
    let (mut shifted, mut sums) = ([a.zero(); VECTORS], [a.empty_sum(); VECTORS]);
    unroll!(i < VECTORS, {
        if i * A::LANES < long.len() {
            shifted[i] = a.load_partial(&long[i * A::LANES..]);
        }
    });
    for &factor in short {
        let mut below = a.zero();
        unroll!(i < VECTORS, {
            sums[i] = a.add_product(sums[i], a.splat(factor), shifted[i]);
            let own = shifted[i];
            shifted[i] = a.simd().slide(std::mem::replace(&mut below, own), own, A::LANES - 1);
        });
    }
    unroll!(i < VECTORS, {
        if i * A::LANES < out.len() {
            a.store_partial(&mut out[i * A::LANES..], a.total(sums[i]));
        }
    });
}
