//! Multiplication by a prepared factor, after Shoup, for each width of modulus.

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

    /// Prepares the value w of a Montgomery residue without a division: w·2^64 = quotient·m + residue.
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

/// sum + t in the low 52 bits, with t ≡ x·w in [0, 2m), for m < 2^50 and k = 52. Only the low 52
/// bits of x count, and the top 12 bits of the result are meaningless.
///
/// The estimate of x·w/m is short by less than 1 from the quotient and 1 from rounding.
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

/// x·w in [0, 2m), for any word x and m < 2^62.
///
/// The estimate of x·w/m is short by less than 1 from the quotient and 3 from the rough product,
/// which leaves less than 4m. On one lane the product is exact, which leaves less than 2m.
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

/// Σ x·w in [0, m), from its low word and from Σ x·quotient/2^k = q + f/2^64, where Σ x < 2^k.
///
/// Each w·2^k is quotient·m plus less than m, so r = Σ x·w − (q + 1)·m satisfies
/// f·m/2^64 − m ≤ r < f·m/2^64. Hence r ≥ 0 makes r < f, and r < 0 makes r + 2^64 > f: the
/// fraction f tells the sign that the word has lost (as in Möller and Granlund's division).
#[inline(always)]
pub fn remainder<S: Simd>(s: S, low: S::Vector, [f, q]: [S::Vector; 2], modulus: u64) -> S::Vector {
    let m = s.splat(modulus);
    let r = s.sub(s.sub(low, m), s.mul_low(q, m));
    let remainder = s.add_if_less(f, r, r, m);
    debug_assert!(s.all_below(remainder, modulus));
    remainder
}
