//! The questions that a formula answers, and the choice of a method for each.
//!
//! Series arithmetic works for every formula. A recurrence is faster for many terms, if it is
//! small, so an equation is sought within a budget that grows with the number of terms.

use std::convert::Infallible;

use papilio_crt::{IntPoly, RatPoly, Rational};
use papilio_field::{Elem, Field};
use papilio_poly::Poly;

use super::closure;
use super::expansion::Expansion;
use super::fault::{Cause, Fault};
use super::node::{Class, Step, fold, root};
use super::quotient::Budget;
use super::tree::Formula;
use crate::constant::Fraction;
use crate::domain::Rationals;
use crate::error::Error;
use crate::sequence::{Sequence, residue, residues};
use crate::series::Series;

/// So few terms always come from series arithmetic.
const FEW_TERMS: u64 = 64;

/// It takes this many terms to pay for one coefficient of an equation: over the rationals, and
/// where arithmetic modulo p is the other choice.
const EXACT_TERMS_PER_COEFF: u64 = 4;
const RESIDUES_PER_COEFF: u64 = 1 << 12;

/// Modulo p, the steps of a larger recurrence cost more than series arithmetic.
const MAX_MODULAR_SIZE: u64 = 1 << 7;

/// The most coefficients of a rational function whose far term is found by halving.
const MAX_FRACTION_LEN: u64 = 1 << 22;

/// A term that its recurrence leaves free is sought over the rationals below this index.
const MAX_EXACT_INDEX: u64 = 1 << 14;

/// A higher power of a polynomial has a recurrence that is far shorter than itself.
const HIGH_POWER: u64 = 64;

/// Each method gives its answer, or `None` if another may do better.
type Attempt<T> = Result<Option<T>, Fault>;

#[expect(clippy::missing_errors_doc, reason = "a `Fault` says why there is no such series")]
impl Formula {
    /// The series with its differential equation.
    pub fn to_series(&self) -> Result<Series<Rationals>, Fault> {
        closure::series(&self.nodes, Budget::of_size(usize::MAX))
    }

    /// The first `count` coefficients.
    pub fn terms(&self, count: usize) -> Result<Vec<Rational>, Fault> {
        match self.by_recurrence(exact_size(count as u64), |it| it.terms(count))? {
            Some(terms) => Ok(terms),
            None => Expansion::new(&self.nodes)?.exact(count),
        }
    }

    /// Their residues. They are found modulo p, unless a step divides by it.
    pub fn terms_mod(&self, field: Field, count: usize) -> Result<Vec<Elem>, Fault> {
        let size = (count as u64 / RESIDUES_PER_COEFF).min(MAX_MODULAR_SIZE);
        if count as u64 <= field.modulus()
            && let Some(terms) = self.by_recurrence(size, |it| it.reduce(field)?.terms(count))?
        {
            return Ok(terms);
        }
        let mut expansion = Expansion::new(&self.nodes)?;
        match expansion.terms::<Poly>(field, 0..count) {
            Err(fault) if !fault.lacks_memory() => {}
            outcome => return outcome,
        }
        // Most such series have p in a denominator early on, or else near the index p.
        let mut exact = |len: u64| -> Result<_, Fault> {
            Ok(residues(&expansion.exact(len.min(count as u64) as usize)?, field)?)
        };
        let first = exact(FEW_TERMS)?;
        if first.len() == count {
            return Ok(first);
        } else if let Some(terms) =
            self.by_recurrence(exact_size(count as u64), |it| it.terms_mod(field, count))?
        {
            return Ok(terms);
        }
        let first = exact(field.modulus().saturating_add(FEW_TERMS))?;
        if first.len() == count { Ok(first) } else { exact(u64::MAX) }
    }

    /// The coefficient of x^`index`.
    pub fn nth(&self, index: u64) -> Result<Rational, Fault> {
        if self.degree().is_some_and(|degree| degree < index) {
            return Ok(Rational::default());
        }
        let is_high = |step: &Step| matches!(step, Step::Power(power) if power.size > HIGH_POWER);
        let by_fraction = || -> Attempt<_> {
            let Some([top, bottom]) = self.fraction(index) else { return Ok(None) };
            Ok(Some(Fraction::new(Rationals, &top, &bottom)?.coefficient(index.into())?))
        };
        let by_recurrence = || self.by_recurrence(exact_size(index), |it| it.nth(index));
        let mut methods: [&dyn Fn() -> Attempt<_>; 2] = [&by_fraction, &by_recurrence];
        if self.nodes.iter().any(|node| is_high(&node.step)) {
            methods.reverse();
        }
        if let Some(outcome) = methods.iter().find_map(|method| method().transpose()) {
            return outcome;
        }
        let term = Expansion::new(&self.nodes)?.terms::<RatPoly>(Rationals, only(index));
        Ok(term.map_err(|fault| self.without_equation(fault, index))?.swap_remove(0))
    }

