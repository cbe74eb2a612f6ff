//! Sequences with a linear recurrence, over the rationals or a prime field.

use papilio::dfinite::{Rationals, Recurrence, Sequence};
use papilio::{Error, Field};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyType;

use super::{limits, operator, to_operator};
use crate::convert::{Object, elems, list, rational, to_array, to_number, to_numbers};
use crate::error::Result;
use crate::field::field_of;
use crate::poly::NmodPoly;
use crate::runtime::{LONG, run};

#[derive(PartialEq)]
pub(super) enum Terms {
    Exact(Sequence<Rationals>),
    Modular(Field, Sequence<Field>),
}

/// The sequence with sum(recurrence[i](n) * a(n + i)) = 0 for n >= 0 and these initial terms.
///
/// The terms are rational, or residues if there is a modulus. Each coefficient is a polynomial in
/// n, its list or its text.
///
/// >>> Sequence(["-(4n + 2)", "n + 2"], [1]).terms(6)
/// [1, 1, 2, 5, 14, 42]
#[pyclass(name = "Sequence", module = "papilio.dfinite", frozen, eq)]
#[derive(PartialEq)]
pub(crate) struct PySequence(pub(super) Terms);

impl PySequence {
    /// The field of a result: the sequence's own, if it has one.
    fn field(&self, modulus: Option<Object<'_>>) -> Result<Option<Field>> {
        match (&self.0, modulus.as_ref().map(field_of).transpose()?) {
            (Terms::Modular(own, _), Some(asked)) if *own != asked => {
                Err(Error::FieldMismatch { left: own.modulus(), right: asked.modulus() }.into())
            }
            (_, asked) => Ok(asked),
        }
    }
}

type Arguments<'py> = (Vec<Object<'py>>, Vec<Object<'py>>, Option<u64>);

#[pymethods]
impl PySequence {
    #[new]
    #[pyo3(signature = (recurrence, initial, modulus = None))]
    fn new(
        recurrence: &Object<'_>,
        initial: &Object<'_>,
        modulus: Option<Object<'_>>,
    ) -> Result<Self> {
        let py = recurrence.py();
        let Some(modulus) = modulus else {
            let (coeffs, initial) = (operator(recurrence)?, list(initial, rational)?);
            let sequence =
                run(py, LONG, || Sequence::new(Recurrence::new(Rationals, coeffs)?, initial))?;
            return Ok(Self(Terms::Exact(sequence)));
        };
        let field = field_of(&modulus)?;
        let coeffs = list(recurrence, |poly| Ok(NmodPoly::new(poly, &modulus)?.0))?;
        let initial = elems(field, initial)?;
        let sequence = run(py, LONG, || Sequence::new(Recurrence::new(field, coeffs)?, initial))?;
        Ok(Self(Terms::Modular(field, sequence)))
    }

    /// The sequence with the least recurrence that these terms confirm, or ValueError.
    #[staticmethod]
    #[pyo3(signature = (terms, modulus = None, *, max_order = 24, max_degree = 24))]
    fn guess(
        terms: &Object<'_>,
        modulus: Option<Object<'_>>,
        max_order: usize,
        max_degree: usize,
    ) -> Result<Self> {
        let (py, limits) = (terms.py(), limits(max_order, max_degree));
        let Some(field) = modulus.as_ref().map(field_of).transpose()? else {
            let terms = list(terms, rational)?;
            return Ok(Self(Terms::Exact(run(py, LONG, || {
                Sequence::guess(Rationals, &terms, limits)
            })?)));
        };
        let terms = elems(field, terms)?;
        Ok(Self(Terms::Modular(field, run(py, LONG, || Sequence::guess(field, &terms, limits))?)))
    }

    /// The first n terms: a list of numbers, or an array of residues.
    #[pyo3(signature = (n, modulus = None))]
    pub(super) fn terms<'py>(
        &self,
        py: Python<'py>,
        n: usize,
        modulus: Option<Object<'py>>,
    ) -> Result<Object<'py>> {
        let (field, terms) = match (&self.0, self.field(modulus)?) {
            (Terms::Exact(it), None) => {
                return Ok(to_numbers(py, run(py, n, || it.terms(n))?)?.into_bound_py_any(py)?);
            }
            (Terms::Exact(it), Some(field)) => (field, run(py, n, || it.terms_mod(field, n))?),
            (Terms::Modular(field, it), _) => (*field, run(py, n, || it.terms(n))?),
        };
        Ok(to_array(py, field, &terms)?.into_any())
    }

    /// The term a(n) alone. Modulo a prime it takes about sqrt(n) steps.
    #[pyo3(signature = (n, modulus = None))]
    pub(super) fn nth<'py>(
        &self,
        py: Python<'py>,
        n: u64,
        modulus: Option<Object<'py>>,
    ) -> Result<Object<'py>> {
        let term = match (&self.0, self.field(modulus)?) {
            (Terms::Exact(it), None) => run(py, LONG, || it.nth(n))?,
            (Terms::Exact(it), Some(field)) => {
                field.value(run(py, LONG, || it.nth_mod(field, n))?).into()
            }
            (Terms::Modular(field, it), _) => field.value(run(py, LONG, || it.nth(n))?).into(),
        };
        to_number(py, &term)
    }

    /// The coefficients of a(n), a(n + 1) and so on, in normal form.
    fn recurrence<'py>(&self, py: Python<'py>) -> Result<Vec<Object<'py>>> {
        match &self.0 {
            Terms::Exact(it) => to_operator(py, it.recurrence().coeffs()),
            Terms::Modular(_, it) => {
                let coeffs = it.recurrence().coeffs().iter();
                coeffs.map(|poly| Ok(NmodPoly(poly.clone()).into_bound_py_any(py)?)).collect()
            }
        }
    }

    /// The terms up to the last one that the recurrence leaves free.
    fn initial_terms<'py>(&self, py: Python<'py>) -> Result<Vec<Object<'py>>> {
        match &self.0 {
            Terms::Exact(it) => to_numbers(py, it.initial_terms().iter().cloned()),
            Terms::Modular(field, it) => to_numbers(py, field.values(it.initial_terms())),
        }
    }

    fn __repr__(&self) -> String {
        match &self.0 {
            Terms::Exact(it) => format!("<Sequence {}>", it.recurrence()),
            Terms::Modular(field, it) => {
                format!("<Sequence {} modulo {}>", it.recurrence(), field.modulus())
            }
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyType>, Arguments<'py>)> {
        let modulus = match &self.0 {
            Terms::Exact(_) => None,
            Terms::Modular(field, _) => Some(field.modulus()),
        };
        Ok((py.get_type::<Self>(), (self.recurrence(py)?, self.initial_terms(py)?, modulus)))
    }
}
