//! Arithmetic, gcds and evaluation.

use std::borrow::Cow;

use papilio::{RatPoly, Rational};
use pyo3::prelude::*;

use super::{ExactPoly, Over};
use crate::convert::{Object, is_rational, wrong_type};
use crate::error::Result;
use crate::method::{Size, methods};
use crate::polynomial::{common_methods, operators};
use crate::runtime::requested;

common_methods!(ExactPoly: RatPoly);

operators! { impl ExactPoly (a, b, over) {
    __floordiv__, __rfloordiv__ => Ok(div_rem(a, b, over)?.0);
    __mod__, __rmod__ => Ok(div_rem(a, b, over)?.1);
    __divmod__, __rdivmod__ => div_rem(a, b, over);
}}

fn div_rem(a: &RatPoly, b: &RatPoly, over: Over) -> papilio::Result<(RatPoly, RatPoly)> {
    match over {
        Over::Integers => a.numerator().div_rem(b.numerator()).map(|(q, r)| (q.into(), r.into())),
        Over::Rationals => a.div_rem(b),
    }
}

methods! { impl ExactPoly (f, over) {
    /// The greatest common divisor: positive over the integers, and monic over the rationals.
    fn gcd(other: Cow<RatPoly>) => match over {
        Over::Integers => f.numerator().gcd(other.numerator()).map(RatPoly::from),
        Over::Rationals => f.gcd(&other),
    };
    /// The remainder modulo x**n.
    fn truncate(n: usize) [f.words()] => f.truncate(n);
    /// The quotient by x**n.
    fn right_shift(n: usize) [f.words()] => f.shift_right(n);
    /// A copy in which x**n has the coefficient c.
    fn with_coeff(n: usize, c: Rational) => {
        let mut copy = requested(f.len() + f.words(), || f.clone())?;
        copy.set_coeff(n, &c).map(|()| copy)
    };
}}

impl ExactPoly {
    fn pow_mod<'py>(
        &self,
        _: &Object<'py>,
        modulus: &Object<'py>,
        _: Option<()>,
    ) -> Result<Object<'py>> {
        wrong_type("no modulus", modulus)
    }
}

#[pymethods]
impl ExactPoly {
    fn __call__<'py>(&self, x: &Object<'py>) -> Result<Object<'py>> {
        let (py, over, words) = (x.py(), self.over, self.poly.words());
        if !is_rational(x) {
            return self.compose(py, x);
        }
        methods!(@call py, over, words, (x: Rational) [words.saturating_mul(x.words())]
            => self.poly.evaluate(&x))
    }
}
