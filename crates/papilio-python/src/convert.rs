//! Integers, fractions and arrays, from Python and back.

use std::cell::Cell;

use numpy::prelude::*;
use numpy::{Element, PyArray1, PyArrayDyn, PyUntypedArray};
use papilio::{Elem, Field, IBig, RatPoly, Rational, UBig};
use papilio_runtime::internal::{Growing, Need, ensure_allocatable};
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyFrozenSet, PyInt, PySet, PyString, PyType};

use crate::error::{Result, invalid};
use crate::runtime::run;

pub(crate) type Object<'py> = Bound<'py, PyAny>;
pub(crate) type Words<'py> = Bound<'py, PyArray1<u64>>;

/// The memory of a Python integer in a list, apart from the digits of a long one.
const WORDS_PER_INT: u64 = 8;

/// The same for a `Fraction`, with its two integers.
const WORDS_PER_FRACTION: u64 = 20;

/// What reading an integer holds for each of its words: the bytes, the integer and a copy.
const COPIES: u64 = 3;

thread_local! {
    /// The words of all long integers that this thread has read. A list may hold one many times.
    static WORDS_READ: Cell<u64> = const { Cell::new(0) };
}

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
    ensure_allocatable(COPIES * len as u64 / 8)?;
    WORDS_READ.set(WORDS_READ.get() + len as u64 / 8);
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

    // A range of any length takes no memory, and an iterator may have no end.
    let each = COPIES * size_of::<T>().div_ceil(8) as u64;
    let (mut items, mut room, before) = (Vec::new(), Growing::default(), WORDS_READ.get());
    room.reach(Need::words(each).times(object.len().unwrap_or(0)))?;
    for entry in object.try_iter()? {
        items.push(item(&entry?)?);
        room.reach(Need::words(each * items.len() as u64 + COPIES * (WORDS_READ.get() - before)))?;
    }
    Ok(items)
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
    // A view may be far larger than its data. NumPy makes one copy of it, and `read` another.
    if let Ok(array) = object.cast::<PyUntypedArray>() {
        ensure_allocatable(array.len().saturating_mul(size_of::<T>() / 4) as u64)?;
    }
    let array = py.import("numpy")?.call_method1("require", (object, T::get_dtype(py), "CAE"))?;
    let array = array.cast_into::<PyArrayDyn<T>>().map_err(PyErr::from)?;
    let view = array.try_readonly().map_err(invalid)?;
    let entries = view.as_slice().map_err(invalid)?;
    ensure_allocatable(size_of_val(entries) as u64 / 8)?;
    Ok(read(view.shape(), entries))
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

pub(crate) fn to_array<'py>(py: Python<'py>, field: Field, elems: &[Elem]) -> Result<Words<'py>> {
    ensure_allocatable(elems.len() as u64)?;
    Ok(PyArray1::from_vec(py, field.values(elems)))
}

/// The values, if there is memory for the list of integers that they will become.
pub(crate) fn to_list(field: Field, elems: &[Elem]) -> Result<Vec<u64>> {
    ensure_allocatable(WORDS_PER_INT * elems.len() as u64)?;
    Ok(field.values(elems))
}

/// The coefficients, each with a denominator of its own.
pub(crate) fn fractions(py: Python<'_>, poly: &RatPoly) -> Result<Vec<Rational>> {
    let (mut room, mut words) = (Growing::default(), 0);
    run(py, poly.numerator().len() + poly.numerator().height_bits() / 64, || {
        let counted = poly.coeffs().map(|coeff| {
            words += WORDS_PER_FRACTION + coeff.height_bits() as u64 / 32;
            room.reach(Need::words(words)).map(|()| coeff)
        });
        counted.collect::<papilio::Result<_>>()
    })
}

pub(crate) fn to_int<'py>(py: Python<'py>, integer: &IBig) -> Result<Object<'py>> {
    if let Ok(small) = i64::try_from(integer) {
        return Ok(PyInt::new(py, small).into_any());
    }
    ensure_allocatable(COPIES * integer.as_sign_words().1.len() as u64)?;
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
    let (mut room, mut words) = (Growing::default(), 0);
    let number = |value: Rational| {
        let fixed = if value.denominator().is_one() { WORDS_PER_INT } else { WORDS_PER_FRACTION };
        words += fixed + value.height_bits() as u64 / 30;
        room.reach(Need::words(words))?;
        to_number(py, &value)
    };
    values.into_iter().map(Into::into).map(number).collect()
}
