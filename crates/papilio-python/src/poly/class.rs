//! The class, and how it is made, shown and stored.

use std::hash::{DefaultHasher, Hash, Hasher};

use papilio::Poly;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyType};

use crate::convert::{Object, elems, scalar, to_array, to_list};
use crate::error::Result;
use crate::field::field_of;
use crate::foreign::{coefficients, is_plain};
use crate::operand::{REPR_WORDS, check_array_request, source};
use crate::pickle::{Reduced, reduce, restore};
use crate::runtime::{LONG, run};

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

impl NmodPoly {
    pub(super) fn is_long(&self) -> bool {
        self.0.coeffs().iter().filter(|c| !c.is_zero()).nth(REPR_WORDS).is_some()
    }

    pub(super) fn domain(&self) -> String {
        format!("GF({})", self.modulus())
    }

    pub(super) fn hash(&self, _: Python<'_>) -> Result<isize> {
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        Ok(hasher.finish() as isize)
    }
}

#[pymethods]
impl NmodPoly {
    #[new]
    pub(crate) fn new(coeffs: &Object<'_>, modulus: &Object<'_>) -> Result<Self> {
        let (py, field) = (coeffs.py(), field_of(modulus)?);
        let listed = |coeffs: &Object<'_>| Ok(Self(Poly::new(field, elems(field, coeffs)?)));
        if is_plain(coeffs) {
            listed(coeffs)
        } else if let Ok(poly) = coeffs.cast::<Self>() {
            Ok(Self(Poly::zero(field).try_add(&poly.get().0)?))
        } else if let Some(text) = source(coeffs)? {
            Ok(Self(run(py, LONG, || papilio_text::read_poly(&text, field))?.poly))
        } else if let Some(c) = scalar(field, coeffs)? {
            Ok(Self(Poly::constant(field, c)))
        } else {
            listed(&coefficients(coeffs, Some(field))?)
        }
    }

    /// The prime.
    fn modulus(&self) -> u64 {
        self.0.field().modulus()
    }

    /// The coefficients from the constant term up. numpy.asarray gives them as an array.
    pub(super) fn coeffs<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        to_list(py, self.0.field(), self.0.coeffs())
    }

    /// The call that makes this from its coefficients, as python-flint writes it.
    fn repr(&self, py: Python<'_>) -> Result<String> {
        Ok(format!("nmod_poly({}, {})", self.coeffs(py)?.repr()?, self.modulus()))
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

    fn __repr__(&self) -> String {
        let (prime, degree) = (self.modulus(), self.degree());
        if self.is_long() {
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
