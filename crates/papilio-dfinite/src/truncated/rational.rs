//! Series over the rationals, by Newton's iteration. The coefficients share one denominator.

use std::ops::Range;

use papilio_crt::internal::{integers_need, mul, mul_signed, over_common};
use papilio_crt::{IBig, IntPoly, RatPoly, Rational};
use papilio_runtime::internal::{Need, checkpoint};

use super::interface::{Truncated, precisions};
use crate::domain::Rationals;
use crate::error::Result;

impl Truncated for RatPoly {
    type Domain = Rationals;

    fn residue(_: Rationals, value: &Rational) -> Result<Rational> {
        Ok(value.clone())
    }

    fn from_coeffs(_: Rationals, coeffs: Vec<Rational>) -> Result<Self> {
        Ok(over_common(&coeffs)?)
    }

    fn domain(&self) -> Rationals {
        Rationals
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn words(&self) -> usize {
        self.len().saturating_add(self.len().saturating_mul(self.numerator().height_bits()) / 64)
    }

    fn coeff(&self, exponent: usize) -> Rational {
        self.coeff(exponent)
    }

    fn exact_constant(&self) -> Option<Rational> {
        Some(self.coeff(0))
    }

    fn valuation(&self) -> Option<usize> {
        self.numerator().coeffs().position(|coeff| !coeff.is_zero())
    }

    fn moved(&self, exponents: Range<usize>, place: usize) -> Result<Self> {
        let kept = self.numerator().truncate(exponents.end)?.shift_right(exponents.start)?;
        Ok(Self::from_parts(kept.shift_left(place)?, self.denominator().clone())?)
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
        let f = self.numerator().truncate(len.saturating_sub(1))?;
        Need::of::<Rational>(f.len()).request()?;
        let reciprocal = |(k, coeff): (u64, IBig)| Rational::new(u8::from(!coeff.is_zero()), k);
        let reciprocals = (1..).zip(f.coeffs()).map(reciprocal).collect::<Result<Vec<_>, _>>()?;
        let weights = over_common(&reciprocals)?;
        let bits = f.height_bits() + weights.numerator().height_bits();
        let terms = reciprocals.iter().filter(|weight| !weight.is_zero()).count();
        integers_need(terms, bits.div_ceil(64)).times(2).request()?;
        let products = f.coeffs().zip(weights.numerator().coeffs()).map(|(coeff, weight)| {
            checkpoint(bits / 64 + 16);
            mul_signed(&coeff, &weight)
        });
        let numerator = IntPoly::new([IBig::ZERO].into_iter().chain(products));
        Ok(Self::from_parts(numerator, mul(self.denominator(), weights.denominator()))?)
    }

    fn inverse(&self, len: usize) -> Result<Self> {
        let first = Self::constant(Rationals, &self.coeff(0).inv()?)?;
        precisions(len).try_fold(first, |g, len| {
            let known = len.div_ceil(2);
            let error = self.moved(0..len, 0)?.times(&g, len)?.moved(known..len, 0)?;
            g.minus(&correction(&g, &error, known, len)?)
        })
    }

    fn power(&self, exponent: u64, len: usize) -> Result<Self> {
        let one = Self::constant(Rationals, &1.into())?;
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(one, |power, bit| {
            let square = power.times(&power, len)?;
            if exponent >> bit & 1 == 1 { square.times(self, len) } else { Ok(square) }
        })
    }

    fn root(&self, degree: u64, len: usize) -> Result<Self> {
        let weight = Rational::new(1, degree)?;
        precisions(len).try_fold(Self::constant(Rationals, &1.into())?, |g, len| {
            let (known, slope) = (len.div_ceil(2), g.power(degree - 1, len)?);
            let defect =
                self.moved(known..len, 0)?.minus(&slope.times(&g, len)?.moved(known..len, 0)?)?;
            // A root that is a polynomial must not cost as much as its inverse.
            if defect.is_zero() {
                return Ok(g);
            }
            g.plus(&defect.scaled(&weight)?.over(&slope, len - known)?.moved(0..len, known)?)
        })
    }

    fn exp(&self, len: usize) -> Result<Self> {
        precisions(len).try_fold(Self::constant(Rationals, &1.into())?, |g, len| {
            let known = len.div_ceil(2);
            // g solves g′ = f′·g up to x^known, so the rest of that difference is short.
            let defect = self.moved(0..len, 0)?.derivative().times(&g, len - 1)?;
            let slope = defect.moved(known - 1..len, 0)?.over(&g, len - known)?;
            let error = Truncated::integral(&slope.moved(0..len, known - 1)?, len)?;
            let error = error.moved(known..len, 0)?;
            g.plus(&correction(&g, &error, known, len)?)
        })
    }
}

/// x^known·error·g modulo x^len.
fn correction(g: &RatPoly, error: &RatPoly, known: usize, len: usize) -> Result<RatPoly> {
    g.times(error, len - known)?.moved(0..len, known)
}
