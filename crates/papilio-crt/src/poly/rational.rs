//! Polynomials over the rationals.

use std::ops::Neg;

use dashu_int::{IBig, UBig};
use papilio_field::{Error, Field, Result};
use papilio_poly::Poly;
use papilio_poly::internal::one_division_need;
use papilio_runtime::internal::{Growing, Need, checkpoint};

use super::integer::IntPoly;
use super::modular::lift_pair;
use crate::big::{
    div_rem, div_rem_need, integer_need, lcm_need, lcm_with, mul, mul_need, mul_signed,
};
use crate::fraction::{Rational, fraction_need};
use crate::lift::{Image, Lift, Lifted};
use crate::twiddles::request_arithmetic;

/// A polynomial with rational coefficients: an [`IntPoly`] over the least denominator.
///
/// A method costs what it does for the numerators, and a gcd of integers for some coefficients.
///
/// ```
/// use papilio::{IntPoly, RatPoly, Rational};
///
/// let f = RatPoly::new([Rational::new(1, 2)?, Rational::new(-2, 3)?])?;
/// assert_eq!((f.numerator(), f.denominator()), (&IntPoly::new([3, -4]), &6u8.into()));
/// assert_eq!(&f * RatPoly::new([6])?, IntPoly::new([3, -4]).into());
/// assert_eq!(&f * &f / &f * Rational::from(2), [&f, &f].into_iter().sum());
/// assert_eq!(f.pow(2)?.to_string(), "4/9*x^2 - 2/3*x + 1/4");
/// # Ok::<(), papilio::Error>(())
/// ```
///
/// # Panics
/// An operator panics where [`try_add`](Self::try_add), [`try_div`](Self::try_div),
/// [`scale`](Self::scale) or their like returns an error.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RatPoly {
    numerator: IntPoly,
    denominator: UBig,
}

/// [`RatPoly::new`] without a copy of the fractions.
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn over_common(fractions: &[Rational]) -> Result<RatPoly> {
    let [mut terms, mut tops, mut bottoms, mut height] = [0usize; 4];
    for [top, bottom] in fractions.iter().map(Rational::words).filter(|&[top, _]| top > 0) {
        (terms, tops, bottoms, height) = (terms + 1, tops + top, bottoms + bottom, height.max(top));
    }
    // A numerator gains what its denominator lacks of the common one.
    let words = |common: &UBig| {
        let gain =
            if common.is_one() { 0 } else { terms.saturating_mul(common.as_words().len() + 1) };
        tops.saturating_add(gain.saturating_sub(bottoms))
    };
    let (mut common, mut result) = (UBig::ONE, Growing::default());
    for denominator in fractions.iter().map(Rational::denominator).filter(|it| !it.is_one()) {
        let [so_far, own] = [&common, denominator].map(|it| it.as_words().len());
        request_arithmetic(so_far + own, || lcm_need(so_far, own))?;
        checkpoint(1 << 6);
        common = lcm_with(common, denominator);
        result.reach(Need::words(words(&common)))?;
    }
    let (len, words, bottom) = (fractions.len(), words(&common), common.as_words().len());
    Need::request_for(words.max(len), || {
        let factor = div_rem_need(bottom, bottom / 2);
        IntPoly::need(len, words) + factor.or(integer_need(bottom) + mul_need(height, bottom))
    })?;
    let mut numerator = IntPoly::with_capacity(len, words);
    for fraction in fractions {
        if fraction.is_zero() || *fraction.denominator() == common {
            numerator.push(fraction.numerator().into());
        } else {
            let factor = div_rem(&common, fraction.denominator()).0;
            numerator.push((&mul_signed(fraction.numerator(), factor.as_ibig())).into());
        }
    }
    Ok(RatPoly { numerator: numerator.trimmed(), denominator: common })
}

/// The product of two denominators, with the request for it.
fn both_denominators(a: &RatPoly, b: &RatPoly) -> Result<UBig> {
    let [a_words, b_words] = [a, b].map(|f| f.denominator.as_words().len());
    request_arithmetic(a_words + b_words, || mul_need(a_words, b_words))?;
    Ok(mul(&a.denominator, &b.denominator))
}

impl RatPoly {
    /// The polynomial with these coefficients, from the constant term up.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`]. Over their common denominator, n fractions may take n times their
    /// memory.
    pub fn new(coeffs: impl IntoIterator<Item: Into<Rational>>) -> Result<Self> {
        let coeffs = coeffs.into_iter().map(Into::into);
        let expected = coeffs.size_hint().0;
        let counted = |coeff| {
            let need = fraction_need(&coeff);
            Ok::<_, Error>((coeff, need))
        };
        over_common(&Growing::collect(expected, coeffs.map(counted))?)
    }

