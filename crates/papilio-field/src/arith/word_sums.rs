//! Sums of products in one word, for primes below 2^31.
//!
//! A sum is *folded* if it is less than 2^32·p. Adding up to 2^32/p products, which is at least two,
//! leaves it below twice that bound, and one subtraction folds it again.

use crate::backend::Simd;
use crate::montgomery::Montgomery;

/// The constants of one prime in every lane.
#[derive(Clone, Copy, Debug)]
pub struct WordSums<S: Simd> {
    simd: S,
    prime: S::Vector,
    minus_inverse: S::Vector,
}

impl<S: Simd> WordSums<S> {
    /// For a prime below 2^31.
    #[inline(always)]
    pub fn new(simd: S, ring: Montgomery) -> Self {
        debug_assert!(ring.modulus() >> 31 == 0);
        let prime = simd.opaque(simd.splat(ring.modulus()));
        Self {
            simd,
            prime,
            minus_inverse: simd.opaque(simd.splat(ring.inverse(32).wrapping_neg())),
        }
    }

    /// A factor in every lane.
    #[inline(always)]
    pub fn factor(self, word: u64) -> S::Vector {
        self.simd.opaque(self.simd.splat(word))
    }

    /// sum + a·b.
    #[inline(always)]
    pub fn add_product(self, sum: S::Vector, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add(sum, self.simd.mul_halves(a, b))
    }

    /// Folds a sum below 2^33·p.
    #[inline(always)]
    pub fn fold(self, sum: S::Vector) -> S::Vector {
        self.simd.reduce_once(sum, self.simd.shl(self.prime, 32))
    }

    /// A folded sum over 2^32, in [0, p): half of Montgomery's reduction. Modulo 2 it is the sum.
    ///
    /// The multiple of p that cancels the low half is less than 2^32·p, so the quotient is below 2p.
    #[inline(always)]
    pub fn half_reduce(self, folded: S::Vector) -> S::Vector {
        let s = self.simd;
        let sum = self.add_product(folded, s.mul_halves(folded, self.minus_inverse), self.prime);
        s.reduce_once(s.shr(sum, 32), self.prime)
    }

    /// a·b/2^32, in [0, p).
    #[inline(always)]
    pub fn times(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.half_reduce(self.simd.mul_halves(a, b))
    }
}
