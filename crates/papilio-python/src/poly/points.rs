//! Evaluation, interpolation and substitution.

use papilio::{Elem, Poly};
use pyo3::prelude::*;

use super::class::NmodPoly;
use crate::convert::{Object, elem, scalar};
use crate::error::Result;
use crate::foreign::polynomial;
use crate::method::{Output, methods};

methods! { impl NmodPoly from field {
    /// The polynomial of least degree with these values at distinct points.
    fn interpolate(points: Vec<Elem>, values: Vec<Elem>) => Poly::interpolate(field, &points, &values);
    /// The polynomial of least degree with these values at start * ratio**i.
    fn interpolate_geometric(start: Elem, ratio: Elem, values: Vec<Elem>)
        => Poly::interpolate_geometric(field, start, ratio, &values);
    /// The product of x - root.
    fn from_roots(roots: Vec<Elem>) => Poly::try_from_roots(field, &roots);
}}

methods! { impl NmodPoly (f, field) {
    /// The array of the values at the points.
    fn multipoint_evaluate(points: Vec<Elem>) => f.try_evaluate_many(&points);
    /// The array of the values at start * ratio**i for i below n.
    fn evaluate_geometric(start: Elem, ratio: Elem, n: usize) => f.evaluate_geometric(start, ratio, n);
    /// self(x + offset).
    fn taylor_shift(offset: Elem) => f.try_taylor_shift(offset);
}}

#[pymethods]
impl NmodPoly {
    fn __call__<'py>(&self, x: &Object<'py>) -> Result<Object<'py>> {
        let (py, field) = (x.py(), self.0.field());
        if x.is_exact_instance_of::<Self>() {
            return self.compose(py, x);
        }
        let point = match scalar(field, x)? {
            Some(point) => point,
            None if polynomial(x, Some(field))?.is_some() => return self.compose(py, x),
            None if x.hasattr("__iter__")? => return self.multipoint_evaluate(py, x),
            None => elem(field, x)?,
        };
        self.0.evaluate(point).write(py, field)
    }
}
