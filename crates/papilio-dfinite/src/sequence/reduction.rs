//! Rational sequences modulo a prime.

use papilio_crt::Rational;
use papilio_field::{Elem, Field};
use papilio_poly::Poly;

use super::p_recursive::Sequence;
use crate::domain::Rationals;
use crate::error::{Error, Result};
use crate::operator::Recurrence;

/// Where the reduced recurrence fails, terms are found over the rationals up to this index.
const MAX_EXACT_INDEX: u64 = 1 << 18;

pub(crate) fn residue(term: &Rational, index: u64, field: Field) -> Result<Elem> {
    term.reduce(field).map_err(|_| Error::Denominator { index, prime: field.modulus() })
}

/// The residues of the first terms of a sequence.
pub(crate) fn residues(terms: &[Rational], field: Field) -> Result<Vec<Elem>> {
    terms.iter().zip(0..).map(|(term, index)| residue(term, index, field)).collect()
}

impl Sequence<Rationals> {
    /// The recurrence and the given terms modulo a prime. Every term that the result determines is
    /// the residue of the rational one.
    ///
    /// # Errors
    /// [`Error::Denominator`], [`Error::LeadingCoefficient`].
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// # use papilio::dfinite::{Rationals, Recurrence, Sequence};
    /// let field = papilio::Field::new(7)?;
    /// let recurrence = Recurrence::new(Rationals, [[-2, -4], [2, 1]].map(IntPoly::new))?;
    /// let catalan = Sequence::new(recurrence, vec![1.into()])?;
    /// assert_eq!(catalan.reduce(field)?.nth(3)?, field.elem(5));
    /// assert!(catalan.reduce(field)?.nth(8).is_err());
    /// assert_eq!(catalan.nth_mod(field, 8)?, field.elem(1430));
    /// assert_eq!(catalan.terms_mod(field, 9)?[6..], field.elems([132, 429, 1430]));
    /// # Ok::<(), papilio::dfinite::Error>(())
    /// ```
    pub fn reduce(&self, field: Field) -> Result<Sequence<Field>> {
        let initial = residues(self.initial_terms(), field)?;
        let coeffs = self.recurrence().0.image(field);
        if coeffs[self.recurrence().order()].is_zero() {
            return Err(Error::LeadingCoefficient { prime: field.modulus() });
        }
        let reduced = Sequence::new(Recurrence::new(field, coeffs)?, initial)?;
        self.solution.later().iter().try_fold(reduced, |reduced, (&index, term)| {
            reduced.with_term(index, residue(term, index, field)?)
        })
    }

    /// The residues of the first `count` terms, in linear time by [`reduce`](Self::reduce). Where
    /// that leaves one undetermined, and they are not the terms of a rational function, up to 2^18
    /// are found over the rationals, in quadratic time.
    ///
    /// # Errors
    /// [`Error::Denominator`], and those of [`terms`](Self::terms).
    pub fn terms_mod(&self, field: Field, count: usize) -> Result<Vec<Elem>> {
        self.modulo(
            field,
            count as u64,
            |reduced| reduced.terms(count),
            || {
                let mut terms = Vec::with_capacity(count);
                self.solution.for_each_term(count, |term| {
                    residue(term, terms.len() as u64, field).map(|term| terms.push(term))
                })?;
                Ok(terms)
            },
        )
    }

    /// The residue of one term, in the same way.
    ///
    /// # Errors
    /// [`Error::Denominator`], and those of [`nth`](Self::nth).
    pub fn nth_mod(&self, field: Field, index: u64) -> Result<Elem> {
        let exact = || residue(&self.nth(index)?, index, field);
        self.modulo(field, index, |reduced| reduced.nth(index), exact)
    }

    /// Answers a question about the terms up to an index, in the first way that works.
    fn modulo<T>(
        &self,
        field: Field,
        index: u64,
        modular: impl Fn(Sequence<Field>) -> Result<T>,
        exact: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let outcome = self.reduce(field).and_then(&modular);
        if outcome.is_err()
            && let Ok(Some(constant)) = self.solution.as_constant(index)
            && let Ok(coeffs) = residues(constant.coeffs(), field)
            && let Ok(initial) = residues(constant.initial_terms(), field)
        {
            let coeffs = coeffs.into_iter().rev().chain([field.elem(-1)]);
            let recurrence = Recurrence::new(field, coeffs.map(|c| Poly::constant(field, c)))?;
            return modular(Sequence::new(recurrence, initial)?);
        }
        outcome.or_else(|error| if index <= MAX_EXACT_INDEX { exact() } else { Err(error) })
    }
}
