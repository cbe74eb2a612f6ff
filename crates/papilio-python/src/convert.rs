//! Integers, fractions and arrays, from Python and back.

use numpy::prelude::*;
use numpy::{Element, PyArray1, PyArrayDyn, PyUntypedArray};
use papilio::{Elem, Field, IBig, Rational, UBig};
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyFrozenSet, PyInt, PySet, PyString, PyType};

use crate::error::{Result, invalid};
use crate::runtime::avoid_lost_threads;

pub(crate) type Object<'py> = Bound<'py, PyAny>;
pub(crate) type Words<'py> = Bound<'py, PyArray1<u64>>;

pub(crate) fn wrong_type<T>(expected: &str, found: &Object<'_>) -> Result<T> {
    let message = format!("expected {expected}, not {}", found.get_type().name()?);
    Err(PyTypeError::new_err(message).into())
}

/// Whatever has `__index__`, in linear time.
pub(crate) fn integer(object: &Object<'_>) -> Result<IBig> {
    if let Ok(small) = object.extract::<i64>() {
        return Ok(small.into());
    }
    let py = object.py();
    let Some(index) = object.getattr_opt(intern!(py, "__index__"))? else {
        return wrong_type("an integer", object);
    };
    let big = index.call0()?;
    let len = big.call_method0(intern!(py, "bit_length"))?.extract::<usize>()? / 8 + 1;
    let signed = [("signed", true)].into_py_dict(py)?;
    let bytes = big.call_method(intern!(py, "to_bytes"), (len, "little"), Some(&signed))?;
    Ok(IBig::from_le_bytes(bytes.extract::<&[u8]>().map_err(PyErr::from)?))
}

pub(crate) fn natural(object: &Object<'_>, name: &str) -> Result<UBig> {
    UBig::try_from(integer(object)?).map_err(|_| invalid(format!("the {name} is negative")))
}

/// Whether this is an integer or a fraction, of Python, NumPy, SymPy or python-flint.
pub(crate) fn is_rational(object: &Object<'_>) -> bool {
    object.is_instance_of::<PyInt>()
        || object.hasattr(intern!(object.py(), "denominator")).unwrap_or(false)
}

pub(crate) fn rational(object: &Object<'_>) -> Result<Rational> {
    if object.is_instance_of::<PyInt>() || !is_rational(object) {
        return Ok(integer(object)?.into());
    }
    let part = |name| integer(&object.getattr(name)?);
    avoid_lost_threads()?;
    Ok(Rational::new(part("numerator")?, part("denominator")?)?)
}

pub(crate) fn elem(field: Field, object: &Object<'_>) -> Result<Elem> {
    if object.is_instance_of::<PyInt>()
        && let Ok(word) = object.extract::<u64>()
    {
        return Ok(field.elem(word));
    }
    Ok(rational(object)?.reduce(field)?)
}

/// Converts each item. What can be iterated but is no list of numbers is refused.
pub(crate) fn list<'py, T>(
    object: &Object<'py>,
    item: impl Fn(&Object<'py>) -> Result<T>,
) -> Result<Vec<T>> {
    if object.is_instance_of::<PyString>()
        || object.is_instance_of::<PyBytes>()
        || object.is_instance_of::<PyDict>()
        || object.is_instance_of::<PySet>()
        || object.is_instance_of::<PyFrozenSet>()
    {
        return wrong_type("a sequence of numbers", object);
    }
    avoid_lost_threads()?;
    object.try_iter()?.map(|entry| item(&entry?)).collect()
}

/// Shows `read` the shape and the entries of any array-like, in NumPy's conversion to `T`.
pub(crate) fn with_array<T: Element, U>(
    object: &Object<'_>,
    read: impl FnOnce(&[usize], &[T]) -> U,
) -> Result<U> {
    let py = object.py();
    if object.is_instance_of::<PyUntypedArray>() && object.hasattr(intern!(py, "mask"))? {
        return wrong_type("an array without a mask", object);
    }
    let array = py.import("numpy")?.call_method1("require", (object, T::get_dtype(py), "CAE"))?;
    let array = array.cast_into::<PyArrayDyn<T>>().map_err(PyErr::from)?;
    let view = array.try_readonly().map_err(invalid)?;
    Ok(read(view.shape(), view.as_slice().map_err(invalid)?))
}

/// The residues of a list of integers or fractions. An array of integers makes no objects.
pub(crate) fn elems(field: Field, object: &Object<'_>) -> Result<Vec<Elem>> {
    if let Ok(array) = object.cast::<PyUntypedArray>() {
        if array.ndim() != 1 {
            return Err(invalid(format!("the array has {} dimensions, not 1", array.ndim())));
        }
        match array.dtype().kind() {
            b'u' | b'b' => return with_array(object, |_, words: &[u64]| field.elems(words)),
            b'i' => return with_array(object, |_, words: &[i64]| field.elems(words)),
            _ => {}
        }
    }
    list(object, |item| elem(field, item))
}

pub(crate) fn to_array<'py>(py: Python<'py>, field: Field, elems: &[Elem]) -> Words<'py> {
    PyArray1::from_vec(py, field.values(elems))
}

pub(crate) fn to_int<'py>(py: Python<'py>, integer: &IBig) -> Result<Object<'py>> {
    if let Ok(small) = i64::try_from(integer) {
        return Ok(PyInt::new(py, small).into_any());
    }
    let bytes = PyBytes::new(py, &integer.to_le_bytes());
    let signed = [("signed", true)].into_py_dict(py)?;
    Ok(py.get_type::<PyInt>().call_method("from_bytes", (bytes, "little"), Some(&signed))?)
}

/// An `int` if it is one, and else a `Fraction`.
pub(crate) fn to_number<'py>(py: Python<'py>, value: &Rational) -> Result<Object<'py>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let numerator = to_int(py, value.numerator())?;
    if value.denominator().is_one() {
        return Ok(numerator);
    }
    let denominator = to_int(py, value.denominator().as_ibig())?;
    Ok(FRACTION.import(py, "fractions", "Fraction")?.call1((numerator, denominator))?)
}

pub(crate) fn to_numbers<'py>(
    py: Python<'py>,
    values: impl IntoIterator<Item: Into<Rational>>,
) -> Result<Vec<Object<'py>>> {
    values.into_iter().map(|value| to_number(py, &value.into())).collect()
}
