//! Arithmetic on fractions. Integers take no gcd.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use papilio_field::internal::{folds, operators};
use papilio_field::{Error, Result};

use super::rational::Rational;
use crate::big::{integer_need, mul, mul_signed, pow, pow_need, power_words};
use crate::twiddles::request_arithmetic;
use crate::view::View;

impl Rational {
    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The reciprocal, in linear time.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    ///
    /// ```
    /// # use papilio::Rational;
    /// let x = Rational::new(-2, 3)?;
    /// assert_eq!((x.inv()? - &x * x.pow(2)?).to_string(), "-65/54");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn inv(&self) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let numerator = IBig::from_parts(self.numerator.sign(), self.denominator.clone());
        Ok(Self { numerator, denominator: (&self.numerator).unsigned_abs() })
    }

    /// The quotient. `/` panics where this fails.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    ///
    /// ```
    /// # use papilio::Rational;
    /// assert_eq!(Rational::from(4) / Rational::from(-6), Rational::new(-2, 3)?);
    /// assert!(Rational::ONE.try_div(&Rational::ZERO).is_err());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        Ok(self * divisor.inv()?)
    }

    /// The power, in O(I(n)) for a result of n words. 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        self.request_power(exponent)?;
        let is_negative = self.numerator < IBig::ZERO && exponent % 2 == 1;
        let size = pow(&(&self.numerator).unsigned_abs(), exponent);
        let numerator = IBig::from_parts(is_negative.into(), size);
        Ok(Self { numerator, denominator: pow(&self.denominator, exponent) })
    }

    /// Asks for the need of [`pow`](Self::pow).
    pub(crate) fn request_power(&self, exponent: u64) -> Result<()> {
        // The logarithms would cost more than a short power.
        if (self.height_bits() as u64).saturating_mul(exponent) < 1 << 12 {
            return Ok(());
        }
        let parts = [View::from(&self.numerator), View::from(&self.denominator)];
        let [top, bottom] = parts.map(|part| power_words(part, exponent));
        request_arithmetic(top.max(bottom), || {
            let [top_base, bottom_base] = self.words();
            let numerator = integer_need(top_base) + pow_need(top_base, top);
            numerator.or(integer_need(top) + pow_need(bottom_base, bottom))
        })
    }

    /// The length of the numerator or the denominator, whichever is longer.
    pub fn height_bits(&self) -> usize {
        View::from(&self.numerator).bits().max(View::from(&self.denominator).bits())
    }
}

/// The numerator of `a` over the product of the denominators.
fn cross(a: &Rational, b: &Rational) -> IBig {
    mul_signed(&a.numerator, b.denominator.as_ibig())
}

impl Add for &Rational {
    type Output = Rational;

    fn add(self, other: Self) -> Rational {
        if self.denominator == other.denominator {
            return Rational::cancelled(
                &self.numerator + &other.numerator,
                self.denominator.clone(),
            )
            .0;
        }
        let denominator = mul(&self.denominator, &other.denominator);
        Rational::cancelled(cross(self, other) + cross(other, self), denominator).0
    }
}

impl Sub for &Rational {
    type Output = Rational;

    fn sub(self, other: Self) -> Rational {
        self + -other
    }
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: Self) -> Rational {
        let numerator = mul_signed(&self.numerator, &other.numerator);
        Rational::cancelled(numerator, mul(&self.denominator, &other.denominator)).0
    }
}

impl Neg for Rational {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        -self.clone()
    }
}

operators!(Rational: Add, Sub, Mul, Div = try_div);
folds!(Rational: Rational::ZERO, Rational::ONE);

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        cross(self, other).cmp(&cross(other, self))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
