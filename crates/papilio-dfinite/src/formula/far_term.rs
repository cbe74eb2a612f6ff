//! The choice of a method for one coefficient of a formula.

use std::convert::Infallible;
use std::ops::Range;

use papilio_crt::{IntPoly, RatPoly, Rational, UBig};
use papilio_field::{Elem, Field};
use papilio_poly::Poly;

use super::closure;
use super::expansion::Expansion;
use super::fault::Fault;
use super::node::{Class, Node, Step, fold, root};
use super::quotient::Budget;
use super::recurrence::{
    Attempt, FEW_TERMS, RESIDUES_PER_COEFF, by_recurrence, exact_size, sequence,
};
use super::summands::{Summand, summands};
use crate::constant::Fraction;
use crate::domain::{Domain, Rationals};
use crate::error::Error;
use crate::sequence::residue;
use crate::truncated::{Coeff, Truncated};

/// The most coefficients of a rational function whose far term is found by halving.
const MAX_FRACTION_LEN: u64 = 1 << 22;

/// A term that its recurrence leaves free is sought over the rationals below this index.
const MAX_EXACT_INDEX: u64 = 1 << 14;

/// A higher power of a polynomial has a far shorter recurrence, which is faster for a near term.
const HIGH_POWER: u64 = 64;

pub(super) fn exact(nodes: &[Node], index: &UBig) -> Result<Rational, Fault> {
    by_summands::<RatPoly>(Rationals, nodes, index, whole_exact)
}

pub(super) fn modular(nodes: &[Node], field: Field, index: &UBig) -> Result<Elem, Fault> {
    by_summands::<Poly>(field, nodes, index, |nodes, index| whole_modular(nodes, field, index))
}

/// The sum of the coefficients of the summands. If one has none, the whole may still have one.
fn by_summands<T: Truncated>(
    domain: T::Domain,
    nodes: &[Node],
    index: &UBig,
    whole: impl Fn(&[Node], &UBig) -> Result<Coeff<T>, Fault>,
) -> Result<Coeff<T>, Fault> {
    let Some(summands) = summands(nodes) else { return whole(nodes, index) };
    let add = |sum, Summand { factor, shift, nodes }: &Summand<'_>| -> Result<_, Fault> {
        let term = match UBig::try_from(index.as_ibig() - shift) {
            Ok(index) => whole(nodes, &index)?,
            // The part adds nothing, provided that it is a power series.
            Err(_) => whole(nodes, &UBig::ZERO).map(|_| Default::default())?,
        };
        Ok(domain.plus(&sum, &domain.times(&T::residue(domain, factor)?, &term)))
    };
    match summands.iter().try_fold(Default::default(), add) {
        Err(fault) if summands.len() > 1 || !fault.lacks_memory() => whole(nodes, index),
        outcome => outcome,
    }
}

fn whole_exact(nodes: &[Node], index: &UBig) -> Result<Rational, Fault> {
    if let Some(term) = of_polynomial(nodes, index) {
        return Ok(term);
    }
    let by_fraction = || -> Attempt<_> {
        let Some([top, bottom]) = fraction(nodes, index) else { return Ok(None) };
        Ok(Some(Fraction::new(Rationals, &top, &bottom)?.coefficient(index.clone())?))
    };
    let by_steps = || match word(index) {
        Ok(index) => by_recurrence(nodes, exact_size(index), |it| it.nth(index)),
        Err(_) => Ok(None),
    };
    let mut methods: [&dyn Fn() -> Attempt<_>; 2] = [&by_fraction, &by_steps];
    let is_high = |node: &Node| matches!(node.step, Step::Power(power) if power.size > HIGH_POWER);
    if nodes.iter().any(is_high) && *index <= MAX_FRACTION_LEN.into() {
        methods.reverse();
    }
    if let Some(outcome) = methods.iter().find_map(|method| method().transpose()) {
        return outcome;
    }
    let index = word(index)?;
    match Expansion::new(nodes)?.terms::<RatPoly>(Rationals, only(index)) {
        // All those terms are needed only because there is no equation, so that is the cause.
        Err(fault) if fault.lacks_memory() => {
            let cause = closure::series(nodes, Budget::of_size(exact_size(index))).err();
            Err(cause.filter(|it| it.cause != Budget::EXCEEDED.into()).unwrap_or(fault))
        }
        terms => Ok(terms?.swap_remove(0)),
    }
}

fn whole_modular(nodes: &[Node], field: Field, far: &UBig) -> Result<Elem, Fault> {
    if let Some(Ok(term)) = of_polynomial(nodes, far).map(|term| term.reduce(field)) {
        return Ok(term);
    } else if let Some([top, bottom]) = fraction(nodes, far).map(|it| it.map(|f| f.reduce(field)))
        && !bottom.coeff(0).is_zero()
    {
        return Ok(Fraction::new(field, &top, &bottom)?.coefficient(far.clone())?);
    }
    let index = word(far)?;
    let size = index / RESIDUES_PER_COEFF;
    if let Some(term) = by_recurrence(nodes, size, |it| it.reduce(field)?.nth(index))? {
        return Ok(term);
    } else if let Ok(terms) = Expansion::new(nodes)?.terms::<Poly>(field, only(index)) {
        return Ok(terms[0]);
    }
    match sequence(nodes, exact_size(index)).map(|it| it.nth_mod(field, index)) {
        Some(Err(Error::Undetermined { .. })) if index < MAX_EXACT_INDEX => {}
        Some(outcome) => return Ok(outcome?),
        None => {}
    }
    Ok(residue(&whole_exact(nodes, far)?, index, field)?)
}

/// The coefficient of a polynomial, if it shows without multiplying out.
fn of_polynomial(nodes: &[Node], index: &UBig) -> Option<Rational> {
    if let Step::Polynomial(terms) = &root(nodes).step {
        return Some(
            word(index).ok().and_then(|index| terms.get(&index)).cloned().unwrap_or_default(),
        );
    }
    let Ok(degree) = fold(nodes, |part, degrees: Vec<u64>| {
        Ok::<_, Infallible>(match &root(part).step {
            Step::Polynomial(terms) => terms.keys().next_back().copied().unwrap_or(0),
            Step::Mul => degrees[0].saturating_add(degrees[1]),
            Step::Power(exponent) => degrees[0].saturating_mul(exponent.size),
            _ => degrees.into_iter().max().unwrap_or(0),
        })
    });
    let is_past = degree < u64::MAX && *index > degree.into();
    (root(nodes).class == Class::Polynomial && is_past).then(Rational::default)
}

/// The numerator and the denominator of a rational power series, if they are short for the index.
fn fraction(nodes: &[Node], index: &UBig) -> Option<[IntPoly; 2]> {
    let len = word(index).unwrap_or(u64::MAX).min(MAX_FRACTION_LEN);
    if root(nodes).class > Class::Rational || len < FEW_TERMS {
        return None;
    }
    let value = closure::value(nodes, Budget { len: len as usize, size: 0 }).ok()?;
    let parts = value.as_fraction().filter(|[_, bottom]| !bottom.coeff(0).is_zero())?;
    Some(parts.map(IntPoly::clone))
}

/// Only a rational function has terms beyond this.
fn word(index: &UBig) -> Result<u64, Error> {
    index.try_into().map_err(|_| Error::TooLarge { what: "index" })
}

/// The range of the one power. One that does not fit is too far for series arithmetic anyway.
fn only(index: u64) -> Range<usize> {
    let end = usize::try_from(index).unwrap_or(usize::MAX).saturating_add(1);
    end - 1..end
}
