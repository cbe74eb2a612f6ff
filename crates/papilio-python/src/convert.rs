//! Integers, fractions and arrays, from Python and back.

use numpy::prelude::*;
use numpy::{Element, PyArray1, PyArrayDyn, PyUntypedArray};
use papilio::{Elem, Field, IBig, RatPoly, Rational, UBig};
use papilio_runtime::internal::{Growing, Need};
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyBytes, PyInt, PyList, PyType};

use crate::error::{Result, invalid};
use crate::foreign::{check_array, check_list, is_plain, residue};
use crate::held::Held;
use crate::runtime::run;

pub(crate) type Object<'py> = Bound<'py, PyAny>;
pub(crate) type Words<'py> = Bound<'py, PyArray1<u64>>;

/// The items of a list between two runs of the signal handlers.
const ITEMS_PER_POLL: usize = 1 << 8;

/// The same where each is a word, and is converted with the others at once.
const WORDS_PER_POLL: usize = 1 << 22;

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
    // The bytes, and the integer.
    Need::of::<u8>(len).times(2).request()?;
    py.check_signals()?;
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
        || !is_plain(object) && object.hasattr(intern!(object.py(), "denominator")).unwrap_or(false)
}

pub(crate) fn rational(object: &Object<'_>) -> Result<Rational> {
    if object.is_instance_of::<PyInt>() || !is_rational(object) {
        return Ok(integer(object)?.into());
    }
    let part = |name| integer(&object.getattr(name)?);

    let (numerator, denominator) = (part("numerator")?, part("denominator")?);
    let words = denominator.as_sign_words().1.len();
    run(object.py(), words, || Rational::new(numerator, denominator))
}

/// The residue of an `int` that fits a word.
#[inline]
fn word_elem(field: Field, object: &Object<'_>) -> Option<Elem> {
    let int = object.cast_exact::<PyInt>().ok()?;
    // CPython reads a signed word much faster, but a failure costs an exception.
    if i64::try_from(field.modulus()).is_ok() {
        int.extract::<i64>().ok().map(|word| field.elem(word))
    } else {
        int.extract::<u64>().ok().map(|word| field.elem(word))
    }
}

/// The residue, if the object is an integer, a fraction, or a residue of python-flint.
#[inline]
pub(crate) fn scalar(field: Field, object: &Object<'_>) -> Result<Option<Elem>> {
    word_elem(field, object).map_or_else(|| other_scalar(field, object), |elem| Ok(Some(elem)))
}

fn other_scalar(field: Field, object: &Object<'_>) -> Result<Option<Elem>> {
    if is_rational(object) {
        return Ok(Some(rational(object)?.reduce(field)?));
    }
    Ok(residue(object, field)?.map(|value| field.elem(value)))
}

/// A [`scalar`], or whatever has `__index__`.
#[inline]
pub(crate) fn elem(field: Field, object: &Object<'_>) -> Result<Elem> {
    match scalar(field, object)? {
        Some(elem) => Ok(elem),
        None => Ok(rational(object)?.reduce(field)?),
    }
}

/// [`Growing::collect`] with the GIL, where nothing else would run the signal handlers.
fn collect<T>(
    py: Python<'_>,
    expected: usize,
    items: impl Iterator<Item = Result<(T, Need)>>,
) -> Result<Vec<T>> {
    let polled = items.enumerate().map(|(index, item)| {
        if (index + 1).is_multiple_of(ITEMS_PER_POLL) {
            py.check_signals()?;
        }
        item
    });
    Growing::collect(expected, polled)
}

/// Converts each item. What can be iterated but is no list of numbers is refused.
pub(crate) fn list<'py, T: Held>(
    object: &Object<'py>,
    item: impl Fn(&Object<'py>) -> Result<T>,
) -> Result<Vec<T>> {
    check_list(object)?;
    // A range of any length takes no memory, and an iterator may have no end.
    let items = object.try_iter()?.map(|entry| item(&entry?).map(Held::with_need));
    collect(object.py(), object.len().unwrap_or(0), items)
}

/// Comes before the first use of an array. The numpy crate would panic if the import failed, as it
/// does at a Ctrl-C.
pub(crate) fn import_numpy(py: Python<'_>) -> Result<()> {
    static IS_IMPORTED: PyOnceLock<()> = PyOnceLock::new();
    IS_IMPORTED.get_or_try_init(py, || numpy::get_array_module(py).map(drop))?;
    Ok(())
}

