//! Operations that move coefficients to other exponents: shifts, truncation, inflation and deflation.

use dashu_int::ops::Gcd;
use papilio_field::{Error, Result};

use super::integer::IntPoly;
use super::rational::RatPoly;

impl IntPoly {
    /// The `picked` coefficients at the exponents `first`, `first + step` and so on. `step` is not 0.
    pub(super) fn spread(
        &self,
        picked: impl ExactSizeIterator<Item = usize> + Clone,
        first: usize,
        step: usize,
    ) -> Result<Self> {
        let Some(gaps) = picked.len().checked_sub(1) else { return Ok(Self::default()) };
        let len = gaps.saturating_mul(step).saturating_add(first).saturating_add(1);
        let words = picked.clone().map(|exponent| self.view(exponent).words.len()).sum();
        Self::need(len, words).request()?;
        let mut moved = Self::with_capacity(len, words);
        for (index, exponent) in picked.enumerate() {
            moved.ends.resize(first + index * step, 2 * moved.words.len());
            moved.push(self.view(exponent));
        }
        Ok(moved.trimmed())
    }

    /// The exponents of the terms that are not zero.
    fn exponents(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&exponent| !self.view(exponent).words.is_empty())
    }

    /// The remainder modulo x^`len`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// let f = IntPoly::new([1, -2, 3]);
    /// assert_eq!(f.truncate(2)?, IntPoly::new([1, -2]));
    /// assert_eq!(f.shift_right(2)?.shift_left(2)?, IntPoly::new([0, 0, 3]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn truncate(&self, len: usize) -> Result<Self> {
        self.spread(0..len.min(self.len()), 0, 1)
    }

    /// The quotient by x^`count`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn shift_right(&self, count: usize) -> Result<Self> {
        self.spread(count..self.len(), 0, 1)
    }

    /// The product with x^`count`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn shift_left(&self, count: usize) -> Result<Self> {
        self.spread(0..self.len(), count, 1)
    }

    /// f(x^`step`). For a step of 0 that is the constant f(1).
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// let f = IntPoly::new([1, -2]).inflate(6)?;
    /// assert_eq!((f.deflation(), f.deflate(3)?), (6, IntPoly::new([1, 0, -2])));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn inflate(&self, step: usize) -> Result<Self> {
        if step == 0 {
            return Self::of_slice(&[self.evaluate(&1.into())?]);
        }
        self.spread(0..self.len(), 0, step)
    }

    /// The greatest k for which this is a polynomial in x^k. As in FLINT, it is 0 for the zero
    /// polynomial and 1 for the other constants.
    pub fn deflation(&self) -> usize {
        if self.len() <= 1 {
            return self.len();
        }
        self.exponents().fold(self.len() - 1, Gcd::gcd)
    }

    /// The g with g(x^`step`) equal to this polynomial.
    ///
    /// # Errors
    /// [`Error::NotDeflatable`] if there is none, [`Error::ZeroArgument`], [`Error::OutOfMemory`].
    pub fn deflate(&self, step: usize) -> Result<Self> {
        if step == 0 {
            return Err(Error::ZeroArgument { what: "step of a deflation" });
        }
        match self.exponents().find(|exponent| !exponent.is_multiple_of(step)) {
            Some(exponent) => Err(Error::NotDeflatable { step, exponent }),
            None => self.spread((0..self.len()).step_by(step), 0, 1),
        }
    }
}

macro_rules! on_the_numerator {
    ($($name:ident($argument:ident)),+) => {$(
        #[doc = concat!("As [`IntPoly::", stringify!($name), "`].")]
        ///
        /// # Errors
        /// As there.
        pub fn $name(&self, $argument: usize) -> Result<Self> {
            Self::from_parts(self.numerator().$name($argument)?, self.denominator().clone())
        }
    )+};
}

/// ```
/// # use papilio::{RatPoly, Rational};
/// let f = RatPoly::new([1.into(), Rational::new(1, 2)?])?;
/// assert_eq!(f.inflate(2)?.shift_left(1)?.to_string(), "1/2*x^3 + x");
/// assert_eq!(f.truncate(1)?, RatPoly::new([1])?);
/// # Ok::<(), papilio::Error>(())
/// ```
impl RatPoly {
    on_the_numerator! {
        truncate(len), shift_right(count), shift_left(count), inflate(step), deflate(step)
    }

    /// As [`IntPoly::deflation`].
    pub fn deflation(&self) -> usize {
        self.numerator().deflation()
    }
}
