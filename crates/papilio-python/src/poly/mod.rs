//! Polynomials over a prime field.

mod algebra;
mod operators;
mod points;
mod series;

use std::hash::{DefaultHasher, Hash, Hasher};

use papilio::Poly;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PyType};

use crate::convert::{Object, elem, elems, is_rational, to_array, to_list};
use crate::error::Result;
use crate::field::field_of;
use crate::foreign::coefficients;
use crate::operand::{REPR_WORDS, apply, check_array_request, exponent, source, to_text};
use crate::pickle::{Reduced, reduce, restore};
use crate::runtime::{LONG, compute, run};

/// An immutable polynomial modulo a prime below 2**64.
///
/// coeffs is a list or array of integers or fractions from the constant term up, a number, text
/// such as "(x + 1)^5", or a polynomial of NumPy, SymPy or python-flint.
/// Calling it evaluates it at a number, at many, or at a polynomial.
///
/// >>> f = nmod_poly([1, 2, 3], 17)
/// >>> divmod(f**2 + 1, f), f(2)
/// ((nmod_poly('3*x^2 + 2*x + 1', 17), nmod_poly('1', 17)), 0)
#[pyclass(name = "nmod_poly", module = "papilio", frozen)]
pub(crate) struct NmodPoly(pub(crate) Poly);

#[pymethods]
impl NmodPoly {
    #[new]
    pub(crate) fn new(coeffs: &Object<'_>, modulus: &Object<'_>) -> Result<Self> {
        let (py, field) = (coeffs.py(), field_of(modulus)?);
        if let Ok(poly) = coeffs.cast::<Self>() {
            return Ok(Self(Poly::zero(field).try_add(&poly.get().0)?));
        }
        Ok(Self(match source(coeffs)? {
            Some(text) => run(py, LONG, || papilio_text::read_poly(&text, field))?.poly,
            None if is_rational(coeffs) => Poly::constant(field, elem(field, coeffs)?),
            None => Poly::new(field, elems(field, &coefficients(coeffs, Some(field))?)?),
        }))
    }

    /// The prime.
    fn modulus(&self) -> u64 {
        self.0.field().modulus()
    }

    /// The coefficients from the constant term up. numpy.asarray gives them as an array.
    fn coeffs<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        to_list(py, self.0.field(), self.0.coeffs())
    }

    /// The degree, which is -1 for zero.
    fn degree(&self) -> isize {
        self.0.len() as isize - 1
    }

    /// The degree plus one.
    fn length(&self) -> usize {
        self.0.len()
    }

    /// Whether this is 0.
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The highest coefficient, or 0.
    fn leading_coefficient(&self) -> u64 {
        self.0.field().value(self.0.leading_coeff())
    }

    /// The multiple with leading coefficient 1. Zero stays zero.
    fn monic(&self, py: Python<'_>) -> Result<Self> {
        compute(py, self.0.len(), || Self(self.0.monic()))
    }

    /// The derivative.
    fn derivative(&self, py: Python<'_>) -> Result<Self> {
        compute(py, self.0.len(), || Self(self.0.derivative()))
    }

    /// The remainder modulo x**n.
    fn truncate(&self, py: Python<'_>, n: usize) -> Result<Self> {
        compute(py, n.min(self.0.len()), || Self(self.0.truncate(n)))
    }

    /// The product with x**n.
    fn left_shift(&self, n: usize) -> Result<Self> {
        Ok(Self(self.0.shift_left(n)?))
    }

    /// The quotient by x**n.
    fn right_shift(&self, py: Python<'_>, n: usize) -> Result<Self> {
        compute(py, self.0.len().saturating_sub(n), || Self(self.0.shift_right(n)))
    }

    fn __eq__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        apply(other.py(), self.own_operand(other).ok().flatten(), |other| Ok(self.0 == *other))
    }

    fn __hash__(&self, py: Python<'_>) -> Result<isize> {
        if self.0.len() <= 1 {
            return Ok(self.leading_coefficient().into_bound_py_any(py)?.hash()?);
        }
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        Ok(hasher.finish() as isize)
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __getitem__(&self, index: isize) -> Result<u64> {
        Ok(self.0.field().value(self.0.coeff(exponent(index)?)))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(self.coeffs(py)?.try_iter()?)
    }

    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<Object<'py>>,
        copy: Option<bool>,
    ) -> Result<Object<'py>> {
        check_array_request(py, copy)?;
        let array = to_array(py, self.0.field(), self.0.coeffs())?.into_any();
        Ok(match dtype {
            Some(dtype) => array.call_method1("astype", (dtype,))?,
            None => array,
        })
    }

    /// Keeps NumPy from treating a polynomial in an expression as an array.
    #[classattr]
    fn __array_ufunc__(py: Python<'_>) -> Py<PyAny> {
        py.None()
    }

    fn __str__(&self, py: Python<'_>) -> Result<String> {
        to_text(py, self.0.len(), &self.0)
    }

    fn __repr__(&self) -> String {
        let (prime, degree) = (self.modulus(), self.degree());
        if self.0.coeffs().iter().filter(|c| !c.is_zero()).count() > REPR_WORDS {
            return format!("<nmod_poly of degree {degree} modulo {prime}>");
        }
        format!("nmod_poly('{}', {prime})", self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Reduced<'py>> {
        reduce(py.get_type::<Self>(), self.0.field(), self.0.coeffs())
    }

    #[classmethod]
    fn _from_bytes(_class: &Bound<'_, PyType>, data: &[u8], modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        Ok(Self(Poly::new(field, restore(field, data)?)))
    }
}
