//! Arithmetic on fractions. Integers take no gcd.

use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::{Add, Mul, Neg, Sub};

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use papilio_field::internal::operators;
use papilio_field::{Error, Result};
use papilio_runtime::internal::{Growing, Need, ensure_allocatable};

use super::Rational;
use crate::big::{View, WORDS_PER_PRODUCT_WORD, mul, mul_signed, pow};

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

    /// The power, in O(I(n)) for a result of n words. 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        self.ensure_room_for_power(exponent)?;
        let is_negative = self.numerator < IBig::ZERO && exponent % 2 == 1;
        let size = pow(&(&self.numerator).unsigned_abs(), exponent);
        let numerator = IBig::from_parts(is_negative.into(), size);
        Ok(Self { numerator, denominator: pow(&self.denominator, exponent) })
    }

    pub(crate) fn ensure_room_for_power(&self, exponent: u64) -> Result<()> {
        // The powers of 0 and 1 do not grow.
        let bits = if self.height_bits() > 1 { self.height_bits() as u64 } else { 0 };
        ensure_allocatable((bits.saturating_mul(exponent) / 64) * WORDS_PER_PRODUCT_WORD)
    }

    /// The length of the numerator or the denominator, whichever is longer.
    pub fn height_bits(&self) -> usize {
        View::from(&self.numerator).bits().max(View::from(&self.denominator).bits())
    }

    /// Numerators over the least common denominator.
    pub(crate) fn over_common(fractions: Vec<Self>) -> Result<(Vec<IBig>, UBig)> {
        let terms = fractions.iter().filter(|fraction| !fraction.is_zero()).count() as u64;
        let (mut common, mut room) = (UBig::ONE, Growing::default());
        for fraction in fractions.iter().filter(|fraction| !fraction.denominator.is_one()) {
            common = crate::big::lcm_with(common, &fraction.denominator);
            // Each numerator may grow by that, and is then packed into a list that grows.
            room.reach(Need::words(terms).times(3 * common.as_words().len()))?;
        }
        let scaled = |Self { numerator, denominator }| {
            if denominator == common || numerator.is_zero() {
                return numerator;
            }
            mul_signed(&numerator, crate::big::div_rem(&common, &denominator).0.as_ibig())
        };
        Ok((fractions.into_iter().map(scaled).collect(), common))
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

operators!(Rational: Add, Sub, Mul);

impl Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl Product for Rational {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, Mul::mul)
    }
}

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
