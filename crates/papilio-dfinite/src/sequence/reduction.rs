//! Rational sequences modulo a prime.

use papilio_crt::Rational;
use papilio_field::{Elem, Field};

use super::p_recursive::Sequence;
use crate::domain::Rationals;
use crate::error::{Error, Result};
use crate::operator::Recurrence;

/// Up to this many terms are found over the rationals where the reduced recurrence fails.
const MAX_EXACT_TERMS: usize = 1 << 13;

/// The same for the index of a single term.
const MAX_EXACT_INDEX: u64 = 1 << 18;

fn residue(term: &Rational, index: u64, field: Field) -> Result<Elem> {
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
    /// that leaves one undetermined, up to 8,192 terms are found over the rationals.
    ///
    /// # Errors
    /// [`Error::Denominator`], and those of [`terms`](Self::terms).
    pub fn terms_mod(&self, field: Field, count: usize) -> Result<Vec<Elem>> {
        match self.reduce(field).and_then(|reduced| reduced.terms(count)) {
            Err(_) if count <= MAX_EXACT_TERMS => residues(&self.terms(count)?, field),
            outcome => outcome,
        }
    }

    /// The residue of one term, in the same way. The index is at most 2^18 over the rationals.
    ///
    /// # Errors
    /// [`Error::Denominator`], and those of [`nth`](Self::nth).
    pub fn nth_mod(&self, field: Field, index: u64) -> Result<Elem> {
        match self.reduce(field).and_then(|reduced| reduced.nth(index)) {
            Err(_) if index <= MAX_EXACT_INDEX => residue(&self.nth(index)?, index, field),
            outcome => outcome,
        }
    }
}
