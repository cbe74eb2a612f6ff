//! Division with remainder over the integers.
//!
//! Each coefficient of the quotient is rounded before the next is known, which rules out Newton's
//! iteration and primes. So the long division is done by halves, as a relaxed product.

use std::ops::Range;

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use papilio_field::{Error, Result};
use papilio_runtime::internal::{Need, checkpoint};

use super::integer::IntPoly;
use crate::big::{div_rem, div_rem_need, integer_need};
use crate::twiddles::request_arithmetic;
use crate::view::View;

/// Both lists run from the top down.
struct LongDivision {
    /// The quotient so far, and then what is left of the dividend.
    coeffs: Vec<IBig>,
    divisor: IntPoly,
    /// The size of the divisor's leading coefficient.
    lead: UBig,
}

impl LongDivision {
    /// Finds this part of the quotient, from whose coefficients all earlier terms have been taken.
    fn solve(&mut self, part: Range<usize>) -> Result<()> {
        if part.len() == 1 {
            return self.round(part.start);
        }
        let middle = part.start + part.len() / 2;
        self.solve(part.start..middle)?;
        self.subtract(part.start..middle, part.end)?;
        self.solve(middle..part.end)
    }

    /// Takes the product of the `known` terms and the divisor from those that follow, up to `end`.
    fn subtract(&mut self, known: Range<usize>, end: usize) -> Result<()> {
        let first = known.start.max(known.end.saturating_sub(self.divisor.len() - 1));
        let terms = IntPoly::of_slice(&self.coeffs[first..known.end])?;
        let product = terms.mul_after_shorter(&self.divisor.truncate(end - first)?)?;
        let reached = known.end..end.min(first + product.len());
        let growth = |index| integer_need(product.view(index - first).words.len() + 1);
        reached.clone().map(growth).sum::<Need>().request()?;
        reached.for_each(|index| self.coeffs[index] -= product.coeff(index - first));
        Ok(())
    }

    fn round(&mut self, index: usize) -> Result<()> {
        checkpoint(1 << 7);
        let coeff = std::mem::take(&mut self.coeffs[index]);
        let is_negative = View::from(&coeff).negative != self.divisor.view(0).negative;
        let size = coeff.unsigned_abs();
        if size >= self.lead {
            let [words, lead] = [&size, &self.lead].map(|number| number.as_words().len());
            request_arithmetic(words, || div_rem_need(words, lead))?;
            let (whole, rest) = div_rem(&size, &self.lead);
            let whole = whole + u8::from(is_negative && !rest.is_zero());
            self.coeffs[index] = IBig::from_parts(is_negative.into(), whole);
        }
        Ok(())
    }
}

impl IntPoly {
    /// The q and r with `self` = q·`divisor` + r that FLINT's `fmpz_poly_divrem` gives, for O(log n)
    /// products of the size of q·`divisor`.
    ///
    /// This is long division in which each quotient of leading coefficients is rounded down, or is 0
    /// if its size is below 1. So it is the division over Q if that has an integral quotient, as it
    /// does for a monic divisor. If not, r is as long as the divisor or longer.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// let (quotient, remainder) = IntPoly::new([11, 6, 2]).div_rem(&IntPoly::new([1, 2]))?;
    /// assert_eq!([quotient, remainder].map(|f| f.to_string()), ["x + 2", "x + 9"]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let quotient = self.try_div(divisor)?;
        let remainder = self.try_sub(&quotient.try_mul(divisor)?)?;
        Ok((quotient, remainder))
    }

    /// The quotient of [`div_rem`](Self::div_rem).
    ///
    /// # Errors
    /// As there.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?;
        let len = self.len().saturating_sub(degree);
        if len == 0 {
            return Ok(Self::default());
        }
        let top = self.views().rev().take(len);
        let held = top.clone().map(|coeff| integer_need(coeff.words.len())).sum::<Need>();
        (Need::of::<IBig>(len) + held).request()?;
        let mut division = LongDivision {
            coeffs: top.map(IBig::from).collect(),
            divisor: divisor.spread((0..divisor.len()).rev().take(len), 0, 1)?,
            lead: divisor.view(degree).magnitude(),
        };
        division.solve(0..len)?;
        division.coeffs.reverse();
        Self::of_slice(&division.coeffs)
    }
}
