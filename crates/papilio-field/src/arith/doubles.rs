//! Arithmetic modulo m < 2^50 on integers in `f64` lanes.
//!
//! Lanes are signed, and one is *centred* if it is at most m/2 in size. A factor w is centred, and is
//! stored with w/m, which is rounded by at most 2^-55. For |y| ≤ 2^52, the product of y with that
//! quotient differs from y·w/m by at most 1/8. The integer q nearest to it is within 1/2 + 1/8 of
//! y·w/m, so y·w − q·m is at most 5m/8 in size.

use super::Multiplier;
use crate::backend::SimdF64;

/// 3·2^51. Adding it rounds a number up to 2^51 in size to an integer, held in the low bits.
pub const ROUNDER: f64 = 6_755_399_441_055_744.0;

/// 2^52. The low 52 bits of the numbers from there to its double count in ones.
pub const UNIT_BINADE: f64 = 4_503_599_627_370_496.0;

/// A modulus below 2^50.
#[derive(Clone, Copy, Debug)]
pub struct Doubles<S> {
    simd: S,
    integer: u64,
    modulus: f64,
    reciprocal: f64,
}

impl<S: SimdF64> Doubles<S> {
    /// The arithmetic of any modulus from 2 to 2^50.
    #[inline(always)]
    pub fn new(simd: S, modulus: u64) -> Self {
        debug_assert!((2..1 << 50).contains(&modulus));
        let number = modulus as i64 as f64;
        Self { simd, integer: modulus, modulus: number, reciprocal: number.recip() }
    }

    /// `x` in every lane.
    #[inline(always)]
    pub fn number(self, x: f64) -> S::Vector {
        self.simd.splat(x.to_bits())
    }

    /// Whether no lane exceeds this multiple of m in size. For assertions.
    #[inline(never)]
    pub fn at_most(self, x: S::Vector, multiple: f64) -> bool {
        bytemuck::cast_slice::<_, f64>(&[x]).iter().all(|x| x.abs() <= multiple * self.modulus)
    }

    /// The bits of a residue as a factor.
    #[inline(always)]
    pub fn factor(self, residue: u64) -> Multiplier {
        let (value, m) = (residue as i64, self.integer as i64);
        let centred = (if value > m / 2 { value - m } else { value }) as f64;
        Multiplier { value: centred.to_bits(), quotient: (centred / self.modulus).to_bits() }
    }

    /// Each lane as a factor, for an odd modulus and lanes that [`centre`](Self::centre) takes.
    #[inline(always)]
    pub fn factors(self, x: S::Vector) -> Multiplier<S::Vector> {
        let value = self.centre(x);
        debug_assert!(self.at_most(value, 0.5));
        Multiplier { value, quotient: self.simd.fdiv(value, self.number(self.modulus)) }
    }

    /// Words below 2^52 as lanes.
    #[inline(always)]
    pub fn of_words(self, words: S::Vector) -> S::Vector {
        let (s, binade) = (self.simd, self.number(UNIT_BINADE));
        debug_assert!(s.all_below(words, 1 << 52));
        s.fsub(s.add(words, binade), binade)
    }

    /// The words x + m, for lanes below m in size.
    #[inline(always)]
    pub fn raised_words(self, x: S::Vector) -> S::Vector {
        debug_assert!(self.at_most(x, 0.99));
        let s = self.simd;
        s.sub(s.fadd(x, self.number(ROUNDER)), s.splat(ROUNDER.to_bits() - self.integer))
    }

    /// The words in [0, m) that are congruent to lanes below m in size.
    #[inline(always)]
    pub fn residues(self, x: S::Vector) -> S::Vector {
        self.simd.reduce_once(self.raised_words(x), self.simd.splat(self.integer))
    }

    /// The integer nearest to a·b, which is at most 2^51 in size.
    #[inline(always)]
    fn round_product(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let (s, rounder) = (self.simd, self.number(ROUNDER));
        s.fsub(s.fmul_add(a, b, rounder), rounder)
    }

    /// The integer nearest to x times the reciprocal of m, which has a relative error of 2^-53.
    #[inline(always)]
    pub fn estimate(self, x: S::Vector) -> S::Vector {
        self.round_product(x, self.number(self.reciprocal))
    }

    /// x − q·m, rounded once.
    #[inline(always)]
    pub fn less_multiple(self, x: S::Vector, q: S::Vector) -> S::Vector {
        self.simd.fneg_mul_add(q, self.number(self.modulus), x)
    }

    /// Returns a·b − q·m exactly, given that it is at most m in size and that |a·b| ≤ 2^101.
    ///
    /// The rounded product is an integer within 2^48 of a·b, and a fused multiply-add finds that
    /// error exactly. The rounded product less q·m is then an integer of at most m + 2^48 < 2^53 in
    /// size, so it is exact too.
    #[inline(always)]
    fn remainder(self, a: S::Vector, b: S::Vector, q: S::Vector) -> S::Vector {
        let (s, rounded) = (self.simd, self.simd.fmul(a, b));
        s.fadd(self.less_multiple(rounded, q), s.fmul_sub(a, b, rounded))
    }

    /// Reduces a lane of at most 6m in size to one below m/2 + 1.
    ///
    /// The estimate is within 1/2 + 6·2^-53 of x/m, and m < 2^50. Up to 4m the excess is less than
    /// 1/2, so for an odd modulus the result, an integer, is centred.
    #[inline(always)]
    pub fn centre(self, x: S::Vector) -> S::Vector {
        debug_assert!(self.at_most(x, 6.0));
        self.less_multiple(x, self.estimate(x))
    }

    /// w·x, at most 5m/8 in size, for |x| ≤ 2^52.
    #[inline(always)]
    pub fn scale(self, x: S::Vector, w: Multiplier<S::Vector>) -> S::Vector {
        debug_assert!(self.at_most(x, UNIT_BINADE / self.modulus));
        let product = self.remainder(x, w.value, self.round_product(x, w.quotient));
        debug_assert!(self.at_most(product, 0.625));
        product
    }

    /// a·b, for |a·b| ≤ c·m² with c ≤ 1. It is at most (1/2 + c/4)·m in size: the product and the
    /// reciprocal each have a relative error of 2^-53, and |a·b/m| < c·2^50.
    #[inline(always)]
    pub fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.remainder(a, b, self.estimate(self.simd.fmul(a, b)))
    }
}
