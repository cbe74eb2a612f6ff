//! A polynomial while its expression is evaluated.
//!
//! A dense polynomial at every step would make a sum of n terms quadratic, so terms are kept apart
//! until a product needs them in their places.

use std::mem::{swap, take};

use papilio_runtime::internal::{Need, checkpoint};

use crate::error::ErrorKind;
use crate::memory::{reserve, try_push};
use crate::ring::{Result, Ring};

#[derive(Clone)]
pub(super) struct Term<R: Ring> {
    pub(super) coeff: R::Coeff,
    pub(super) degree: usize,
}

impl<R: Ring> Term<R> {
    /// Adds the term to coefficients that reach its degree.
    #[inline(always)]
    pub(super) fn add_to(&self, coeffs: &mut [R::Coeff], ring: R) {
        coeffs[self.degree] = ring.sum(&coeffs[self.degree], &self.coeff);
    }

    #[inline(always)]
    fn shifted(self, shift: usize) -> Self {
        Self { degree: self.degree.wrapping_add(shift), ..self }
    }
}

#[derive(Clone)]
pub(super) enum Value<R: Ring> {
    Term(Term<R>),
    /// x^shift times the sum of the terms, in any order. The degrees are relative to `shift`,
    /// and wrap below it.
    Sparse {
        terms: Vec<Term<R>>,
        shift: usize,
    },
    Dense(Vec<R::Coeff>),
}

impl<R: Ring> Default for Value<R> {
    fn default() -> Self {
        Self::constant(R::Coeff::default())
    }
}

impl<R: Ring> Value<R> {
    pub(super) fn constant(coeff: R::Coeff) -> Self {
        Self::Term(Term { coeff, degree: 0 })
    }

