//! Fractions in lowest terms.

use std::fmt;

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::Need;

use crate::big::{div_rem, gcd, gcd_need, integer_need, write_decimal};
use crate::twiddles::request_arithmetic;
use crate::view::View;

/// A fraction in lowest terms, with a positive denominator. It prints as `n/d`, or `n` if it is an
/// integer.
///
/// ```
/// # use papilio::Rational;
/// let half = Rational::new(3, -6)?;
/// assert_eq!(half.to_string(), "-1/2");
/// assert_eq!((half.numerator(), half.denominator()), (&(-1).into(), &2u8.into()));
/// assert!(-Rational::ONE < half && half < Rational::ZERO);
/// assert_eq!([&half * &half, -&half].into_iter().sum::<Rational>().to_string(), "3/4");
/// assert_eq!([half.clone(), 6.into()].into_iter().product::<Rational>(), (-3).into());
///
/// let field = papilio::Field::new(17)?;
/// assert_eq!(half.reduce(field)?, field.elem(8));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    pub(super) numerator: IBig,
    pub(super) denominator: UBig,
}

/// The memory that a fraction points to.
pub fn fraction_need(fraction: &Rational) -> Need {
    fraction.words().into_iter().map(integer_need).sum()
}

impl Rational {
    /// 0.
    pub const ZERO: Self = Self { numerator: IBig::ZERO, denominator: UBig::ONE };

    /// 1.
    pub const ONE: Self = Self { numerator: IBig::ONE, denominator: UBig::ONE };

    /// numerator/denominator, in O(I(n) log n).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::OutOfMemory`].
    pub fn new(numerator: impl Into<IBig>, denominator: impl Into<IBig>) -> Result<Self> {
        let (sign, denominator) = denominator.into().into_parts();
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let fraction = Self { numerator: numerator.into() * sign, denominator };
        let [top, bottom] = fraction.words();
        if !fraction.denominator.is_one() {
            request_arithmetic(top + bottom, || Self::cancelled_need(top, bottom))?;
        }
        Ok(Self::cancelled(fraction.numerator, fraction.denominator).0)
    }

    /// The lengths of the numerator and the denominator.
    pub(crate) fn words(&self) -> [usize; 2] {
        [self.numerator.as_sign_words().1.len(), self.denominator.as_words().len()]
    }

    /// The need of [`cancelled`](Self::cancelled). A division by the gcd takes less than finding it.
    pub(crate) fn cancelled_need(numerator: usize, denominator: usize) -> Need {
        gcd_need(numerator, denominator)
    }

    /// The fraction in lowest terms, and the factor that was cancelled. The denominator is not zero.
    pub(crate) fn cancelled(numerator: IBig, denominator: UBig) -> (Self, UBig) {
        if denominator.is_one() {
            return (Self { numerator, denominator }, UBig::ONE);
        }
        let (sign, size) = (numerator.sign(), numerator.unsigned_abs());
        let common = gcd(&size, &denominator);
        let [size, denominator] = [size, denominator].map(|part| div_rem(&part, &common).0);
        (Self { numerator: IBig::from_parts(sign, size), denominator }, common)
    }

    /// The numerator, which has the sign.
    pub fn numerator(&self) -> &IBig {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &UBig {
        &self.denominator
    }

    /// The numerator and the denominator, without a copy.
    pub fn into_parts(self) -> (IBig, UBig) {
        (self.numerator, self.denominator)
    }

    /// The residue in a field, in linear time.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the prime divides the denominator.
    pub fn reduce(&self, field: Field) -> Result<Elem> {
        let numerator = View::from(&self.numerator).residue(field);
        if self.denominator.is_one() {
            return Ok(numerator);
        }
        field.div(numerator, View::from(&self.denominator).residue(field))
    }
}

impl<T: Into<IBig>> From<T> for Rational {
    fn from(integer: T) -> Self {
        Self { numerator: integer.into(), denominator: UBig::ONE }
    }
}

impl Default for Rational {
    fn default() -> Self {
        IBig::ZERO.into()
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_decimal(f, (&self.numerator).into())?;
        if self.denominator.is_one() {
            return Ok(());
        }
        f.write_str("/")?;
        write_decimal(f, (&self.denominator).into())
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
