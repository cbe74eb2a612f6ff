//! Polynomials in many variables over the rationals.

use std::fmt;

use papilio_crt::Rational;
use papilio_crt::internal::fraction_need;
use papilio_field::{Field, Result};
use papilio_runtime::internal::{Need, checkpoint};

use crate::poly::{Monomials, SparsePoly, write_terms};

/// What [`interpolate_over_rationals`](crate::interpolate_over_rationals) finds: terms with rational
/// coefficients and 64-bit exponents, in descending lexicographic order, none of them zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SparseRatPoly {
    monomials: Monomials,
    coeffs: Vec<Rational>,
}

impl SparseRatPoly {
    /// From distinct monomials in any order. Those past the last coefficient have none.
    pub(crate) fn new(monomials: &Monomials, coeffs: &[Rational]) -> Result<Self> {
        let copy = Need::of::<Rational>(coeffs.len()) + coeffs.iter().map(fraction_need).sum();
        (Monomials::sorting_need(monomials.variables(), monomials.len()) + copy).request()?;
        let mut order = monomials.order();
        order.retain(|&index| coeffs.get(index).is_some_and(|coeff| !coeff.is_zero()));
        let coeffs = order.iter().map(|&index| coeffs[index].clone()).collect();
        Ok(Self { monomials: monomials.select(&order), coeffs })
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.monomials.variables()
    }

    /// The number of terms.
    #[expect(clippy::len_without_is_empty, reason = "it is called `is_zero`")]
    pub fn len(&self) -> usize {
        self.coeffs.len()
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }

    /// The coefficient and the exponents of each term.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Rational, &[u64])> + Clone {
        self.coeffs.iter().zip(self.monomials.iter())
    }

    /// The exponents of each term.
    pub fn support(&self) -> impl ExactSizeIterator<Item = &[u64]> + Clone {
        self.monomials.iter()
    }

    /// The coefficient of each term.
    pub fn coeffs(&self) -> &[Rational] {
        &self.coeffs
    }

    /// The coefficient of a monomial, in O(n log T). It is zero if there is no such term.
    pub fn coeff(&self, exponents: &[u64]) -> Rational {
        self.monomials.search(exponents).map_or(Rational::ZERO, |index| self.coeffs[index].clone())
    }

    /// The highest exponent of each variable, or 0 where it has none, in O(n·T).
    pub fn degrees(&self) -> Vec<u64> {
        self.monomials.degrees()
    }

    /// The highest sum of the exponents of a term, in O(n·T). The zero polynomial has none.
    pub fn total_degree(&self) -> Option<u128> {
        self.monomials.total_degree()
    }

    /// The image in a field, in quasi-linear time.
    ///
    /// # Errors
    /// As [`Rational::reduce`], if the prime divides a denominator; a lack of memory.
    pub fn reduce(&self, field: Field) -> Result<SparsePoly> {
        Need::words(self.len()).request()?;
        let mut coeffs = Vec::with_capacity(self.len());
        for coeff in &self.coeffs {
            checkpoint(1 << 8);
            coeffs.push(coeff.reduce(field)?);
        }
        SparsePoly::new(field, &self.monomials, &coeffs)
    }

    /// The text with these names for the first variables, in quasi-linear time.
    pub fn to_string_with(&self, names: &[impl AsRef<str>]) -> String {
        let mut text = String::new();
        // Writing to a string cannot fail.
        let _ = write_terms(&mut text, self.terms(), names);
        text
    }
}

/// From the highest term down: `3/2*x1^2*x2 - x2 + 16`.
impl fmt::Display for SparseRatPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self.terms(), &[""; 0])
    }
}

impl fmt::Debug for SparseRatPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SparseRatPoly({self})")
    }
}
