//! What recurrences and equations have in common.

use papilio_field::{Elem, Field};
use papilio_poly::Poly;
use papilio_runtime::internal::Need;

use crate::domain::Domain;
use crate::domain::lists::{coeffs_need, scaled};
use crate::error::{Error, Result};

/// The coefficients of the powers of a shift or a derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Operator<D: Domain> {
    pub(crate) domain: D,
    /// The last is not zero.
    pub(crate) coeffs: Vec<D::Poly>,
}

impl<D: Domain> Operator<D> {
    pub(crate) fn new(domain: D, coeffs: impl IntoIterator<Item = D::Poly>) -> Result<Self> {
        let mut coeffs: Vec<D::Poly> = coeffs.into_iter().collect();
        coeffs.iter().try_for_each(|coeff| domain.check(D::of_poly(coeff)))?;
        let order = coeffs.iter().rposition(|coeff| D::len(coeff) > 0);
        coeffs.truncate(order.ok_or(Error::ZeroOperator)? + 1);
        Ok(Self { domain, coeffs })
    }

    /// From all constant terms, then all coefficients of x, and so on.
    pub(crate) fn from_interleaved(domain: D, values: &[D::Value], order: usize) -> Result<Self> {
        let list = |i| values.iter().skip(i).step_by(order + 1).cloned().collect();
        Self::new(domain, domain.polys((0..=order).map(list).collect())?)
    }

    pub(crate) fn order(&self) -> usize {
        self.coeffs.len() - 1
    }

    pub(crate) fn degree(&self) -> usize {
        self.coeffs.iter().map(D::len).max().unwrap_or(1) - 1
    }

    pub(crate) fn leading(&self) -> &D::Poly {
        &self.coeffs[self.order()]
    }

    /// The gcd of the coefficients.
    pub(crate) fn content(&self) -> Result<D::Poly> {
        D::held(self.leading()).request()?;
        let mut common = self.leading().clone();
        for coeff in &self.coeffs[..self.order()] {
            if D::len(&common) == 1 {
                break;
            }
            common = D::gcd(&common, coeff)?;
        }
        Ok(common)
    }

    /// The quotient by a common factor, scaled so that the leading coefficient is monic, or over
    /// the rationals so that it is positive and all integers together are coprime.
    pub(crate) fn cancel(&self, factor: &D::Poly) -> Result<Self> {
        let domain = self.domain;
        // The coefficients are held as lists, and once more when they are scaled.
        self.coeffs.iter().map(coeffs_need::<D>).sum::<Need>().times(2).request()?;
        let list = |coeff| match D::len(factor) {
            1 => Ok(D::coeffs(coeff)),
            _ => Ok(D::coeffs(&D::quotient(coeff, factor)?)),
        };
        let lists = self.coeffs.iter().map(list).collect::<Result<Vec<_>>>()?;
        let lead = &lists[self.order()];
        let unit = domain.inverse(&lead[lead.len() - 1])?;
        let coeffs =
            domain.polys(lists.iter().map(|list| scaled(domain, list, &unit)).collect())?;
        Ok(Self { domain, coeffs })
    }

    pub(crate) fn image(&self, field: Field) -> Vec<Poly> {
        self.coeffs.iter().map(|coeff| D::image(coeff, field)).collect()
    }
}

impl Operator<Field> {
    /// The inverse of [`from_interleaved`](Self::from_interleaved).
    pub(crate) fn interleaved(&self) -> Vec<Elem> {
        let row = |exponent| self.coeffs.iter().map(move |coeff| coeff.coeff(exponent));
        (0..=self.degree()).flat_map(row).collect()
    }
}
