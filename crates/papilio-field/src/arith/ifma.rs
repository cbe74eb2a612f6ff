//! Primes below 2^50 on the 52-bit multiplier.

use super::{Arith, Multiplier, shoup};
use crate::Field;
use crate::backend::Simd52;
use crate::montgomery::Montgomery;

/// Arithmetic on the 52-bit multiplier. A lazy lane has a number below 3p in its low 52 bits.
#[derive(Clone, Copy, Debug)]
pub struct Ifma<S> {
    simd: S,
    ring: Montgomery,
}

impl<S: Simd52> Ifma<S> {
    /// ⌊m·p/2^bits⌋ < p, for the m < 2^bits that gives m·p the low `bits` bits of x.
    #[inline(always)]
    fn cancel_low_bits(self, x: S::Vector, bits: u32) -> S::Vector {
        let s = self.simd;
        let m = s.add_low52(self.zero(), x, s.splat(self.ring.inverse(bits) << (52 - bits)));
        s.add_high52(self.zero(), m, self.prime())
    }

    /// (high·2^52 + x mod 2^52)/2^64 by Montgomery steps of 52 and 12 bits, given high + p,
    /// which is less than 2^12·p.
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

    /// The sum is less than 2^10·p², so its part above 52 bits is less than 2^8·p.
    #[inline(always)]
    fn total(self, [low, high]: Self::Sum) -> S::Vector {
        self.reduce(self.simd.add(high, self.simd.shr(low, 52)), low)
    }
}
