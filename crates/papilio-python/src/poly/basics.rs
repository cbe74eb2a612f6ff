//! Arithmetic, and operations on the coefficients.

use std::borrow::Cow;

use papilio::{Elem, Poly};
use pyo3::prelude::*;

use super::class::NmodPoly;
use crate::error::{Result, invalid};
use crate::method::methods;
use crate::polynomial::{common_methods, operators};
use crate::runtime::{requested, run};

common_methods!(NmodPoly: Poly);

operators! { impl NmodPoly (a, b, _field) {
    __floordiv__, __rfloordiv__ => a.try_div(b);
    __mod__, __rmod__ => a.try_rem(b);
    __divmod__, __rdivmod__ => a.div_rem(b);
}}

methods! { impl NmodPoly (f, field) {
    /// The multiple with leading coefficient 1. Zero stays zero.
    fn monic() => requested(f.len(), || f.monic());
    /// The antiderivative with constant term 0. Raises ZeroDivisionError if there is none.
    fn integral() => f.integral();
    /// The remainder modulo x**n.
    fn truncate(n: usize) [n.min(f.len())] => requested(n.min(f.len()), || f.truncate(n));
    /// The quotient by x**n.
    fn right_shift(n: usize) [f.len()] => requested(f.len().saturating_sub(n), || f.shift_right(n));
    /// A copy in which x**n has the coefficient c.
    fn with_coeff(n: usize, c: Elem) => {
        let mut copy = requested(f.len(), || f.clone())?;
        copy.set_coeff(n, c).map(|()| copy)
    };
    /// The polynomial of the product's coefficients from start up to, but without, stop.
    fn mul_middle(other: Cow<Poly>, start: usize, stop: usize) => f.mul_middle(&other, start..stop);
}}

#[pymethods]
impl NmodPoly {
    /// The coefficients up to a degree, by default its own, in reverse order.
    #[pyo3(signature = (degree = None))]
    fn reverse(&self, py: Python<'_>, degree: Option<isize>) -> Result<Self> {
        let degree = degree.map(usize::try_from).transpose();
        let len = degree.map_err(|_| invalid("the degree is negative"))?;
        let len = len.map_or(self.0.len(), |degree| degree + 1);
        run(py, len, || self.0.reverse(len)).map(Self)
    }
}
