//! Division by Newton's iteration.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use papilio_runtime::internal::{Entry, Need, Tuning, checkpoint, zeroed};

use super::dashu::{LONG_WORDS, SHORT_WORDS, integer_need, scratch_need};
use super::product::{mul, mul_need, mul_signed, uses_transforms};

/// Bits beyond those wanted, which absorb the errors of truncation.
const GUARD_BITS: usize = 32;

/// Whether Newton's iteration is the faster for a quotient and a divisor of these lengths.
#[inline]
fn uses_newton(quotient: usize, divisor: usize) -> bool {
    let words = quotient.min(divisor);
    words > SHORT_WORDS && words >= Tuning::general().get(Entry::IntegerNewtonWords)
}

/// Whether a division goes by a reciprocal. With a long divisor, that leaves the work to a product.
#[inline]
fn uses_reciprocal(quotient: usize, divisor: usize) -> bool {
    uses_newton(quotient, divisor) || (divisor > LONG_WORDS && uses_transforms(quotient))
}

/// 2^`exponent`/`divisor` with an error below 2, in O(I(n)) for a result of n words.
pub(crate) fn reciprocal(divisor: &UBig, exponent: usize) -> UBig {
    let precision = exponent.saturating_sub(divisor.bit_len());
    let dropped = divisor.bit_len().saturating_sub(precision + GUARD_BITS);
    let (divisor, exponent) = (divisor >> dropped, exponent - dropped);
    if !uses_newton(precision / 64, divisor.bit_len() / 64) {
        return by_dashu(&(UBig::ONE << exponent), &divisor).0;
    }
    // With y = 2^e/d·(1 − ε), the step y + y·ε leaves an error of ε².
    let missing = precision / 2 - GUARD_BITS;
    let rough = reciprocal(&divisor, exponent - missing);
    let error = (IBig::ONE << (exponent - missing)) - mul(&rough, &divisor);
    let cut = divisor.bit_len().saturating_sub(missing + GUARD_BITS);
    let step = mul_signed(rough.as_ibig(), &(error >> cut)) >> (exponent - 2 * missing - cut);
    ((rough << missing) + step).unsigned_abs()
}

/// The need of [`reciprocal`], for a result of `precision` words: that of its last step.
pub(crate) fn reciprocal_need(precision: usize, divisor: usize) -> Need {
    let (half, divisor) = (precision / 2 + 1, divisor.min(precision + 1));
    if !uses_newton(precision, divisor) {
        return integer_need(precision + divisor) + by_dashu_need(precision + divisor, divisor);
    }
    let error = integer_need(half + divisor) + mul_need(half, divisor);
    let step = integer_need(divisor) + mul_need(half, half.min(divisor));
    integer_need(divisor) + integer_need(half) + error.or(step)
}

/// The quotient and remainder, in O(I(n)).
///
/// # Panics
/// If the divisor is zero.
pub fn div_rem(dividend: &UBig, divisor: &UBig) -> (UBig, UBig) {
    let quotient_bits = dividend.bit_len().saturating_sub(divisor.bit_len());
    if !uses_reciprocal(quotient_bits / 64, divisor.as_words().len()) {
        return by_dashu(dividend, divisor);
    }
    let (exponent, cut) = (dividend.bit_len(), divisor.bit_len() - 1);
    let estimate = mul(&(dividend >> cut), &reciprocal(divisor, exponent)) >> (exponent - cut);
    // The estimate is off by less than 5, so this leaves dashu a short quotient.
    let quotient = estimate - UBig::from(5u8);
    let (rest, remainder) = (dividend - mul(&quotient, divisor)).div_rem(divisor);
    (quotient + rest, remainder)
}

/// The need of [`div_rem`].
pub(crate) fn div_rem_need(dividend: usize, divisor: usize) -> Need {
    let Some(quotient) = (dividend + 1).checked_sub(divisor) else { return integer_need(dividend) };
    if !uses_reciprocal(quotient, divisor) {
        return by_dashu_need(dividend, divisor);
    }
    let estimate = reciprocal_need(quotient, divisor)
        .or(integer_need(quotient) + mul_need(quotient, quotient));
    let remainder =
        mul_need(quotient, divisor).or(integer_need(dividend) + by_dashu_need(divisor, divisor));
    integer_need(quotient) + estimate.or(remainder)
}

/// [`div_rem`] for a short quotient or divisor. A long quotient is found a block at a time.
#[inline]
pub(super) fn by_dashu(dividend: &UBig, divisor: &UBig) -> (UBig, UBig) {
    let (words, len) = (dividend.as_words(), divisor.as_words().len());
    if words.len() > SHORT_WORDS {
        if len > SHORT_WORDS && words.len() > len + LONG_WORDS {
            return by_blocks(words, divisor);
        }
        checkpoint((words.len().saturating_sub(len) + 1) * len);
    }
    dividend.div_rem(divisor)
}

#[cold]
fn by_blocks(dividend: &[u64], divisor: &UBig) -> (UBig, UBig) {
    let (mut quotient, mut remainder) = (zeroed(dividend.len()), UBig::ZERO);
    for (block, out) in dividend.rchunks(LONG_WORDS).zip(quotient.rchunks_mut(LONG_WORDS)) {
        checkpoint(usize::MAX);
        let part;
        (part, remainder) =
            UBig::from_words(&[block, remainder.as_words()].concat()).div_rem(divisor);
        out[..part.as_words().len()].copy_from_slice(part.as_words());
    }
    (UBig::from_words(&quotient), remainder)
}

/// dashu divides copies of both operands. Blocks are gathered in a second copy of the dividend.
pub(super) fn by_dashu_need(dividend: usize, divisor: usize) -> Need {
    let quotient = (dividend + 1).saturating_sub(divisor);
    let blocks = (Need::words(dividend) + integer_need(LONG_WORDS)).when(quotient > LONG_WORDS);
    integer_need(dividend) + integer_need(divisor) + scratch_need(quotient.min(divisor)) + blocks
}

/// The quotient by a divisor.
pub fn div_exact(dividend: IBig, divisor: &UBig) -> IBig {
    if divisor.as_words().len() <= SHORT_WORDS {
        return dividend / divisor;
    }
    let (sign, size) = dividend.into_parts();
    IBig::from_parts(sign, div_rem(&size, divisor).0)
}

/// The residue in [0, modulus).
pub(crate) fn rem_euclid(integer: &IBig, modulus: &UBig) -> UBig {
    match integer.as_ubig() {
        Some(natural) => div_rem(natural, modulus).1,
        None => modulus - UBig::ONE - div_rem(&(!integer).unsigned_abs(), modulus).1,
    }
}

/// The residue in (−modulus/2, modulus/2], from that in [0, modulus).
pub(crate) fn symmetric(residue: UBig, modulus: &UBig) -> IBig {
    let complement = modulus - &residue;
    if complement < residue { -IBig::from(complement) } else { residue.into() }
}
