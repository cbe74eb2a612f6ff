//! Polynomials over the integers and rationals. One base class does the work of both.

mod algebra;
mod ring;

use papilio::{IBig, IntPoly, RatPoly};
use papilio_crt::internal::over_common;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyType};

use crate::convert::{Object, fractions, is_rational, list, rational, to_int, to_numbers};
use crate::error::{Result, out_of_domain};
use crate::field::field_of;
use crate::foreign::coefficients;
use crate::method::{Given, Output, Size};
use crate::operand::{REPR_WORDS, check_array_request, source};
use crate::poly::NmodPoly;
use crate::runtime::{LONG, compute, run};

/// The coefficients of a polynomial. Those of a result are the wider of its operands'.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Over {
    Integers,
    Rationals,
}

/// What fmpz_poly and fmpq_poly share. A result is an fmpq_poly if an operand is rational.
#[pyclass(module = "papilio._core", frozen, subclass)]
pub(crate) struct ExactPoly {
    poly: RatPoly,
    over: Over,
}

/// An immutable polynomial with integer coefficients of any size.
///
/// coeffs is a list from the constant term up, a number, text such as "(x + 1)^5", or a polynomial
/// of NumPy, SymPy or python-flint. `/` raises DomainError unless it is exact. `//`, `%` and divmod
/// are FLINT's long division, which rounds each coefficient of the quotient.
#[pyclass(name = "fmpz_poly", module = "papilio", frozen, extends = ExactPoly)]
pub(crate) struct FmpzPoly;

/// An immutable polynomial with rational coefficients, made as an fmpz_poly is, and divided by
/// the denominator if one is given.
#[pyclass(name = "fmpq_poly", module = "papilio", frozen, extends = ExactPoly)]
pub(crate) struct FmpqPoly;

/// A polynomial from its coefficients or text.
pub(crate) fn rat_poly(coeffs: &Object<'_>) -> Result<RatPoly> {
    if let Ok(exact) = coeffs.cast::<ExactPoly>() {
        return Ok(exact.get().poly.clone());
    }
    Ok(match source(coeffs)? {
        Some(text) => run(coeffs.py(), LONG, || papilio_text::read_rational_poly(&text))?.poly,
        None if is_rational(coeffs) => RatPoly::new([rational(coeffs)?])?,
        None => {
            let list = list(&coefficients(coeffs, None)?, rational)?;
            run(coeffs.py(), list.len(), || over_common(&list))?
        }
    })
}

pub(crate) fn to_fmpz_poly(py: Python<'_>, poly: IntPoly) -> Result<Object<'_>> {
    wrap(py, poly.into(), Over::Integers)
}

#[inline]
fn wrap(py: Python<'_>, poly: RatPoly, over: Over) -> Result<Object<'_>> {
    let base = ExactPoly::initializer(poly, over)?;
    Ok(match over {
        Over::Integers => Bound::new(py, base.add_subclass(FmpzPoly))?.into_any(),
        Over::Rationals => Bound::new(py, base.add_subclass(FmpqPoly))?.into_any(),
    })
}

impl ExactPoly {
    #[inline]
    fn initializer(poly: RatPoly, over: Over) -> Result<PyClassInitializer<Self>> {
        if over == Over::Integers && !poly.denominator().is_one() {
            return Err(out_of_domain("a coefficient is not an integer: use fmpq_poly"));
        }
        Ok(Self { poly, over }.into())
    }

    fn name(&self) -> &'static str {
        if self.over == Over::Integers { "fmpz_poly" } else { "fmpq_poly" }
    }

    fn domain(&self) -> &'static str {
        if self.over == Over::Integers { "ZZ" } else { "QQ" }
    }

    fn is_long(&self) -> bool {
        self.poly.words() > REPR_WORDS
    }

    fn hash(&self, py: Python<'_>) -> Result<isize> {
        Ok(self.coeffs(py)?.to_tuple().hash()?)
    }
}

