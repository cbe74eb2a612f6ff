//! Prepared points.

use std::borrow::Cow;

use papilio::sparse::TransposedVandermonde;
use papilio::{Elem, Field, GeometricPoints, Poly, SubproductTree};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyType};

use crate::convert::{Object, elem, elems, to_list};
use crate::error::Result;
use crate::field::field_of;
use crate::method::{Class, methods};
use crate::pickle::{Reduced, reduce, restore};
use crate::runtime::{requested, run};

/// Points modulo a prime, prepared for many evaluations and interpolations.
#[pyclass(name = "SubproductTree", module = "papilio", frozen)]
pub(crate) struct Tree(SubproductTree);

impl Tree {
    fn of(py: Python<'_>, field: Field, points: &[Elem]) -> Result<Self> {
        run(py, points.len(), || SubproductTree::try_new(field, points)).map(Self)
    }
}

impl Class for Tree {
    type Value = SubproductTree;
    type Ring = Field;

    fn parts(&self) -> (&SubproductTree, Field, usize) {
        (&self.0, self.0.field(), self.0.points().len())
    }
}

methods! { impl Tree (tree, field) {
    /// The array of the values of a polynomial.
    fn evaluate(poly: Cow<Poly>) => requested(tree.points().len() + poly.len(), || tree.evaluate(&poly));
    /// The polynomial of least degree with one value at each point.
    fn interpolate(values: Vec<Elem>) => tree.interpolate(&values);
}}

#[pymethods]
impl Tree {
    #[new]
    fn new(points: &Object<'_>, modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        Self::of(modulus.py(), field, &elems(field, points)?)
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

/// The points start * ratio**i for i below n, prepared for many evaluations and interpolations.
///
/// >>> GeometricPoints(1, 2, 4, 17).evaluate(nmod_poly("x + 1", 17)).tolist()
/// [2, 3, 5, 9]
#[pyclass(name = "GeometricPoints", module = "papilio", frozen)]
pub(crate) struct Geometric {
    points: GeometricPoints,
    /// The start, the ratio, the count and the prime.
    arguments: (u64, u64, usize, u64),
}

impl Class for Geometric {
    type Value = Self;
    type Ring = Field;

    fn parts(&self) -> (&Self, Field, usize) {
        (self, self.points.field(), self.__len__())
    }
}

methods! { impl Geometric (it, field) {
    /// The array of the values of a polynomial.
    fn evaluate(poly: Cow<Poly>) => requested(it.__len__() + poly.len(), || it.points.evaluate(&poly));
    /// The polynomial of least degree with one value at each point.
    fn interpolate(values: Vec<Elem>) => it.points.interpolate(&values);
    /// The array of that polynomial's values at the points with the indices in range(start, stop).
    fn extrapolate(values: Vec<Elem>, start: usize, stop: usize) => it.points.extrapolate(&values, start..stop);
}}

#[pymethods]
impl Geometric {
    #[new]
    fn new(start: &Object<'_>, ratio: &Object<'_>, n: usize, modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        let (start, ratio) = (elem(field, start)?, elem(field, ratio)?);
        let points = run(modulus.py(), n, || GeometricPoints::new(field, start, ratio, n))?;
        Ok(Self { points, arguments: (field.value(start), field.value(ratio), n, field.modulus()) })
    }

    fn __len__(&self) -> usize {
        self.arguments.2
    }

    fn __repr__(&self) -> String {
        format!("GeometricPoints{:?}", self.arguments)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (u64, u64, usize, u64)) {
        (py.get_type::<Self>(), self.arguments)
    }
}

/// The equations sum(c[j] * nodes[j]**(first_power + i)) = values[i], one for each of the distinct
/// nodes, prepared for many right-hand sides.
///
/// >>> TransposedVandermonde([2, 3], 101).solve([11, 32]).tolist()
/// [1, 10]
#[pyclass(name = "TransposedVandermonde", module = "papilio", frozen)]
pub(crate) struct Vandermonde {
    system: TransposedVandermonde,
    field: Field,
    first_power: u64,
}

impl Class for Vandermonde {
    type Value = TransposedVandermonde;
    type Ring = Field;

    fn parts(&self) -> (&TransposedVandermonde, Field, usize) {
        (&self.system, self.field, self.__len__())
    }
}

methods! { impl Vandermonde (system, field) {
    /// The array of the c for these values.
    fn solve(values: Vec<Elem>) => system.solve(&values);
    /// The array of the values for these c.
    fn apply(coeffs: Vec<Elem>) => system.apply(&coeffs);
}}

type VandermondeArguments<'py> = (Bound<'py, PyList>, u64, u64);

#[pymethods]
impl Vandermonde {
    #[new]
    #[pyo3(signature = (nodes, modulus, first_power = 0))]
    fn new(nodes: &Object<'_>, modulus: &Object<'_>, first_power: u64) -> Result<Self> {
        let field = field_of(modulus)?;
        let nodes = elems(field, nodes)?;
        let system = run(modulus.py(), nodes.len(), || {
            TransposedVandermonde::new(field, &nodes)?.starting_at(first_power)
        })?;
        Ok(Self { system, field, first_power })
    }

    fn __len__(&self) -> usize {
        self.system.nodes().len()
    }

    fn __repr__(&self) -> String {
        let (count, prime) = (self.__len__(), self.field.modulus());
        format!("<TransposedVandermonde of {count} nodes modulo {prime}>")
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> Result<(Bound<'py, PyType>, VandermondeArguments<'py>)> {
        let nodes = to_list(py, self.field, self.system.nodes())?;
        Ok((py.get_type::<Self>(), (nodes, self.field.modulus(), self.first_power)))
    }
}
