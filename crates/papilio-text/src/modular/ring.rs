//! A prime field as the ring of a text.

use std::hint::select_unpredictable;

use papilio_field::{Elem, Field};
use papilio_poly::Poly;
use papilio_runtime::internal::{Need, try_zeroed};

use crate::error::ErrorKind;
use crate::ring::{Result, Ring};
use crate::syntax::{Natural, digit_run};

impl Ring for Field {
    type Coeff = Elem;
    type Poly = Poly;

    #[inline(always)]
    fn natural(self, natural: Natural<'_>) -> Elem {
        match natural {
            Natural::Word(word) => self.elem(word),
            Natural::Decimal(digits) => by_horner(digits, 10, self, |block| digit_run(block, 0).0),
            Natural::Hex(digits) => by_horner(digits, 16, self, |block| {
                let digit = |&byte| u64::from(char::from(byte).to_digit(16).unwrap_or(0));
                block.iter().map(digit).fold(0, |value, digit| value << 4 | digit)
            }),
        }
    }

    #[inline(always)]
    fn signed(self, negative: bool, size: Elem) -> Elem {
        select_unpredictable(negative, self.neg(size), size)
    }

    #[inline(always)]
    fn sum(self, a: &Elem, b: &Elem) -> Elem {
        self.add(*a, *b)
    }

    #[inline(always)]
    fn product(self, a: &Elem, b: &Elem) -> Elem {
        self.mul(*a, *b)
    }

    fn inverse(self, a: &Elem) -> Result<Elem> {
        self.inv(*a).map_err(|_| ErrorKind::ZeroDenominator(self.modulus()))
    }

    fn power(self, base: &Elem, exponent: u64) -> Result<Elem> {
        Ok(if *base == self.one() { *base } else { self.pow(*base, exponent) })
    }

    fn zeros(self, len: usize) -> Result<Vec<Elem>> {
        Ok(try_zeroed(len)?)
    }

    fn poly(self, coeffs: Vec<Elem>) -> Result<Poly> {
        Ok(Poly::new(self, coeffs))
    }

    fn coeffs(self, poly: Poly) -> Result<Vec<Elem>> {
        Ok(poly.into_coeffs())
    }

    fn len(poly: &Poly) -> usize {
        poly.len()
    }

    fn poly_product(self, a: &Poly, b: &Poly) -> Result<Poly> {
        Ok(a.try_mul(b)?)
    }

    fn poly_power(self, base: &Poly, exponent: u64) -> Result<Poly> {
        Ok(base.pow(exponent)?)
    }

    fn poly_division(self, a: &Poly, b: &Poly) -> Result<(Poly, Poly)> {
        Ok(a.div_rem(b)?)
    }

    #[inline(always)]
    fn coeff_need(_: &Elem) -> Need {
        Need::NONE
    }

    fn poly_need(poly: &Poly) -> Need {
        Need::words(poly.len())
    }

    fn prime(self) -> Option<u64> {
        Some(self.modulus())
    }
}

/// Reduces eight digits at a time, the short block first.
fn by_horner(digits: &str, radix: u64, field: Field, value: impl Fn(&[u8]) -> u64) -> Elem {
    let base = field.elem(radix.pow(8));
    let (top, blocks) = digits.as_bytes().as_rchunks::<8>();
    blocks.iter().fold(field.elem(value(top)), |high, block| {
        field.add(field.mul(high, base), field.elem(value(block)))
    })
}
