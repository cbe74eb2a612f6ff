//! The search for an operator in one prime field.

use papilio_field::{Elem, Field};
use papilio_poly::Poly;
use papilio_runtime::internal::checkpoint;

use super::evidence::{CONFIRMING_TERMS, Evidence};
use super::limits::GuessLimits;
use crate::dependency::{dependency_need, first_dependency};
use crate::domain::Domain;
use crate::error::{Error, Result};
use crate::operator::{Equation, Operator, Recurrence};
use crate::sequence::Sequence;
use crate::series::Series;

/// The most unknowns of one linear system.
const MAX_UNKNOWNS: usize = 1 << 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Recurrence,
    Equation,
}

impl Kind {
    /// The number of terms up to the last that the candidate leaves free, if they all satisfy it.
    pub(super) fn free_terms<D: Domain>(
        self,
        domain: D,
        values: &[D::Value],
        order: usize,
        terms: &[D::Value],
    ) -> Result<Option<usize>> {
        let count = |operator| -> Result<usize> {
            let terms = terms.to_vec();
            Ok(match self {
                Self::Recurrence => {
                    Sequence::new(Recurrence::normalise(&operator)?, terms)?.initial_terms().len()
                }
                Self::Equation => {
                    Series::new(Equation::normalise(&operator)?, terms)?.initial_terms().len()
                }
            })
        };
        match Operator::from_interleaved(domain, values, order).and_then(count) {
            Err(Error::Inconsistent { .. } | Error::ZeroOperator) => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}

/// An operator by its interleaved coefficients, so that low degrees come first.
pub(super) struct Candidate {
    pub(super) values: Vec<Elem>,
    pub(super) order: usize,
}

/// The linear systems of one field. Row n is relation n of a recurrence, or the coefficient of xⁿ
/// in an equation. The unknowns are the values of a [`Candidate`].
pub(super) struct Search<'a> {
    pub(super) kind: Kind,
    pub(super) field: Field,
    pub(super) terms: &'a [Elem],
    pub(super) evidence: Evidence,
    pub(super) limits: GuessLimits,
    /// The searches that a lift runs side by side.
    pub(super) at_once: usize,
}

impl Search<'_> {
    /// The shortest recurrence with constant coefficients, or the equation of its series.
    pub(super) fn constant(&self) -> Result<Option<Candidate>> {
        let (field, limits) = (self.field, self.limits);
        let longest = match self.kind {
            Kind::Recurrence => limits.max_order,
            Kind::Equation => limits.max_degree,
        };
        // Twice its order in terms fix a recurrence. The others are checked below.
        let head = &self.terms[..self.terms.len().min(longest.saturating_mul(2))];
        let minimal = Poly::try_minimal_polynomial(field, head)?;
        let order = minimal.len() - 1;
        let transient = minimal.coeffs().iter().take_while(|coeff| coeff.is_zero()).count();
        // The terms in use must fix it without those that are held back.
        if order > longest || 2 * order - transient > self.evidence.used {
            return Ok(None);
        }
        let candidate = match self.kind {
            Kind::Recurrence => Candidate { values: minimal.into_coeffs(), order },
            Kind::Equation if !self.evidence.confirms(order) => return Ok(None),
            Kind::Equation => {
                let coeffs = minimal.coeffs().iter().map(|&coeff| Poly::constant(field, coeff));
                let sequence = Sequence::new(Recurrence::new(field, coeffs)?, head.to_vec())?;
                let equation = sequence.generating_equation()?;
                if equation.order() > limits.max_order || equation.degree() > limits.max_degree {
                    return Ok(None);
                }
                Candidate { values: equation.0.interleaved(), order: equation.order() }
            }
        };
        Ok(self.is_confirmed(&candidate)?.then_some(candidate))
    }

    /// The operator of least order, and then of least degree.
    pub(super) fn general(&self) -> Result<Option<Candidate>> {
        let (used, limits) = (self.evidence.used, self.limits);
        // n^p − n and ∂^p vanish on everything.
        let below_prime = usize::try_from(self.field.modulus() - 1).unwrap_or(usize::MAX);
        let (max_order, max_degree) = match self.kind {
            Kind::Recurrence => (limits.max_order, limits.max_degree.min(below_prime)),
            Kind::Equation => (limits.max_order.min(below_prime), limits.max_degree),
        };
        for order in (0..used.div_ceil(2)).take(max_order.saturating_add(1)) {
            let rows = used - order;
            let unknowns = (order + 1).saturating_mul(max_degree.saturating_add(1)).min(rows + 1);
            if unknowns > MAX_UNKNOWNS {
                return Err(Error::TooLarge { what: "linear system" });
            }
            let Some(values) = self.solve(order, rows, unknowns)? else { continue };
            let has_order = values.iter().skip(order).step_by(order + 1).any(|c| !c.is_zero());
            let candidate = Candidate { values, order };
            if has_order && self.is_confirmed(&candidate)? {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    fn is_confirmed(&self, Candidate { values, order }: &Candidate) -> Result<bool> {
        let free = self.kind.free_terms(self.field, values, *order, self.terms)?;
        Ok(free.is_some_and(|free| self.evidence.confirms(free)))
    }

    /// The solution of the first `rows` rows with the fewest unknowns.
    ///
    /// A few more rows than unknowns nearly always decide. Others join when a solution fails them.
    fn solve(&self, order: usize, rows: usize, unknowns: usize) -> Result<Option<Vec<Elem>>> {
        let (field, batch) = (self.field, unknowns + CONFIRMING_TERMS);
        let (mut chosen, mut next) = (Vec::new(), 0);
        loop {
            chosen.extend(next..rows.min(next + batch));
            dependency_need(unknowns, chosen.len()).times(self.at_once).request()?;
            let column = |k| {
                checkpoint(16 * chosen.len());
                chosen.iter().map(|&row| self.entry(row, k, order)).collect()
            };
            let Some(values) = first_dependency(field, (0..unknowns).map(column)) else {
                return Ok(None);
            };
            let fails = |&row: &usize| {
                checkpoint(16 * values.len());
                let term = |(k, &value)| field.mul(value, self.entry(row, k, order));
                !values
                    .iter()
                    .enumerate()
                    .map(term)
                    .fold(Elem::ZERO, |a, b| field.add(a, b))
                    .is_zero()
            };
            match (batch..rows).find(fails) {
                Some(row) => next = row,
                None => return Ok(Some(values)),
            }
        }
    }

    fn entry(&self, row: usize, unknown: usize, order: usize) -> Elem {
        let (field, exponent, i) = (self.field, unknown / (order + 1), unknown % (order + 1));
        match (self.kind, row.checked_sub(exponent)) {
            (Kind::Recurrence, _) => {
                field.mul(self.terms[row + i], field.pow(field.elem(row), exponent as u64))
            }
            (Kind::Equation, Some(place)) => (place + 1..=place + i)
                .fold(self.terms[place + i], |product, k| field.mul(product, field.elem(k))),
            (Kind::Equation, None) => Elem::ZERO,
        }
    }
}
