//! Power series.

use std::borrow::Cow;

use papilio::{Field, Poly, Trig};
use pyo3::prelude::*;

use super::class::NmodPoly;
use crate::convert::Object;
use crate::error::{Result, invalid};
use crate::method::{Argument, Size, methods};

methods! { impl NmodPoly (f, field) {
    /// The inverse modulo x**n.
    fn inverse_series_trunc(n: usize) [n] => f.inv_series(n);
    /// The logarithm modulo x**n, for the constant term 1 and n <= p.
    fn log_trunc(n: usize) [n] => f.log_series(n);
    /// The exponential modulo x**n, for the constant term 0 and n <= p.
    fn exp_trunc(n: usize) [n] => f.exp_series(n);
    /// The function "sin", "cos", "tan", "asin" or "atan", or one of these with an "h", modulo x**n,
    /// for the constant term 0 and n <= p.
    fn trig_trunc(function: Trig, n: usize) [n] => f.trig_series(function, n);
    /// The square root modulo x**n whose lowest coefficient is the smaller.
    fn sqrt_trunc(n: usize) [n] => f.sqrt_series(n);
    /// The series g with self(g) = x modulo x**n.
    fn reversion_trunc(n: usize) [n] => f.revert_series(n);
    /// The quotient of series modulo x**n.
    fn div_trunc(other: Cow<Poly>, n: usize) [n] => f.div_series(&other, n);
    /// self(other) modulo x**n, where other has the constant term 0.
    fn compose_trunc(other: Cow<Poly>, n: usize) [n] => f.compose_series(&other, n);
    /// The numerator and denominator of the Pade approximant of degrees at most m and n.
    /// The denominator has the constant term 1.
    fn pade(m: usize, n: usize) [m.saturating_add(n)] => f.pade(m, n);
}}

impl Argument<'_, Field> for Trig {
    fn read(_: &mut Field, name: &Object<'_>) -> Result<Self> {
        Ok(match name.extract()? {
            "sin" => Self::Sin,
            "cos" => Self::Cos,
            "tan" => Self::Tan,
            "asin" => Self::Asin,
            "atan" => Self::Atan,
            "sinh" => Self::Sinh,
            "cosh" => Self::Cosh,
            "tanh" => Self::Tanh,
            "asinh" => Self::Asinh,
            "atanh" => Self::Atanh,
            other => return Err(invalid(format!("`{other}` is no trigonometric function"))),
        })
    }
}

impl Size for Trig {
    fn words(&self) -> usize {
        0
    }
}
