//! The operations that kernels on field elements are written in.

use super::Multiplier;
use crate::backend::Simd;
use crate::montgomery::Montgomery;
use crate::{Elem, Field};

/// Arithmetic on vectors of [`Elem`]s. Lanes are in [0, p) unless a method calls them lazy.
pub trait Arith: Copy {
    /// The back end.
    type Simd: Simd<Vector = Self::Vector>;
    /// A vector of elements.
    type Vector: bytemuck::Pod;
    /// A sum of products that is not reduced yet.
    type Sum: Copy;
    /// Elements in a vector.
    const LANES: usize = <Self::Simd as Simd>::LANES;
    /// The most products that a sum holds.
    const MAX_TERMS: usize = 1024;
    /// The type serves primes below 2^`BITS`.
    const BITS: u32;

    /// The arithmetic of `field`, whose prime is below 2^`BITS`.
    fn new(simd: Self::Simd, field: Field) -> Self;
    /// The back end.
    fn simd(self) -> Self::Simd;
    /// The scalar arithmetic.
    fn ring(self) -> Montgomery;

    /// a·b.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// x·factor + c, lazy. x may be lazy.
    fn mul_add_lazy(
        self,
        x: Self::Vector,
        factor: Multiplier<Self::Vector>,
        c: Self::Vector,
    ) -> Self::Vector;
    /// The elements that lazy lanes stand for.
    fn settle(self, lazy: Self::Vector) -> Self::Vector;
    /// x·factor: cheaper than [`mul`](Self::mul). x may be lazy.
    fn mul_factor(self, x: Self::Vector, factor: Multiplier<Self::Vector>) -> Self::Vector;

    /// The sum of no products.
    fn empty_sum(self) -> Self::Sum;
    /// sum + a·b.
    fn add_product(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// The elements that a sum stands for.
    fn total(self, sum: Self::Sum) -> Self::Vector;

    /// p in every lane.
    #[inline(always)]
    fn prime(self) -> Self::Vector {
        self.simd().splat(self.ring().modulus())
    }

    /// 0 in every lane.
    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.simd().splat(0)
    }

    /// `a` in every lane.
    #[inline(always)]
    fn splat(self, a: Elem) -> Self::Vector {
        self.simd().splat(a.0)
    }

    /// The first `LANES` elements.
    #[inline(always)]
    fn load(self, elems: &[Elem]) -> Self::Vector {
        self.simd().load(elems)
    }

    /// Overwrites the first `LANES` elements.
    #[inline(always)]
    fn store(self, elems: &mut [Elem], v: Self::Vector) {
        self.simd().store(elems, v);
    }

    /// The first elements, and zeros where there are none.
    #[inline(always)]
    fn load_partial(self, elems: &[Elem]) -> Self::Vector {
        self.simd().load_partial(bytemuck::cast_slice(elems))
    }

    /// Writes the first lanes to `elems`, as far as it reaches.
    #[inline(always)]
    fn store_partial(self, elems: &mut [Elem], v: Self::Vector) {
        self.simd().store_partial(bytemuck::cast_slice_mut(elems), v);
    }

    /// a + b.
    ///
    /// For p < 2^63 the sum is less than 2p and fits a lane. A wider prime could make it overflow,
    /// so a − (p − b) is taken instead.
    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let (s, p) = (self.simd(), self.prime());
        if Self::BITS < 64 { s.reduce_once(s.add(a, b), p) } else { self.sub(a, s.sub(p, b)) }
    }

    /// a − b.
    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let s = self.simd();
        s.add_if_less(a, b, s.sub(a, b), self.prime())
    }

    /// The sum of the lanes.
    #[inline(always)]
    fn add_lanes(self, v: Self::Vector) -> Elem {
        let ring = self.ring();
        Elem(bytemuck::cast_slice(&[v]).iter().fold(0, |sum, &lane| ring.add(sum, lane)))
    }

    /// `a` prepared as a factor, in every lane.
    #[inline(always)]
    fn factor(self, a: Elem) -> Multiplier<Self::Vector> {
        Multiplier::of_residue(self.ring(), a.0).splat(self.simd())
    }

    /// Each lane prepared as a factor, for about the cost of two products.
    ///
    /// The quotient is found as in [`Multiplier::of_residue`].
    #[inline(always)]
    fn factors(self, v: Self::Vector) -> Multiplier<Self::Vector> {
        let s = self.simd();
        let quotient = s.mul_low(v, s.splat(self.ring().inverse(64).wrapping_neg()));
        Multiplier { value: self.mul(v, s.splat(1)), quotient }
    }
}
