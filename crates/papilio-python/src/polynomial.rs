//! What all classes of polynomials have: their operands, operators and common methods.

use std::borrow::Cow;

use papilio::Field;
use pyo3::exceptions::{PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;

use crate::convert::{Object, wrong_type};
use crate::error::Result;
use crate::foreign::{is_twin, polynomial};
use crate::method::{Argument, Class, Output, Size};
use crate::operand::apply;
use crate::runtime::run;

/// The coefficients of a class of polynomials. Reading an operand may widen them.
pub(crate) trait Ring: Copy + Sync {
    type Poly: Clone + PartialEq + Size + Sync;

    /// The field, if the coefficients are residues.
    fn field(self) -> Option<Field>;

    /// A polynomial of this class, or a number.
    fn own<'a>(&mut self, object: &'a Object<'_>) -> Result<Option<Cow<'a, Self::Poly>>>;

    /// A polynomial of another kind, from the list of its `coeffs`.
    fn foreign(&mut self, object: &Object<'_>, coeffs: &Object<'_>) -> Result<Self::Poly>;

    /// Any number or polynomial.
    #[inline]
    fn operand<'a>(&mut self, object: &'a Object<'_>) -> Result<Option<Cow<'a, Self::Poly>>> {
        if let own @ Some(_) = self.own(object)? {
            return Ok(own);
        }
        let coeffs = polynomial(object, self.field())?;
        coeffs.map(|coeffs| self.foreign(object, &coeffs).map(Cow::Owned)).transpose()
    }
}

impl<'a, R: Ring> Argument<'a, R> for Cow<'a, R::Poly> {
    fn read(ring: &mut R, object: &'a Object<'_>) -> Result<Self> {
        ring.operand(object)?.map_or_else(|| wrong_type("a polynomial or a number", object), Ok)
    }
}

impl<T: Clone + Size> Size for Cow<'_, T> {
    fn words(&self) -> usize {
        T::words(self)
    }
}

/// The result of an operator, or `NotImplemented` if `other` is no operand.
pub(crate) fn binary<'py, R: Ring, T: Output<R>>(
    this: &impl Class<Ring = R, Value = R::Poly>,
    other: &Object<'py>,
    operator: fn(&R::Poly, &R::Poly, R) -> papilio::Result<T>,
) -> Result<Object<'py>> {
    let (py, (a, mut ring, words)) = (other.py(), this.parts());
    let Some(b) = ring.operand(other)? else { return Ok(py.NotImplemented().into_bound(py)) };
    run(py, words + b.words(), || operator(a, &b, ring))?.write(py, ring)
}

/// Only numbers, our own polynomials and python-flint's over the same ring are compared.
pub(crate) fn equals<'py, R: Ring>(
    this: &impl Class<Ring = R, Value = R::Poly>,
    other: &Object<'py>,
) -> Result<Object<'py>> {
    let (py, (a, mut ring, _)) = (other.py(), this.parts());
    let is_outside = |error: &PyErr| {
        error.is_instance_of::<PyValueError>(py) || error.is_instance_of::<PyZeroDivisionError>(py)
    };
    let b = match ring.own(other) {
        Ok(None) if is_twin(other, ring.field())? => ring.operand(other)?,
        Err(raise) if is_outside(&raise.0) => None,
        own => own?,
    };
    apply(py, b, |b| Ok(*a == *b))
}

/// `operators! { impl Class (a, b, ring) { __add__, __radd__ => expression; } }`.
macro_rules! operators {
    (impl $Class:ident ($a:ident, $b:ident, $ring:ident) {
        $($forward:ident, $reflected:ident => $body:expr;)+
    }) => {
        #[pyo3::pymethods]
        impl $Class {$(
            fn $forward<'py>(
                &self,
                other: &$crate::convert::Object<'py>,
            ) -> $crate::error::Result<$crate::convert::Object<'py>> {
                $crate::polynomial::binary(self, other, |$a, $b, $ring| $body)
            }

            fn $reflected<'py>(
                &self,
                other: &$crate::convert::Object<'py>,
            ) -> $crate::error::Result<$crate::convert::Object<'py>> {
                $crate::polynomial::binary(self, other, |$b, $a, $ring| $body)
            }
        )+}
    };
}
pub(crate) use operators;

