//! D-finite power series over the rationals.

use papilio::dfinite::{self, Equation, Rationals, Series};
use pyo3::prelude::*;
use pyo3::types::PyType;

use super::sequence::{PySequence, Terms};
use super::{limits, operator, to_operator};
use crate::convert::{Object, fractions, is_rational, list, rational, to_numbers, wrong_type};
use crate::error::{Result, invalid};
use crate::exact::{ExactPoly, rat_poly};
use crate::operand::{apply, source};
use crate::runtime::{LONG, run};

type Exact = Series<Rationals>;

/// A power series over the rationals that solves a linear differential equation.
///
/// It is made from text, or from the coefficients of y, y', ... and its own first coefficients.
/// It has +, -, *, / and **, also with numbers and polynomials. == compares identity only, since one
/// series has many equations.
///
/// >>> (Series("asin(x)") ** 2).nth(6)
/// Fraction(8, 45)
#[pyclass(name = "Series", module = "papilio.dfinite", frozen)]
pub(crate) struct PySeries(Exact);

type Numbers<'py> = Vec<Object<'py>>;

impl PySeries {
    fn binary<'py>(
        &self,
        other: &Object<'py>,
        operator: fn(&Exact, &Exact) -> dfinite::Result<Exact>,
    ) -> Result<Object<'py>> {
        let py = other.py();
        let operand = match other.cast::<Self>() {
            Ok(series) => Some(series.get().0.clone()),
            Err(_) if is_rational(other) || other.is_instance_of::<ExactPoly>() => {
                let coeffs = fractions(py, &rat_poly(other)?)?;
                Some(run(py, coeffs.len(), || Series::polynomial(Rationals, &coeffs))?)
            }
            Err(_) => None,
        };
        apply(py, operand, |other| run(py, LONG, || operator(&self.0, &other)).map(Self))
    }
}

#[pymethods]
impl PySeries {
    #[new]
    #[pyo3(signature = (definition, initial = None))]
    fn new(definition: &Object<'_>, initial: Option<Object<'_>>) -> Result<Self> {
        let py = definition.py();
        match (source(definition)?, initial) {
            (Some(text), None) => {
                Ok(Self(run(py, LONG, || papilio_text::read_series(&text))?.poly))
            }
            (None, Some(initial)) => {
                let (coeffs, initial) = (operator(definition)?, list(&initial, rational)?);
                run(py, LONG, || Series::new(Equation::new(Rationals, coeffs)?, initial)).map(Self)
            }
            _ => {
                Err(invalid("a series takes an expression alone, or an equation and initial terms"))
            }
        }
    }

    /// The series with the least equation that these coefficients confirm, or ValueError.
    #[staticmethod]
    #[pyo3(signature = (terms, *, max_order = 24, max_degree = 24))]
    fn guess(terms: &Object<'_>, max_order: usize, max_degree: usize) -> Result<Self> {
        let (py, terms) = (terms.py(), list(terms, rational)?);
        run(py, LONG, || Series::guess(Rationals, &terms, limits(max_order, max_degree))).map(Self)
    }

    /// The coefficients of y, y' and so on, in normal form.
    fn equation<'py>(&self, py: Python<'py>) -> Result<Numbers<'py>> {
        to_operator(py, self.0.equation().coeffs())
    }

    /// The coefficients up to the last one that the equation leaves free.
    fn initial_terms<'py>(&self, py: Python<'py>) -> Result<Numbers<'py>> {
        to_numbers(py, self.0.initial_terms().iter().cloned())
    }

    /// The sequence of the coefficients.
    fn sequence(&self, py: Python<'_>) -> Result<PySequence> {
        Ok(PySequence(Terms::Exact(run(py, LONG, || self.0.to_sequence())?)))
    }

    /// The first n coefficients: a list of numbers, or an array of residues.
    #[pyo3(signature = (n, modulus = None))]
    fn terms<'py>(
        &self,
        py: Python<'py>,
        n: usize,
        modulus: Option<Object<'py>>,
    ) -> Result<Object<'py>> {
        self.sequence(py)?.terms(py, n, modulus)
    }

    /// The coefficient of x**n alone, or its residue.
    #[pyo3(signature = (n, modulus = None))]
    fn nth<'py>(
        &self,
        py: Python<'py>,
        n: u64,
        modulus: Option<Object<'py>>,
    ) -> Result<Object<'py>> {
        self.sequence(py)?.nth(py, n, modulus)
    }

    /// The derivative.
    fn derivative(&self, py: Python<'_>) -> Result<Self> {
        run(py, LONG, || self.0.derivative()).map(Self)
    }

    /// The integral with the constant term 0.
    fn integral(&self, py: Python<'_>) -> Result<Self> {
        run(py, LONG, || self.0.integral()).map(Self)
    }

    /// The series at a polynomial without a constant term.
    fn compose(&self, inner: &Object<'_>) -> Result<Self> {
        let coeffs = fractions(inner.py(), &rat_poly(inner)?)?;
        run(inner.py(), LONG, || self.0.compose(&coeffs)).map(Self)
    }

    fn __add__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Exact::try_add)
    }

    fn __radd__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Exact::try_add)
    }

    fn __sub__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Exact::try_sub)
    }

    fn __rsub__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, |a, b| b.try_sub(a))
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Exact::try_mul)
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Exact::try_mul)
    }

    fn __truediv__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Exact::try_div)
    }

    fn __rtruediv__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, |a, b| b.try_div(a))
    }

    fn __neg__(&self, py: Python<'_>) -> Result<Self> {
        run(py, 0, || self.0.scale(&(-1).into())).map(Self)
    }

    fn __pow__(&self, e: &Object<'_>, modulus: Option<Object<'_>>) -> Result<Self> {
        if let Some(modulus) = modulus {
            return wrong_type("no modulus", &modulus);
        }
        let (natural, exponent) = (e.extract::<u64>().ok(), rational(e)?);
        let power = || match natural {
            Some(exponent) => self.0.pow(exponent),
            None => self.0.pow_fraction(&exponent),
        };
        run(e.py(), LONG, power).map(Self)
    }

    fn __repr__(&self) -> String {
        format!("<Series {}>", self.0.equation())
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> Result<(Bound<'py, PyType>, (Numbers<'py>, Numbers<'py>))> {
        Ok((py.get_type::<Self>(), (self.equation(py)?, self.initial_terms(py)?)))
    }
}
