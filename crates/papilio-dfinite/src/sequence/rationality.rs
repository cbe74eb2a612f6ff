//! Sequences that turn out to have a recurrence with constant coefficients.
//!
//! The equation of a rational function leads to a recurrence with polynomial ones. Binary splitting
//! on that takes numbers of the size of N!, however small the term is.

use papilio_field::Field;
use papilio_poly::Poly;

use super::solution::Solution;
use crate::constant::ConstantRecurrence;
use crate::domain::Domain;
use crate::error::Result;

/// The search looks at up to this many terms, or a few windows, modulo
/// this prime.
const MAX_SAMPLE: usize = 1 << 14;
const SAMPLE_PRIME: u64 = (29 << 57) + 1;

impl<D: Domain> Solution<D> {
    /// A recurrence with constant coefficients for the same rational terms, if they have one that
    /// is the faster way to this index.
    pub(crate) fn as_constant(&self, index: u64) -> Result<Option<ConstantRecurrence<D>>> {
        let Some(order) = self.constant_order(index)? else { return Ok(None) };
        // Put into the relations, a solution of the shorter recurrence leaves a sequence of order
        // at most order·len. If that starts with as many zeros, it is zero, which is the proof.
        let len = self.lists.iter().map(Vec::len).max().unwrap_or(0).max(2);
        let count = order * len + self.order + self.initial().len();
        if count as u64 > index {
            return Ok(None);
        }
        let found = ConstantRecurrence::shortest(self.domain, &self.terms(count)?)?;
        Ok((found.coeffs().len() <= order).then_some(found))
    }

    /// The order that such a recurrence seems to have, by the first terms modulo a prime.
    fn constant_order(&self, index: u64) -> Result<Option<usize>> {
        // For order k, halving takes about k² for each bit, and binary splitting span³·index.
        let pays = ((self.span() as f64).powi(3) * index as f64).sqrt() / 2.0;
        let mut count = 4 * (self.order + self.initial().len() + 2);
        let limit = (pays.min(index as f64 / 16.0) as usize).min(MAX_SAMPLE.max(count));
        if !D::IS_RATIONAL || count > limit || !self.later().is_empty() {
            return Ok(None);
        }
        self.ensure_known(index)?;
        let field = Field::new(SAMPLE_PRIME)?;
        let Some(initial) = D::residues(self.initial(), field) else { return Ok(None) };
        let coeffs: Vec<_> = self.coeffs.iter().map(|coeff| D::image(coeff, field)).collect();
        let mut terms = [vec![field.zero(); self.span()], initial].concat();
        while count <= limit {
            let known = terms.len() - self.span();
            let n = known as i128 - self.order as i128;
            if Field::extend(&coeffs, &mut terms, n, count - known).is_err() {
                break;
            }
            let order = Poly::try_minimal_polynomial(field, &terms[self.span()..])?.len() - 1;
            if 2 * order + 4 <= count {
                return Ok(Some(order));
            }
            count *= 2;
        }
        Ok(None)
    }
}
