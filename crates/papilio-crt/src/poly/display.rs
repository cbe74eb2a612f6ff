//! Polynomials as text.

use std::fmt;

use dashu_int::IBig;
use papilio_runtime::internal::checkpoint;

use super::integer::IntPoly;
use super::rational::RatPoly;
use crate::fraction::Rational;

/// Prints some terms of a sum, each with its exponent. The first of the whole sum is `leading`.
///
/// # Errors
/// Those of `out`.
pub fn write_expression(
    out: &mut dyn fmt::Write,
    terms: impl Iterator<Item = (usize, Rational)>,
    leading: usize,
    variable: &str,
) -> fmt::Result {
    for (exponent, coeff) in terms.filter(|(_, coeff)| !coeff.is_zero()) {
        checkpoint(1 << 7);
        let is_negative = *coeff.numerator() < IBig::ZERO;
        let signs = if exponent == leading { ["", "-"] } else { [" + ", " - "] };
        out.write_str(signs[usize::from(is_negative)])?;
        let size = if is_negative { -coeff } else { coeff };
        match (size == Rational::from(1), exponent) {
            (_, 0) => write!(out, "{size}"),
            (true, 1) => out.write_str(variable),
            (true, _) => write!(out, "{variable}^{exponent}"),
            (false, 1) => write!(out, "{size}*{variable}"),
            (false, _) => write!(out, "{size}*{variable}^{exponent}"),
        }?;
    }
    Ok(())
}

fn write(f: &mut fmt::Formatter<'_>, len: usize, coeff: impl Fn(usize) -> Rational) -> fmt::Result {
    let terms = (0..len).rev().map(|exponent| (exponent, coeff(exponent)));
    if len == 0 { f.write_str("0") } else { write_expression(f, terms, len - 1, "x") }
}

/// From the highest term down: `3*x^2 - x + 16`.
impl fmt::Display for IntPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write(f, self.len(), |exponent| self.coeff(exponent).into())
    }
}

/// From the highest term down: `3/2*x^2 - x + 16`.
impl fmt::Display for RatPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write(f, self.numerator().len(), |exponent| self.coeff(exponent))
    }
}

impl fmt::Debug for IntPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "IntPoly({self})")
    }
}

impl fmt::Debug for RatPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RatPoly({self})")
    }
}