#[pymethods]
impl ExactPoly {
    /// The coefficients from the constant term up: each an int, or else a Fraction.
    fn coeffs<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        Ok(PyList::new(py, to_numbers(py, fractions(py, &self.poly)?)?)?)
    }

    /// The call that makes this from integers, as python-flint writes it.
    fn repr(&self, py: Python<'_>) -> Result<String> {
        let coeffs = PyList::new(py, to_numbers(py, self.poly.numerator().coeffs())?)?.repr()?;
        Ok(match self.poly.denominator() {
            denominator if denominator.is_one() => format!("{}({coeffs})", self.name()),
            denominator => format!("{}({coeffs}, {denominator})", self.name()),
        })
    }

    /// The image modulo a prime.
    fn reduce(&self, modulus: &Object<'_>) -> Result<NmodPoly> {
        let field = field_of(modulus)?;
        run(modulus.py(), self.poly.words(), || self.poly.reduce(field)).map(NmodPoly)
    }

    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<Object<'py>>,
        copy: Option<bool>,
    ) -> Result<Object<'py>> {
        check_array_request(py, copy)?;
        // NumPy's own choice for integers on both sides of 2^63 is floats.
        let fits = self.poly.denominator().is_one() && self.poly.numerator().height_bits() < 64;
        let own = PyString::new(py, if fits { "int64" } else { "object" }).into_any();
        Ok(py.import("numpy")?.call_method1("array", (self.coeffs(py)?, dtype.unwrap_or(own)))?)
    }

    fn __repr__(&self) -> String {
        let name = self.name();
        if self.is_long() {
            return format!("<{name} of degree {}>", self.degree());
        }
        format!("{name}('{}')", self.poly)
    }

    fn __reduce__<'py>(
        this: &Bound<'py, Self>,
    ) -> Result<(Bound<'py, PyType>, (Bound<'py, PyList>,))> {
        Ok((this.get_type(), (this.get().coeffs(this.py())?,)))
    }
}

#[pymethods]
impl FmpzPoly {
    #[new]
    #[pyo3(signature = (coeffs = Given(None)))]
    fn new(coeffs: Given<'_>) -> Result<PyClassInitializer<Self>> {
        let poly = coeffs.0.as_ref().map(rat_poly).transpose()?.unwrap_or_default();
        Ok(ExactPoly::initializer(poly, Over::Integers)?.add_subclass(Self))
    }

    /// The gcd of the coefficients.
    fn content<'py>(this: &Bound<'py, Self>) -> Result<Object<'py>> {
        let (py, f) = (this.py(), &this.as_super().get().poly);
        compute(py, f.words(), || f.numerator().content())?.write(py, Over::Integers)
    }

    /// The length of the longest coefficient in bits. If signed, it is negative when any coefficient is.
    #[pyo3(signature = (signed = false))]
    fn height_bits(this: &Bound<'_, Self>, signed: bool) -> isize {
        let f = this.as_super().get().poly.numerator();
        let bits = f.height_bits() as isize;
        if signed && f.coeffs().any(|coeff| coeff < IBig::ZERO) { -bits } else { bits }
    }
}

#[pymethods]
impl FmpqPoly {
    #[new]
    #[pyo3(signature = (coeffs = Given(None), denominator = Given(None)))]
    fn new(coeffs: Given<'_>, denominator: Given<'_>) -> Result<PyClassInitializer<Self>> {
        let mut poly = coeffs.0.as_ref().map(rat_poly).transpose()?.unwrap_or_default();
        if let Some(denominator) = denominator.0 {
            let (py, factor) = (denominator.py(), rational(&denominator)?.inv()?);
            poly = run(py, poly.words() + factor.words(), || poly.scale(&factor))?;
        }
        Ok(ExactPoly::initializer(poly, Over::Rationals)?.add_subclass(Self))
    }

    /// The polynomial of least degree with these values at distinct points.
    #[staticmethod]
    fn interpolate<'py>(points: &Object<'py>, values: &Object<'py>) -> Result<Object<'py>> {
        let (py, points, values) = (points.py(), list(points, rational)?, list(values, rational)?);
        wrap(py, run(py, LONG, || RatPoly::interpolate(&points, &values))?, Over::Rationals)
    }

    /// The antiderivative with constant term 0.
    fn integral<'py>(this: &Bound<'py, Self>) -> Result<Object<'py>> {
        let (py, f) = (this.py(), &this.as_super().get().poly);
        wrap(py, run(py, f.words(), || f.integral())?, Over::Rationals)
    }

    /// The polynomial times denom(), as an fmpz_poly.
    fn numer<'py>(this: &Bound<'py, Self>) -> Result<Object<'py>> {
        to_fmpz_poly(this.py(), this.as_super().get().poly.numerator().clone())
    }

    /// The least common denominator of the coefficients.
    fn denom<'py>(this: &Bound<'py, Self>) -> Result<Object<'py>> {
        to_int(this.py(), this.as_super().get().poly.denominator().as_ibig())
    }

    /// numer().
    #[getter]
    fn p<'py>(this: &Bound<'py, Self>) -> Result<Object<'py>> {
        Self::numer(this)
    }

    /// denom().
    #[getter]
    fn q<'py>(this: &Bound<'py, Self>) -> Result<Object<'py>> {
        Self::denom(this)
    }
}
