//! The substitution of x^k for x, and its inverse.

use papilio_field::{Error, Result};
use papilio_runtime::internal::{Need, try_zeroed};

use super::Poly;

impl Poly {
    /// f(x^`step`). For a step of 0 that is the constant f(1).
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(101)?, [1, 0, 2]);
    /// let g = f.inflate(3)?;
    /// assert_eq!((g.to_string().as_str(), g.deflation()), ("2*x^6 + 1", 6));
    /// assert_eq!(g.deflate(3)?, f);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn inflate(&self, step: usize) -> Result<Self> {
        let field = self.field;
        let (Some(degree), 1..) = (self.degree(), step) else {
            return Ok(Self::constant(field, self.evaluate(field.one())));
        };
        let mut coeffs = try_zeroed(degree.saturating_mul(step).saturating_add(1))?;
        coeffs.iter_mut().step_by(step).zip(&self.coeffs).for_each(|(place, &c)| *place = c);
        Ok(Self { field, coeffs })
    }

    /// The greatest k for which this is a polynomial in x^k. As in FLINT, it is 0 for the zero
    /// polynomial and 1 for the other constants.
    pub fn deflation(&self) -> usize {
        let mut step = 0;
        for mut exponent in (1..self.len()).filter(|&i| !self.coeffs[i].is_zero()) {
            while exponent > 0 {
                (step, exponent) = (exponent, step % exponent);
            }
            if step == 1 {
                break;
            }
        }
        if self.len() == 1 { 1 } else { step }
    }

    /// The g with g(x^`step`) equal to this polynomial.
    ///
    /// # Errors
    /// [`Error::NotDeflatable`] if there is none, [`Error::ZeroArgument`], [`Error::OutOfMemory`].
    pub fn deflate(&self, step: usize) -> Result<Self> {
        if step == 0 {
            return Err(Error::ZeroArgument { what: "step of a deflation" });
        }
        for (index, run) in self.coeffs.chunks(step).enumerate() {
            if let Some(offset) = run[1..].iter().position(|c| !c.is_zero()) {
                return Err(Error::NotDeflatable { exponent: index * step + offset + 1, step });
            }
        }
        Need::words(self.len().div_ceil(step)).request()?;
        Ok(Self { field: self.field, coeffs: self.coeffs.iter().step_by(step).copied().collect() })
    }
}
