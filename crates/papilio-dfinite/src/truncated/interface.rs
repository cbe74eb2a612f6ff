//! What series arithmetic asks of a polynomial.

use std::ops::Range;

use papilio_crt::Rational;

use crate::domain::Domain;
use crate::error::Result;

pub(crate) type Coeff<T> = <<T as Truncated>::Domain as Domain>::Value;

/// A polynomial that stands for the start of a series over the rationals, or for its residue. An
/// operation modulo p fails unless its result is the residue of the rational one.
pub(crate) trait Truncated: Clone {
    type Domain: Domain;

    fn residue(domain: Self::Domain, value: &Rational) -> Result<Coeff<Self>>;
    fn from_coeffs(domain: Self::Domain, coeffs: Vec<Coeff<Self>>) -> Result<Self>;
    fn domain(&self) -> Self::Domain;
    fn len(&self) -> usize;
    fn words(&self) -> usize;
    fn coeff(&self, exponent: usize) -> Coeff<Self>;
    /// The constant term over the rationals, which a residue does not know.
    fn exact_constant(&self) -> Option<Rational>;
    fn valuation(&self) -> Option<usize>;

    /// The coefficients of these exponents, from x^`place` on.
    fn moved(&self, exponents: Range<usize>, place: usize) -> Result<Self>;
    fn plus(&self, other: &Self) -> Result<Self>;
    fn times(&self, other: &Self, len: usize) -> Result<Self>;
    fn derivative(&self) -> Self;
    /// The integral without a constant term.
    fn integral(&self, len: usize) -> Result<Self>;
    fn inverse(&self, len: usize) -> Result<Self>;
    fn power(&self, exponent: u64, len: usize) -> Result<Self>;
    /// The root that starts with 1, as the series does.
    fn root(&self, degree: u64, len: usize) -> Result<Self>;
    /// The series starts with 0.
    fn exp(&self, len: usize) -> Result<Self>;

    fn constant(domain: Self::Domain, value: &Rational) -> Result<Self> {
        Self::from_coeffs(domain, vec![Self::residue(domain, value)?])
    }

    fn scaled(&self, factor: &Rational) -> Result<Self> {
        self.times(&Self::constant(self.domain(), factor)?, self.len())
    }

    fn plus_integer(&self, term: i8) -> Result<Self> {
        self.plus(&Self::constant(self.domain(), &term.into())?)
    }

    fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(&other.scaled(&(-1).into())?)
    }

    fn over(&self, divisor: &Self, len: usize) -> Result<Self> {
        self.times(&divisor.inverse(len)?, len)
    }

    /// The integral of f′/`divisor`.
    fn integral_over(&self, divisor: &Self, len: usize) -> Result<Self> {
        self.derivative().over(divisor, len)?.integral(len)
    }
}

/// The precisions of Newton's iteration from 1 term to `len`, without the first.
pub(super) fn precisions(len: usize) -> impl Iterator<Item = usize> {
    let doublings = usize::BITS - len.saturating_sub(1).leading_zeros();
    (0..doublings).rev().map(move |halvings| len.div_ceil(1 << halvings))
}
