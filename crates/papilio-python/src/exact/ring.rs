//! Numbers and polynomials over the integers and rationals, as arguments and results.

use std::borrow::Cow;

use papilio::{Field, RatPoly, Rational};
use pyo3::prelude::*;
use pyo3::types::PyInt;

use super::{ExactPoly, Over, rat_poly, wrap};
use crate::convert::{Object, integer, is_rational, rational, to_number};
use crate::error::Result;
use crate::foreign::is_over_rationals;
use crate::method::{Argument, Class, Output, Size};
use crate::polynomial::Ring;

impl Class for ExactPoly {
    type Value = RatPoly;
    type Ring = Over;

    #[inline]
    fn parts(&self) -> (&RatPoly, Over, usize) {
        (&self.poly, self.over, self.poly.words())
    }
}

impl Ring for Over {
    type Poly = RatPoly;

    fn field(self) -> Option<Field> {
        None
    }

    #[inline]
    fn own<'a>(&mut self, object: &'a Object<'_>) -> Result<Option<Cow<'a, RatPoly>>> {
        if let Ok(exact) = object.cast::<ExactPoly>() {
            *self = exact.get().over.max(*self);
            return Ok(Some(Cow::Borrowed(&exact.get().poly)));
        }
        if !is_rational(object) {
            return Ok(None);
        }
        if !object.is_instance_of::<PyInt>() && integer(object).is_err() {
            *self = Self::Rationals;
        }
        Ok(Some(Cow::Owned(rat_poly(object)?)))
    }

    fn foreign(&mut self, object: &Object<'_>, coeffs: &Object<'_>) -> Result<RatPoly> {
        let poly = rat_poly(coeffs)?;
        if !poly.denominator().is_one() || is_over_rationals(object)? {
            *self = Self::Rationals;
        }
        Ok(poly)
    }
}

impl Size for RatPoly {
    #[inline]
    fn words(&self) -> usize {
        self.len() * (self.numerator().height_bits() / 64 + 1) + self.denominator().as_words().len()
    }
}

impl Size for Rational {
    fn words(&self) -> usize {
        self.height_bits() / 64 + 1
    }
}

impl Argument<'_, Over> for Rational {
    fn read(_: &mut Over, object: &Object<'_>) -> Result<Self> {
        rational(object)
    }
}

impl Output<Over> for Rational {
    fn write(self, py: Python<'_>, _: Over) -> Result<Object<'_>> {
        to_number(py, &self)
    }
}

impl Output<Over> for RatPoly {
    #[inline]
    fn write(self, py: Python<'_>, over: Over) -> Result<Object<'_>> {
        wrap(py, self, over)
    }
}
