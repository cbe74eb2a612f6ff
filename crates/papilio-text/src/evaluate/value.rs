//! A polynomial while its expression is evaluated.
//!
//! A dense polynomial at every step would make a sum of n terms, a Horner form and a product of
//! n linear factors all quadratic. Each has a shape here in which its next step is cheap.

use std::mem::{swap, take};

use papilio_field::internal::{ensure_allocatable, kernels, try_zeroed};
use papilio_field::{Elem, Field};
use papilio_poly::Poly;

use super::number::inverse;
use crate::error::ErrorKind;
use crate::memory::try_push;

type Result<T> = std::result::Result<T, ErrorKind>;

/// A bound on the words that a division takes for each coefficient of the dividend.
const DIVISION_WORDS: u64 = 16;

#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) coeff: Elem,
    pub(super) degree: usize,
}

pub(super) enum Value {
    Term(Term),
    /// x^shift times the sum of the terms, in any order. The degrees are relative to `shift`,
    /// and wrap below it.
    Sparse {
        terms: Vec<Term>,
        shift: usize,
    },
    Dense(Vec<Elem>),
    /// The product of factors that are each less than half as long as the one before.
    Factors(Vec<Poly>),
}

impl Default for Value {
    fn default() -> Self {
        Self::constant(Elem::ZERO)
    }
}

impl Value {
    pub(super) fn constant(coeff: Elem) -> Self {
        Self::Term(Term { coeff, degree: 0 })
    }

    /// The number of coefficients that it stores.
    fn size(&self) -> usize {
        match self {
            Self::Term(_) => 1,
            Self::Sparse { terms, .. } => terms.len(),
            Self::Dense(coeffs) => coeffs.len(),
            Self::Factors(factors) => factors.iter().map(Poly::len).sum(),
        }
    }

    #[inline(always)]
    pub(super) fn add_term(&mut self, term: Term, field: Field) -> Result<()> {
        match self {
            Self::Sparse { terms, shift } => {
                try_push(terms, Term { degree: term.degree.wrapping_sub(*shift), ..term })
            }
            _ => self.add_term_to_other(term, field),
        }
    }

    fn add_term_to_other(&mut self, term: Term, field: Field) -> Result<()> {
        match self {
            Self::Term(own) if own.degree == term.degree => {
                own.coeff = field.add(own.coeff, term.coeff);
            }
            Self::Term(own) => *self = Self::Sparse { terms: vec![*own, term], shift: 0 },
            _ => {
                let mut coeffs = take(self).into_dense(term.degree + 1, field)?;
                coeffs[term.degree] = field.add(coeffs[term.degree], term.coeff);
                *self = Self::Dense(coeffs);
            }
        }
        Ok(())
    }

    pub(super) fn add(&mut self, mut other: Self, field: Field) -> Result<()> {
        if other.size() > self.size() {
            swap(self, &mut other);
        }
        match other {
            Self::Term(term) => self.add_term(term, field),
            Self::Sparse { terms, shift } => terms.into_iter().try_for_each(|term| {
                self.add_term(Term { degree: term.degree.wrapping_add(shift), ..term }, field)
            }),
            Self::Dense(_) | Self::Factors(_) => {
                let addend = other.into_dense(0, field)?;
                let mut sum = take(self).into_dense(addend.len(), field)?;
                kernels::add(field, &mut sum[..addend.len()], &addend);
                *self = Self::Dense(sum);
                Ok(())
            }
        }
    }

    pub(super) fn negate(&mut self, field: Field) -> Result<()> {
        self.multiply(Self::constant(field.neg(field.one())), field)
    }

