//! Running products, such as factorials, in segments whose multiplications overlap.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};

/// Chains of scalar products that run side by side.
const SEGMENTS: usize = 8;

/// Below this length one chain is done before the segments are joined.
const SEGMENTED_LEN: usize = 96;

/// The length of a segment. It is odd, so that the segments do not share their cache sets.
fn segment_len(len: usize) -> usize {
    if len < SEGMENTED_LEN { 0 } else { (len / SEGMENTS - 1) | 1 }
}

/// Replaces each element by its product with all before it.
pub(crate) fn running_products(field: Field, elems: &mut [Elem]) {
    let len = segment_len(elems.len());
    let (segments, tail) = elems.split_at_mut(SEGMENTS * len);
    let mut totals = [field.one(); SEGMENTS];
    for k in 0..len {
        for (i, total) in totals.iter_mut().enumerate() {
            *total = field.mul(*total, segments[i * len + k]);
            segments[i * len + k] = *total;
        }
    }
    let mut carry = totals[0];
    for (segment, total) in segments.chunks_mut(len.max(1)).zip(totals).skip(1) {
        kernels::scale(field, segment, carry);
        carry = field.mul(carry, total);
    }
    for elem in tail {
        carry = field.mul(carry, *elem);
        *elem = carry;
    }
}

/// The inverses of the [`running_products`] of elements that are not zero, at the same cost: each
/// is the product of the later elements over the product of all.
pub(crate) fn inverse_running_products(field: Field, elems: &mut [Elem]) {
    let len = segment_len(elems.len());
    let (segments, tail) = elems.split_at_mut(SEGMENTS * len);
    let mut totals = [field.one(); SEGMENTS];
    for k in (0..len).rev() {
        for (i, total) in totals.iter_mut().enumerate() {
            let elem = std::mem::replace(&mut segments[i * len + k], *total);
            *total = field.mul(*total, elem);
        }
    }
    let all = totals.iter().chain(&*tail).fold(field.one(), |all, &x| field.mul(all, x));
    debug_assert!(!all.is_zero());
    let mut carry = field.inv(all).unwrap_or_default();
    for elem in tail.iter_mut().rev() {
        (*elem, carry) = (carry, field.mul(carry, *elem));
    }
    for (segment, total) in segments.chunks_mut(len.max(1)).zip(totals).rev() {
        kernels::scale(field, segment, carry);
        carry = field.mul(carry, total);
    }
}
