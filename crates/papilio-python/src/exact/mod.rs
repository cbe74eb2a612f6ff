//! Polynomials over the integers and rationals. One base class does the work of both.

mod operators;

use papilio::{IBig, IntPoly, RatPoly};
use papilio_crt::internal::over_common;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple, PyType};

use crate::convert::{
    Object, fractions, is_rational, list, rational, to_int, to_number, to_numbers, wrong_type,
};
use crate::error::{Result, invalid};
use crate::field::field_of;
use crate::foreign::coefficients;
use crate::operand::{REPR_WORDS, apply, check_array_request, exponent, source, to_text};
use crate::poly::NmodPoly;
use crate::runtime::{LONG, compute, run};

/// What fmpz_poly and fmpq_poly share. A result is an fmpq_poly if an operand is rational.
#[pyclass(module = "papilio._core", frozen, subclass)]
#[derive(Clone)]
pub(crate) struct ExactPoly {
    poly: RatPoly,
    over_rationals: bool,
}

/// An immutable polynomial with integer coefficients of any size.
///
/// coeffs is a list from the constant term up, a number, text such as "(x + 1)^5", or a polynomial
/// of NumPy, SymPy or python-flint. A division whose quotient is not integral raises ValueError.
#[pyclass(name = "fmpz_poly", module = "papilio", frozen, extends = ExactPoly)]
pub(crate) struct FmpzPoly;

/// An immutable polynomial with rational coefficients, made as an fmpz_poly is.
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
    wrap(py, poly.into(), false)
}

fn wrap(py: Python<'_>, poly: RatPoly, over_rationals: bool) -> Result<Object<'_>> {
    let base = ExactPoly::initializer(poly, over_rationals)?;
    Ok(if over_rationals {
        Bound::new(py, base.add_subclass(FmpqPoly))?.into_any()
    } else {
        Bound::new(py, base.add_subclass(FmpzPoly))?.into_any()
    })
}

impl ExactPoly {
    fn initializer(poly: RatPoly, over_rationals: bool) -> Result<PyClassInitializer<Self>> {
        if !over_rationals && !poly.denominator().is_one() {
            return Err(invalid("a coefficient is not an integer: use fmpq_poly"));
        }
        Ok(Self { poly, over_rationals }.into())
    }

    fn words(&self) -> usize {
        let numerator = self.poly.numerator();
        numerator.len() * (numerator.height_bits() / 64 + 1)
            + self.poly.denominator().as_words().len()
    }
}

#[pymethods]
impl ExactPoly {
    /// The coefficients from the constant term up: each an int, or else a Fraction.
    fn coeffs<'py>(&self, py: Python<'py>) -> Result<Vec<Object<'py>>> {
        to_numbers(py, fractions(py, &self.poly)?)
    }

    /// The degree, which is -1 for zero.
    fn degree(&self) -> isize {
        self.length() as isize - 1
    }

    /// The degree plus one.
    fn length(&self) -> usize {
        self.poly.numerator().len()
    }

    /// Whether this is 0.
    fn is_zero(&self) -> bool {
        self.length() == 0
    }

    /// The highest coefficient, or 0.
    fn leading_coefficient<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        self.__getitem__(py, self.degree().max(0))
    }

    /// The derivative.
    fn derivative<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        wrap(py, compute(py, self.words(), || self.poly.derivative())?, self.over_rationals)
    }

    /// The greatest common divisor: positive over the integers, and monic over the rationals.
    fn gcd<'py>(&self, py: Python<'py>, other: &Self) -> Result<Object<'py>> {
        let (a, b) = (&self.poly, &other.poly);
        let over_rationals = self.over_rationals || other.over_rationals;
        let gcd = run(py, self.words() + other.words(), || {
            if over_rationals {
                a.gcd(b)
            } else {
                a.numerator().gcd(b.numerator()).map(RatPoly::from)
            }
        })?;
        wrap(py, gcd, over_rationals)
    }

    /// The resultant.
    fn resultant<'py>(&self, py: Python<'py>, other: &Self) -> Result<Object<'py>> {
        to_number(py, &run(py, self.words() + other.words(), || self.poly.resultant(&other.poly))?)
    }

    /// The image modulo a prime.
    fn reduce(&self, modulus: &Object<'_>) -> Result<NmodPoly> {
        let field = field_of(modulus)?;
        run(modulus.py(), self.words(), || self.poly.reduce(field)).map(NmodPoly)
    }

    fn __call__<'py>(&self, x: &Object<'py>) -> Result<Object<'py>> {
        if !is_rational(x) {
            return wrong_type("an integer or a fraction", x);
        }
        let point = rational(x)?;
        let words = self.words().saturating_mul(point.height_bits() / 64 + 1);
        to_number(x.py(), &run(x.py(), words, || self.poly.evaluate(&point))?)
    }

    fn __eq__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        apply(other.py(), Self::own_operand(other)?, |other| Ok(self.poly == other.poly))
    }

    fn __hash__(&self, py: Python<'_>) -> Result<isize> {
        if self.length() <= 1 {
            return Ok(self.leading_coefficient(py)?.hash()?);
        }
        Ok(PyTuple::new(py, self.coeffs(py)?)?.hash()?)
    }

    fn __len__(&self) -> usize {
        self.length()
    }

    fn __getitem__<'py>(&self, py: Python<'py>, index: isize) -> Result<Object<'py>> {
        let exponent = exponent(index)?;
        to_number(py, &compute(py, 0, || self.poly.coeff(exponent))?)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(self.coeffs(py)?.into_bound_py_any(py)?.try_iter()?)
    }

    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<Object<'py>>,
        copy: Option<bool>,
    ) -> Result<Object<'py>> {
        check_array_request(py, copy)?;
        Ok(py.import("numpy")?.call_method1("array", (self.coeffs(py)?, dtype))?)
    }

    /// Keeps NumPy from treating a polynomial in an expression as an array.
    #[classattr]
    fn __array_ufunc__(py: Python<'_>) -> Py<PyAny> {
        py.None()
    }

    fn __str__(&self, py: Python<'_>) -> Result<String> {
        to_text(py, self.words(), &self.poly)
    }

    fn __repr__(&self) -> String {
        let name = if self.over_rationals { "fmpq_poly" } else { "fmpz_poly" };
        if self.words() > REPR_WORDS {
            return format!("<{name} of degree {}>", self.degree());
        }
        format!("{name}('{}')", self.poly)
    }

    fn __reduce__<'py>(
        this: &Bound<'py, Self>,
    ) -> Result<(Bound<'py, PyType>, (Vec<Object<'py>>,))> {
        Ok((this.get_type(), (this.get().coeffs(this.py())?,)))
    }
}