    pub(super) fn multiply(&mut self, mut other: Self, field: Field) -> Result<()> {
        if matches!(self, Self::Term(_)) || other.size() > self.size() {
            swap(self, &mut other);
        }
        match (&mut *self, other) {
            (Self::Term(own), Self::Term(term)) => {
                own.coeff = field.mul(own.coeff, term.coeff);
                own.degree += term.degree;
            }
            (Self::Sparse { terms, shift }, Self::Term(term)) => {
                *shift += term.degree;
                if term.coeff != field.one() {
                    terms.iter_mut().for_each(|own| own.coeff = field.mul(own.coeff, term.coeff));
                }
            }
            (Self::Dense(coeffs), Self::Term(Term { coeff, degree: 0 })) => {
                kernels::scale(field, coeffs, coeff);
            }
            (_, other) => {
                let mut factors = match take(self) {
                    Self::Factors(factors) => factors,
                    own => vec![own.into_poly(field)?],
                };
                let mut last = other.into_poly(field)?;
                while let Some(before) = factors.pop_if(|before| before.len() <= 2 * last.len()) {
                    last = before.try_mul(&last)?;
                }
                factors.push(last);
                *self = Self::Factors(factors);
            }
        }
        Ok(())
    }

    pub(super) fn divide(&mut self, divisor: Self, field: Field) -> Result<()> {
        let divisor = divisor.into_poly(field)?;
        if divisor.len() <= 1 {
            let constant = divisor.coeffs().first().copied().unwrap_or(Elem::ZERO);
            return self.multiply(Self::constant(inverse(constant, field)?), field);
        }
        let dividend = take(self).into_poly(field)?;
        ensure_allocatable(DIVISION_WORDS * dividend.len() as u64)?;
        let (quotient, remainder) = dividend.div_rem(&divisor)?;
        *self = Self::Dense(quotient.into_coeffs());
        if remainder.is_zero() { Ok(()) } else { Err(ErrorKind::Remainder) }
    }

    /// Only a constant may have a negative exponent.
    pub(super) fn raise(&mut self, negative: bool, exponent: u64, field: Field) -> Result<()> {
        let term = match take(self) {
            Self::Term(term) => term,
            other => {
                let base = other.into_poly(field)?;
                if base.len() > 1 {
                    *self = Self::Dense(base.pow(exponent)?.into_coeffs());
                    return Ok(());
                }
                Term { coeff: base.coeffs().first().copied().unwrap_or(Elem::ZERO), degree: 0 }
            }
        };
        let base = if negative { inverse(term.coeff, field)? } else { term.coeff };
        let coeff = if base == field.one() { base } else { field.pow(base, exponent) };
        *self = Self::Term(Term { coeff, degree: term.degree * exponent as usize });
        Ok(())
    }

    pub(super) fn into_poly(self, field: Field) -> Result<Poly> {
        Ok(Poly::new(field, self.into_dense(0, field)?))
    }

    /// The coefficients, with zeros added to make at least `min_len`.
    pub(super) fn into_dense(self, min_len: usize, field: Field) -> Result<Vec<Elem>> {
        let mut coeffs = match self {
            Self::Term(term) => scatter(&[term], 0, min_len, field)?,
            Self::Sparse { terms, shift } => scatter(&terms, shift, min_len, field)?,
            Self::Dense(coeffs) => coeffs,
            Self::Factors(mut factors) => {
                let mut product = factors.pop().unwrap_or_else(|| Poly::one(field));
                while let Some(factor) = factors.pop() {
                    product = factor.try_mul(&product)?;
                }
                product.into_coeffs()
            }
        };
        if let Some(missing @ 1..) = min_len.checked_sub(coeffs.len()) {
            coeffs.try_reserve(missing).map_err(|_| ErrorKind::OutOfMemory)?;
            coeffs.resize(min_len, Elem::ZERO);
        }
        Ok(coeffs)
    }
}

fn scatter(terms: &[Term], shift: usize, min_len: usize, field: Field) -> Result<Vec<Elem>> {
    let terms = terms.iter().filter(|term| !term.coeff.is_zero());
    let len =
        terms.clone().map(|term| term.degree.wrapping_add(shift) + 1).fold(min_len, usize::max);
    let mut coeffs = try_zeroed(len)?;
    for term in terms {
        let coeff: &mut Elem = &mut coeffs[term.degree.wrapping_add(shift)];
        *coeff = field.add(*coeff, term.coeff);
    }
    Ok(coeffs)
}
