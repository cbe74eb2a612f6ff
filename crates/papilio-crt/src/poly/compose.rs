//! Composition, by halves.

use std::ops::Range;

use dashu_int::UBig;
use papilio_field::Result;

use super::integer::IntPoly;
use super::rational::RatPoly;
use crate::fraction::Rational;

/// An inner polynomial g/d.
struct Inner {
    /// g^(2^k).
    squares: Vec<IntPoly>,
    denominator: Rational,
}

impl Inner {
    /// d^degree·f(g/d).
    fn substitute(f: &IntPoly, g: &IntPoly, d: &UBig) -> Result<IntPoly> {
        let Some(degree) = f.degree().filter(|&degree| degree > 0) else { return f.try_clone() };
        g.request_last_square(degree as u64 / 2)?;
        let mut squares = vec![g.try_clone()?];
        while 1 << squares.len() <= degree {
            let last = &squares[squares.len() - 1];
            squares.push(last.mul_after_shorter(last)?);
        }
        Self { squares, denominator: d.clone().into() }.part(f, 0..f.len())
    }

    /// The same for some of the coefficients, as a polynomial of their own.
    fn part(&self, f: &IntPoly, part: Range<usize>) -> Result<IntPoly> {
        if part.len() == 1 || part.clone().all(|exponent| f.view(exponent).words.is_empty()) {
            return f.spread(part.start..part.start + 1, 0, 1);
        }
        let level = (part.len() - 1).ilog2() as usize;
        let middle = part.start + (1 << level);
        let high = self.part(f, middle..part.end)?.mul_after_shorter(&self.squares[level])?;
        let low = self.part(f, part.start..middle)?;
        if low.is_zero() {
            return Ok(high);
        }
        low.scale(self.denominator.pow((part.end - middle) as u64)?.numerator())?.try_add(&high)
    }
}

impl IntPoly {
    /// f(`inner`), for O(log n) products of the result's size, where n is the length of f.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// let f = IntPoly::new([3, 4, 5]);
    /// assert_eq!(f.compose(&IntPoly::new([1, -1]))?, IntPoly::new([12, -14, 5]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        Inner::substitute(self, inner, &UBig::ONE)
    }
}

impl RatPoly {
    /// f(`inner`), at the cost of [`IntPoly::compose`].
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{RatPoly, Rational};
    /// let inner = RatPoly::new([0.into(), Rational::new(1, 2)?])?;
    /// assert_eq!(RatPoly::new([1, 1, 1])?.compose(&inner)?.to_string(), "1/4*x^2 + 1/2*x + 1");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        let factor = &inner.unit().pow(self.degree().unwrap_or(0) as u64)? * &self.unit();
        let numerator =
            Inner::substitute(self.numerator(), inner.numerator(), inner.denominator())?;
        Self::from_parts(numerator, factor.into_parts().1)
    }
}
