//! Arithmetic, with a polynomial or a number on the other side.

use std::borrow::Cow;

use papilio::Poly;
use pyo3::prelude::*;

use super::NmodPoly;
use crate::convert::{Object, elem, elems, is_rational, natural};
use crate::error::{Result, invalid};
use crate::foreign::polynomial;
use crate::operand::apply;
use crate::runtime::{compute, run};

impl NmodPoly {
    /// What may equal this, and then has the same hash.
    pub(super) fn own_operand<'a>(&self, other: &'a Object<'_>) -> Result<Option<Cow<'a, Poly>>> {
        let field = self.0.field();
        Ok(match other.cast::<Self>() {
            Ok(poly) => Some(Cow::Borrowed(&poly.get().0)),
            Err(_) if is_rational(other) => {
                Some(Cow::Owned(Poly::constant(field, elem(field, other)?)))
            }
            Err(_) => None,
        })
    }

    /// Another kind of polynomial, in this one's field.
    pub(super) fn foreign(&self, other: &Object<'_>) -> Result<Option<Poly>> {
        let field = self.0.field();
        let coeffs = polynomial(other, Some(field))?;
        coeffs.map(|coeffs| Ok(Poly::new(field, elems(field, &coeffs)?))).transpose()
    }

    fn operand<'a>(&self, other: &'a Object<'_>) -> Result<Option<Cow<'a, Poly>>> {
        match self.own_operand(other)? {
            None => Ok(self.foreign(other)?.map(Cow::Owned)),
            own => Ok(own),
        }
    }

    fn binary<'py>(
        &self,
        other: &Object<'py>,
        operator: fn(&Poly, &Poly) -> papilio::Result<Poly>,
    ) -> Result<Object<'py>> {
        let py = other.py();
        apply(py, self.operand(other)?, |b| {
            run(py, self.0.len() + b.len(), || operator(&self.0, &b)).map(Self)
        })
    }
}

#[pymethods]
impl NmodPoly {
    fn __add__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::try_add)
    }

    fn __radd__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::try_add)
    }

    fn __sub__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::try_sub)
    }

    fn __rsub__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, |a, b| b.try_sub(a))
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::try_mul)
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::try_mul)
    }

    fn __truediv__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::div_exact)
    }

    fn __floordiv__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, |a, b| Ok(a.div_rem(b)?.0))
    }

    fn __mod__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, |a, b| Ok(a.div_rem(b)?.1))
    }

    fn __divmod__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        let py = other.py();
        apply(py, self.operand(other)?, |b| {
            let (q, r) = run(py, self.0.len() + b.len(), || self.0.div_rem(&b))?;
            Ok((Self(q), Self(r)))
        })
    }

    fn __pow__(&self, e: &Object<'_>, modulus: Option<&Self>) -> Result<Self> {
        if let Some(modulus) = modulus {
            return self.pow_mod(e, modulus);
        }
        let exponent = u64::try_from(natural(e, "exponent")?)
            .map_err(|_| invalid("the exponent is too large"))?;
        run(e.py(), self.0.len().saturating_mul(exponent as usize), || self.0.pow(exponent))
            .map(Self)
    }

    fn __neg__(&self, py: Python<'_>) -> Result<Self> {
        compute(py, self.0.len(), || Self(-&self.0))
    }
}
