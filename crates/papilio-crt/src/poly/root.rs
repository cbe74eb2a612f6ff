//! Exact square roots, by Kronecker's substitution.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use papilio_field::{Error, Result};

use super::integer::IntPoly;
use super::rational::RatPoly;
use crate::big::{div_rem_need, integer_need, sqrt};
use crate::twiddles::{KEPT_PRIMES, request_arithmetic, tables_need};

impl IntPoly {
    /// The exact square root with a positive leading coefficient, in time quasi-linear in the length
    /// times the height.
    ///
    /// # Errors
    /// [`Error::NotSquarePolynomial`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Error, IntPoly};
    /// assert_eq!(IntPoly::new([9, -12, 4]).sqrt()?, IntPoly::new([-3, 2]));
    /// assert_eq!(IntPoly::new([1, 2, 2]).sqrt(), Err(Error::NotSquarePolynomial));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        // If f = g², Parseval's identity gives ‖g‖₂² ≤ ‖f‖₂. So the coefficients of g are below half
        // of this base, and are the signed digits of the root of f(base).
        let width = ((self.bits + self.len().bit_len()) / 2 + 2).div_ceil(64);
        let words = self.len().saturating_mul(width).saturating_add(self.height_words());
        // The root holds halves and quarters of the value, and builds tables of growing sizes.
        request_arithmetic(words, || {
            let tables = tables_need(false, KEPT_PRIMES, words / 2);
            integer_need(words).times(4) + div_rem_need(words / 2 + 1, words / 4 + 1) + tables
        })?;
        let value = self.evaluate(&(IBig::ONE << (64 * width)))?;
        let value = UBig::try_from(value).map_err(|_| Error::NotSquarePolynomial)?;
        let root = Self::from_signed_digits(&sqrt(&value), width)?;
        drop(value);
        if root.mul_after_shorter(&root)? == *self {
            Ok(root)
        } else {
            Err(Error::NotSquarePolynomial)
        }
    }

    /// The digits of `width` words, each from −base/2 up to base/2.
    fn from_signed_digits(number: &UBig, width: usize) -> Result<Self> {
        let len = number.as_words().len().div_ceil(width) + 1;
        (Self::need(len, len * width) + integer_need(width + 1).times(3)).request()?;
        let (base, mut carry) = (IBig::ONE << (64 * width), false);
        let mut digits = Self::with_capacity(len, len * width);
        for words in number.as_words().chunks(width).chain([&[][..]]) {
            let digit = UBig::from_words(words) + u8::from(carry);
            carry = digit.bit_len() >= 64 * width;
            digits.push((&if carry { digit - &base } else { digit.into() }).into());
        }
        Ok(digits.trimmed())
    }
}

impl RatPoly {
    /// The exact square root with a positive leading coefficient, at the cost of [`IntPoly::sqrt`].
    ///
    /// # Errors
    /// [`Error::NotSquarePolynomial`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{RatPoly, Rational};
    /// let f = RatPoly::new([Rational::new(1, 4)?, 1.into(), 1.into()])?;
    /// assert_eq!(f.sqrt()?.to_string(), "x + 1/2");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        // By Gauss's lemma the square of a fraction in lowest terms is in lowest terms.
        let denominator = IntPoly::of_slice(std::slice::from_ref(self.denominator().as_ibig()))?;
        let denominator = denominator.sqrt()?.coeff(0).into_parts().1;
        Self::from_parts(self.numerator().sqrt()?, denominator)
    }
}
