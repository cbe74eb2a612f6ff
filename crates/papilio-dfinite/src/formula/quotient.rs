//! The value of a part of a formula, as a D-finite series over a polynomial.

use papilio_crt::internal::over_common;
use papilio_crt::{IntPoly, Rational};
use papilio_runtime::internal::Need;

use super::exponent::{Exponent, MAX_POWER_BITS};
use super::node::Terms;
use crate::domain::{Domain, Rationals};
use crate::error::{Error, Result};
use crate::series::Series;

type Exact = Series<Rationals>;

/// The most coefficients of a polynomial that goes into an equation.
const MAX_LEN: usize = 1 << 12;

pub(super) const LONG_DIVISOR: Error = Error::TooLarge { what: "degree of the divisor" };

/// How large the values may become.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    /// The most coefficients that a polynomial is expanded to. A longer one is kept as its equation.
    pub(super) len: usize,
    /// The most coefficients that an equation is expected to have.
    pub(super) size: usize,
}

impl Budget {
    pub(super) const EXCEEDED: Error = Error::TooLarge { what: "equation" };

    /// For equations of up to this size. A longer power of a polynomial has a short one.
    pub(super) fn of_size(size: u64) -> Self {
        let size = usize::try_from(size).unwrap_or(usize::MAX);
        Self { len: size.clamp(2, MAX_LEN), size }
    }

    /// Checks the equation that a space of this dimension and degree leads to.
    pub(super) fn check(self, dimension: usize, degree: usize) -> Result<()> {
        let size = dimension.saturating_mul(degree).saturating_add(1).saturating_mul(dimension);
        if size > self.size { Err(Self::EXCEEDED) } else { Ok(()) }
    }

    fn series_of(self, poly: &IntPoly) -> Result<Exact> {
        self.check(1, poly.degree().unwrap_or(0))?;
        Series::polynomial(Rationals, &Rationals::coeffs(poly))
    }

    /// The power, unless it is too long to be worth expanding.
    fn short_power(self, base: &IntPoly, exponent: u64) -> Result<Option<IntPoly>> {
        let len = (base.degree().unwrap_or(0) as u64).saturating_mul(exponent).saturating_add(1);
        let bits = (base.height_bits() as u64).saturating_mul(exponent).saturating_mul(len);
        if base.len() > 1 && (len > self.len as u64 || bits > MAX_POWER_BITS) {
            return Ok(None);
        }
        Exponent::natural(exponent).check_size(base.height_bits())?;
        Ok(Some(base.pow(exponent)?))
    }

    fn power(self, base: &Exact, exponent: u64) -> Result<Exact> {
        // The monomials of that degree in the generators.
        let [dimension, degree] = base.shape();
        let monomials = (1..dimension).map(|i| 1.0 + exponent as f64 / i as f64).product::<f64>();
        self.check(monomials as usize, degree)?;
        base.pow(exponent)
    }
}

#[derive(Clone)]
enum Numerator {
    Poly(IntPoly),
    Series(Box<Exact>),
}

/// A series or a polynomial over a polynomial. The division comes last, so that poles may cancel.
#[derive(Clone)]
pub(super) struct Quotient {
    top: Numerator,
    bottom: IntPoly,
}

impl Numerator {
    fn into_series(self, budget: Budget) -> Result<Exact> {
        match self {
            Self::Poly(poly) => budget.series_of(&poly),
            Self::Series(series) => Ok(*series),
        }
    }

    fn add(self, other: Self, budget: Budget) -> Result<Self> {
        if let (Self::Poly(a), Self::Poly(b)) = (&self, &other) {
            return Ok(Self::Poly(a + b));
        }
        let (a, b) = (self.into_series(budget)?, other.into_series(budget)?);
        let ([r, d], [s, e]) = (a.shape(), b.shape());
        budget.check(r + s, d + e)?;
        Ok(a.try_add(&b)?.into())
    }

    fn mul(self, other: Self, budget: Budget) -> Result<Self> {
        Ok(match (self, other) {
            (Self::Poly(a), Self::Poly(b)) if a.len() + b.len() <= budget.len + 1 => {
                Self::Poly(a.try_mul(&b)?)
            }
            (Self::Poly(a), Self::Series(b)) | (Self::Series(b), Self::Poly(a)) if a.len() == 1 => {
                b.scale(&a.coeff(0).into())?.into()
            }
            (a, b) => {
                let (a, b) = (a.into_series(budget)?, b.into_series(budget)?);
                let ([r, d], [s, e]) = (a.shape(), b.shape());
                budget.check(r * s, d + e)?;
                a.try_mul(&b)?.into()
            }
        })
    }
}

impl From<Exact> for Numerator {
    fn from(series: Exact) -> Self {
        Self::Series(Box::new(series))
    }
}

impl From<Exact> for Quotient {
    fn from(series: Exact) -> Self {
        Self { top: series.into(), bottom: IntPoly::new([1]) }
    }
}

