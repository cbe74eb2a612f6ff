//! Scalar Montgomery arithmetic with R = 2^64.

use std::hint::select_unpredictable;

/// Arithmetic modulo an odd number or 2, on residues x·R in [0, modulus).
///
/// 2 has no Montgomery form. Its residues are plain (R counts as 1), and an `inverse` of 2^63
/// makes [`reduce`](Self::reduce) return the low bit, so no caller needs a branch for it.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery {
    modulus: u64,
    inverse: u64,
    r_squared: u64,
}

impl Montgomery {
    /// `modulus` is 2, or odd and at least 3.
    pub const fn new(modulus: u64) -> Self {
        if modulus == 2 {
            return Self { modulus, inverse: 1 << 63, r_squared: 1 };
        }
        // An odd number is its own inverse modulo 8, and each Newton step doubles the bits.
        let mut inverse = modulus;
        while modulus.wrapping_mul(inverse) != 1 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(modulus.wrapping_mul(inverse)));
        }
        let r_squared = ((modulus as u128).wrapping_neg() % modulus as u128) as u64;
        Self { modulus, inverse, r_squared }
    }

    /// The modulus.
    #[inline(always)]
    pub const fn modulus(self) -> u64 {
        self.modulus
    }

    /// R² modulo the modulus.
    #[inline(always)]
    pub const fn r_squared(self) -> u64 {
        self.r_squared
    }

    /// The multiplier of a reduction by 2^`bits`: 1/modulus modulo 2^`bits`.
    #[inline(always)]
    pub const fn inverse(self, bits: u32) -> u64 {
        let spare = 64 - bits;
        if self.modulus == 2 { self.inverse >> spare } else { self.inverse << spare >> spare }
    }

    /// x/R, for x < modulus·2^64, or x < 2^64 if the modulus is 2.
    #[inline(always)]
    pub fn reduce(self, x: u128) -> u64 {
        // m·modulus has the low word of x, so the difference of the high words is exact.
        let m = (x as u64).wrapping_mul(self.inverse);
        self.sub((x >> 64) as u64, ((m as u128 * self.modulus as u128) >> 64) as u64)
    }

    /// The residue of any word.
    #[inline(always)]
    pub fn encode(self, x: u64) -> u64 {
        self.mul(x, self.r_squared)
    }

    /// The value of a residue.
    #[inline(always)]
    pub fn decode(self, x: u64) -> u64 {
        self.reduce(x as u128)
    }

    /// The residue of a double word.
    #[inline]
    pub fn encode_wide(self, x: u128) -> u64 {
        let (high, low) = ((x >> 64) as u64, self.encode(x as u64));
        if high == 0 || self.modulus == 2 {
            return low;
        }
        self.add(low, self.encode(self.encode(high)))
    }

    /// a + b.
    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.modulus.wrapping_sub(b))
    }

    /// a − b.
    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        select_unpredictable(a < b, difference.wrapping_add(self.modulus), difference)
    }

    /// a·b/R. One of the two may be any word.
    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(a as u128 * b as u128)
    }

    /// base^exponent, from the low bit up so that squares and products overlap.
    #[inline]
    pub fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = if exponent & 1 == 1 { base } else { self.encode(1) };
        while exponent > 1 {
            (base, exponent) = (self.mul(base, base), exponent >> 1);
            power = select_unpredictable(exponent & 1 == 1, self.mul(power, base), power);
        }
        power
    }

    /// 1/x, if x is a unit, by Kaliski's binary algorithm with all trailing zeros shifted out at once.
    ///
    /// The odd numbers a and b go down to their gcd. All the while a·v + b·u is the modulus, which
    /// bounds u and v, and x·v ≡ ±b·2^k and x·u ≡ ∓a·2^k.
    pub fn inv(&self, x: u64) -> Option<u64> {
        // Monic divisors are common. Their first word is 1 as a plain residue, and else that of 1.
        // The loop needs an odd modulus, even for a word that belongs to another field.
        if x <= 1 || self.modulus == 2 {
            return (x != 0).then_some(self.r_squared);
        } else if x == self.encode(1) {
            return Some(x);
        }
        let mut k = x.trailing_zeros();
        let (mut a, mut b, mut u, mut v, mut negative) = (self.modulus, x >> k, 0, 1u64, false);
        while a != b {
            let (zeros, swaps) = (a.wrapping_sub(b).trailing_zeros(), a < b);
            (a, b) = (a.abs_diff(b) >> zeros, a.min(b));
            (u, v) = (u + v, select_unpredictable(swaps, u, v) << zeros);
            (k, negative) = (k + zeros, negative ^ swaps);
        }
        // The residue wanted is R²/x = ±v·2^(128 − k), and 0 < k < 128.
        let v = select_unpredictable(negative, self.modulus - v, v);
        let power = select_unpredictable(k <= 64, self.encode(self.r_squared), self.r_squared);
        (a == 1).then(|| self.mul(v, self.mul(power, 1 << ((128 - k) % 64))))
    }
}
