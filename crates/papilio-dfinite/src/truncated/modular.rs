//! Series modulo a prime, by the methods of [`Poly`].

use std::ops::Range;

use dashu_int::ops::ExtendedGcd;
use papilio_crt::{Rational, UBig};
use papilio_field::{Elem, Error, Field};
use papilio_poly::Poly;
use papilio_runtime::internal::Need;

use super::interface::Truncated;
use crate::error::Result;

impl Truncated for Poly {
    type Domain = Field;

    fn residue(field: Field, value: &Rational) -> Result<Elem> {
        Ok(value.reduce(field)?)
    }

    fn from_coeffs(field: Field, coeffs: Vec<Elem>) -> Result<Self> {
        Ok(Self::new(field, coeffs))
    }

    fn domain(&self) -> Field {
        self.field()
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn words(&self) -> usize {
        self.len()
    }

    fn coeff(&self, exponent: usize) -> Elem {
        self.coeff(exponent)
    }

    fn exact_constant(&self) -> Option<Rational> {
        None
    }

    fn valuation(&self) -> Option<usize> {
        self.coeffs().iter().position(|coeff| !coeff.is_zero())
    }

    fn moved(&self, exponents: Range<usize>, place: usize) -> Result<Self> {
        let part = self.coeffs().get(exponents.start..exponents.end.min(self.len()));
        let Some(part @ [_, ..]) = part else { return Ok(Self::zero(self.field())) };
        Need::words(place + part.len()).request()?;
        Ok(Self::new(self.field(), [&vec![Elem::ZERO; place], part].concat()))
    }

    fn plus(&self, other: &Self) -> Result<Self> {
        Ok(self.try_add(other)?)
    }

    fn times(&self, other: &Self, len: usize) -> Result<Self> {
        Ok(self.mul_low(other, len)?)
    }

    fn derivative(&self) -> Self {
        self.derivative()
    }

    fn integral(&self, len: usize) -> Result<Self> {
        // Even a residue of 0 does not tell what its quotient by p is.
        let modulus = self.field().modulus();
        if len as u64 > modulus {
            return Err(Error::PastCharacteristic { operation: "integral", len, modulus }.into());
        }
        Ok(self.truncate(len.saturating_sub(1)).integral()?)
    }

    fn inverse(&self, len: usize) -> Result<Self> {
        Ok(self.inv_series(if self.len() == 1 { 1 } else { len })?)
    }

    fn over(&self, divisor: &Self, len: usize) -> Result<Self> {
        Ok(self.div_series(divisor, len)?)
    }

    fn power(&self, exponent: u64, len: usize) -> Result<Self> {
        Ok(self.pow_series(exponent, len)?)
    }

    fn root(&self, degree: u64, len: usize) -> Result<Self> {
        let prime = self.field().modulus();
        if degree.is_multiple_of(prime) {
            return Err(Error::DivisionByZero.into());
        } else if degree == 2 {
            return Ok(self.sqrt_series(len)?);
        }
        // f^q = f(x^q) is 1 once the power q of p reaches the length. So exponents count modulo q.
        let mut period = UBig::from(prime);
        while period < len.into() {
            period *= prime;
        }
        let (_, inverse, _) = UBig::from(degree).gcd_ext(&period);
        let exponent = (inverse % &period + &period).into_parts().1;
        Ok(self.pow_series_words(exponent.as_words(), len)?)
    }

    fn exp(&self, len: usize) -> Result<Self> {
        Ok(self.exp_series(len)?)
    }
}