impl From<IntPoly> for Quotient {
    fn from(poly: IntPoly) -> Self {
        Self { top: Numerator::Poly(poly), bottom: IntPoly::new([1]) }
    }
}

impl Quotient {
    fn new(top: Numerator, bottom: IntPoly, budget: Budget) -> Result<Self> {
        match top {
            _ if bottom.len() > budget.len => Err(LONG_DIVISOR),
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

    /// x^exponent.
    pub(super) fn monomial(exponent: u64, budget: Budget) -> Result<Self> {
        Self::from(IntPoly::new([0, 1])).pow(exponent, budget)
    }

    pub(super) fn polynomial(terms: &Terms, budget: Budget) -> Result<Self> {
        let short = terms.range(..budget.len as u64);
        let len = short.clone().next_back().map_or(0, |(&degree, _)| degree as usize + 1);
        Need::of::<Rational>(len).request()?;
        let mut coeffs = vec![Rational::default(); len];
        short.for_each(|(&exponent, coeff)| coeffs[exponent as usize] = coeff.clone());
        let poly = over_common(&coeffs)?;
        let bottom = IntPoly::new([poly.denominator().clone()]);
        let mut sum = (len > 0).then(|| Self { bottom, ..poly.numerator().clone().into() });
        for (&exponent, coeff) in terms.range(budget.len as u64..) {
            let term =
                Self::monomial(exponent, budget)?.mul(Self::constant(coeff.clone()), budget)?;
            sum = Some(match sum {
                Some(sum) => sum.add(term, budget)?,
                None => term,
            });
        }
        Ok(sum.unwrap_or_else(|| IntPoly::default().into()))
    }

    /// The numerator and the denominator, if this is known to be a rational function.
    pub(super) fn as_fraction(&self) -> Option<[&IntPoly; 2]> {
        let Numerator::Poly(top) = &self.top else { return None };
        Some([top, &self.bottom])
    }

    /// The coefficients, if this is known to be a polynomial.
    pub(super) fn as_poly(&self) -> Option<Vec<Rational>> {
        let [top, bottom] = self.as_fraction().filter(|[_, bottom]| bottom.len() == 1)?;
        top.coeffs().map(|coeff| Rational::new(coeff, bottom.coeff(0)).ok()).collect()
    }

    pub(super) fn into_series(self, budget: Budget) -> Result<Exact> {
        let top = self.top.into_series(budget)?;
        if self.bottom.len() == 1 {
            return top.scale(&Rational::new(1, self.bottom.coeff(0))?);
        }
        let [dimension, degree] = top.shape();
        budget.check(dimension, degree + self.bottom.len() - 1)?;
        top.try_div(&budget.series_of(&self.bottom)?)
    }

    pub(super) fn add(self, other: Self, budget: Budget) -> Result<Self> {
        let common = self.bottom.gcd(&other.bottom)?;
        let (left, right) = (other.bottom.div_exact(&common)?, self.bottom.div_exact(&common)?);
        let bottom = self.bottom.try_mul(&left)?;
        let left = self.top.mul(Numerator::Poly(left), budget)?;
        let right = other.top.mul(Numerator::Poly(right), budget)?;
        Self::new(left.add(right, budget)?, bottom, budget)
    }

    pub(super) fn mul(self, other: Self, budget: Budget) -> Result<Self> {
        Self::new(self.top.mul(other.top, budget)?, self.bottom.try_mul(&other.bottom)?, budget)
    }

    pub(super) fn pow(self, exponent: u64, budget: Budget) -> Result<Self> {
        if exponent == 1 {
            return Ok(self);
        }
        let Some(bottom) = budget.short_power(&self.bottom, exponent)? else {
            return Ok(budget.power(&self.into_series(budget)?, exponent)?.into());
        };
        if let Numerator::Poly(top) = &self.top
            && let Some(top) = budget.short_power(top, exponent)?
        {
            return Ok(Self { top: Numerator::Poly(top), bottom });
        }
        Ok(Self { top: budget.power(&self.top.into_series(budget)?, exponent)?.into(), bottom })
    }

    pub(super) fn inverse(self, budget: Budget) -> Result<Self> {
        let (top, bottom) = match self.top {
            Numerator::Poly(top) if top.is_zero() => {
                return Err(papilio_field::Error::DivisionByZero.into());
            }
            Numerator::Poly(top) => (Numerator::Poly(IntPoly::new([1])), top),
            Numerator::Series(series) => {
                // Over its lowest power of x, the series has an inverse.
                let zeros = series.initial_terms().iter().take_while(|term| term.is_zero());
                let power = IntPoly::new(zeros.map(|_| 0).chain([1]));
                (budget.series_of(&power)?.try_div(&series)?.into(), power)
            }
        };
        Self::new(top.mul(Numerator::Poly(self.bottom), budget)?, bottom, budget)
    }
}
