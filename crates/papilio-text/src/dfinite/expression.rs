//! An expression that is expanded when it is asked, and the places of its faults.

use papilio_crt::{Rational, UBig};
use papilio_dfinite::internal::{Cause, Fault, Formula};
use papilio_field::{Elem, Field};

use super::functions;
use crate::error::{self, Error, ErrorKind};
use crate::source::Source;

/// A power series at 0 with rational coefficients, as its expression.
///
/// Terms come from series arithmetic, in O(M(n)) for each operation, or from a recurrence where that
/// is faster. A fault of a part of the text is an [`Error`] with its place. Any other, such as a
/// lack of memory, is a [`papilio_dfinite::Error`]. The caller's error type takes both.
#[derive(Clone, Debug)]
pub struct SeriesExpression {
    pub(super) formula: Formula,
    pub(super) source: Source,
}

impl SeriesExpression {
    /// The first `count` coefficients.
    ///
    /// # Errors
    /// This is no power series with rational coefficients; a divisor vanishes as far as it is
    /// expanded; there is no memory for the work.
    pub fn terms<E: From<Error> + From<papilio_dfinite::Error>>(
        &self,
        count: usize,
    ) -> Result<Vec<Rational>, E> {
        self.formula.terms(count).map_err(|fault| self.report(fault))
    }

    /// Their residues. The work is modulo p, unless a step divides by p.
    ///
    /// # Errors
    /// As [`terms`](Self::terms); p divides the denominator of one.
    pub fn terms_mod<E: From<Error> + From<papilio_dfinite::Error>>(
        &self,
        field: Field,
        count: usize,
    ) -> Result<Vec<Elem>, E> {
        self.formula.terms_mod(field, count).map_err(|fault| self.report(fault))
    }

    /// The coefficient of x^`index`. Unless the series is D-finite, it costs as much as all up to it.
    /// A rational function takes an index of any size.
    ///
    /// # Errors
    /// As [`terms`](Self::terms).
    pub fn nth<E: From<Error> + From<papilio_dfinite::Error>>(
        &self,
        index: impl Into<UBig>,
    ) -> Result<Rational, E> {
        self.formula.nth(&index.into()).map_err(|fault| self.report(fault))
    }

    /// Its residue.
    ///
    /// # Errors
    /// As [`terms_mod`](Self::terms_mod).
    pub fn nth_mod<E: From<Error> + From<papilio_dfinite::Error>>(
        &self,
        field: Field,
        index: impl Into<UBig>,
    ) -> Result<Elem, E> {
        self.formula.nth_mod(field, &index.into()).map_err(|fault| self.report(fault))
    }

    fn report<E: From<Error> + From<papilio_dfinite::Error>>(&self, fault: Fault) -> E {
        match fault {
            Fault { cause: Cause::Series(error), at: None } => error.into(),
            fault => {
                let Err(error) =
                    self.source.read::<std::convert::Infallible>(|_| Err(located(fault, 0)));
                error.into()
            }
        }
    }
}

/// The fault in the terms of the text, at its own offset or else at this one.
pub(super) fn located(Fault { cause, at }: Fault, otherwise: usize) -> error::Fault {
    let kind = match cause {
        Cause::Series(error) => error.into(),
        Cause::NotRational(reason) => ErrorKind::NotRationalSeries(reason),
        Cause::NotDFinite(function) => ErrorKind::NotDFinite(functions::name(function).to_owned()),
        Cause::VariableExponent => ErrorKind::VariableExponent,
        Cause::LongExponent => ErrorKind::Exponent,
        Cause::Cancellation(terms) => ErrorKind::Cancellation(terms),
    };
    kind.at(at.unwrap_or(otherwise))
}
