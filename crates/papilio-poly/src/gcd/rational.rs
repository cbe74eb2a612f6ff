//! Rational function reconstruction and Padé approximants.

use papilio_field::{Elem, Error, Result};
use papilio_runtime::internal::Need;

use super::euclid::{Euclid, Extra};
use crate::Poly;

/// The first remainder of `modulus` and `residue` with at most `len` coefficients, and its cofactor
/// of `residue`. Every fraction within the bounds is a multiple of this one.
fn candidate(residue: Poly, modulus: &Poly, len: usize) -> Result<(Poly, Poly)> {
    let field = modulus.field();
    if residue.len() <= len {
        return Ok((residue, Poly::one(field)));
    }
    let mut euclid = Euclid::new(field, modulus.coeffs(), residue.coeffs(), Extra::Cofactors)?;
    drop(residue);
    let index = euclid.reduce_to(len)?;
    let [_, denominator] = euclid.cofactors(index)?;
    Ok((Poly::new(field, euclid.take_remainder(index)), Poly::new(field, denominator)))
}

/// The fraction with both parts divided by `lead`.
fn normalised((numerator, denominator): (Poly, Poly), lead: Elem) -> Result<(Poly, Poly)> {
    let (field, unit) = (numerator.field(), numerator.field().inv(lead)?);
    Ok([numerator, denominator].map(|part| Poly::scaled(field, part.into_coeffs(), unit)).into())
}

impl Poly {
    /// The fraction that is congruent to this polynomial modulo `modulus`, of degree n, in
    /// O(M(n) log n).
    ///
    /// Returns a numerator of degree at most `numerator_degree` and a monic denominator of degree
    /// less than n − `numerator_degree`, or 1, in lowest terms. There is at most one such fraction.
    ///
    /// # Errors
    /// [`Error::NoRationalFunction`] if there is none; [`Error::ZeroModulus`],
    /// [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (modulus, x) = (Poly::from_ints(field, [2, 0, 0, 1]), Poly::x(field));
    /// let denominator = Poly::from_ints(field, [3, 1]);
    /// let residue = &x * denominator.inv_mod(&modulus)?;
    /// assert_eq!(residue.rational_reconstruct(&modulus, 1)?, (x, denominator));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn rational_reconstruct(
        &self,
        modulus: &Self,
        numerator_degree: usize,
    ) -> Result<(Self, Self)> {
        let len = numerator_degree.saturating_add(1);
        let (numerator, denominator) = candidate(self.residue(modulus)?, modulus, len)?;
        if numerator.gcd(&denominator)?.len() > 1 {
            let denominator_degree = modulus.len() - 1 - len;
            return Err(Error::NoRationalFunction { numerator_degree, denominator_degree });
        }
        let lead = denominator.leading_coeff();
        normalised((numerator, denominator), lead)
    }

    /// The Padé approximant: the fraction within these degrees that agrees with this series in its
    /// first n = `numerator_degree` + `denominator_degree` + 1 coefficients, in O(M(n) log n).
    ///
    /// Returns the numerator and the denominator, in lowest terms and with constant term 1 below.
    ///
    /// # Errors
    /// [`Error::NoRationalFunction`] if there is none; [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let fibonacci = Poly::from_ints(field, [0, 1, 1, 2, 3, 5]);
    /// assert_eq!(fibonacci.pade(2, 3)?, (Poly::x(field), Poly::from_ints(field, [1, -1, -1])));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn pade(&self, numerator_degree: usize, denominator_degree: usize) -> Result<(Self, Self)> {
        let (field, len) = (self.field(), numerator_degree.saturating_add(1));
        let precision = len.saturating_add(denominator_degree);
        (Need::words(precision) + Need::words(precision.min(self.len()))).request()?;
        let modulus = Self::one(field).shift_left(precision)?;
        let fraction = candidate(self.truncate(precision), &modulus, len)?;
        let lead = fraction.1.coeff(0);
        normalised(fraction, lead)
            .map_err(|_| Error::NoRationalFunction { numerator_degree, denominator_degree })
    }
}
