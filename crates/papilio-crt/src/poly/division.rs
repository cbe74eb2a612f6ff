//! Contents and exact quotients.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use papilio_field::{Error, Result};
use papilio_poly::Poly;
use papilio_poly::internal::one_division_need;
use papilio_runtime::internal::{Need, checkpoint};

use super::integer::IntPoly;
use super::modular::lift_pair;
use crate::big::{div_rem, div_rem_need, gcd, gcd_need, integer_need};
use crate::lift::{Image, Lift, Lifted};
use crate::twiddles::request_arithmetic;

impl IntPoly {
    /// The gcd of the coefficients, for at most one gcd of integers each. That of 0 is 0.
    ///
    /// ```
    /// # use papilio::IntPoly;
    /// let f = IntPoly::new([4, -6]);
    /// assert_eq!((f.content(), f.primitive_part()), (2u8.into(), IntPoly::new([-2, 3])));
    /// ```
    pub fn content(&self) -> UBig {
        self.common_factor(UBig::ZERO)
    }

    /// The gcd of the coefficients and a number.
    pub(super) fn common_factor(&self, mut common: UBig) -> UBig {
        for coeff in self.views().rev().filter(|coeff| !coeff.words.is_empty()) {
            if common.is_one() {
                break;
            }
            checkpoint(1 << 6);
            common = gcd(&common, &coeff.magnitude());
        }
        common
    }

    /// [`common_factor`](Self::common_factor), with the request for it.
    pub(super) fn try_common_factor(&self, number: &UBig) -> Result<UBig> {
        let (height, words) = (self.height_words(), number.as_words().len());
        request_arithmetic(height.max(words), || {
            // A gcd with 0 is a copy, so one operand of each other is not the longest coefficient.
            let two_longest = |[first, second]: [usize; 2], len: usize| {
                [first.max(len), second.max(first.min(len))]
            };
            let [_, second] = self.views().map(|coeff| coeff.words.len()).fold([0, 0], two_longest);
            let other = if words > 0 { words } else { second };
            integer_need(height) + integer_need(other) + gcd_need(height, other)
        })?;
        Ok(self.common_factor(number.clone()))
    }

    /// The multiple with content 1 and a positive leading coefficient, at the cost of
    /// [`content`](Self::content). That of 0 is 0.
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        let content = IBig::from_parts(self.leading_coeff().sign(), self.content());
        self.div_integer(&content).unwrap_or_default()
    }

    /// The primitive part, and the factor that takes it back.
    pub(super) fn content_and_part(&self) -> Result<(IBig, Self)> {
        let negative = self.views().next_back().is_some_and(|lead| lead.negative);
        let content = IBig::from_parts(negative.into(), self.try_common_factor(&UBig::ZERO)?);
        self.try_div_integer(&content).map(|part| (content, part))
    }

    /// [`div_integer`](Self::div_integer), with the request for it.
    pub(super) fn try_div_integer(&self, divisor: &IBig) -> Result<Self> {
        if divisor.is_one() {
            return self.try_clone();
        }
        let (height, words) = (self.height_words(), divisor.as_sign_words().1.len());
        Need::request_for(self.len() + self.words.len(), || {
            let each = integer_need(words) + integer_need(height) + div_rem_need(height, words);
            Self::need(self.len(), self.words.len()) + each
        })?;
        self.div_integer(divisor)
    }

    /// The exact quotient by an integer, which is not zero unless the polynomial is.
    pub(super) fn div_integer(&self, divisor: &IBig) -> Result<Self> {
        if divisor.is_one() {
            return Ok(self.clone());
        }
        let (sign, size) = divisor.clone().into_parts();
        let mut quotient = Self::with_capacity(self.len(), self.words.len());
        for coeff in self.coeffs() {
            let (own_sign, coeff) = coeff.into_parts();
            let (whole, rest) = div_rem(&coeff, &size);
            if !rest.is_zero() {
                return Err(Error::InexactDivision);
            }
            quotient.push((&IBig::from_parts(own_sign * sign, whole)).into());
        }
        Ok(quotient.compacted())
    }

    /// The quotient, if it is a polynomial over the integers with no remainder.
    ///
    /// It is lifted from as many primes as its own size takes, and proven by a product. So the time
    /// is quasi-linear in the size of the dividend and the quotient.
    ///
    /// # Errors
    /// [`Error::InexactDivision`], [`Error::DivisionByZero`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Error, IntPoly};
    /// let f = IntPoly::new([-1, 0, 4]);
    /// assert_eq!(f.div_exact(&IntPoly::new([1, 2]))?, IntPoly::new([-1, 2]));
    /// assert_eq!(f.div_exact(&IntPoly::new([2, 4])), Err(Error::InexactDivision));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (content, part) = divisor.content_and_part()?;
        self.try_div_integer(&content)?.div_primitive(&part)
    }

    /// By Gauss's lemma a quotient over Q is one over Z, so the lift ends either way: the quotient
    /// becomes stable, or some prime shows a remainder.
    pub(super) fn div_primitive(&self, divisor: &Self) -> Result<Self> {
        if self.is_zero() || divisor.len() == 1 {
            return self.try_clone();
        }
        let image = |a: Poly, b: Poly| {
            if b.len() < divisor.len() {
                return Ok(None);
            }
            let (quotient, remainder) = a.div_rem(&b)?;
            let image = Some(Image::new(quotient.into_coeffs()));
            if remainder.is_zero() { Ok(image) } else { Err(Error::InexactDivision) }
        };
        let mut quotient = Self::default();
        let mut check = |lifted: &Lifted<IBig>| {
            quotient = Self::of_slice(&lifted.values)?;
            // The product agrees with the dividend modulo the primes. If both are small, it is equal.
            let terms = quotient.len().min(divisor.len());
            let bits = self.bits.max(quotient.bits + divisor.bits + terms.bit_len());
            Ok(bits + 1 < lifted.modulus.bit_len() || quotient.try_mul(divisor)? == *self)
        };
        let expected = self.bits.saturating_sub(divisor.bits);
        lift_pair(
            Lift::until_stable().expected_bits(expected),
            [self, divisor],
            image,
            one_division_need,
            Some(&mut check),
        )?;
        Ok(quotient)
    }
}
