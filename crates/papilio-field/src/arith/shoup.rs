//! Multiplication by a prepared factor, after Shoup, for each width of modulus.
//!
//! A factor w < m is *prepared* by storing the quotient w' = ⌊w·2^k/m⌋ with it. For x < 2^k the
//! number x·w'/2^k falls short of x·w/m by less than 1, and rounding it down loses less than 1
//! more. With that *estimate* q, the remainder x·w − q·m lies in [0, 2m). Where 2m fits a lane, the
//! low words of the two products are therefore enough to find it.

use crate::backend::{Simd, Simd52};
use crate::montgomery::Montgomery;

/// A factor w < m with its quotient ⌊w·2^k/m⌋, where k is 64 unless a function says otherwise.
#[derive(Clone, Copy, Debug, Default)]
pub struct Multiplier<T = u64> {
    /// w.
    pub value: T,
    /// ⌊w·2^k/m⌋.
    pub quotient: T,
}

impl Multiplier {
    /// Prepares `value` < `modulus`, for any modulus.
    #[inline]
    pub fn new(value: u64, modulus: u64) -> Self {
        Self { value, quotient: (((value as u128) << 64) / modulus as u128) as u64 }
    }

    /// Prepares the value w of a Montgomery residue without a division.
    ///
    /// By definition w·2^64 = quotient·m + residue, so the quotient is −residue/m modulo 2^64.
    #[inline(always)]
    pub fn of_residue(ring: Montgomery, residue: u64) -> Self {
        let quotient = residue.wrapping_mul(ring.inverse(64)).wrapping_neg();
        Self { value: ring.decode(residue), quotient }
    }

    /// The same factor in every lane.
    #[inline(always)]
    pub fn splat<S: Simd>(self, s: S) -> Multiplier<S::Vector> {
        Multiplier { value: s.splat(self.value), quotient: s.splat(self.quotient) }
    }
}

/// Returns sum + t in the low 52 bits, where t ≡ x·w lies in [0, 2m), for m < 2^50 and k = 52.
///
/// Only the low 52 bits of x count, so the module's bound holds. As t < 2^51, it is determined by
/// the low 52 bits of the two products. The top 12 bits of the result mean nothing.
#[inline(always)]
pub fn mul_add52<S: Simd52>(
    s: S,
    sum: S::Vector,
    x: S::Vector,
    w: Multiplier<S::Vector>,
    modulus: u64,
) -> S::Vector {
    let estimate = s.add_high52(s.splat(0), x, w.quotient);
    s.add_low52(s.add_low52(sum, x, w.value), estimate, s.splat(modulus.wrapping_neg()))
}

/// Returns a number in [0, 2m) that is congruent to x·w, for any word x and m < 2^62.
///
/// The estimate loses less than 1 to the stored quotient and less than 3 to the rough product. The
/// remainder is thus in [0, 4m), which fits a lane, and one subtraction takes it below 2m. The back
/// end of one lane has an exact product, so its remainder is below 2m at once.
#[inline(always)]
pub fn mul62<S: Simd>(s: S, x: S::Vector, w: Multiplier<S::Vector>, modulus: u64) -> S::Vector {
    let estimate = s.mul_high_rough(x, w.quotient);
    let rest = s.sub(s.mul_low(x, w.value), s.mul_low(estimate, s.splat(modulus)));
    debug_assert!(s.all_below(rest, if S::LANES == 1 { 2 * modulus } else { 4 * modulus }));
    if S::LANES == 1 { rest } else { s.reduce_once(rest, s.splat(2 * modulus)) }
}

/// x·w in [0, m), for any word x and any modulus m.
#[inline(always)]
pub fn mul64<S: Simd>(s: S, x: S::Vector, w: Multiplier<S::Vector>, modulus: u64) -> S::Vector {
    let estimate = [s.mul_low(x, w.quotient), s.mul_high(x, w.quotient)];
    remainder(s, s.mul_low(x, w.value), estimate, modulus)
}

/// Returns Σ x·w mod m, given the low word of that sum and Σ x·quotient/2^k = q + f/2^64. The x
/// must add up to less than 2^k. The modulus may fill a word.
///
/// Each w·2^k exceeds quotient·m by less than m, so Σ x·w exceeds (q + f/2^64)·m by less than m.
/// Hence r = Σ x·w − (q + 1)·m satisfies f·m/2^64 − m ≤ r < f·m/2^64, and the answer is r or r + m.
/// Only r mod 2^64 is known, but f tells the sign: r ≥ 0 implies r < f, and r < 0 implies
/// r + 2^64 > f. Möller and Granlund's division uses the same test.
#[inline(always)]
pub fn remainder<S: Simd>(s: S, low: S::Vector, [f, q]: [S::Vector; 2], modulus: u64) -> S::Vector {
    let m = s.splat(modulus);
    let r = s.sub(s.sub(low, m), s.mul_low(q, m));
    let remainder = s.add_if_less(f, r, r, m);
    debug_assert!(s.all_below(remainder, modulus));
    remainder
}
