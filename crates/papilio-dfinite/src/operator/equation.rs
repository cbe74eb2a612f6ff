//! Linear differential equations.

use super::linear::Operator;
use crate::domain::Domain;
use crate::domain::lists::small_poly;
use crate::error::Result;

/// The differential equation c₀(x)·y + c₁(x)·y′ + … + cᵣ(x)·y⁽ʳ⁾ = 0.
///
/// It is kept in a normal form: the coefficients have no common factor, and cᵣ is monic, or over the
/// rationals has a positive leading coefficient. For one solution, see [`Series`](crate::Series).
///
/// ```
/// use papilio::IntPoly;
/// use papilio::dfinite::{Equation, Rationals};
///
/// let coeffs = [vec![], vec![0, -2], vec![2, 0, -2]].map(IntPoly::new);
/// let arcsine = Equation::new(Rationals, coeffs)?;
/// assert_eq!((arcsine.order(), arcsine.degree()), (2, 2));
/// assert_eq!(arcsine.to_string(), "(x^2 - 1)*y'' + x*y' = 0");
/// assert_eq!(arcsine.to_recurrence()?.to_string(), "(n + 1)*(n + 2)*a(n + 2) = n^2*a(n)");
/// # Ok::<(), papilio::dfinite::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation<D: Domain>(pub(crate) Operator<D>);

impl<D: Domain> Equation<D> {
    /// The equation with the coefficients c₀, …, cᵣ, for the cost of their gcd.
    ///
    /// # Errors
    /// [`Error::ZeroOperator`](crate::Error::ZeroOperator); a coefficient is in another field.
    pub fn new(domain: D, coeffs: impl IntoIterator<Item = D::Poly>) -> Result<Self> {
        Self::normalise(&Operator::new(domain, coeffs)?)
    }

    pub(crate) fn normalise(operator: &Operator<D>) -> Result<Self> {
        Ok(Self(operator.cancel(&operator.content()?)?))
    }

    /// c₀, …, cᵣ. The last is not zero.
    pub fn coeffs(&self) -> &[D::Poly] {
        &self.0.coeffs
    }

    /// r, the order of the highest derivative.
    pub fn order(&self) -> usize {
        self.0.order()
    }

    /// The highest degree of a coefficient.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The equation of the derivatives of the solutions.
    pub(crate) fn differentiated(&self) -> Result<Self> {
        let constant = &self.coeffs()[0];
        let coeffs = match D::len(constant) {
            0 => self.coeffs().to_vec(),
            _ => homogeneous(self.0.domain, self.coeffs(), constant)?,
        };
        Self::new(self.0.domain, coeffs.into_iter().skip(1))
    }

    /// The equation of their integrals.
    pub(crate) fn integrated(&self) -> Self {
        let domain = self.0.domain;
        let coeffs = [small_poly(domain, &[])].into_iter().chain(self.coeffs().iter().cloned());
        Self(Operator { domain, coeffs: coeffs.collect() })
    }
}

/// The coefficients of (f·∂ − f′)·L, which annihilates y if L·y is a constant multiple of f.
pub(super) fn homogeneous<D: Domain>(
    domain: D,
    operator: &[D::Poly],
    f: &D::Poly,
) -> Result<Vec<D::Poly>> {
    let (zero, slope) = (small_poly(domain, &[]), D::multiple(&D::derivative(f), -1));
    let lower = [&zero].into_iter().chain(operator);
    let coeff = |(own, lower): (&D::Poly, &D::Poly)| {
        let derived = D::product(f, &D::sum(&D::derivative(own), lower))?;
        Ok(D::sum(&derived, &D::product(&slope, own)?))
    };
    operator.iter().chain([&zero]).zip(lower).map(coeff).collect()
}
