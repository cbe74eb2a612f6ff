//! What the polynomial classes share: indices, text and operators that may not apply.

use papilio_text::Source;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::convert::Object;
use crate::error::Result;

/// A polynomial with more words than this has a summary as its `repr`.
pub(crate) const REPR_WORDS: usize = 100;

/// The text, if the object is a string.
pub(crate) fn source(object: &Object<'_>) -> Result<Option<Source>> {
    let Ok(text) = object.cast::<PyString>() else { return Ok(None) };
    Ok(Some(Source::new("<string>", text.to_str()?)?))
}

pub(crate) fn exponent(index: isize) -> Result<usize> {
    Ok(usize::try_from(index).map_err(|_| PyIndexError::new_err("the exponent is negative"))?)
}

/// The result of an operator, or `NotImplemented` without an operand.
pub(crate) fn apply<'py, A, T: IntoPyObject<'py>>(
    py: Python<'py>,
    operand: Option<A>,
    operator: impl FnOnce(A) -> Result<T>,
) -> Result<Object<'py>> {
    match operand {
        Some(operand) => Ok(operator(operand)?.into_bound_py_any(py)?),
        None => Ok(py.NotImplemented().into_bound(py)),
    }
}
