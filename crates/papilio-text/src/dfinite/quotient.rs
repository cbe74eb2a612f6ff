//! The value of a part of an expression.

use papilio_crt::{IntPoly, RatPoly, Rational};
use papilio_dfinite::{Rationals, Series};

use crate::error::ErrorKind;
use crate::exact;
use crate::limits::MAX_POWER_BITS;
use crate::ring::{Result, Ring};

/// The most coefficients that a polynomial is expanded to. A longer one is kept as its equation.
const MAX_LEN: usize = 1 << 12;

#[derive(Clone)]
enum Numerator {
    Poly(IntPoly),
    Series(Box<Series<Rationals>>),
}

/// A series or a polynomial over a polynomial. The division comes last, so that poles may cancel.
#[derive(Clone)]
pub(super) struct Quotient {
    top: Numerator,
    bottom: IntPoly,
}

fn series_of(poly: &IntPoly) -> Result<Series<Rationals>> {
    Ok(Series::polynomial(Rationals, &poly.coeffs().map(Rational::from).collect::<Vec<_>>())?)
}

/// The power, unless it is too long to be worth expanding.
fn short_power(base: &IntPoly, exponent: u64) -> Result<Option<IntPoly>> {
    let len = (base.degree().unwrap_or(0) as u64).saturating_mul(exponent).saturating_add(1);
    let bits = (base.height_bits() as u64).saturating_mul(exponent).saturating_mul(len);
    if base.len() > 1 && (len > MAX_LEN as u64 || bits > MAX_POWER_BITS) {
        return Ok(None);
    }
    Ok(Some(exact::Rationals.poly_power(&base.clone().into(), exponent)?.numerator().clone()))
}

impl Numerator {
    fn into_series(self) -> Result<Series<Rationals>> {
        match self {
            Self::Poly(poly) => series_of(&poly),
            Self::Series(series) => Ok(*series),
        }
    }

    fn add(self, other: Self) -> Result<Self> {
        Ok(match (self, other) {
            (Self::Poly(a), Self::Poly(b)) => Self::Poly(&a + &b),
            (a, b) => a.into_series()?.try_add(&b.into_series()?)?.into(),
        })
    }

    fn mul(self, other: Self) -> Result<Self> {
        Ok(match (self, other) {
            (Self::Poly(a), Self::Poly(b)) if a.len() + b.len() <= MAX_LEN + 1 => {
                Self::Poly(a.try_mul(&b)?)
            }
            (Self::Poly(a), Self::Series(b)) | (Self::Series(b), Self::Poly(a)) if a.len() == 1 => {
                b.scale(&a.coeff(0).into())?.into()
            }
            (a, b) => a.into_series()?.try_mul(&b.into_series()?)?.into(),
        })
    }
}

impl From<Series<Rationals>> for Numerator {
    fn from(series: Series<Rationals>) -> Self {
        Self::Series(Box::new(series))
    }
}

impl From<Series<Rationals>> for Quotient {
    fn from(series: Series<Rationals>) -> Self {
        Self { top: series.into(), bottom: IntPoly::new([1]) }
    }
}

impl Quotient {
    fn new(top: Numerator, bottom: IntPoly) -> Result<Self> {
        match top {
            _ if bottom.len() > MAX_LEN => {
                Err(papilio_dfinite::Error::TooLarge { what: "degree of the divisor" }.into())
            }
            Numerator::Poly(top) if bottom != IntPoly::new([1]) => {
                let common = top.gcd(&bottom)?;
                let top = Numerator::Poly(top.div_exact(&common)?);
                Ok(Self { top, bottom: bottom.div_exact(&common)? })
            }
            top => Ok(Self { top, bottom }),
        }
    }

    pub(super) fn constant(value: Rational) -> Self {
        let (top, bottom) = value.into_parts();
        Self { top: Numerator::Poly(IntPoly::new([top])), bottom: IntPoly::new([bottom]) }
    }

    pub(super) fn variable() -> Self {
        Self { top: Numerator::Poly(IntPoly::new([0, 1])), bottom: IntPoly::new([1]) }
    }

    /// The coefficients, if this is known to be a polynomial.
    pub(super) fn as_poly(&self) -> Option<Vec<Rational>> {
        let Numerator::Poly(top) = &self.top else { return None };
        let (sign, size) = self.bottom.coeff(0).into_parts();
        let poly =
            RatPoly::from_parts(top.scale(&(sign * papilio_crt::IBig::ONE)).ok()?, size).ok();
        Some(poly.filter(|_| self.bottom.len() == 1)?.coeffs().collect())
    }

    /// The numerator and the denominator, if this is known to be a rational function.
    pub(super) fn as_fraction(&self) -> Option<[IntPoly; 2]> {
        let Numerator::Poly(top) = &self.top else { return None };
        Some([top.clone(), self.bottom.clone()])
    }

    pub(super) fn as_constant(&self) -> Option<Rational> {
        self.as_poly().filter(|coeffs| coeffs.len() <= 1).map(|mut c| c.pop().unwrap_or_default())
    }

    pub(super) fn into_series(self) -> Result<Series<Rationals>> {
        let top = self.top.into_series()?;
        Ok(match self.bottom.len() {
            1 => top.scale(&Rational::new(1, self.bottom.coeff(0))?)?,
            _ => top.try_div(&series_of(&self.bottom)?)?,
        })
    }

    pub(super) fn add(self, other: Self) -> Result<Self> {
        let common = self.bottom.gcd(&other.bottom)?;
        let (left, right) = (other.bottom.div_exact(&common)?, self.bottom.div_exact(&common)?);
        let bottom = self.bottom.try_mul(&left)?;
        let top =
            self.top.mul(Numerator::Poly(left))?.add(other.top.mul(Numerator::Poly(right))?)?;
        Self::new(top, bottom)
    }

    pub(super) fn mul(self, other: Self) -> Result<Self> {
        Self::new(self.top.mul(other.top)?, self.bottom.try_mul(&other.bottom)?)
    }

    pub(super) fn pow(self, negative: bool, exponent: u64) -> Result<Self> {
        let base = if negative && exponent > 0 { self.inverse()? } else { self };
        if exponent == 1 {
            return Ok(base);
        }
        let Some(bottom) = short_power(&base.bottom, exponent)? else {
            return Ok(base.into_series()?.pow(exponent)?.into());
        };
        let top = match &base.top {
            Numerator::Poly(top) => short_power(top, exponent)?.map(Numerator::Poly),
            Numerator::Series(_) => None,
        };
        let top = match top {
            Some(top) => top,
            None => base.top.into_series()?.pow(exponent)?.into(),
        };
        Ok(Self { top, bottom })
    }

    fn inverse(self) -> Result<Self> {
        let (top, bottom) = match self.top {
            Numerator::Poly(top) if top.is_zero() => {
                return Err(ErrorKind::Arithmetic(papilio_field::Error::DivisionByZero));
            }
            Numerator::Poly(top) => (Numerator::Poly(IntPoly::new([1])), top),
            Numerator::Series(series) => {
                // Over its lowest power of x, the series has an inverse.
                let zeros = series.initial_terms().iter().take_while(|term| term.is_zero());
                let power = IntPoly::new(zeros.map(|_| 0).chain([1]));
                (series_of(&power)?.try_div(&series)?.into(), power)
            }
        };
        Self::new(top.mul(Numerator::Poly(self.bottom))?, bottom)
    }
}