    /// Its residue.
    pub fn nth_mod(&self, field: Field, index: u64) -> Result<Elem, Fault> {
        if self.degree().is_some_and(|degree| degree < index) {
            return Ok(Elem::ZERO);
        } else if let Some([top, bottom]) =
            self.fraction(index).map(|it| it.map(|f| f.reduce(field)))
            && !bottom.coeff(0).is_zero()
        {
            return Ok(Fraction::new(field, &top, &bottom)?.coefficient(index.into())?);
        }
        let modular = |it: Sequence<Rationals>| it.reduce(field)?.nth(index);
        if let Some(term) = self.by_recurrence(index / RESIDUES_PER_COEFF, modular)? {
            return Ok(term);
        } else if let Ok(term) = Expansion::new(&self.nodes)?.terms::<Poly>(field, only(index)) {
            return Ok(term[0]);
        }
        match self.sequence(exact_size(index)).map(|it| it.nth_mod(field, index)) {
            Some(Err(Error::Undetermined { .. })) if index < MAX_EXACT_INDEX => {}
            Some(outcome) => return Ok(outcome?),
            None => {}
        }
        Ok(residue(&self.nth(index)?, index, field)?)
    }

    /// The sequence of the coefficients, if it has an equation of up to this size.
    fn sequence(&self, size: u64) -> Option<Sequence<Rationals>> {
        let budget = Budget::of_size(usize::try_from(size).unwrap_or(usize::MAX));
        (size > 0).then(|| closure::series(&self.nodes, budget).ok()?.to_sequence().ok())?
    }

    /// Asks that sequence. It may leave a term free, or have no residue where the series has.
    fn by_recurrence<T>(
        &self,
        size: u64,
        question: impl FnOnce(Sequence<Rationals>) -> Result<T, Error>,
    ) -> Attempt<T> {
        match self.sequence(size).map(question).transpose() {
            Err(
                Error::Undetermined { .. }
                | Error::LeadingCoefficient { .. }
                | Error::Denominator { .. },
            ) => Ok(None),
            outcome => Ok(outcome?),
        }
    }

    /// If all terms up to a far one do not fit the memory, the cause is that there is no equation.
    fn without_equation(&self, fault: Fault, index: u64) -> Fault {
        let budget = Budget::of_size(usize::try_from(exact_size(index)).unwrap_or(usize::MAX));
        let cause =
            fault.lacks_memory().then(|| closure::series(&self.nodes, budget).err()).flatten();
        cause.filter(|it| it.cause != Cause::from(Budget::EXCEEDED)).unwrap_or(fault)
    }

    /// The numerator and the denominator of a rational power series, if they are short for the index.
    fn fraction(&self, index: u64) -> Option<[IntPoly; 2]> {
        if root(&self.nodes).class > Class::Rational || index < FEW_TERMS {
            return None;
        }
        let budget = Budget { len: index.min(MAX_FRACTION_LEN) as usize, size: 0 };
        let value = closure::value(&self.nodes, budget).ok()?;
        let parts = value.as_fraction().filter(|[_, bottom]| !bottom.coeff(0).is_zero())?;
        Some(parts.map(IntPoly::clone))
    }

    /// A bound on the degree of a polynomial, which is not multiplied out.
    fn degree(&self) -> Option<u64> {
        let Ok(degree) = fold(&self.nodes, |part, degrees: Vec<u64>| {
            Ok::<_, Infallible>(match &root(part).step {
                Step::Polynomial(terms) => terms.keys().next_back().copied().unwrap_or(0),
                Step::Mul => degrees[0].saturating_add(degrees[1]),
                Step::Power(exponent) => degrees[0].saturating_mul(exponent.size),
                _ => degrees.into_iter().max().unwrap_or(0),
            })
        });
        (root(&self.nodes).class == Class::Polynomial).then_some(degree)
    }
}

/// The size of an equation that pays for so many terms over the rationals.
fn exact_size(count: u64) -> u64 {
    if count <= FEW_TERMS { 0 } else { count / EXACT_TERMS_PER_COEFF }
}

/// The one power, which is too far for series arithmetic if it is not exact.
fn only(index: u64) -> std::ops::Range<usize> {
    let end = usize::try_from(index).unwrap_or(usize::MAX).saturating_add(1);
    end - 1..end
}
