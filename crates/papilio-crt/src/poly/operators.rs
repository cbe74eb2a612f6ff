//! Sums, multiples and powers.

use std::ops::Neg;

use dashu_int::IBig;
use papilio_field::Result;
use papilio_runtime::internal::Need;

use super::integer::{IntPoly, log2_of_root};
use super::product::{Plan, Shape};
use crate::big::{integer_need, mul_need, mul_signed};

impl IntPoly {
    /// The sum.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// let (f, g) = (IntPoly::new([1, 2]), IntPoly::new([3, -2]));
    /// assert_eq!((f.try_add(&g)?, f.try_sub(&g)?), (IntPoly::new([4]), IntPoly::new([-2, 4])));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.request_sum(other)?;
        Ok(self.signed_sum(other, false, self.sum_words(other)))
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.request_sum(other)?;
        Ok(self.signed_sum(other, true, self.sum_words(other)))
    }

    /// A bound on the words of a sum or difference. A carry needs two coefficients that are not zero.
    fn sum_words(&self, other: &Self) -> usize {
        let dense = self.len().max(other.len()).saturating_mul(self.bits.max(other.bits) / 64 + 1);
        dense.min(self.words.len() + other.words.len())
    }

    /// Asks for a sum or difference.
    fn request_sum(&self, other: &Self) -> Result<()> {
        Self::need(self.len().max(other.len()), self.sum_words(other)).request()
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
        if factor.is_one() {
            return self.try_clone();
        }
        let ([terms, words], growth) = (self.terms_and_words(), factor.as_sign_words().1.len());
        let (words, height) =
            (terms.saturating_mul(growth).saturating_add(words), self.height_words());
        Need::request_for(words.max(self.len()), || {
            Self::need(self.len(), words) + integer_need(height) + mul_need(height, growth)
        })?;
        let mut multiple = Self::with_capacity(self.len(), words);
        self.coeffs().for_each(|coeff| multiple.push((&mul_signed(&coeff, factor)).into()));
        Ok(multiple.trimmed().compacted())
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
        self.request_last_square(exponent / 2)?;
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(Self::new([1]), |power, bit| {
            let square = power.try_mul(&power)?;
            if exponent >> bit & 1 == 1 { square.try_mul(self) } else { Ok(square) }
        })
    }

    /// Asks for the power with the exponent `half`, and for its square.
    pub(super) fn request_last_square(&self, half: u64) -> Result<()> {
        if self.is_zero() || half == 0 {
            return Ok(());
        }
        // No coefficient exceeds the power of the sum of the sizes.
        let (half, [terms, _]) = (half as f64, self.terms_and_words());
        let bits = 2.0 * log2_of_root(&self.sum_of_sizes()) * half + 1.0;
        let len = (self.len() - 1) as f64 * half + 1.0;
        let terms = len.min((half + 1.0).powf(terms as f64 - 1.0));
        let [len, bits, terms, words] =
            [len, bits, terms, terms * (bits / 64.0).ceil()].map(|x| x as usize);
        Need::request_for(len.max(words), || {
            let shape = Shape { len, bits, stored: words };
            let plan = Plan::of_shapes([shape; 2], || [[terms, words]; 2]);
            Self::need(len, words) + plan.need([shape; 2])
        })
    }
}

impl Neg for IntPoly {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl Neg for &IntPoly {
    type Output = IntPoly;

    fn neg(self) -> IntPoly {
        let mut negative = self.clone();
        for exponent in (0..self.len()).filter(|&i| !self.view(i).words.is_empty()) {
            negative.ends[exponent] ^= 1;
        }
        negative
    }
}
