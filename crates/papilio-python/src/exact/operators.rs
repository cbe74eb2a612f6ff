//! Arithmetic, with a polynomial or a number on the other side.

use std::borrow::Cow;

use papilio::{Error, RatPoly};
use pyo3::prelude::*;
use pyo3::types::PyInt;

use super::{ExactPoly, rat_poly, wrap};
use crate::convert::{Object, integer, is_rational, natural, wrong_type};
use crate::error::{Result, invalid};
use crate::foreign::polynomial;
use crate::operand::apply;
use crate::runtime::{compute, run};

impl ExactPoly {
    /// What may equal a polynomial, and then has the same hash.
    pub(super) fn own_operand<'a>(other: &'a Object<'_>) -> Result<Option<Cow<'a, Self>>> {
        Ok(match other.cast::<Self>() {
            Ok(poly) => Some(Cow::Borrowed(poly.get())),
            Err(_) if is_rational(other) => {
                let over_rationals = !other.is_instance_of::<PyInt>() && integer(other).is_err();
                Some(Cow::Owned(Self { poly: rat_poly(other)?, over_rationals }))
            }
            Err(_) => None,
        })
    }

    fn operand<'a>(other: &'a Object<'_>) -> Result<Option<Cow<'a, Self>>> {
        if let own @ Some(_) = Self::own_operand(other)? {
            return Ok(own);
        }
        let poly = polynomial(other, None)?.map(|coeffs| rat_poly(&coeffs)).transpose()?;
        Ok(poly.map(|poly| Cow::Owned(Self { over_rationals: !poly.denominator().is_one(), poly })))
    }

    fn binary<'py>(
        &self,
        other: &Object<'py>,
        operator: fn(&RatPoly, &RatPoly) -> papilio::Result<RatPoly>,
    ) -> Result<Object<'py>> {
        let py = other.py();
        apply(py, Self::operand(other)?, |b| {
            let result = run(py, self.words() + b.words(), || operator(&self.poly, &b.poly))?;
            wrap(py, result, self.over_rationals || b.over_rationals)
        })
    }

    fn div_rem<'py>(&self, py: Python<'py>, b: &Self) -> Result<(Object<'py>, Object<'py>)> {
        let (quotient, remainder) =
            run(py, self.words() + b.words(), || self.poly.div_rem(&b.poly))?;
        let over_rationals = self.over_rationals || b.over_rationals;
        Ok((wrap(py, quotient, over_rationals)?, wrap(py, remainder, over_rationals)?))
    }
}

#[pymethods]
impl ExactPoly {
    fn __add__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, RatPoly::try_add)
    }

    fn __radd__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, RatPoly::try_add)
    }

    fn __sub__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, RatPoly::try_sub)
    }

    fn __rsub__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, |a, b| b.try_sub(a))
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, RatPoly::try_mul)
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, RatPoly::try_mul)
    }

    fn __truediv__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        apply(other.py(), Self::operand(other)?, |b| {
            let (quotient, remainder) = self.div_rem(other.py(), &b)?;
            if remainder.is_truthy()? { Err(Error::InexactDivision.into()) } else { Ok(quotient) }
        })
    }

    fn __floordiv__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        apply(other.py(), Self::operand(other)?, |b| Ok(self.div_rem(other.py(), &b)?.0))
    }

    fn __mod__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        apply(other.py(), Self::operand(other)?, |b| Ok(self.div_rem(other.py(), &b)?.1))
    }

    fn __divmod__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        apply(other.py(), Self::operand(other)?, |b| self.div_rem(other.py(), &b))
    }

    fn __pow__<'py>(&self, e: &Object<'py>, modulus: Option<Object<'py>>) -> Result<Object<'py>> {
        if let Some(modulus) = modulus {
            return wrong_type("no modulus", &modulus);
        }
        let exponent = u64::try_from(natural(e, "exponent")?)
            .map_err(|_| invalid("the exponent is too large"))?;
        let words = self.words().saturating_mul(exponent as usize);
        wrap(e.py(), run(e.py(), words, || self.poly.pow(exponent))?, self.over_rationals)
    }

    fn __neg__<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        wrap(py, compute(py, self.words(), || -&self.poly)?, self.over_rationals)
    }
}
