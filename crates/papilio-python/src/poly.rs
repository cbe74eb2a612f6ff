//! Polynomials over a prime field.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};

use papilio::{Error, IBig, Modulus, Poly};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyType};

use crate::convert::{Object, Words, elem, elems, integer, is_rational, natural, to_array};
use crate::error::{Result, invalid};
use crate::field::field_of;
use crate::operand::{REPR_WORDS, apply, exponent, source};
use crate::runtime::{LONG, compute, run};

/// An immutable polynomial modulo a prime below 2**64.
///
/// coeffs is a list or array of integers or fractions from the constant term up, a number, or text
/// such as "(x + 1)^5". Calling it evaluates it at a number, at many, or at a polynomial.
///
/// >>> f = nmod_poly([1, 2, 3], 17)
/// >>> divmod(f**2 + 1, f), f(2)
/// ((nmod_poly('3*x^2 + 2*x + 1', 17), nmod_poly('1', 17)), 0)
#[pyclass(name = "nmod_poly", module = "papilio", frozen)]
pub(crate) struct NmodPoly(pub(crate) Poly);

type Factors = (u64, Vec<(NmodPoly, usize)>);

fn div_exact(a: &Poly, b: &Poly) -> papilio::Result<Poly> {
    let (quotient, remainder) = a.div_rem(b)?;
    if remainder.is_zero() { Ok(quotient) } else { Err(Error::InexactDivision) }
}

impl NmodPoly {
    fn operand<'a>(&self, other: &'a Object<'_>) -> Result<Option<Cow<'a, Poly>>> {
        let field = self.0.field();
        Ok(match other.cast::<Self>() {
            Ok(poly) => Some(Cow::Borrowed(&poly.get().0)),
            Err(_) if is_rational(other) => {
                Some(Cow::Owned(Poly::constant(field, elem(field, other)?)))
            }
            Err(_) => None,
        })
    }

