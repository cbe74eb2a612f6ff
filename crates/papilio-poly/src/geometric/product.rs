//! The product of the factors x − a·q^i.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::Buffer;

use crate::product::mul;
use crate::sequence::{chirp, dilate, inverse_running_products};

/// By the q-binomial theorem, in O(n), from the n ≥ 1 units 1, 1 − q, …, 1 − q^(n − 1).
pub(super) fn by_binomials(field: Field, [start, ratio]: [Elem; 2], mut gaps: Buffer) -> Vec<Elem> {
    let (count, minus_start) = (gaps.len(), field.neg(start));
    inverse_running_products(field, gaps.elems_mut());
    let inverse_u = gaps.elems();
    let last_gap = field.sub(field.one(), field.pow(ratio, count as u64));
    let u = field.div(last_gap, inverse_u[count - 1]).unwrap_or_default();
    // x^(n − k) has the coefficient (−a)^k·q^(k(k − 1)/2)·u[n]/(u[k]·u[n − k]). Only the two ends
    // would divide by u[n], which may be zero.
    let mut coeffs = chirp(field, u, minus_start, ratio, count + 1).elems().to_vec();
    kernels::mul(field, &mut coeffs[1..], &inverse_u[1..]);
    coeffs.reverse();
    kernels::mul(field, &mut coeffs[1..], &inverse_u[1..]);
    coeffs[0] = field.mul(field.pow(minus_start, count as u64), pow_binomial(field, ratio, count));
    coeffs[count] = field.one();
    coeffs
}

/// For any a and q, in O(M(n)): the second half of the factors is a dilation of the first.
pub(super) fn by_doubling(field: Field, [start, ratio]: [Elem; 2], count: usize) -> Vec<Elem> {
    // The product of 1 − a·q^i·x, so that nothing is divided by q.
    let mut reversed = vec![field.one()];
    for bit in (0..usize::BITS - count.leading_zeros()).rev() {
        let (mut second, leap) = (reversed.clone(), field.pow(ratio, reversed.len() as u64 - 1));
        dilate(field, &mut second, leap);
        reversed = mul(field, &reversed, &second);
        if count >> bit & 1 == 1 {
            let point = field.mul(start, field.mul(leap, leap));
            reversed = mul(field, &reversed, &[field.one(), field.neg(point)]);
        }
    }
    reversed.reverse();
    reversed
}

/// base^(k(k − 1)/2). The exponent may not fit a word, but its two factors do.
fn pow_binomial(field: Field, base: Elem, k: usize) -> Elem {
    let odd = if k.is_multiple_of(2) { k.saturating_sub(1) } else { k };
    field.pow(field.pow(base, k as u64 / 2), odd as u64)
}
