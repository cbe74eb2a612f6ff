//! Linear recurrences with polynomial coefficients.

use super::linear::Operator;
use crate::domain::Domain;
use crate::domain::lists::{shifted, small_poly};
use crate::error::Result;

/// The recurrence c₀(n)·a(n) + c₁(n)·a(n + 1) + … + cᵣ(n)·a(n + r) = 0, for every n ≥ 0.
///
/// It is kept in a normal form with the same solutions. Of a common factor of the coefficients, only
/// the distinct n − k remain that vanish at some index. cᵣ is monic, or over the rationals has a
/// positive leading coefficient. For one solution, see [`Sequence`](crate::Sequence).
///
/// ```
/// use papilio::IntPoly;
/// use papilio::dfinite::{Rationals, Recurrence};
///
/// let catalan = Recurrence::new(Rationals, [[2, 4], [-2, -1]].map(IntPoly::new))?;
/// assert_eq!((catalan.order(), catalan.degree()), (1, 1));
/// assert_eq!(catalan.to_string(), "(n + 2)*a(n + 1) = 2*(2*n + 1)*a(n)");
/// assert_eq!(catalan.to_equation()?.to_string(), "(4*x^2 - x)*y'' + 2*(5*x - 1)*y' + 2*y = 0");
/// # Ok::<(), papilio::dfinite::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recurrence<D: Domain>(pub(crate) Operator<D>);

impl<D: Domain> Recurrence<D> {
    /// The recurrence with the coefficients c₀, …, cᵣ, for the cost of their gcd and its roots.
    ///
    /// # Errors
    /// [`Error::ZeroOperator`](crate::Error::ZeroOperator); a coefficient is in another field.
    pub fn new(domain: D, coeffs: impl IntoIterator<Item = D::Poly>) -> Result<Self> {
        Self::normalise(&Operator::new(domain, coeffs)?)
    }

    pub(crate) fn normalise(operator: &Operator<D>) -> Result<Self> {
        let mut idle = operator.content()?;
        for root in D::zeros(&idle, 0)?.roots {
            idle = D::quotient(&idle, &small_poly(operator.domain, &[-i128::from(root), 1]))?;
        }
        Ok(Self(operator.cancel(&idle)?))
    }

    /// c₀, …, cᵣ. The last is not zero.
    pub fn coeffs(&self) -> &[D::Poly] {
        &self.0.coeffs
    }

    /// r, the longest shift.
    pub fn order(&self) -> usize {
        self.0.order()
    }

    /// The highest degree of a coefficient.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }
}

/// The recurrence of the same terms if the first has the index `start`, for printing. It holds for
/// every n ≥ `start`, so it may not be in normal form.
///
/// # Errors
/// There is no memory for it.
pub fn renumbered<D: Domain>(recurrence: &Recurrence<D>, start: i64) -> Result<Recurrence<D>> {
    let domain = recurrence.0.domain;
    let lists = recurrence.coeffs().iter().map(|coeff| shifted(domain, coeff, -i128::from(start)));
    Ok(Recurrence(Operator { domain, coeffs: domain.polys(lists.collect())? }))
}