    /// numerator/denominator.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::OutOfMemory`].
    pub fn from_parts(numerator: IntPoly, denominator: UBig) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if denominator.is_one() {
            return Ok(numerator.into());
        }
        let common = numerator.try_common_factor(&denominator)?;
        if common.is_one() {
            return Ok(Self { numerator, denominator });
        }
        let numerator = numerator.try_div_integer(common.as_ibig())?;
        Ok(Self { numerator, denominator: div_rem(&denominator, &common).0 })
    }

    /// The polynomial times its [`denominator`](Self::denominator).
    pub fn numerator(&self) -> &IntPoly {
        &self.numerator
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> &UBig {
        &self.denominator
    }

    /// The degree plus one, or 0 for the zero polynomial.
    #[expect(clippy::len_without_is_empty, reason = "it is called `is_zero`")]
    pub fn len(&self) -> usize {
        self.numerator.len()
    }

    /// The degree. The zero polynomial has none.
    pub fn degree(&self) -> Option<usize> {
        self.numerator.degree()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The highest coefficient: zero only for the zero polynomial.
    pub fn leading_coeff(&self) -> Rational {
        self.coeff(self.degree().unwrap_or(0))
    }

    /// The coefficient of any power.
    pub fn coeff(&self, exponent: usize) -> Rational {
        Rational::cancelled(self.numerator.coeff(exponent), self.denominator.clone()).0
    }

    /// The coefficients from the constant term up.
    pub fn coeffs(&self) -> impl DoubleEndedIterator<Item = Rational> + ExactSizeIterator + Clone {
        (0..self.numerator.len()).map(|exponent| self.coeff(exponent))
    }

    /// The image in a field.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the prime divides the denominator.
    ///
    /// ```
    /// # use papilio::{Field, RatPoly, Rational};
    /// let f = RatPoly::new([Rational::new(1, 2)?, Rational::new(1, 3)?])?;
    /// assert_eq!(f.reduce(Field::new(7)?)?.to_ints(), [4, 5]);
    /// assert!(f.reduce(Field::new(3)?).is_err());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn reduce(&self, field: Field) -> Result<Poly> {
        let unit = self.unit().reduce(field)?;
        Ok(self.numerator.reduce(field).scale(unit))
    }

    /// The derivative.
    ///
    /// ```
    /// # use papilio::{RatPoly, Rational};
    /// let f = RatPoly::new([5.into(), 1.into(), Rational::new(1, 6)?])?;
    /// assert_eq!(f.derivative().to_string(), "1/3*x + 1");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    #[must_use]
    pub fn derivative(&self) -> Self {
        let numerator = self.numerator.derivative();
        let common = numerator.common_factor(self.denominator.clone());
        if common.is_one() {
            return Self { numerator, denominator: self.denominator.clone() };
        }
        let numerator = numerator.div_integer(common.as_ibig()).expect("a common factor divides");
        Self { numerator, denominator: div_rem(&self.denominator, &common).0 }
    }

    /// The antiderivative with constant term 0. Its denominator may have 1.45 bits for each
    /// coefficient, so the time and the memory may be quadratic in the length.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::RatPoly;
    /// assert_eq!(RatPoly::new([1, 2, 1])?.integral()?.to_string(), "1/3*x^3 + x^2 + x");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn integral(&self) -> Result<Self> {
        let terms = self.numerator.coeffs().zip(1usize..);
        let whole =
            Self::new(terms.map(|(coeff, power)| Rational::cancelled(coeff, power.into()).0))?;
        Self::from_parts(whole.numerator.shift_left(1)?, both_denominators(self, &whole)?)
    }

    /// The multiple.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{RatPoly, Rational};
    /// assert_eq!(RatPoly::new([1, 2])?.scale(&Rational::new(1, 2)?)?.to_string(), "x + 1/2");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn scale(&self, factor: &Rational) -> Result<Self> {
        Self::times(&self.numerator, &(factor * &self.unit()))
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{RatPoly, Rational};
    /// let f = RatPoly::new([Rational::new(1, 2)?, Rational::new(1, 6)?])?;
    /// assert_eq!(f.try_add(&f)?.to_string(), "1/3*x + 1");
    /// assert_eq!(f.try_sub(&RatPoly::new([1])?)?.to_string(), "1/6*x - 1/2");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.combine(other, IntPoly::try_add)
    }

    /// The sum or the difference, from that of numerators over one denominator.
    fn combine(
        &self,
        other: &Self,
        combined: fn(&IntPoly, &IntPoly) -> Result<IntPoly>,
    ) -> Result<Self> {
        if self.denominator == other.denominator {
            let numerator = combined(&self.numerator, &other.numerator)?;
            return Self::from_parts(numerator, self.denominator.clone());
        }
        let left = self.numerator.scale(other.denominator.as_ibig())?;
        let right = other.numerator.scale(self.denominator.as_ibig())?;
        Self::from_parts(combined(&left, &right)?, both_denominators(self, other)?)
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.combine(other, IntPoly::try_sub)
    }

    /// The product.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        let denominator = both_denominators(self, other)?;
        Self::from_parts(self.numerator.try_mul(&other.numerator)?, denominator)
    }

    /// The power. 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        self.unit().request_power(exponent)?;
        let numerator = self.numerator.pow(exponent)?;
        Ok(Self { numerator, denominator: self.unit().pow(exponent)?.into_parts().1 })
    }

    /// 1/denominator.
    pub(super) fn unit(&self) -> Rational {
        Rational::cancelled(IBig::ONE, self.denominator.clone()).0
    }

    fn times(numerator: &IntPoly, factor: &Rational) -> Result<Self> {
        Self::from_parts(numerator.scale(factor.numerator())?, factor.denominator().clone())
    }

    /// The factor and the primitive b for which `self`/`divisor` is factor·numerator/b.
    fn by_primitive(&self, divisor: &Self) -> Result<(Rational, IntPoly)> {
        let (content, b) = divisor.numerator.content_and_part()?;
        Ok((&self.unit() * &(&divisor.unit() * &content.into()).inv()?, b))
    }

    /// The quotient, and a remainder of lower degree than the divisor.
    ///
    /// The quotient is lifted from as many primes as its own size takes, and proven by a product.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::RatPoly;
    /// let (quotient, remainder) = RatPoly::new([1, 0, 1])?.div_rem(&RatPoly::new([1, 2])?)?;
    /// assert_eq!([quotient, remainder].map(|f| f.to_string()), ["1/2*x - 1/4", "5/4"]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (a, (factor, b)) = (&self.numerator, self.by_primitive(divisor)?);
        if b.len() == 1 {
            return Ok((Self::times(a, &factor)?, Self::default()));
        }
        let image = |a: Poly, divisor: Poly| {
            let quotient = (divisor.len() == b.len()).then(|| a.div_rem(&divisor)).transpose()?;
            Ok(quotient.map(|(quotient, _)| Image::new(quotient.into_coeffs())))
        };
        let (mut quotient, mut rest) = (Self::default(), IntPoly::default());
        let mut check = |lifted: &Lifted<Rational>| {
            quotient = over_common(&lifted.values)?;
            let scaled = a.scale(quotient.denominator.as_ibig())?;
            let product = quotient.numerator.try_mul(&b)?;
            rest = scaled.try_sub(&product)?;
            Ok(rest.len() < b.len())
        };

        lift_pair(Lift::until_stable(), [a, &b], image, one_division_need, Some(&mut check))?;
        let remainder = Self::times(&rest, &(&self.unit() * &quotient.unit()))?;
        Ok((Self::times(&quotient.numerator, &(&factor * &quotient.unit()))?, remainder))
    }

    /// The quotient of [`div_rem`](Self::div_rem).
    ///
    /// # Errors
    /// As there.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.0)
    }

    /// The quotient, if there is no remainder, at the cost of [`IntPoly::div_exact`].
    ///
    /// # Errors
    /// [`Error::InexactDivision`], [`Error::DivisionByZero`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::RatPoly;
    /// let quotient = RatPoly::new([-1, 0, 1])?.div_exact(&RatPoly::new([2, 2])?)?;
    /// assert_eq!(quotient.to_string(), "1/2*x - 1/2");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (factor, b) = self.by_primitive(divisor)?;
        Self::times(&self.numerator.div_primitive(&b)?, &factor)
    }

    /// The monic greatest common divisor. That of 0 and 0 is 0.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::RatPoly;
    /// assert_eq!(RatPoly::new([-1, 0, 4])?.gcd(&RatPoly::new([3, 6])?)?.to_string(), "x + 1/2");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let numerator = self.numerator.gcd(&other.numerator)?;
        let lead = numerator.leading_coeff().into_parts().1.max(UBig::ONE);
        Self::from_parts(numerator, lead)
    }

    /// The resultant, as for [`IntPoly::resultant`].
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{RatPoly, Rational};
    /// let linear = RatPoly::new([Rational::new(-1, 2)?, 1.into()])?;
    /// assert_eq!(linear.resultant(&RatPoly::new([1, 0, 1])?)?.to_string(), "5/4");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self) -> Result<Rational> {
        let rows = |f: &Self, g: &Self| f.unit().pow(g.numerator.degree().unwrap_or(0) as u64);
        let factor = &rows(self, other)? * &rows(other, self)?;
        Rational::new(self.numerator.resultant(&other.numerator)?, factor.into_parts().1)
    }
}

impl Neg for &RatPoly {
    type Output = RatPoly;

    fn neg(self) -> RatPoly {
        RatPoly { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Neg for RatPoly {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl From<IntPoly> for RatPoly {
    fn from(numerator: IntPoly) -> Self {
        Self { numerator, denominator: UBig::ONE }
    }
}

impl Default for RatPoly {
    fn default() -> Self {
        IntPoly::default().into()
    }
}