    /// Whether it is known to be zero without a look at more than one term.
    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Term(term) if term.coeff == R::Coeff::default())
    }

    /// The number of coefficients that it stores.
    fn size(&self) -> usize {
        match self {
            Self::Term(_) => 1,
            Self::Sparse { terms, .. } => terms.len(),
            Self::Dense(coeffs) => coeffs.len(),
        }
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        let need = match self {
            Self::Term(term) => R::coeff_need(&term.coeff),
            Self::Sparse { terms, .. } => {
                let held = terms.iter().map(|term| R::coeff_need(&term.coeff));
                Need::of::<Term<R>>(terms.len()) + held.sum()
            }
            Self::Dense(coeffs) => {
                Need::of::<R::Coeff>(coeffs.len()) + coeffs.iter().map(R::coeff_need).sum()
            }
        };
        need.request()?;
        Ok(self.clone())
    }

    #[inline(always)]
    fn add_term(&mut self, term: Term<R>, ring: R) -> Result<()> {
        match self {
            Self::Sparse { terms, shift } => try_push(terms, term.shifted(shift.wrapping_neg())),
            _ => self.add_term_to_other(term, ring),
        }
    }

    fn add_term_to_other(&mut self, term: Term<R>, ring: R) -> Result<()> {
        *self = match take(self) {
            Self::Term(own) if own.degree == term.degree => {
                Self::Term(Term { coeff: ring.sum(&own.coeff, &term.coeff), ..own })
            }
            Self::Term(own) => Self::Sparse { terms: vec![own, term], shift: 0 },
            other => {
                let mut coeffs = other.into_dense(term.degree + 1, ring)?;
                term.add_to(&mut coeffs, ring);
                Self::Dense(coeffs)
            }
        };
        Ok(())
    }

    pub(super) fn add(&mut self, mut other: Self, ring: R) -> Result<()> {
        if other.size() > self.size() || self.is_zero() {
            swap(self, &mut other);
        }
        match other {
            _ if other.is_zero() => Ok(()),
            Self::Term(term) => self.add_term(term, ring),
            Self::Sparse { terms, shift } => {
                terms.into_iter().try_for_each(|term| self.add_term(term.shifted(shift), ring))
            }
            Self::Dense(_) => {
                let addend = other.into_dense(0, ring)?;
                checkpoint(addend.len());
                let mut sum = take(self).into_dense(addend.len(), ring)?;
                sum.iter_mut().zip(&addend).for_each(|(own, other)| *own = ring.sum(own, other));
                *self = Self::Dense(sum);
                Ok(())
            }
        }
    }

    pub(super) fn multiply(&mut self, mut other: Self, ring: R) -> Result<()> {
        if matches!(self, Self::Term(_)) {
            swap(self, &mut other);
        }
        match (&mut *self, other) {
            (Self::Term(own), Self::Term(term)) => {
                own.coeff = ring.product(&own.coeff, &term.coeff);
                own.degree += term.degree;
            }
            (Self::Sparse { terms, shift }, Self::Term(Term { coeff, degree })) => {
                *shift += degree;
                if coeff != ring.word(1) {
                    scale(terms.iter_mut().map(|own| &mut own.coeff), &coeff, ring)?;
                }
            }
            (Self::Dense(coeffs), Self::Term(Term { coeff, degree: 0 })) => {
                if coeff != ring.word(1) {
                    scale(coeffs.iter_mut(), &coeff, ring)?;
                }
            }
            (_, other) => {
                let product =
                    ring.poly_product(&take(self).into_poly(ring)?, &other.into_poly(ring)?);
                *self = Self::Dense(ring.coeffs(product?)?);
            }
        }
        Ok(())
    }

    /// The quotient by a polynomial that is not constant.
    pub(super) fn divide(&mut self, divisor: &R::Poly, ring: R) -> Result<()> {
        let (quotient, remainder) = ring.poly_division(&take(self).into_poly(ring)?, divisor)?;
        *self = Self::Dense(ring.coeffs(quotient)?);
        if R::len(&remainder) == 0 { Ok(()) } else { Err(ErrorKind::Remainder) }
    }

    /// Only a constant may have a negative exponent.
    pub(super) fn raise(&mut self, negative: bool, exponent: u64, ring: R) -> Result<()> {
        let term = match take(self) {
            Self::Term(term) => term,
            other => {
                let base = other.into_poly(ring)?;
                if R::len(&base) > 1 {
                    *self = Self::Dense(ring.coeffs(ring.poly_power(&base, exponent)?)?);
                    return Ok(());
                }
                Term { coeff: constant_term(base, ring)?, degree: 0 }
            }
        };
        let base = if negative { ring.inverse(&term.coeff)? } else { term.coeff };
        let coeff = ring.power(&base, exponent)?;
        *self = Self::Term(Term { coeff, degree: term.degree * exponent as usize });
        Ok(())
    }

    pub(super) fn into_poly(self, ring: R) -> Result<R::Poly> {
        ring.poly(self.into_dense(0, ring)?)
    }

    /// The coefficients, with zeros added to make at least `min_len`.
    pub(super) fn into_dense(self, min_len: usize, ring: R) -> Result<Vec<R::Coeff>> {
        let mut coeffs = match self {
            Self::Term(term) => scatter(vec![term], 0, min_len, ring)?,
            Self::Sparse { terms, shift } => scatter(terms, shift, min_len, ring)?,
            Self::Dense(coeffs) => coeffs,
        };
        if let Some(missing @ 1..) = min_len.checked_sub(coeffs.len()) {
            reserve(&mut coeffs, missing)?;
            coeffs.resize(min_len, R::Coeff::default());
        }
        Ok(coeffs)
    }
}

pub(super) fn constant_term<R: Ring>(poly: R::Poly, ring: R) -> Result<R::Coeff> {
    Ok(ring.coeffs(poly)?.into_iter().next().unwrap_or_default())
}

/// Each coefficient grows by up to the length of the factor.
fn scale<'a, R: Ring<Coeff: 'a>>(
    coeffs: impl ExactSizeIterator<Item = &'a mut R::Coeff>,
    factor: &R::Coeff,
    ring: R,
) -> Result<()> {
    let growth = R::coeff_need(factor).times(coeffs.len());
    growth.request()?;
    checkpoint(coeffs.len() + growth.in_words() as usize);
    coeffs.for_each(|coeff| *coeff = ring.product(coeff, factor));
    Ok(())
}

fn scatter<R: Ring>(
    mut terms: Vec<Term<R>>,
    shift: usize,
    min_len: usize,
    ring: R,
) -> Result<Vec<R::Coeff>> {
    terms.retain(|term| term.coeff != R::Coeff::default());
    let len =
        terms.iter().map(|term| term.degree.wrapping_add(shift) + 1).fold(min_len, usize::max);
    let mut coeffs = ring.zeros(len)?;
    terms.into_iter().for_each(|term| term.shifted(shift).add_to(&mut coeffs, ring));
    Ok(coeffs)
}
