//! The first coefficients of a quotient of series, one at a time.

use papilio_field::internal::{Montgomery, ProductSum};
use papilio_field::{Elem, Field, with_sum};

/// The most coefficients that are found in this way.
pub(crate) const MAX_TERMS: usize = 16;

/// Solves x\[k\] = first·x\[k\] + Σ later\[j − 1\]·x\[k − j\] for all k in turn, in place. With
/// first = 1/f₀ and later = −f/f₀, that divides a series by f. The series runs from the end of `x`.
pub(crate) fn solve_from_end(field: Field, first: Elem, later: &[Elem; MAX_TERMS], x: &mut [Elem]) {
    with_sum!(field, x.len(), empty => unrolled(field.ring(), empty, first, later, x));
}

/// Loops this short would spend their time on starting and ending.
#[inline(always)]
pub(crate) fn unrolled<const RANGE: u8>(
    ring: Montgomery,
    empty: ProductSum<RANGE>,
    first: Elem,
    later: &[Elem; MAX_TERMS],
    x: &mut [Elem],
) {
    macro_rules! terms {
        ($($k:literal)*) => {$(
            let Some([next, known @ ..]) = x.last_chunk_mut::<{ $k + 1 }>() else { return };
            // The latest coefficient comes last, as all else is ready before it.
            let pairs = known.iter().zip(later).rev();
            *next = pairs.fold(empty.plus(*next, first), |sum, (&x, &c)| sum.plus(x, c)).total(ring);
        )*};
    }
    debug_assert!(x.len() <= MAX_TERMS);
    terms!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
}