#[pymethods]
impl FmpzPoly {
    #[new]
    fn new(coeffs: &Object<'_>) -> Result<PyClassInitializer<Self>> {
        Ok(ExactPoly::initializer(rat_poly(coeffs)?, false)?.add_subclass(Self))
    }

    /// The gcd of the coefficients.
    fn content<'py>(this: &Bound<'py, Self>) -> Result<Object<'py>> {
        let (py, base) = (this.py(), this.as_super().get());
        to_int(py, &IBig::from(compute(py, base.words(), || base.poly.numerator().content())?))
    }

    /// The length of the longest coefficient in bits.
    fn height_bits(this: &Bound<'_, Self>) -> usize {
        this.as_super().get().poly.numerator().height_bits()
    }
}

#[pymethods]
impl FmpqPoly {
    #[new]
    fn new(coeffs: &Object<'_>) -> Result<PyClassInitializer<Self>> {
        Ok(ExactPoly::initializer(rat_poly(coeffs)?, true)?.add_subclass(Self))
    }

    /// The polynomial of least degree with these values at distinct points.
    #[staticmethod]
    fn interpolate<'py>(points: &Object<'py>, values: &Object<'py>) -> Result<Object<'py>> {
        let (py, points, values) = (points.py(), list(points, rational)?, list(values, rational)?);
        wrap(py, run(py, LONG, || RatPoly::interpolate(&points, &values))?, true)
    }

    /// The polynomial times denom(), as an fmpz_poly.
    fn numer<'py>(this: &Bound<'py, Self>) -> Result<Object<'py>> {
        to_fmpz_poly(this.py(), this.as_super().get().poly.numerator().clone())
    }

    /// The least common denominator of the coefficients.
    fn denom<'py>(this: &Bound<'py, Self>) -> Result<Object<'py>> {
        to_int(this.py(), this.as_super().get().poly.denominator().as_ibig())
    }
}
