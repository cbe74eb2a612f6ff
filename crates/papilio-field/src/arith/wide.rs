//! Primes up to 2^64, on double-word products.

use super::{Arith, Multiplier, shoup};
use crate::Field;
use crate::backend::Simd;
use crate::montgomery::Montgomery;

/// Arithmetic for primes below 2^`BITS`, which is 62 or 64.
///
/// Below 2^62 a lazy lane lies in [0, 3p): it is a Shoup product in [0, 2p) plus a reduced lane.
/// Above, that would not fit a word, and lazy lanes are reduced.
#[derive(Clone, Copy, Debug)]
pub struct Wide<S, const BITS: u32> {
    simd: S,
    ring: Montgomery,
    /// 2^(i·`LIMB_BITS`)/2^64 mod p: the weight of limb i of a sum, with the Montgomery factor.
    limb_weights: [Multiplier; 3],
}

impl<S: Simd, const BITS: u32> Arith for Wide<S, BITS> {
    type Simd = S;
    type Vector = S::Vector;
    type Sum = [S::Vector; 3];
    const BITS: u32 = BITS;

    #[inline(always)]
    fn new(simd: S, field: Field) -> Self {
        let ring = field.ring();
        // 2^LIMB_BITS mod p. A kernel that takes no sums never computes these.
        let base =
            if S::LIMB_BITS == 64 { ring.encode(1) } else { ring.decode(ring.encode(1 << 52)) };
        let base_squared = ring.mul(ring.encode(base), base);
        let weight = |residue| Multiplier::of_residue(ring, residue);
        Self { simd, ring, limb_weights: [weight(1), weight(base), weight(base_squared)] }
    }

    #[inline(always)]
    fn simd(self) -> S {
        self.simd
    }

    #[inline(always)]
    fn ring(self) -> Montgomery {
        self.ring
    }

    /// Montgomery's product, which is right for any a and b with a·b < p·2^64.
    ///
    /// The low words of a·b and m·p agree, so (a·b − m·p)/2^64 is the difference of their high
    /// words. Both of those lie in [0, p).
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let s = self.simd;
        let m = s.mul_low(s.mul_low(a, b), s.splat(self.ring.inverse(64)));
        self.sub(s.mul_high(a, b), s.mul_high(m, self.prime()))
    }

    #[inline(always)]
    fn mul_add_lazy(self, x: S::Vector, factor: Multiplier<S::Vector>, c: S::Vector) -> S::Vector {
        if BITS == 64 {
            return self.add(self.mul_factor(x, factor), c);
        }
        self.simd.add(shoup::mul62(self.simd, x, factor, self.ring.modulus()), c)
    }

    #[inline(always)]
    fn settle(self, lazy: S::Vector) -> S::Vector {
        let (s, p) = (self.simd, self.prime());
        if BITS == 64 { lazy } else { s.reduce_once(s.reduce_once(lazy, s.add(p, p)), p) }
    }

    /// x may be any word.
    #[inline(always)]
    fn mul_factor(self, x: S::Vector, factor: Multiplier<S::Vector>) -> S::Vector {
        let (s, p) = (self.simd, self.ring.modulus());
        if BITS == 64 {
            return shoup::mul64(s, x, factor, p);
        }
        s.reduce_once(shoup::mul62(s, x, factor, p), self.prime())
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.zero(); 3]
    }

    #[inline(always)]
    fn add_product(self, sum: Self::Sum, a: S::Vector, b: S::Vector) -> Self::Sum {
        self.simd.add_product(sum, a, b)
    }

    /// Each limb is a word, and a prepared factor takes any word, so no carries are propagated.
    #[inline(always)]
    fn total(self, [low, middle, top]: Self::Sum) -> S::Vector {
        let low = self.mul_factor(low, self.limb_weights[0].splat(self.simd));
        let middle = self.mul_factor(middle, self.limb_weights[1].splat(self.simd));
        let top = self.mul_factor(top, self.limb_weights[2].splat(self.simd));
        self.add(self.add(low, middle), top)
    }
}