    fn binary<'py>(
        &self,
        other: &Object<'py>,
        operator: fn(&Poly, &Poly) -> papilio::Result<Poly>,
    ) -> Result<Object<'py>> {
        let py = other.py();
        apply(py, self.operand(other)?, |b| {
            run(py, self.0.len() + b.len(), || operator(&self.0, &b)).map(Self)
        })
    }

    fn words(&self, other: &Self) -> usize {
        self.0.len() + other.0.len()
    }

    fn factors(&self, factors: Vec<(Poly, usize)>) -> Factors {
        (
            self.leading_coefficient(),
            factors.into_iter().map(|(f, count)| (Self(f), count)).collect(),
        )
    }
}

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
            None => Poly::new(field, elems(field, coeffs)?),
        }))
    }

    /// The polynomial of least degree with these values at distinct points.
    #[staticmethod]
    fn interpolate(points: &Object<'_>, values: &Object<'_>, modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        let (points, values) = (elems(field, points)?, elems(field, values)?);
        run(modulus.py(), points.len(), || Poly::interpolate(field, &points, &values)).map(Self)
    }

    /// The polynomial of least degree with these values at start * ratio**i.
    #[staticmethod]
    fn interpolate_geometric(
        start: &Object<'_>,
        ratio: &Object<'_>,
        values: &Object<'_>,
        modulus: &Object<'_>,
    ) -> Result<Self> {
        let field = field_of(modulus)?;
        let (start, ratio, values) =
            (elem(field, start)?, elem(field, ratio)?, elems(field, values)?);
        run(modulus.py(), values.len(), || {
            Poly::interpolate_geometric(field, start, ratio, &values)
        })
        .map(Self)
    }

    /// The product of x - root.
    #[staticmethod]
    fn from_roots(roots: &Object<'_>, modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        let roots = elems(field, roots)?;
        compute(modulus.py(), roots.len(), || Self(Poly::from_roots(field, &roots)))
    }

    /// The monic minimal polynomial of a sequence, by Berlekamp-Massey.
    #[staticmethod]
    fn minpoly(terms: &Object<'_>, modulus: &Object<'_>) -> Result<Self> {
        let field = field_of(modulus)?;
        let terms = elems(field, terms)?;
        compute(modulus.py(), terms.len(), || Self(Poly::minimal_polynomial(field, &terms)))
    }

    /// The prime.
    fn modulus(&self) -> u64 {
        self.0.field().modulus()
    }

    /// The coefficients from the constant term up. numpy.asarray gives them as an array.
    fn coeffs(&self) -> Vec<u64> {
        self.0.values()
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
    fn monic(&self) -> Self {
        Self(self.0.monic())
    }

    /// The derivative.
    fn derivative(&self) -> Self {
        Self(self.0.derivative())
    }

    /// The remainder modulo x**n.
    fn truncate(&self, n: usize) -> Self {
        Self(self.0.truncate(n))
    }

    /// The product with x**n.
    fn left_shift(&self, n: usize) -> Result<Self> {
        Ok(Self(self.0.shift_left(n)?))
    }

    /// The quotient by x**n.
    fn right_shift(&self, n: usize) -> Self {
        Self(self.0.shift_right(n))
    }

    /// self(x + offset).
    fn taylor_shift(&self, offset: &Object<'_>) -> Result<Self> {
        let c = elem(self.0.field(), offset)?;
        compute(offset.py(), self.0.len(), || Self(self.0.taylor_shift(c)))
    }

    /// The inverse modulo x**n.
    fn inverse_series_trunc(&self, py: Python<'_>, n: usize) -> Result<Self> {
        run(py, n, || self.0.inv_series(n)).map(Self)
    }

    /// The logarithm modulo x**n, for the constant term 1 and n <= p.
    fn log_trunc(&self, py: Python<'_>, n: usize) -> Result<Self> {
        run(py, n, || self.0.log_series(n)).map(Self)
    }

    /// The exponential modulo x**n, for the constant term 0 and n <= p.
    fn exp_trunc(&self, py: Python<'_>, n: usize) -> Result<Self> {
        run(py, n, || self.0.exp_series(n)).map(Self)
    }

    /// The square root modulo x**n whose lowest coefficient is the smaller.
    fn sqrt_trunc(&self, py: Python<'_>, n: usize) -> Result<Self> {
        run(py, n, || self.0.sqrt_series(n)).map(Self)
    }

    /// The series g with self(g) = x modulo x**n.
    fn reversion_trunc(&self, py: Python<'_>, n: usize) -> Result<Self> {
        run(py, n, || self.0.revert_series(n)).map(Self)
    }

    /// The product modulo x**n.
    fn mul_low(&self, py: Python<'_>, other: &Self, n: usize) -> Result<Self> {
        run(py, n, || self.0.mul_low(&other.0, n)).map(Self)
    }

    /// The quotient of series modulo x**n.
    fn div_trunc(&self, py: Python<'_>, other: &Self, n: usize) -> Result<Self> {
        run(py, n, || self.0.div_series(&other.0, n)).map(Self)
    }

    /// self(other) modulo x**n, where other has the constant term 0.
    fn compose_trunc(&self, py: Python<'_>, other: &Self, n: usize) -> Result<Self> {
        run(py, n, || self.0.compose_series(&other.0, n)).map(Self)
    }

    /// The power modulo x**n, for an exponent of any size.
    fn pow_trunc(&self, e: &Object<'_>, n: usize) -> Result<Self> {
        let exponent = natural(e, "exponent")?;
        run(e.py(), n, || self.0.pow_series_words(exponent.as_words(), n)).map(Self)
    }

    /// The monic greatest common divisor.
    fn gcd(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        run(py, self.words(other), || self.0.gcd(&other.0)).map(Self)
    }

    /// The monic gcd g, and the least s and t with s * self + t * other = g.
    fn xgcd(&self, py: Python<'_>, other: &Self) -> Result<(Self, Self, Self)> {
        let (g, s, t) = run(py, self.words(other), || self.0.xgcd(&other.0))?;
        Ok((Self(g), Self(s), Self(t)))
    }

    /// The resultant.
    fn resultant(&self, py: Python<'_>, other: &Self) -> Result<u64> {
        Ok(self.0.field().value(run(py, self.words(other), || self.0.resultant(&other.0))?))
    }

    /// The discriminant.
    fn discriminant(&self, py: Python<'_>) -> Result<u64> {
        Ok(self.0.field().value(run(py, self.0.len(), || self.0.discriminant())?))
    }

    /// The inverse modulo a polynomial. Raises ZeroDivisionError if they share a factor.
    fn inverse_mod(&self, py: Python<'_>, modulus: &Self) -> Result<Self> {
        run(py, self.words(modulus), || self.0.inv_mod(&modulus.0)).map(Self)
    }

    /// The power modulo a polynomial, for an exponent of any size and sign.
    fn pow_mod(&self, e: &Object<'_>, modulus: &Self) -> Result<Self> {
        let exponent = integer(e)?;
        let (_, words) = exponent.as_sign_words();
        run(e.py(), 64 * words.len() * modulus.0.len() + self.0.len(), || {
            let modulus = Modulus::new(&modulus.0)?;
            let power = modulus.pow_words(&self.0, words)?;
            if exponent < IBig::ZERO { modulus.inv(&power) } else { Ok(power) }
        })
        .map(Self)
    }

    /// self(other).
    fn compose(&self, py: Python<'_>, other: &Self) -> Result<Self> {
        let degree = |f: &Poly| f.degree().unwrap_or(0);
        let len = degree(&self.0).saturating_mul(degree(&other.0)).saturating_add(1);
        run(py, len.max(self.0.len()), || {
            let constant = other.0.coeff(0);
            let inner = &other.0 - &other.0.truncate(1);
            self.0.taylor_shift(constant).compose_series(&inner, len)
        })
        .map(Self)
    }

    /// self(other) modulo a polynomial.
    fn compose_mod(&self, py: Python<'_>, other: &Self, modulus: &Self) -> Result<Self> {
        let words = self.words(other) + modulus.0.len();
        run(py, words, || Modulus::new(&modulus.0)?.compose(&self.0, &other.0)).map(Self)
    }

    /// The numerator and denominator of the Pade approximant of degrees at most m and n.
    /// The denominator has the constant term 1.
    fn pade(&self, py: Python<'_>, m: usize, n: usize) -> Result<(Self, Self)> {
        let (numerator, denominator) = run(py, m.saturating_add(n), || self.0.pade(m, n))?;
        Ok((Self(numerator), Self(denominator)))
    }

    /// The leading coefficient, and the monic irreducible factors with their multiplicities.
    fn factor(&self, py: Python<'_>) -> Result<Factors> {
        Ok(self.factors(run(py, LONG, || self.0.factor())?))
    }

    /// The leading coefficient, and for each multiplicity the product of its factors.
    fn factor_squarefree(&self, py: Python<'_>) -> Result<Factors> {
        Ok(self.factors(run(py, self.0.len(), || self.0.square_free_factors())?))
    }

    /// Whether this is irreducible, which no constant is.
    fn is_irreducible(&self, py: Python<'_>) -> Result<bool> {
        run(py, LONG, || self.0.is_irreducible())
    }

    /// The roots in the field, ascending, each with its multiplicity.
    fn roots(&self, py: Python<'_>) -> Result<Vec<(u64, usize)>> {
        let roots = run(py, LONG, || self.0.roots())?.into_iter();
        Ok(roots.map(|(root, count)| (self.0.field().value(root), count)).collect())
    }

    /// The array of the values at the points.
    fn multipoint_evaluate<'py>(&self, points: &Object<'py>) -> Result<Words<'py>> {
        let (py, field) = (points.py(), self.0.field());
        let points = elems(field, points)?;
        let values = compute(py, self.0.len() + points.len(), || self.0.evaluate_many(&points))?;
        Ok(to_array(py, field, &values))
    }

    /// The array of the values at start * ratio**i for i below n.
    fn evaluate_geometric<'py>(
        &self,
        start: &Object<'py>,
        ratio: &Object<'py>,
        n: usize,
    ) -> Result<Words<'py>> {
        let (py, field) = (start.py(), self.0.field());
        let (start, ratio) = (elem(field, start)?, elem(field, ratio)?);
        let values = run(py, n.max(self.0.len()), || self.0.evaluate_geometric(start, ratio, n))?;
        Ok(to_array(py, field, &values))
    }

    fn __call__<'py>(&self, x: &Object<'py>) -> Result<Object<'py>> {
        let (py, field) = (x.py(), self.0.field());
        Ok(match x.cast::<Self>() {
            Ok(inner) => self.compose(py, inner.get())?.into_bound_py_any(py)?,
            Err(_) if x.hasattr("__iter__")? => self.multipoint_evaluate(x)?.into_any(),
            Err(_) => field.value(self.0.evaluate(elem(field, x)?)).into_bound_py_any(py)?,
        })
    }

    fn __add__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::try_add)
    }

    fn __radd__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::try_add)
    }

    fn __sub__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::try_sub)
    }

    fn __rsub__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, |a, b| b.try_sub(a))
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::try_mul)
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, Poly::try_mul)
    }

    fn __truediv__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, div_exact)
    }

    fn __floordiv__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, |a, b| Ok(a.div_rem(b)?.0))
    }

    fn __mod__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        self.binary(other, |a, b| Ok(a.div_rem(b)?.1))
    }

    fn __divmod__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        let py = other.py();
        apply(py, self.operand(other)?, |b| {
            let (q, r) = run(py, self.0.len() + b.len(), || self.0.div_rem(&b))?;
            Ok((Self(q), Self(r)))
        })
    }

    fn __pow__(&self, e: &Object<'_>, modulus: Option<&Self>) -> Result<Self> {
        if let Some(modulus) = modulus {
            return self.pow_mod(e, modulus);
        }
        let exponent = u64::try_from(natural(e, "exponent")?)
            .map_err(|_| invalid("the exponent is too large"))?;
        run(e.py(), self.0.len().saturating_mul(exponent as usize), || self.0.pow(exponent))
            .map(Self)
    }

    fn __neg__(&self) -> Self {
        Self(-&self.0)
    }

    fn __eq__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
        apply(other.py(), self.operand(other).ok().flatten(), |other| Ok(self.0 == *other))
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

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        self.coeffs().into_bound_py_any(py)?.try_iter()
    }

    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<Object<'py>>,
        copy: Option<bool>,
    ) -> Result<Object<'py>> {
        if copy == Some(false) {
            return Err(invalid("the coefficients of a polynomial can only be copied"));
        }
        let array = to_array(py, self.0.field(), self.0.coeffs()).into_any();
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

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        let (prime, degree) = (self.modulus(), self.degree());
        if self.0.coeffs().iter().filter(|c| !c.is_zero()).count() > REPR_WORDS {
            return format!("<nmod_poly of degree {degree} modulo {prime}>");
        }
        format!("nmod_poly('{}', {prime})", self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (Words<'py>, u64)) {
        (py.get_type::<Self>(), (to_array(py, self.0.field(), self.0.coeffs()), self.modulus()))
    }
}
