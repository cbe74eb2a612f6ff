//! Prepared points.

use papilio::{Elem, Error, Field, SubproductTree};
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::convert::{Object, Words, elems, to_array};
use crate::error::Result;
use crate::field::field_of;
use crate::pickle::{Reduced, reduce, restore};
use crate::poly::NmodPoly;
use crate::runtime::{compute, run};

/// Points modulo a prime, prepared for many evaluations and interpolations.
#[pyclass(name = "SubproductTree", module = "papilio", frozen)]
pub(crate) struct Tree(SubproductTree);

impl Tree {
    fn of(py: Python<'_>, field: Field, points: &[Elem]) -> Result<Self> {
        run(py, points.len(), || SubproductTree::try_new(field, points)).map(Self)
    }
}

#[pymethods]
impl Tree {
    #[new]
    fn new(points: &Object<'_>, modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        Self::of(modulus.py(), field, &elems(field, points)?)
    }

    /// The array of the values of a polynomial.
    fn evaluate<'py>(&self, py: Python<'py>, poly: &NmodPoly) -> Result<Words<'py>> {
        let [left, right] = [self.0.field(), poly.0.field()].map(|field| field.modulus());
        if left != right {
            return Err(Error::FieldMismatch { left, right }.into());
        }
        let values = compute(py, self.__len__() + poly.0.len(), || self.0.evaluate(&poly.0))?;
        to_array(py, self.0.field(), &values)
    }

    /// The polynomial of least degree with one value at each point.
    fn interpolate(&self, values: &Object<'_>) -> Result<NmodPoly> {
        let (py, values) = (values.py(), elems(self.0.field(), values)?);
        run(py, values.len(), || self.0.interpolate(&values)).map(NmodPoly)
    }

    fn __len__(&self) -> usize {
        self.0.points().len()
    }

    fn __repr__(&self) -> String {
        format!("<SubproductTree of {} points modulo {}>", self.__len__(), self.0.field().modulus())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Reduced<'py>> {
        reduce(py.get_type::<Self>(), self.0.field(), self.0.points())
    }

    #[classmethod]
    fn _from_bytes(_class: &Bound<'_, PyType>, data: &[u8], modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        Self::of(modulus.py(), field, &restore(field, data)?)
    }
}
