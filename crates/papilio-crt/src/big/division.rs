//! Division by Newton's iteration.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{mul, mul_signed};

/// From this length of both divisor and quotient, Newton's iteration is faster than dashu.
const NEWTON_BITS: usize = 64 * 256;

/// Bits beyond those wanted, which absorb the errors of truncation.
const GUARD_BITS: usize = 32;

/// 2^`exponent`/`divisor` with an error below 2, in O(I(n)) for a result of n words.
pub(crate) fn reciprocal(divisor: &UBig, exponent: usize) -> UBig {
    let precision = exponent.saturating_sub(divisor.bit_len());
    let dropped = divisor.bit_len().saturating_sub(precision + GUARD_BITS);
    let (divisor, exponent) = (divisor >> dropped, exponent - dropped);
    if precision.min(divisor.bit_len()) < NEWTON_BITS {
        return (UBig::ONE << exponent) / divisor;
    }
    // With y = 2^e/d·(1 − ε), the step y + y·ε leaves an error of ε².
    let missing = precision / 2 - GUARD_BITS;
    let rough = reciprocal(&divisor, exponent - missing);
    let error = (IBig::ONE << (exponent - missing)) - mul(&rough, &divisor);
    let cut = divisor.bit_len().saturating_sub(missing + GUARD_BITS);
    let step = mul_signed(rough.as_ibig(), &(error >> cut)) >> (exponent - 2 * missing - cut);
    ((rough << missing) + step).unsigned_abs()
}

/// The quotient and remainder, in O(I(n)).
///
/// # Panics
/// If the divisor is zero.
pub fn div_rem(dividend: &UBig, divisor: &UBig) -> (UBig, UBig) {
    let quotient_bits = dividend.bit_len().saturating_sub(divisor.bit_len());
    if quotient_bits.min(divisor.bit_len()) < NEWTON_BITS {
        return dividend.div_rem(divisor);
    }
    let (exponent, cut) = (dividend.bit_len(), divisor.bit_len() - 1);
    let estimate = mul(&(dividend >> cut), &reciprocal(divisor, exponent)) >> (exponent - cut);
    // The estimate is off by less than 5, so this leaves dashu a short quotient.
    let quotient = estimate - UBig::from(5u8);
    let (rest, remainder) = (dividend - mul(&quotient, divisor)).div_rem(divisor);
    (quotient + rest, remainder)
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
