//! Primes from 2^32 to 2^50, where the multiplier has 32 bits and no product of whole words.
//!
//! Single products are taken in [`Doubles`]. Sums of products are cheaper in integers, with each
//! factor cut into two halves of 25 bits.

use super::{Arith, Doubles, Multiplier};
use crate::backend::SimdF64;
use crate::montgomery::Montgomery;
use crate::{Elem, Field};

const HALF_BITS: u32 = 25;

/// Arithmetic for primes of 33 to 50 bits. A lazy lane is a word in [0, 3p).
#[derive(Clone, Copy, Debug)]
pub struct Medium<S> {
    simd: S,
    ring: Montgomery,
    doubles: Doubles<S>,
}

impl<S: SimdF64> Medium<S> {
    #[inline(always)]
    fn halves(self, x: S::Vector) -> [S::Vector; 2] {
        let s = self.simd;
        [s.and(x, s.splat((1 << HALF_BITS) - 1)), s.shr(x, HALF_BITS)]
    }

    /// Adds to low + 2^25·high the multiple of p that clears its lowest `bits` bits, and returns both
    /// parts with those bits dropped from the first. The multiple is less than 2^`bits`·p.
    #[inline(always)]
    fn cancel(self, [low, high]: [S::Vector; 2], bits: u32) -> [S::Vector; 2] {
        let (s, [p_low, p_high]) = (self.simd, self.halves(self.prime()));
        let minus_inverse = s.splat(self.ring.inverse(64).wrapping_neg());
        let m = s.and(s.mul_halves(low, minus_inverse), s.splat((1 << bits) - 1));
        [s.shr(s.add(low, s.mul_halves(m, p_low)), bits), s.add(high, s.mul_halves(m, p_high))]
    }
}

impl<S: SimdF64> Arith for Medium<S> {
    type Simd = S;
    type Vector = S::Vector;
    /// The sums of the products of halves that have the weights 1, 2^25 and 2^50.
    type Sum = [S::Vector; 3];
    const BITS: u32 = 50;

    #[inline(always)]
    fn new(simd: S, field: Field) -> Self {
        Self { simd, ring: field.ring(), doubles: Doubles::new(simd, field.modulus()) }
    }

    #[inline(always)]
    fn simd(self) -> S {
        self.simd
    }

    #[inline(always)]
    fn ring(self) -> Montgomery {
        self.ring
    }

    /// The element whose word is 1 is 1/R.
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let d = self.doubles;
        d.residues(d.scale(d.mul(d.of_words(a), d.of_words(b)), self.factor(Elem(1))))
    }

    #[inline(always)]
    fn mul_add_lazy(self, x: S::Vector, factor: Multiplier<S::Vector>, c: S::Vector) -> S::Vector {
        let d = self.doubles;
        self.simd.add(d.raised_words(d.scale(d.of_words(x), factor)), c)
    }

    #[inline(always)]
    fn settle(self, lazy: S::Vector) -> S::Vector {
        let (s, p) = (self.simd, self.prime());
        s.reduce_once(s.reduce_once(lazy, s.add(p, p)), p)
    }

    #[inline(always)]
    fn mul_factor(self, x: S::Vector, factor: Multiplier<S::Vector>) -> S::Vector {
        let d = self.doubles;
        d.residues(d.scale(d.of_words(x), factor))
    }

    #[inline(always)]
    fn factor(self, a: Elem) -> Multiplier<S::Vector> {
        self.doubles.factor(self.ring.decode(a.0)).splat(self.simd)
    }

    #[inline(always)]
    fn factors(self, v: S::Vector) -> Multiplier<S::Vector> {
        let d = self.doubles;
        d.factors(d.scale(d.of_words(v), self.factor(Elem(1))))
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.zero(); 3]
    }

    #[inline(always)]
    fn add_product(self, [low, middle, top]: Self::Sum, a: S::Vector, b: S::Vector) -> Self::Sum {
        let (s, [a0, a1], [b0, b1]) = (self.simd, self.halves(a), self.halves(b));
        let mixed = s.add(s.mul_halves(a0, b1), s.mul_halves(a1, b0));
        [s.add(low, s.mul_halves(a0, b0)), s.add(middle, mixed), s.add(top, s.mul_halves(a1, b1))]
    }

    /// Montgomery's reduction in steps of 25, 25 and 14 bits. With at most 2^10 products each part
    /// stays below 2^62. The result is less than 2^10·p²/2^64 + p < 2p.
    #[inline(always)]
    fn total(self, [low, middle, top]: Self::Sum) -> S::Vector {
        let s = self.simd;
        let [carry, middle] = self.cancel([low, middle], HALF_BITS);
        let [carry, top] = self.cancel([s.add(middle, carry), top], HALF_BITS);
        let [low, high] = self.cancel([s.add(top, carry), self.zero()], 64 - 2 * HALF_BITS);
        s.reduce_once(s.add(low, s.shl(high, 3 * HALF_BITS - 64)), self.prime())
    }
}
