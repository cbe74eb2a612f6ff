//! Residues and their polynomials as arguments and results.

use std::borrow::Cow;

use papilio::{Elem, Field, Poly};
use papilio_field::internal::check_field;
use papilio_runtime::internal::Need;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::class::NmodPoly;
use crate::convert::{Object, elem, elems, list, scalar, to_array};
use crate::error::Result;
use crate::method::{Argument, Class, Output, Size};
use crate::polynomial::Ring;

impl Class for NmodPoly {
    type Value = Poly;
    type Ring = Field;

    #[inline]
    fn parts(&self) -> (&Poly, Field, usize) {
        (&self.0, self.0.field(), self.0.len())
    }
}

impl Ring for Field {
    type Poly = Poly;

    fn field(self) -> Option<Field> {
        Some(self)
    }

    #[inline]
    fn own<'a>(&mut self, object: &'a Object<'_>) -> Result<Option<Cow<'a, Poly>>> {
        let Ok(poly) = object.cast_exact::<NmodPoly>() else {
            return Ok(scalar(*self, object)?.map(|c| Cow::Owned(Poly::constant(*self, c))));
        };
        check_field(*self, poly.get().0.field())?;
        Ok(Some(Cow::Borrowed(&poly.get().0)))
    }

    fn foreign(&mut self, _: &Object<'_>, coeffs: &Object<'_>) -> Result<Poly> {
        Ok(Poly::new(*self, elems(*self, coeffs)?))
    }
}

impl Size for Elem {
    fn words(&self) -> usize {
        1
    }
}

impl Size for Vec<Elem> {
    fn words(&self) -> usize {
        self.len()
    }
}

impl Size for Poly {
    fn words(&self) -> usize {
        self.len()
    }
}

impl Size for Vec<Poly> {
    fn words(&self) -> usize {
        self.iter().map(Poly::len).sum()
    }
}

impl Argument<'_, Field> for Elem {
    fn read(field: &mut Field, object: &Object<'_>) -> Result<Self> {
        elem(*field, object)
    }
}

impl Argument<'_, Field> for Vec<Elem> {
    fn read(field: &mut Field, object: &Object<'_>) -> Result<Self> {
        elems(*field, object)
    }
}

impl Argument<'_, Field> for Vec<Poly> {
    fn read(&mut field: &mut Field, object: &Object<'_>) -> Result<Self> {
        list(object, |item| {
            let poly = Cow::<Poly>::read(&mut { field }, item)?;
            Need::words(poly.len()).request()?;
            Ok(poly.into_owned())
        })
    }
}

impl Output<Field> for Elem {
    fn write(self, py: Python<'_>, field: Field) -> Result<Object<'_>> {
        Ok(field.value(self).into_bound_py_any(py)?)
    }

    fn write_all(elems: Vec<Self>, py: Python<'_>, field: Field) -> Result<Object<'_>> {
        Ok(to_array(py, field, &elems)?.into_any())
    }
}

impl Output<Field> for Poly {
    #[inline]
    fn write(self, py: Python<'_>, _: Field) -> Result<Object<'_>> {
        Ok(Bound::new(py, NmodPoly(self))?.into_any())
    }
}
