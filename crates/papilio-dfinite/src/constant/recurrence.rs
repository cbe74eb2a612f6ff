//! A recurrence with constant coefficients, and its initial terms.

use papilio_crt::UBig;
use papilio_runtime::internal::check_len;

use super::fraction::Fraction;
use super::shortest::shortest;
use crate::domain::Domain;
use crate::error::Result;

/// The sequence with a(i) = c₁·a(i − 1) + … + c_d·a(i − d) from i = d on.
///
/// ```
/// use papilio::dfinite::ConstantRecurrence;
///
/// let field = papilio::Field::new(1_000_000_007)?;
/// let fibonacci = ConstantRecurrence::shortest(field, &field.elems([0, 1, 1, 2, 3, 5]))?;
/// assert_eq!(fibonacci.coeffs(), field.elems([1, 1]));
/// assert_eq!(fibonacci.initial_terms(), field.elems([0, 1]));
/// assert_eq!(field.value(fibonacci.nth(10u64.pow(18))?), 209_783_453);
/// # Ok::<(), papilio::dfinite::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConstantRecurrence<D: Domain> {
    domain: D,
    coeffs: Vec<D::Value>,
    initial: Vec<D::Value>,
}

impl<D: Domain> ConstantRecurrence<D> {
    /// From c₁, …, c_d and a(0), …, a(d − 1).
    ///
    /// # Errors
    /// The two lists differ in length.
    pub fn new(domain: D, coeffs: Vec<D::Value>, initial: Vec<D::Value>) -> Result<Self> {
        check_len(coeffs.len(), initial.len())?;
        Ok(Self { domain, coeffs, initial })
    }

    /// A recurrence of least order d that gives these n terms, by Berlekamp–Massey. It is the only
    /// one if n ≥ 2d. Modulo a prime it costs O(M(n) log n). Over the rationals it costs O(n·d) for
    /// each word of the result, and is proven.
    ///
    /// # Errors
    /// The lift to the rationals passes its limits.
    pub fn shortest(domain: D, terms: &[D::Value]) -> Result<Self> {
        let coeffs = shortest(domain, terms)?;
        Ok(Self { domain, initial: terms[..coeffs.len()].to_vec(), coeffs })
    }

    /// c₁, …, c_d.
    pub fn coeffs(&self) -> &[D::Value] {
        &self.coeffs
    }

    /// a(0), …, a(d − 1).
    pub fn initial_terms(&self) -> &[D::Value] {
        &self.initial
    }

    /// The term at an index N of any size, by Bostan and Mori's algorithm in O(M(d) log N).
    ///
    /// Over the rationals the numbers grow only as the terms do on the residue class of N. So a
    /// polynomial, periodic or quasi-polynomial sequence has every term.
    ///
    /// # Errors
    /// There is no memory for the work. Over the rationals that is known after a few steps.
    pub fn nth(&self, index: impl Into<UBig>) -> Result<D::Value> {
        Fraction::of_recurrence(self.domain, &self.coeffs, &self.initial)?.coefficient(index.into())
    }
}
