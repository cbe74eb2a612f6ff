//! Complex numbers with twice the digits of `f64`, for powers that must not drift.

use num_complex::Complex64;
use pulp::{Scalar, Simd};

use crate::simd::{Complexes, Reals};

/// The sum of a leading part and its rounding error, in each lane.
#[derive(Clone, Copy)]
pub(super) struct Double<S: Simd = Scalar> {
    pub(super) high: Complexes<S>,
    pub(super) low: Complexes<S>,
}

/// The rounded sum and its error, after Knuth.
#[inline(always)]
fn exact_sum<S: Simd>(a: Complexes<S>, b: Complexes<S>) -> Double<S> {
    let high = a + b;
    let from_b = high - a;
    Double { high, low: (a - (high - from_b)) + (b - from_b) }
}

/// The rounded product and its error.
#[inline(always)]
fn exact_product<S: Simd>(a: Complexes<S>, b: Reals<S>) -> Double<S> {
    let (simd, high) = (b.0, a.scale(b));
    let re = Reals(simd, simd.mul_add_f64s(a.re.1, b.1, (-high.re).1));
    let im = Reals(simd, simd.mul_add_f64s(a.im.1, b.1, (-high.im).1));
    Double { high, low: Complexes { re, im } }
}

impl<S: Simd> Double<S> {
    #[inline(always)]
    pub(super) fn times(self, other: Self) -> Self {
        let turned = Complexes { re: -self.high.im, im: self.high.re };
        let (a, b) =
            (exact_product(self.high, other.high.re), exact_product(turned, other.high.im));
        let sum = exact_sum(a.high, b.high);
        let errors = sum.low + a.low + b.low;
        exact_sum(sum.high, self.high.mul_add(other.low, self.low.mul_add(other.high, errors)))
    }

    /// The sum, rounded.
    #[inline(always)]
    pub(super) fn plus(self, term: Complexes<S>) -> Complexes<S> {
        let sum = exact_sum(self.high, term);
        sum.high + (sum.low + self.low)
    }
}

impl Double {
    pub(super) fn new(value: Complex64) -> Self {
        let simd = Scalar::new();
        Self { high: Complexes::splat(simd, value), low: Complexes::zero(simd) }
    }

    /// The leading part and the error.
    pub(super) fn parts(self) -> [Complex64; 2] {
        [self.high.sum(), self.low.sum()]
    }

    #[inline(always)]
    pub(super) fn splat<S: Simd>(self, simd: S) -> Double<S> {
        let [high, low] = self.parts();
        Double { high: Complexes::splat(simd, high), low: Complexes::splat(simd, low) }
    }

    /// `self·base^exponent`
    pub(super) fn times_power(mut self, mut base: Self, mut exponent: usize) -> Self {
        while exponent > 0 {
            if exponent % 2 == 1 {
                self = self.times(base);
            }
            (base, exponent) = (base.times(base), exponent / 2);
        }
        self
    }
}

/// −ln|z|, to a few roundings of itself even where |z| is within a rounding of 1.
pub(super) fn exact_depth(z: Complex64) -> f64 {
    if !(0.5..2.0).contains(&z.norm_sqr()) {
        return -z.norm().ln();
    }
    let [high, low] = Double::new(z).times(Double::new(z.conj())).parts();
    -0.5 * ((high.re - 1.0) + low.re).ln_1p()
}
