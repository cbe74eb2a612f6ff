//! Evaluation, interpolation and substitution.

use papilio::Poly;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::NmodPoly;
use crate::convert::{Object, Words, elem, elems, is_rational, to_array};
use crate::error::Result;
use crate::field::field_of;
use crate::runtime::run;

#[pymethods]
impl NmodPoly {
    /// The polynomial of least degree with these values at distinct points.
    #[staticmethod]
    fn interpolate(points: &Object<'_>, values: &Object<'_>, modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        let (points, values) = (elems(field, points)?, elems(field, values)?);
        run(modulus.py(), points.len(), || Poly::interpolate(field, &points, &values)).map(Self)
    }

    /// The polynomial of least degree with these values at start * ratio**i.
    #[staticmethod]
    fn interpolate_geometric(
        start: &Object<'_>,
        ratio: &Object<'_>,
        values: &Object<'_>,
        modulus: &Object<'_>,
    ) -> Result<Self> {
        let field = field_of(modulus)?;
        let (start, ratio, values) =
            (elem(field, start)?, elem(field, ratio)?, elems(field, values)?);
        run(modulus.py(), values.len(), || {
            Poly::interpolate_geometric(field, start, ratio, &values)
        })
        .map(Self)
    }

    /// The product of x - root.
    #[staticmethod]
    fn from_roots(roots: &Object<'_>, modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        let roots = elems(field, roots)?;
        run(modulus.py(), roots.len(), || Poly::try_from_roots(field, &roots)).map(Self)
    }

    /// The array of the values at the points.
    fn multipoint_evaluate<'py>(&self, points: &Object<'py>) -> Result<Words<'py>> {
        let (py, field) = (points.py(), self.0.field());
        let points = elems(field, points)?;
        let values = run(py, self.0.len() + points.len(), || self.0.try_evaluate_many(&points))?;
        to_array(py, field, &values)
    }

    /// The array of the values at start * ratio**i for i below n.
    fn evaluate_geometric<'py>(
        &self,
        start: &Object<'py>,
        ratio: &Object<'py>,
        n: usize,
    ) -> Result<Words<'py>> {
        let (py, field) = (start.py(), self.0.field());
        let (start, ratio) = (elem(field, start)?, elem(field, ratio)?);
        let values = run(py, n.max(self.0.len()), || self.0.evaluate_geometric(start, ratio, n))?;
        to_array(py, field, &values)
    }

    /// self(x + offset).
    fn taylor_shift(&self, offset: &Object<'_>) -> Result<Self> {
        let c = elem(self.0.field(), offset)?;
        run(offset.py(), self.0.len(), || self.0.try_taylor_shift(c)).map(Self)
    }

    /// self(other).
    fn compose(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        let degree = |f: &Poly| f.degree().unwrap_or(0);
        let len = degree(&self.0).saturating_mul(degree(&other.0)).saturating_add(1);
        run(py, len.max(self.0.len()), || self.0.compose(&other.0)).map(Self)
    }

    fn __call__<'py>(&self, x: &Object<'py>) -> Result<Object<'py>> {
        let (py, field) = (x.py(), self.0.field());
        let value =
            || Result::Ok(field.value(self.0.evaluate(elem(field, x)?)).into_bound_py_any(py)?);
        Ok(match x.cast::<Self>() {
            Ok(inner) => self.compose(py, inner.get())?.into_bound_py_any(py)?,
            Err(_) if is_rational(x) => value()?,
            Err(_) => match self.foreign(x)? {
                Some(inner) => self.compose(py, &Self(inner))?.into_bound_py_any(py)?,
                None if x.hasattr("__iter__")? => self.multipoint_evaluate(x)?.into_any(),
                None => value()?,
            },
        })
    }
}
