//! Coefficients that are known to be finite, and of a size far from both overflow and underflow.

use std::borrow::Cow;

use num_complex::Complex64;
use papilio_runtime::internal::Need;

use crate::error::{Result, check_count, check_finite, unless_overflowed};

pub(crate) const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

pub(crate) struct Coefficients<'a> {
    /// The given ones over `scale`.
    pub(crate) scaled: Cow<'a, [Complex64]>,
    /// A power of two, and 1 for all but extreme inputs.
    pub(crate) scale: f64,
    /// The largest real or imaginary part in `scaled`.
    pub(crate) largest: f64,
}

impl<'a> Coefficients<'a> {
    pub(crate) fn new(coeffs: &'a [Complex64]) -> Result<Self> {
        Self::named("coefficient", coeffs)
    }

    pub(crate) fn named(what: &str, numbers: &'a [Complex64]) -> Result<Self> {
        check_count(&format!("{what}s"), numbers.len())?;
        let largest = check_finite(what, numbers)?;
        let scale = if largest > power_of_two(500) {
            power_of_two(600)
        } else if largest < power_of_two(-500) && largest != 0.0 {
            power_of_two(-600)
        } else {
            return Ok(Self { scaled: numbers.into(), scale: 1.0, largest });
        };
        Need::of::<Complex64>(numbers.len()).request()?;
        let scaled = numbers.iter().map(|number| number / scale).collect();
        Ok(Self { scaled, scale, largest: largest / scale })
    }

    /// From the values of the scaled polynomial to those of the given one.
    pub(crate) fn restore(&self, mut values: Vec<Complex64>) -> Result<Vec<Complex64>> {
        if self.scale != 1.0 {
            values.iter_mut().for_each(|value| *value *= self.scale);
        }
        unless_overflowed(values)
    }
}

/// Without the zeros at the high end.
pub(crate) fn trimmed(coeffs: &[Complex64]) -> &[Complex64] {
    &coeffs[..coeffs.iter().rposition(|&coeff| coeff != Complex64::ZERO).map_or(0, |top| top + 1)]
}
