//! The rationals as the ring of a text.

use papilio_crt::internal::{fraction_need, from_decimal, held_by, integer_need, over_common};
use papilio_crt::{RatPoly, Rational, UBig};
use papilio_runtime::internal::{Growing, Need};

use crate::error::ErrorKind;
use crate::limits::MAX_POWER_BITS;

use crate::ring::{Result, Ring};
use crate::syntax::Natural;

#[derive(Clone, Copy)]
pub(crate) struct Rationals;

/// Refuses a power of a number of this length that would certainly pass the limit.
fn check_power(bits: usize, exponent: u64) -> Result<()> {
    let least_bits = (bits.saturating_sub(1) as u64).saturating_mul(exponent);
    if least_bits > MAX_POWER_BITS { Err(ErrorKind::PowerTooLarge) } else { Ok(()) }
}

impl Ring for Rationals {
    type Coeff = Rational;
    type Poly = RatPoly;

    #[inline]
    fn natural(self, natural: Natural<'_>) -> Rational {
        let size = match natural {
            Natural::Word(word) => return word.into(),
            Natural::Decimal(digits) => from_decimal(digits),
            Natural::Hex(digits) => UBig::from_str_radix(digits, 16).ok(),
        };
        size.expect("the parser passes digits only").into()
    }

    #[inline]
    fn signed(self, negative: bool, size: Rational) -> Rational {
        if negative { -size } else { size }
    }

    fn sum(self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    fn product(self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn inverse(self, a: &Rational) -> Result<Rational> {
        Ok(a.inv()?)
    }

    fn power(self, base: &Rational, exponent: u64) -> Result<Rational> {
        check_power(base.height_bits(), exponent)?;
        Ok(base.pow(exponent)?)
    }

    fn zeros(self, len: usize) -> Result<Vec<Rational>> {
        Need::of::<Rational>(len).request()?;
        Ok(vec![Rational::default(); len])
    }

    fn poly(self, coeffs: Vec<Rational>) -> Result<RatPoly> {
        Ok(over_common(&coeffs)?)
    }

    fn coeffs(self, poly: RatPoly) -> Result<Vec<Rational>> {
        let with_need = |coeff| {
            let need = Self::coeff_need(&coeff);
            Ok((coeff, need))
        };
        Growing::collect(Self::len(&poly), poly.coeffs().map(with_need))
    }

    fn len(poly: &RatPoly) -> usize {
        poly.numerator().len()
    }

    fn poly_product(self, a: &RatPoly, b: &RatPoly) -> Result<RatPoly> {
        Ok(a.try_mul(b)?)
    }

    fn poly_power(self, base: &RatPoly, exponent: u64) -> Result<RatPoly> {
        check_power(base.numerator().height_bits(), exponent)?;
        Ok(base.pow(exponent)?)
    }

    fn poly_division(self, a: &RatPoly, b: &RatPoly) -> Result<(RatPoly, RatPoly)> {
        Ok(a.div_rem(b)?)
    }

    #[inline]
    fn coeff_need(coeff: &Rational) -> Need {
        fraction_need(coeff)
    }

    fn poly_need(poly: &RatPoly) -> Need {
        held_by(poly.numerator()) + integer_need(poly.denominator().as_words().len())
    }

    fn prime(self) -> Option<u64> {
        None
    }
}
