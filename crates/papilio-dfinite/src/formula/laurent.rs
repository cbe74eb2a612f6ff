//! Laurent series that know their precision.

use papilio_crt::Rational;
use papilio_runtime::internal::Need;

use super::exponent::Exponent;
use super::node::Terms;
use crate::domain::Domain;
use crate::error::{Error, Result};
use crate::truncated::{Coeff, Truncated};

/// The precision of an exact value. All other exponents stay below half of it, so sums of two fit.
const EXACT: i128 = i128::MAX / 2;

const EXPONENT_TOO_LARGE: Error = Error::TooLarge { what: "power of the variable" };

/// x^low·unit + O(x^end). The unit has a constant term, or else it is zero and `low` is `end`.
///
/// Operations keep at most `len` terms of the unit, and lose no more than they must.
#[derive(Clone)]
pub(super) struct Laurent<T> {
    pub(super) low: i128,
    pub(super) unit: T,
    pub(super) end: i128,
}

impl<T: Truncated> Laurent<T> {
    /// x^low·f, with `known` terms of f, or all.
    pub(super) fn new(low: i128, f: T, known: Option<usize>) -> Result<Self> {
        if low.unsigned_abs() > EXACT as u128 / 4 {
            return Err(EXPONENT_TOO_LARGE);
        }
        let end = known.map_or(EXACT, |known| low + known as i128);
        Ok(match f.valuation() {
            None => Self { low: end, unit: f, end },
            Some(0) => Self { low, unit: f, end },
            Some(zeros) => {
                Self { low: low + zeros as i128, unit: f.moved(zeros..f.len(), 0)?, end }
            }
        })
    }

    pub(super) fn constant(domain: T::Domain, value: i8) -> Result<Self> {
        Self::new(0, T::constant(domain, &value.into())?, None)
    }

    /// The polynomial at x^`step`.
    pub(super) fn polynomial(
        domain: T::Domain,
        terms: &Terms,
        step: u64,
        len: usize,
    ) -> Result<Self> {
        let first = terms.keys().next().copied().unwrap_or(0);
        let place = |exponent: u64| u128::from(exponent - first) * u128::from(step);
        let kept = || terms.iter().take_while(|&(&exponent, _)| place(exponent) < len as u128);
        let count = kept().last().map_or(0, |(&exponent, _)| place(exponent) as usize + 1);
        Need::of::<Coeff<T>>(count).request()?;
        let mut coeffs = vec![Coeff::<T>::default(); count];
        for (&exponent, coeff) in kept() {
            coeffs[place(exponent) as usize] = T::residue(domain, coeff)?;
        }
        let known = (kept().count() < terms.len()).then_some(len);
        Self::new(i128::from(first) * i128::from(step), T::from_coeffs(domain, coeffs)?, known)
    }

    pub(super) fn is_exact(&self) -> bool {
        self.end == EXACT
    }

    /// Whether no term is known that is not zero.
    pub(super) fn vanishes(&self) -> bool {
        self.unit.len() == 0
    }

    pub(super) fn is_zero(&self) -> bool {
        self.low == EXACT
    }

    /// How many terms from x^`low` on are known, up to `len`.
    pub(super) fn known_from(&self, low: i128, len: usize) -> usize {
        (self.end - low).min(len as i128) as usize
    }

    /// That many terms from x^`low` on, which is not above the lowest term.
    pub(super) fn window(&self, low: i128, len: usize) -> Result<T> {
        let place = (self.low - low).min(len as i128) as usize;
        self.unit.moved(0..len - place, place)
    }

    pub(super) fn coeff(&self, exponent: i128) -> Coeff<T> {
        usize::try_from(exponent - self.low).map(|i| self.unit.coeff(i)).unwrap_or_default()
    }

    pub(super) fn plus(&self, other: &Self, len: usize) -> Result<Self> {
        let low = self.low.min(other.low);
        if low == EXACT {
            return Ok(self.clone());
        }
        let known = self.known_from(low, other.known_from(low, len));
        let fits = |f: &Self| {
            f.is_zero() || f.is_exact() && f.low - low + f.unit.len() as i128 <= len as i128
        };
        let sum = self.window(low, known)?.plus(&other.window(low, known)?)?;
        Self::new(low, sum, (!fits(self) || !fits(other)).then_some(known))
    }

    pub(super) fn times(&self, other: &Self, len: usize) -> Result<Self> {
        if let Some(zero) = [self, other].into_iter().find(|f| f.is_zero()) {
            return Ok(zero.clone());
        }
        let known = self.known_from(self.low, other.known_from(other.low, len));
        let fits =
            self.is_exact() && other.is_exact() && self.unit.len() + other.unit.len() <= len + 1;
        Self::new(
            self.low + other.low,
            self.unit.times(&other.unit, known)?,
            (!fits).then_some(known),
        )
    }

    /// The power of a series that is not zero. Unless the exponent is natural, the lowest term must
    /// be known, and its exponent be a multiple of the degree. `lowest` is the root of its
    /// coefficient to that degree.
    pub(super) fn power(&self, exponent: Exponent, lowest: &Rational, len: usize) -> Result<Self> {
        let low = (self.low / i128::from(exponent.degree)).checked_mul(exponent.numerator());
        let (mut unit, known) = (self.unit.clone(), self.known_from(self.low, len));
        let growth = (unit.len().saturating_sub(1) as u64).saturating_mul(exponent.size);
        let fits = self.is_exact() && (growth == 0 || exponent.is_natural() && growth < len as u64);
        if exponent.degree > 1 {
            let monic = unit.scaled(&lowest.pow(exponent.degree)?.inv()?)?;
            unit = monic.root(exponent.degree, known)?.scaled(lowest)?;
        }
        if exponent.is_negative {
            unit = unit.inverse(known)?;
        }
        if exponent.size > 1 {
            exponent.check_size(T::Domain::bits(&unit.coeff(0)))?;
            unit = unit.power(exponent.size, known)?;
        }
        Self::new(low.ok_or(EXPONENT_TOO_LARGE)?, unit, (!fits).then_some(known))
    }
}
