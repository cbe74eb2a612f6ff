//! Sums of three products modulo a prime below 2^62, on the 32×32-bit multiplier.
//!
//! Numbers are cut into two limbs of 31 bits. A lane then holds four products of limbs, and an earlier
//! column's carry of 33 bits: 4·(2^31 − 1)² + 2^33 < 2^64. Three of them come from the operands and
//! one from Montgomery's reduction, so no carry is ever tested.

use crate::backend::Simd;
use crate::montgomery::Montgomery;

const BITS: u32 = 31;

/// The constants of one prime in every lane.
#[derive(Clone, Copy, Debug)]
pub struct Limbs<S: Simd> {
    simd: S,
    prime: S::Vector,
    limbs: [S::Vector; 2],
    minus_inverse: S::Vector,
}

impl<S: Simd> Limbs<S> {
    /// For an odd prime below 2^62.
    #[inline(always)]
    pub fn new(simd: S, ring: Montgomery) -> Self {
        debug_assert!(ring.modulus() >> (2 * BITS) == 0 && ring.modulus() > 2);
        let prime = simd.opaque(simd.splat(ring.modulus()));
        let minus_inverse = simd.opaque(simd.splat(ring.inverse(64).wrapping_neg()));
        Self { simd, prime, limbs: split(simd, prime), minus_inverse }
    }

    /// The limbs of a residue, in every lane.
    #[inline(always)]
    pub fn factor(self, residue: u64) -> [S::Vector; 2] {
        let s = self.simd;
        let [low, high] = split(s, s.opaque(s.splat(residue)));
        [s.opaque(low), s.opaque(high)]
    }

    /// Σ factors\[i\]·residues\[i\]/2^62, in [0, p).
    ///
    /// The multiple of p that cancels two limbs is less than 2^62·p, and so is each of the three
    /// products. So the quotient is less than 4p.
    #[inline(always)]
    pub fn combine(self, factors: [[S::Vector; 2]; 3], residues: [S::Vector; 3]) -> S::Vector {
        let s = self.simd;
        let [mut low, mut left, mut right, mut high] = [s.splat(0); 4];
        for i in 0..3 {
            let ([c0, c1], [x0, x1]) = (factors[i], split(s, residues[i]));
            (low, left) = (s.add(low, s.mul_halves(x0, c0)), s.add(left, s.mul_halves(x0, c1)));
            (right, high) = (s.add(right, s.mul_halves(x1, c0)), s.add(high, s.mul_halves(x1, c1)));
        }
        // The middle column has two sums. One hands its low limb to the other, and the rest upwards.
        let [kept, carry] = split(s, self.cancel(low, left));
        let sum = self.cancel(s.add(right, kept), s.add(high, carry));
        s.reduce_once(s.reduce_once(sum, s.add(self.prime, self.prime)), self.prime)
    }

    /// (column + m·p)/2^31 + next, with the limb m that makes the quotient exact.
    #[inline(always)]
    fn cancel(self, column: S::Vector, next: S::Vector) -> S::Vector {
        let (s, [p0, p1]) = (self.simd, self.limbs);
        let [m, _] = split(s, s.mul_halves(column, self.minus_inverse));
        let carry = s.shr(s.add(column, s.mul_halves(m, p0)), BITS);
        s.add(s.add(next, s.mul_halves(m, p1)), carry)
    }
}

/// The low limb, and all above it.
#[inline(always)]
fn split<S: Simd>(s: S, x: S::Vector) -> [S::Vector; 2] {
    [s.and(x, s.splat((1 << BITS) - 1)), s.shr(x, BITS)]
}
