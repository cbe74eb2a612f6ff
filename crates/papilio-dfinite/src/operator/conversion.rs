//! From an equation to the recurrence of its coefficients, and back.

use papilio_runtime::internal::{Need, checkpoint};

use super::equation::{Equation, homogeneous};
use super::linear::Operator;
use super::recurrence::Recurrence;
use crate::domain::Domain;
use crate::domain::lists::{coeffs_need, horner_step, poly, shifted, small_poly, values_need};
use crate::error::{Error, Result};

/// The most operations of a change between recurrence and equation: minutes of work.
const MAX_WORK: u64 = 1 << 36;

/// Checks the cost of a change that makes `count` polynomials of `len` coefficients, each in
/// quadratic time, and asks for those.
fn check_conversion<D: Domain>(count: usize, len: usize) -> Result<()> {
    let coeffs = count.saturating_mul(len);
    if (coeffs as u64).saturating_mul(len as u64) > MAX_WORK {
        return Err(Error::TooLarge { what: "operator" });
    }
    // Over the rationals the coefficients grow like the factorial of the length.
    let bits = if D::IS_RATIONAL { len * (len.ilog2() as usize + 1) } else { 0 };
    Ok((values_need::<D>(coeffs, bits) + Need::of::<(Vec<D::Value>, D::Poly)>(count)).request()?)
}

impl<D: Domain> Equation<D> {
    /// The recurrence of the coefficients of every power series solution. For order r and degree
    /// d, it has order at most r + d and degree at most r, and costs O((r + d)·r²).
    ///
    /// # Errors
    /// [`Error::ZeroOperator`] if the equation says nothing about a
    /// power series, as y⁽ᵖ⁾ = 0 does modulo p; [`Error::TooLarge`].
    pub fn to_recurrence(&self) -> Result<Recurrence<D>> {
        Recurrence::normalise(&self.on_coefficients()?)
    }

    /// The recurrence that is equivalent to the equation if it holds for all integers n, with zeros
    /// before the first term.
    ///
    /// x^j·y⁽ⁱ⁾ takes the term m = n + t to the place m + j − i, times m(m − 1)…(m − i + 1).
    pub(crate) fn on_coefficients(&self) -> Result<Operator<D>> {
        let (domain, order) = (self.0.domain, self.order());
        self.coeffs().iter().map(coeffs_need::<D>).sum::<Need>().request()?;
        let lists: Vec<_> = self.coeffs().iter().map(D::coeffs).collect();
        // With this j − i for t = 0, no t is negative.
        let reach = lists.iter().enumerate().filter(|(_, list)| !list.is_empty());
        let top = reach.map(|(i, list)| list.len() - 1 + order - i).max().unwrap_or(0);
        check_conversion::<D>(top + 1, order + 1)?;
        let coeff = |t: usize| {
            let mut sum = Vec::with_capacity(order + 1);
            for (i, list) in lists.iter().enumerate().rev() {
                let entry = (top + i).checked_sub(order + t).and_then(|j| list.get(j));
                horner_step(
                    domain,
                    &mut sum,
                    t as i128 - i as i128,
                    entry.cloned().unwrap_or_default(),
                );
            }
            sum
        };
        Operator::new(domain, domain.polys((0..=top).map(coeff).collect())?)
    }
}

impl<D: Domain> Recurrence<D> {
    /// An equation for the generating series of every solution. For order r and degree d, it has
    /// order at most r + d, and costs O(r²·(r + d) + r·d²). That of one solution is often smaller:
    /// see [`Sequence::to_series`](crate::Sequence::to_series).
    ///
    /// # Errors
    /// [`Error::TooLarge`]; there is no memory for it.
    pub fn to_equation(&self) -> Result<Equation<D>> {
        let domain = self.0.domain;
        check_conversion::<D>(self.order() + self.degree() + 1, self.order() + 1)?;
        let (mut coeffs, one) = (self.on_series()?, small_poly(domain, &[1]));
        for _ in 0..self.order() {
            checkpoint(coeffs.iter().map(D::len).sum::<usize>() + (coeffs.len() << 8));
            coeffs = homogeneous(domain, &coeffs, &one)?;
        }
        Equation::new(domain, coeffs)
    }

    /// The equation of the generating series of the solution for which the relations −r, …, −1
    /// leave `remainder`, with zeros before the first term.
    pub(crate) fn equation_with(&self, remainder: Vec<D::Value>) -> Result<Equation<D>> {
        let domain = self.0.domain;
        let (coeffs, remainder) = (self.on_series()?, poly(domain, remainder)?);
        match D::len(&remainder) {
            0 => Equation::new(domain, coeffs),
            _ => Equation::new(domain, homogeneous(domain, &coeffs, &remainder)?),
        }
    }

    /// Σ x^(r − i)·cᵢ(θ − i) for θ = x·∂, in powers of ∂. It takes a series to the one that has the
    /// left side of relation n at x^(n + r).
    fn on_series(&self) -> Result<Vec<D::Poly>> {
        let (domain, order) = (self.0.domain, self.order());
        check_conversion::<D>(order + self.degree() + 1, self.degree() + 1)?;
        let empty = |k| vec![D::Value::default(); order + k + 1];
        let mut lists: Vec<_> = (0..=self.degree()).map(empty).collect();
        for (i, coeff) in self.coeffs().iter().enumerate() {
            // θ(θ − 1)…(θ − k + 1) is x^k·∂^k, so divide by θ, by θ − 1, and so on.
            let mut rest = shifted(domain, coeff, -(i as i128));
            for k in 0..rest.len() {
                checkpoint(16 * rest.len());
                let root = domain.integer(k as i128);
                for j in (k + 1..rest.len()).rev() {
                    rest[j - 1] = domain.plus(&rest[j - 1], &domain.times(&rest[j], &root));
                }
                lists[k][order - i + k] = rest[k].clone();
            }
        }
        domain.polys(lists)
    }
}
