//! What the algorithms ask of a domain.

use std::fmt::{Debug, Display};

use papilio_field::{Elem, Field};
use papilio_poly::Poly;
use papilio_runtime::internal::Need;

use super::zeros::Zeros;
use crate::error::Result;

/// The shape of a result. An unlucky prime gives a lower one than the rationals do.
pub(crate) type Rank = Vec<usize>;

/// A computation in any prime field. `None` rejects the prime.
pub(crate) type ImageOf<'a> = &'a (dyn Fn(Field) -> Result<Option<(Vec<Elem>, Rank)>> + Sync);

/// The proof of a lifted result.
pub(crate) type Proof<'a, V> = &'a dyn Fn(&[V], &[usize]) -> Result<bool>;

/// No other crate can name this.
pub trait Sealed {}

/// Where terms lie: in a [`Field`] or in the [`Rationals`](crate::Rationals). No other type can
/// implement it.
pub trait Domain: Sealed + Copy + Debug + Eq + Send + Sync {
    /// A term: [`Elem`] or [`Rational`](papilio_crt::Rational).
    type Value: Clone + Debug + Default + Eq + Send + Sync;
    /// A coefficient of an operator: [`Poly`] or [`IntPoly`](papilio_crt::IntPoly).
    type Poly: Clone + Debug + Display + Eq + Send + Sync;

    #[doc(hidden)]
    const IS_RATIONAL: bool;

    #[doc(hidden)]
    fn check(self, other: Self) -> Result<()>;
    #[doc(hidden)]
    fn of_poly(poly: &Self::Poly) -> Self;

    #[doc(hidden)]
    fn integer(self, n: i128) -> Self::Value;
    #[doc(hidden)]
    fn is_zero(a: &Self::Value) -> bool;
    #[doc(hidden)]
    fn plus(self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    #[doc(hidden)]
    fn times(self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    #[doc(hidden)]
    fn negated(self, a: &Self::Value) -> Self::Value;
    #[doc(hidden)]
    fn inverse(self, a: &Self::Value) -> Result<Self::Value>;
    /// The length of a value, or 0 where values do not grow.
    #[doc(hidden)]
    fn bits(a: &Self::Value) -> usize;
    /// The memory that a value points to.
    #[doc(hidden)]
    fn need(a: &Self::Value) -> Need;
    #[doc(hidden)]
    fn residues(values: &[Self::Value], field: Field) -> Option<Vec<Elem>>;
    /// Exactly `len` coefficients of a·b.
    #[doc(hidden)]
    fn convolve(self, a: &[Self::Value], b: &[Self::Value], len: usize)
    -> Result<Vec<Self::Value>>;

    /// The polynomials with these coefficients, all times their least common denominator.
    #[doc(hidden)]
    fn polys(self, lists: Vec<Vec<Self::Value>>) -> Result<Vec<Self::Poly>>;
    #[doc(hidden)]
    fn coeffs(poly: &Self::Poly) -> Vec<Self::Value>;
    #[doc(hidden)]
    fn len(poly: &Self::Poly) -> usize;
    /// The memory that a polynomial points to.
    #[doc(hidden)]
    fn held(poly: &Self::Poly) -> Need;
    #[doc(hidden)]
    fn sum(a: &Self::Poly, b: &Self::Poly) -> Self::Poly;
    #[doc(hidden)]
    fn product(a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    #[doc(hidden)]
    fn multiple(poly: &Self::Poly, factor: i128) -> Self::Poly;
    #[doc(hidden)]
    fn derivative(poly: &Self::Poly) -> Self::Poly;
    #[doc(hidden)]
    fn gcd(a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    /// a/b, for a divisor b.
    #[doc(hidden)]
    fn quotient(a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    #[doc(hidden)]
    fn image(poly: &Self::Poly, field: Field) -> Poly;
    /// The natural numbers n for which a polynomial vanishes at n − `delay`. It is not zero.
    #[doc(hidden)]
    fn zeros(poly: &Self::Poly, delay: usize) -> Result<Zeros>;
    /// Factors and multiplicities that make a polynomial easier to read. The first has the sign.
    #[doc(hidden)]
    fn readable(poly: &Self::Poly, splits: bool) -> Vec<(Self::Poly, usize)>;

    /// The result of a computation that can be done in any prime field.
    #[doc(hidden)]
    fn lift(
        self,
        image: ImageOf<'_>,
        proof: Proof<'_, Self::Value>,
    ) -> Result<(Vec<Self::Value>, Rank)>;

    /// Appends `count` terms. Relation n + j gives the j-th from the `coeffs.len() − 1` before it,
    /// and its leading coefficient is not zero.
    #[doc(hidden)]
    fn extend(
        coeffs: &[Self::Poly],
        terms: &mut Vec<Self::Value>,
        n: i128,
        count: usize,
    ) -> Result<()>;
    /// As `extend`, but only the last `coeffs.len() − 1` terms come in and go out.
    #[doc(hidden)]
    fn leap(
        coeffs: &[Self::Poly],
        window: Vec<Self::Value>,
        n: i128,
        count: u64,
    ) -> Result<Vec<Self::Value>>;
    /// `len` coefficients of a·u + b·v for each `[a, b]` in `rows`, and `[u, v]` in `shared`.
    #[doc(hidden)]
    fn combine(
        self,
        rows: [[&[Self::Value]; 2]; 2],
        shared: [&[Self::Value]; 2],
        len: usize,
    ) -> Result<[Vec<Self::Value>; 2]>;
}
