//! Weights near the ends of the range of `f64`.
//!
//! A far series holds sums of weights before they are divided by a distance, and a change of centre
//! multiplies by binomial coefficients. So a step can leave the range where no term of the sum
//! does. No one scale suits all weights, but the sum is linear in them.

use num_complex::Complex64;
use papilio_runtime::internal::Need;

use super::geometry::Geometry;
use super::passes;
use crate::coefficients::power_of_two;
use crate::error::Result;

/// Below this, the series of a weight loses digits to underflow.
const TINY: f64 = power_of_two(-900);

/// More than 2^29 weights and the binomial coefficients together add to the size of a number.
const MARGIN: f64 = power_of_two(150);

/// The sum at each point. Only extreme weights and overflows take more than one pass.
pub(super) fn sums(plan: &Geometry, weights: &[Complex64]) -> Result<Vec<Complex64>> {
    let is_tiny = |weight: &Complex64| (f64::from_bits(1)..TINY).contains(&weight.l1_norm());
    if !weights.iter().any(is_tiny) {
        return with_margin(plan, weights);
    }
    let part = |&weight: &Complex64| match is_tiny(&weight) {
        true => (weight * MARGIN, Complex64::ZERO),
        false => (Complex64::ZERO, weight),
    };
    Need::of::<Complex64>(weights.len()).times(2).request()?;
    let (tiny, others): (Vec<_>, Vec<_>) = weights.iter().map(part).unzip();
    let mut values = with_margin(plan, &others)?;
    for (value, share) in values.iter_mut().zip(passes::run(plan, &tiny)?) {
        *value += share / MARGIN;
    }
    Ok(values)
}

/// Finds the values that overflow again from smaller weights. Each has terms so large that what
/// underflows then is far within its bound.
fn with_margin(plan: &Geometry, weights: &[Complex64]) -> Result<Vec<Complex64>> {
    let mut values = passes::run(plan, weights)?;
    if !values.iter().all(|value| value.is_finite()) {
        Need::of::<Complex64>(weights.len()).request()?;
        let smaller: Vec<_> = weights.iter().map(|weight| weight / MARGIN).collect();
        for (value, again) in values.iter_mut().zip(passes::run(plan, &smaller)?) {
            if !value.is_finite() {
                *value = again * MARGIN;
            }
        }
    }
    Ok(values)
}
