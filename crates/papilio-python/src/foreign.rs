//! The way to `papilio._foreign`, which knows the polynomials and containers of other packages.

use papilio::Field;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyTuple};

use crate::error::Result;

fn module(py: Python<'_>) -> PyResult<&Bound<'_, PyModule>> {
    static MODULE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    Ok(MODULE.get_or_try_init(py, || py.import("papilio._foreign").map(Bound::unbind))?.bind(py))
}

/// Whether this is a list or a tuple, which needs no look at other packages, NumPy included.
pub(crate) fn is_plain(object: &Bound<'_, PyAny>) -> bool {
    object.is_exact_instance_of::<PyList>() || object.is_exact_instance_of::<PyTuple>()
}

/// The coefficients of another kind of polynomial, if this is one. Its modulus must be the field's.
pub(crate) fn polynomial<'py>(
    object: &Bound<'py, PyAny>,
    field: Option<Field>,
) -> Result<Option<Bound<'py, PyAny>>> {
    if is_plain(object) {
        return Ok(None);
    }
    let found =
        module(object.py())?.call_method1("polynomial", (object, field.map(Field::modulus)))?;
    Ok((!found.is_none()).then_some(found))
}

/// The value of another kind of residue, if this is one. Its modulus must be the field's.
pub(crate) fn residue(object: &Bound<'_, PyAny>, field: Field) -> Result<Option<u64>> {
    Ok(module(object.py())?.call_method1("residue", (object, field.modulus()))?.extract()?)
}

/// The modulus of another kind of polynomial, if it has one.
pub(crate) fn modulus_of<'py>(object: &Bound<'py, PyAny>) -> Result<Option<Bound<'py, PyAny>>> {
    let found = module(object.py())?.call_method1("modulus_of", (object,))?;
    Ok((!found.is_none()).then_some(found))
}

/// Whether this is a polynomial of python-flint over the field, or without one over Z or Q.
pub(crate) fn is_twin(object: &Bound<'_, PyAny>, field: Option<Field>) -> Result<bool> {
    let prime = field.map(Field::modulus);
    Ok(module(object.py())?.call_method1("is_twin", (object, prime))?.is_truthy()?)
}

/// Whether the type of another kind of polynomial puts it over the rationals.
pub(crate) fn is_over_rationals(object: &Bound<'_, PyAny>) -> Result<bool> {
    Ok(module(object.py())?.call_method1("is_over_rationals", (object,))?.is_truthy()?)
}

/// The coefficients of such a polynomial, or else the object, as a list of coefficients.
pub(crate) fn coefficients<'py>(
    object: &Bound<'py, PyAny>,
    field: Option<Field>,
) -> Result<Bound<'py, PyAny>> {
    if is_plain(object) {
        return Ok(object.clone());
    }
    Ok(module(object.py())?.call_method1("coefficients", (object, field.map(Field::modulus)))?)
}

/// Refuses what can be iterated but is no list of numbers.
pub(crate) fn check_list(object: &Bound<'_, PyAny>) -> Result<()> {
    if !is_plain(object) {
        module(object.py())?.call_method1("check_list", (object,))?;
    }
    Ok(())
}

/// Refuses what NumPy takes for an array but is none.
pub(crate) fn check_array(object: &Bound<'_, PyAny>) -> Result<()> {
    Ok(module(object.py())?.call_method1("check_array", (object,)).map(drop)?)
}

/// Refuses to give a polynomial's coefficients to code of NumPy that would misread them.
pub(crate) fn check_array_reader(py: Python<'_>) -> Result<()> {
    Ok(module(py)?.call_method0("check_array_reader").map(drop)?)
}
