//! Sums, multiples and powers.

use std::ops::{Add, Neg, Sub};

use dashu_int::{IBig, UBig};
use papilio_field::Result;
use papilio_field::internal::operators;
use papilio_runtime::internal::ensure_allocatable;

use super::{IntPoly, log2_of_root};
use crate::big::{WORDS_PER_PRODUCT_WORD, mul_signed};

impl IntPoly {
    fn zip(&self, other: &Self, combine: impl Fn(IBig, IBig) -> IBig) -> Self {
        Self::new((0..self.len().max(other.len())).map(|i| combine(self.coeff(i), other.coeff(i))))
    }

    /// The multiple, for one product of integers a coefficient.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// assert_eq!(IntPoly::new([1, -2]).scale(&(-3).into())?, IntPoly::new([-3, 6]));
    /// # Ok::<(), papilio_field::Error>(())
    /// ```
    pub fn scale(&self, factor: &IBig) -> Result<Self> {
        let (terms, growth) = (self.terms() as u64, factor.as_sign_words().1.len() as u64);
        let packed =
            terms.saturating_mul(growth).saturating_add((self.words.len() + self.len()) as u64);
        let product = WORDS_PER_PRODUCT_WORD * (self.bits as u64 / 64 + growth);
        // A list that grows may take twice its length.
        ensure_allocatable(packed.saturating_mul(2).saturating_add(product))?;
        if factor.is_one() {
            return Ok(self.clone());
        }
        Ok(Self::new(self.coeffs().map(|coeff| mul_signed(&coeff, factor))))
    }

    /// The coefficients that are not zero.
    fn terms(&self) -> usize {
        self.views().filter(|coeff| !coeff.words.is_empty()).count()
    }

    /// The derivative.
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// assert_eq!(IntPoly::new([5, 1, -2]).derivative(), IntPoly::new([1, -4]));
    /// ```
    #[must_use]
    pub fn derivative(&self) -> Self {
        Self::new(self.coeffs().enumerate().skip(1).map(|(exponent, coeff)| coeff * exponent))
    }

    /// The power, for about the cost of two products of its size. 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory), before any work.
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// assert_eq!(IntPoly::new([1, -1]).pow(3)?, IntPoly::new([1, -3, 3, -1]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        // No coefficient exceeds the power of the sum of the sizes.
        let bits = 2.0 * log2_of_root(&self.sum_of_sizes()) * exponent as f64;
        let len = self.len().saturating_sub(1) as f64 * exponent as f64 + 1.0;
        let terms = self.terms() as f64;
        let most_terms = len.min((exponent as f64 + 1.0).powf(terms - 1.0));
        ensure_allocatable(
            (4.0 * len + most_terms * bits / 64.0 * WORDS_PER_PRODUCT_WORD as f64) as u64,
        )?;
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(Self::new([1]), |power, bit| {
            let square = power.try_mul(&power)?;
            if exponent >> bit & 1 == 1 { square.try_mul(self) } else { Ok(square) }
        })
    }

    pub(super) fn sum_of_sizes(&self) -> UBig {
        self.views().map(|coeff| coeff.magnitude()).sum()
    }
}

impl Add for &IntPoly {
    type Output = IntPoly;

    fn add(self, other: Self) -> IntPoly {
        self.zip(other, |a, b| a + b)
    }
}

impl Sub for &IntPoly {
    type Output = IntPoly;

    fn sub(self, other: Self) -> IntPoly {
        self.zip(other, |a, b| a - b)
    }
}

operators!(IntPoly: Add, Sub, Mul = try_mul);

impl Neg for IntPoly {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl Neg for &IntPoly {
    type Output = IntPoly;

    fn neg(self) -> IntPoly {
        IntPoly::new(self.coeffs().map(|coeff| -coeff))
    }
}
