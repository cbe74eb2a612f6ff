//! Primes below 2^50 on the 52-bit multiplier.
//!
//! The multiplier reads the low 52 bits of each operand, and adds the low or the high 52 bits of
//! their product to a whole lane.

use super::{Arith, Multiplier, shoup};
use crate::Field;
use crate::backend::Simd52;
use crate::montgomery::Montgomery;

/// Arithmetic on the 52-bit multiplier.
///
/// The low 52 bits of a lazy lane are a number in [0, 3p): a Shoup product in [0, 2p) plus a
/// reduced lane. Its top 12 bits mean nothing.
#[derive(Clone, Copy, Debug)]
pub struct Ifma<S> {
    simd: S,
    ring: Montgomery,
}

impl<S: Simd52> Ifma<S> {
    /// Returns ⌊m·p/2^bits⌋, where m < 2^bits is such that m·p ≡ x modulo 2^bits. The result is
    /// less than p.
    ///
    /// This is half of a Montgomery step: ⌊x/2^bits⌋ less the result is exactly (x − m·p)/2^bits.
    #[inline(always)]
    fn cancel_low_bits(self, x: S::Vector, bits: u32) -> S::Vector {
        let s = self.simd;
        let m = s.add_low52(self.zero(), x, s.splat(self.ring.inverse(bits) << (52 - bits)));
        s.add_high52(self.zero(), m, self.prime())
    }

    /// Returns t/2^64 mod p, where t = high·2^52 + (x mod 2^52) and high + p < 2^12·p.
    ///
    /// A Montgomery step of 52 bits subtracts less than p from high + p, so it leaves a positive
    /// number below 2^12·p. A step of 12 bits then leaves the difference of two numbers in [0, p).
    #[inline(always)]
    fn reduce(self, high_plus_prime: S::Vector, x: S::Vector) -> S::Vector {
        let s = self.simd;
        debug_assert!(s.all_below(high_plus_prime, self.ring.modulus() << 12));
        let once = s.sub(high_plus_prime, self.cancel_low_bits(x, 52));
        self.sub(s.shr(once, 12), self.cancel_low_bits(once, 12))
    }

    #[inline(always)]
    fn low_bits(self, x: S::Vector) -> S::Vector {
        self.simd.and(x, self.simd.splat((1 << 52) - 1))
    }
}

impl<S: Simd52> Arith for Ifma<S> {
    type Simd = S;
    type Vector = S::Vector;
    /// The sum of the low 52 bits of the products, and p plus the sum of the bits above.
    type Sum = [S::Vector; 2];
    const BITS: u32 = 50;

    #[inline(always)]
    fn new(simd: S, field: Field) -> Self {
        Self { simd, ring: field.ring() }
    }

    #[inline(always)]
    fn simd(self) -> S {
        self.simd
    }

    #[inline(always)]
    fn ring(self) -> Montgomery {
        self.ring
    }

    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let [low, high] = self.add_product(self.empty_sum(), a, b);
        self.reduce(high, low)
    }

    #[inline(always)]
    fn mul_add_lazy(self, x: S::Vector, factor: Multiplier<S::Vector>, c: S::Vector) -> S::Vector {
        let factor = Multiplier { quotient: self.simd.shr(factor.quotient, 12), ..factor };
        shoup::mul_add52(self.simd, c, x, factor, self.ring.modulus())
    }

    #[inline(always)]
    fn settle(self, lazy: S::Vector) -> S::Vector {
        let (s, p) = (self.simd, self.prime());
        debug_assert!(s.all_below(self.low_bits(lazy), 3 * self.ring.modulus()));
        s.reduce_once(s.reduce_once(self.low_bits(lazy), s.add(p, p)), p)
    }

    #[inline(always)]
    fn mul_factor(self, x: S::Vector, factor: Multiplier<S::Vector>) -> S::Vector {
        let product = self.low_bits(self.mul_add_lazy(x, factor, self.zero()));
        self.simd.reduce_once(product, self.prime())
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.zero(), self.prime()]
    }

    #[inline(always)]
    fn add_product(self, [low, high]: Self::Sum, a: S::Vector, b: S::Vector) -> Self::Sum {
        [self.simd.add_low52(low, a, b), self.simd.add_high52(high, a, b)]
    }

    /// The sum has at most 2^10 products, so it is less than 2^10·p², and the sum of their low
    /// parts is less than 2^62. Since p < 2^50, the part of the sum above 52 bits is less than
    /// 2^8·p, as `reduce` requires.
    #[inline(always)]
    fn total(self, [low, high]: Self::Sum) -> S::Vector {
        self.reduce(self.simd.add(high, self.simd.shr(low, 52)), low)
    }
}
