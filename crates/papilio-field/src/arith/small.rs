//! Primes below 2^32, whose products fit a lane.

use super::{Arith, Multiplier};
use crate::Field;
use crate::backend::Simd;
use crate::montgomery::Montgomery;

/// Arithmetic on the 32×32-bit multiplier. Its lazy lanes are simply reduced.
#[derive(Clone, Copy, Debug)]
pub struct Small<S> {
    simd: S,
    ring: Montgomery,
}

impl<S: Simd> Small<S> {
    /// Returns ⌊m·p/2^32⌋, where m < 2^32 is such that m·p ≡ x modulo 2^32. The result is less than
    /// p.
    ///
    /// This is half of a Montgomery step: ⌊x/2^32⌋ less the result is exactly (x − m·p)/2^32.
    #[inline(always)]
    fn cancel_low_half(self, x: S::Vector) -> S::Vector {
        let s = self.simd;
        s.shr(s.mul_halves(s.mul_halves(x, s.splat(self.ring.inverse(32))), self.prime()), 32)
    }

    /// Returns t/2^64 mod p, where t = high·2^32 + (x mod 2^32) and high < (2^32 − 1)·p.
    ///
    /// The first Montgomery step subtracts less than p from high + p, so it leaves a positive
    /// number below 2^32·p, which fits a lane. The second leaves the difference of two numbers in
    /// [0, p).
    #[inline(always)]
    fn reduce(self, high: S::Vector, x: S::Vector) -> S::Vector {
        let s = self.simd;
        let once = s.sub(s.add(high, self.prime()), self.cancel_low_half(x));
        debug_assert!(s.all_below(once, self.ring.modulus() << 32));
        self.sub(s.shr(once, 32), self.cancel_low_half(once))
    }
}

impl<S: Simd> Arith for Small<S> {
    type Simd = S;
    type Vector = S::Vector;
    /// The sum of the products modulo 2^64, and the sum of their high halves.
    type Sum = [S::Vector; 2];
    const BITS: u32 = 32;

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
        let product = self.simd.mul_halves(a, b);
        self.reduce(self.simd.shr(product, 32), product)
    }

    #[inline(always)]
    fn mul_add_lazy(self, x: S::Vector, factor: Multiplier<S::Vector>, c: S::Vector) -> S::Vector {
        self.add(self.mul_factor(x, factor), c)
    }

    #[inline(always)]
    fn settle(self, lazy: S::Vector) -> S::Vector {
        lazy
    }

    /// The top half of the stored quotient is Shoup's quotient for k = 32. Since x < 2^32, the
    /// remainder lies in [0, 2p), and one subtraction reduces it.
    #[inline(always)]
    fn mul_factor(self, x: S::Vector, factor: Multiplier<S::Vector>) -> S::Vector {
        let (s, p) = (self.simd, self.prime());
        let estimate = s.shr(s.mul_halves(x, s.shr(factor.quotient, 32)), 32);
        s.reduce_once(s.sub(s.mul_halves(x, factor.value), s.mul_halves(estimate, p)), p)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.zero(); 2]
    }

    #[inline(always)]
    fn add_product(self, [all, high]: Self::Sum, a: S::Vector, b: S::Vector) -> Self::Sum {
        let s = self.simd;
        let product = s.mul_halves(a, b);
        [s.add(all, product), s.add(high, s.shr(product, 32))]
    }

    /// The low halves of at most 2^10 products add up to less than 2^42, so their sum can be
    /// recovered modulo 2^64. The whole sum is less than 2^10·p², and p < 2^32, so its part above
    /// 32 bits is less than 2^10·p, as `reduce` requires.
    #[inline(always)]
    fn total(self, [all, high]: Self::Sum) -> S::Vector {
        let s = self.simd;
        let low = s.sub(all, s.shl(high, 32));
        self.reduce(s.add(high, s.shr(low, 32)), low)
    }
}
