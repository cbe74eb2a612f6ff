//! Rational exponents.

use dashu_int::ops::{BitTest, UnsignedAbs};
use papilio_crt::{IBig, Rational, UBig};

use super::fault::Cause;
use crate::error::Error;

/// The most bits of a power that is multiplied out.
pub(super) const MAX_POWER_BITS: u64 = 1 << 28;

/// ±size/degree, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Exponent {
    pub(super) is_negative: bool,
    pub(super) size: u64,
    pub(super) degree: u64,
}

impl Exponent {
    pub(super) fn new(value: &Rational) -> Result<Self, Cause> {
        let word = |size: &UBig| u64::try_from(size).map_err(|_| Cause::LongExponent);
        Ok(Self {
            is_negative: *value.numerator() < IBig::ZERO,
            size: word(&value.numerator().unsigned_abs())?,
            degree: word(value.denominator())?,
        })
    }

    pub(super) fn natural(size: u64) -> Self {
        Self { is_negative: false, size, degree: 1 }
    }

    pub(super) fn numerator(self) -> i128 {
        if self.is_negative { -i128::from(self.size) } else { self.size.into() }
    }

    pub(super) fn value(self) -> Rational {
        Rational::new(self.numerator(), self.degree).expect("the degree is not zero")
    }

    pub(super) fn magnitude(self) -> Rational {
        Self { is_negative: false, ..self }.value()
    }

    pub(super) fn is_natural(self) -> bool {
        !self.is_negative && self.degree == 1
    }

    /// Refuses the power of a number of this length, if that would certainly pass the limit.
    pub(super) fn check_size(self, bits: usize) -> Result<(), Error> {
        let least_bits = (bits.saturating_sub(1) as u64).saturating_mul(self.size);
        if least_bits > MAX_POWER_BITS { Err(Error::TooLarge { what: "power" }) } else { Ok(()) }
    }

    /// The real root of a number to this degree, if it is rational.
    pub(super) fn root(self, value: &Rational) -> Result<Rational, Cause> {
        let root = |size: &UBig| {
            if *size <= UBig::ONE || self.degree == 1 {
                return Some(size.clone());
            }
            let degree = usize::try_from(self.degree).ok().filter(|&it| it < size.bit_len())?;
            Some(size.nth_root(degree)).filter(|root| root.pow(degree) == *size)
        };
        let (sign, size) = value.numerator().clone().into_parts();
        if sign == dashu_int::Sign::Negative && self.degree.is_multiple_of(2) {
            return Err(Cause::NotRational(
                "the lowest coefficient under an even root is negative",
            ));
        }
        let Some((top, bottom)) = root(&size).zip(root(value.denominator())) else {
            return Err(Cause::NotRational("the lowest coefficient has no rational root"));
        };
        Ok(Rational::new(IBig::from_parts(sign, top), bottom)?)
    }
}
