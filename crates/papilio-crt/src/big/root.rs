//! Square roots, by Zimmermann's recursion.

use dashu_int::ops::{BitTest, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::dashu::LONG_WORDS;
use super::division::div_rem;
use super::product::mul;

/// The greatest integer whose square is at most the number, in O(I(n)).
pub fn sqrt(number: &UBig) -> UBig {
    sqrt_rem(number).0
}

fn sqrt_rem(number: &UBig) -> (UBig, UBig) {
    if number.as_words().len() <= LONG_WORDS {
        return number.sqrt_rem();
    }
    // The root of the upper half has more than `shift` bits, so one step is too large by at most 1.
    let shift = number.bit_len() / 4 - 1;
    let (lower, upper) = number.clone().split_bits(2 * shift);
    let ((root, rest), (low, middle)) = (sqrt_rem(&upper), lower.split_bits(shift));
    let (step, rest) = div_rem(&((rest << shift) + middle), &(&root << 1));
    let rest = IBig::from((rest << shift) + low) - mul(&step, &step);
    let root = (root << shift) + step;
    if rest >= IBig::ZERO {
        return (root, rest.unsigned_abs());
    }
    let rest = rest + (&root << 1) - IBig::ONE;
    (root - UBig::ONE, rest.unsigned_abs())
}