/// The methods that read the same for each type of polynomial. The class supplies `coeffs`, `hash`,
/// `pow_mod`, its `domain` in SymPy, and whether it `is_long` for display.
macro_rules! common_methods {
    ($Class:ident: $Poly:ty) => {
        const _: () = {
            use std::borrow::Cow;

            use papilio::UBig;
            use pyo3::prelude::*;
            use pyo3::types::PyIterator;
            use $crate::convert::Object;
            use $crate::error::{Result, invalid};
            use $crate::method::{Argument, Class, Given, Output, Size, methods};
            use $crate::operand::{display, exponent, to_text};
            use $crate::polynomial::{Ring, equals, operators};
            use $crate::runtime::{LONG, compute, requested, run};

            operators! { impl $Class (a, b, _ring) {
                __add__, __radd__ => a.try_add(b);
                __sub__, __rsub__ => a.try_sub(b);
                __mul__, __rmul__ => a.try_mul(b);
                __truediv__, __rtruediv__ => a.div_exact(b);
            }}

            methods! { impl $Class (f, ring) {
                fn __neg__() => requested(f.words(), || -f);
                /// The highest coefficient, or 0.
                fn leading_coefficient() [0] => Ok(f.leading_coeff());
                /// The derivative.
                fn derivative() => requested(f.words(), || f.derivative());
                /// The resultant.
                fn resultant(other: Cow<$Poly>) => f.resultant(&other);
                /// self(other).
                fn compose(other: Cow<$Poly>) [f.words().saturating_mul(other.words().max(1))]
                    => f.compose(&other);
                /// The exact square root. Raises DomainError if there is none.
                fn sqrt() => f.sqrt();
                /// The product with x**n.
                fn left_shift(n: usize) => f.shift_left(n);
                /// self(x**n).
                fn inflate(n: usize) [f.words().saturating_mul(n.max(1))] => f.inflate(n);
                /// The g with g(x**n) = self. Raises DomainError if there is none.
                fn deflate(n: usize) => f.deflate(n);
                /// The g and the greatest n with g(x**n) = self. For a constant n is 1.
                fn deflation() => {
                    let step = f.deflation().max(1);
                    Ok((f.deflate(step)?, step))
                };
                /// The product modulo x**n.
                fn mul_low(other: Cow<$Poly>, n: usize) => f.mul_low(&other, n);
                /// The power modulo x**n, for an exponent of any size.
                fn pow_trunc(e: UBig, n: usize) [if ring.field().is_some() { n } else { LONG }]
                    => f.pow_series_words(e.as_words(), n);
            }}

            #[pymethods]
            impl $Class {
                /// The degree, which is -1 for zero.
                pub(crate) fn degree(&self) -> isize {
                    self.length() as isize - 1
                }

                /// The degree plus one.
                pub(crate) fn length(&self) -> usize {
                    self.parts().0.len()
                }

                /// Whether this is 0.
                fn is_zero(&self) -> bool {
                    self.length() == 0
                }

                /// Whether the degree is below 1.
                fn is_constant(&self) -> bool {
                    self.length() <= 1
                }

                /// Whether this is 1.
                fn is_one(&self, py: Python<'_>) -> Result<bool> {
                    Ok(self.length() == 1 && self.coeffs(py)?.eq(vec![1])?)
                }

                /// Whether this is x.
                fn is_gen(&self, py: Python<'_>) -> Result<bool> {
                    Ok(self.length() == 2 && self.coeffs(py)?.eq(vec![0, 1])?)
                }

                /// The text, from either end and in any variable, which may be a symbol of SymPy.
                #[pyo3(signature = (ascending = false, var = Given(None)))]
                fn str<'py>(
                    &self,
                    py: Python<'py>,
                    ascending: bool,
                    var: Given<'py>,
                ) -> Result<Object<'py>> {
                    Ok(display(py, "text")?.call1((self.__str__(py)?, ascending, var.0))?)
                }

                /// SymPy's Poly over the same ring, in a symbol or a name, by default x.
                #[pyo3(signature = (var = Given(None)))]
                fn to_sympy<'py>(&self, py: Python<'py>, var: Given<'py>) -> Result<Object<'py>> {
                    Ok(display(py, "to_sympy")?.call1((self.coeffs(py)?, self.domain(), var.0))?)
                }

                fn _repr_latex_<'py>(&self, py: Python<'py>) -> Result<Option<Object<'py>>> {
                    if self.is_long() {
                        return Ok(None);
                    }
                    let prime = self.parts().1.field().map(papilio::Field::modulus);
                    Ok(Some(display(py, "latex")?.call1((self.__str__(py)?, prime))?))
                }

                fn __str__(&self, py: Python<'_>) -> Result<String> {
                    let (f, _, words) = self.parts();
                    to_text(py, words, f)
                }

                fn __eq__<'py>(&self, other: &Object<'py>) -> Result<Object<'py>> {
                    equals(self, other)
                }

                fn __hash__(&self, py: Python<'_>) -> Result<isize> {
                    if self.length() > 1 {
                        return self.hash(py);
                    }
                    Ok(self.leading_coefficient(py)?.hash()?)
                }

                fn __pos__(this: Bound<'_, Self>) -> Bound<'_, Self> {
                    this
                }

                fn __pow__<'py>(
                    &self,
                    e: &Object<'py>,
                    modulus: Option<Object<'py>>,
                ) -> Result<Object<'py>> {
                    if let Some(modulus) = modulus {
                        return self.pow_mod(e, &modulus, None);
                    }
                    let (py, (f, mut ring, words)) = (e.py(), self.parts());
                    let e = u64::try_from(UBig::read(&mut ring, e)?)
                        .map_err(|_| invalid("the exponent is too large"))?;
                    run(py, words.saturating_mul(e as usize), || f.pow(e))?.write(py, ring)
                }

                fn __len__(&self) -> usize {
                    self.length()
                }

                fn __getitem__<'py>(&self, py: Python<'py>, index: isize) -> Result<Object<'py>> {
                    let ((f, ring, _), exponent) = (self.parts(), exponent(index)?);
                    compute(py, 0, || f.coeff(exponent))?.write(py, ring)
                }

                fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
                    Ok(self.coeffs(py)?.try_iter()?)
                }

                /// Keeps NumPy from treating a polynomial in an expression as an array.
                #[classattr]
                fn __array_ufunc__(py: Python<'_>) -> Py<PyAny> {
                    py.None()
                }
            }
        };
    };
}
pub(crate) use common_methods;