/// The object as an array, if it is one.
fn as_array<'a, 'py>(object: &'a Object<'py>) -> Result<Option<&'a Bound<'py, PyUntypedArray>>> {
    if is_plain(object) {
        return Ok(None);
    }
    import_numpy(object.py())?;
    Ok(object.cast().ok())
}

/// Shows `read` the shape and the entries of any array-like, in NumPy's conversion to `T`.
pub(crate) fn with_array<T: Element, U>(
    object: &Object<'_>,
    read: impl FnOnce(&[usize], &[T]) -> U,
) -> Result<U> {
    let py = object.py();
    import_numpy(py)?;
    match as_array(object)? {
        Some(_) if object.hasattr(intern!(py, "mask"))? => {
            return wrong_type("an array without a mask", object);
        }
        // A view may be far larger than its data. NumPy makes one copy of it, and `read` another.
        Some(array) => Need::of::<T>(array.len()).request()?,
        None => check_array(object)?,
    }
    let array = py.import("numpy")?.call_method1("require", (object, T::get_dtype(py), "CAE"))?;
    let array = array.cast_into::<PyArrayDyn<T>>().map_err(PyErr::from)?;
    let view = array.try_readonly().map_err(invalid)?;
    let entries = view.as_slice().map_err(invalid)?;
    Need::of::<T>(entries.len()).request()?;
    Ok(read(view.shape(), entries))
}

/// The residues of a list of integers or fractions. An array of integers makes no objects.
pub(crate) fn elems(field: Field, object: &Object<'_>) -> Result<Vec<Elem>> {
    if let Ok(items) = object.cast_exact::<PyList>() {
        Need::words(items.len()).request()?;
        let mut elems = Vec::with_capacity(items.len());
        for item in items {
            elems.push(elem(field, &item)?);
            if elems.len().is_multiple_of(ITEMS_PER_POLL) {
                object.py().check_signals()?;
            }
        }
        return Ok(elems);
    }
    if let Some(array) = as_array(object)? {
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
    Need::words(elems.len()).request()?;
    import_numpy(py)?;
    Ok(PyArray1::from_vec(py, field.values(elems)))
}

/// The list of the values.
pub(crate) fn to_list<'py>(
    py: Python<'py>,
    field: Field,
    elems: &[Elem],
) -> Result<Bound<'py, PyList>> {
    let (first, rest) = elems.split_at(elems.len().min(WORDS_PER_POLL));
    let items = (Need::of::<Object<'_>>(1) + int_need(u64::BITS as usize)).times(elems.len());
    (items + Need::words(first.len())).request()?;
    let list = PyList::new(py, field.values(first))?;
    for block in rest.chunks(WORDS_PER_POLL) {
        py.check_signals()?;
        list.set_slice(list.len(), list.len(), PyList::new(py, field.values(block))?.as_any())?;
    }
    Ok(list)
}

/// The coefficients, each with a denominator of its own.
pub(crate) fn fractions(py: Python<'_>, poly: &RatPoly) -> Result<Vec<Rational>> {
    let len = poly.numerator().len();
    run(py, len + poly.numerator().height_bits() / 64, || {
        Growing::collect(len, poly.coeffs().map(|coeff| Result::Ok(coeff.with_need())))
    })
}

/// An `int` of CPython: three words and digits of 30 bits, in units of 16 bytes.
fn int_need(bits: usize) -> Need {
    Need::of::<u128>((3 * size_of::<usize>() + 4 * bits.div_ceil(30)).div_ceil(16))
}

/// What [`to_number`] makes. A `Fraction` is six words and two integers.
fn number_need(value: &Rational) -> Need {
    let part = int_need(value.height_bits());
    part + (part + Need::of::<usize>(6)).when(!value.denominator().is_one())
}

pub(crate) fn to_int<'py>(py: Python<'py>, integer: &IBig) -> Result<Object<'py>> {
    if let Ok(small) = i64::try_from(integer) {
        return Ok(PyInt::new(py, small).into_any());
    }
    // Python's bytes, and beside them first ours and then its integer.
    let words = integer.as_sign_words().1.len();
    (Need::words(words) + int_need(64 * words)).request()?;
    py.check_signals()?;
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
    let values = values.into_iter().map(Into::into);
    // Python copies the pointers to a list of its own.
    let need = |value: &Rational| number_need(value) + Need::of::<Object<'_>>(1);
    let expected = values.size_hint().0;
    collect(py, expected, values.map(|value| Ok((to_number(py, &value)?, need(&value)))))
}
