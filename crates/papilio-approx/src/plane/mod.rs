//! Evaluation anywhere in the complex plane.

mod bands;
pub(crate) mod kernel;
mod plan;
pub(crate) mod ring;

use num_complex::Complex64;
use papilio_runtime::internal::{Need, try_zeroed};

use crate::coefficients::{Coefficients, trimmed};
use crate::dft::Dft;
use crate::error::{Result, check_count, check_finite, check_len, unless_overflowed};
use crate::horner;
use crate::tolerance::Tolerance;
use plan::Plan;

/// Points prepared for evaluating many polynomials of one length.
///
/// ```
/// # use papilio::approx::{Complex64, EvaluationPlan};
/// let points = [Complex64::new(0.0, 1.0), Complex64::new(2.0, 0.0)];
/// let evaluator = EvaluationPlan::new(3, &points, 1e-9)?;
/// let values = evaluator.evaluate(&[1.0, 0.0, 1.0].map(Complex64::from))?; // 1 + z²
/// assert!(values[0].norm() < 1e-8 && (values[1] - 5.0).norm() < 1e-8);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct EvaluationPlan {
    len: usize,
    route: Route,
}

#[derive(Clone, Debug)]
enum Route {
    Horner(Vec<Complex64>, Tolerance),
    Bands(Plan),
}

impl EvaluationPlan {
    /// Prepares for polynomials with `len` coefficients, in time O(m) for m points.
    ///
    /// # Errors
    /// `eps` is below [`error_floor`](crate::error_floor)`(len)`, a point is not finite, or a size
    /// is too large.
    pub fn new(len: usize, points: &[Complex64], eps: f64) -> Result<Self> {
        check_count("coefficients", len)?;
        let tolerance = Tolerance::for_len(eps, len)?;
        check_points(points)?;
        // A use may take a scaled copy of the coefficients.
        Need::of::<Complex64>(len).request()?;
        let route = if is_small(len, points.len()) {
            Need::of::<Complex64>(points.len()).request()?;
            Route::Horner(points.to_vec(), tolerance)
        } else {
            Route::Bands(Plan::new(len, points, tolerance)?)
        };
        Ok(Self { len, route })
    }

    /// The value at each point of the polynomial with these coefficients, from the constant term
    /// up. It costs O(n log n + m log(1/ε)).
    ///
    /// # Errors
    /// The length is not the one prepared for, a coefficient is not finite, or a value overflows.
    pub fn evaluate(&self, coeffs: &[Complex64]) -> Result<Vec<Complex64>> {
        check_len("coefficients", self.len, coeffs.len())?;
        match &self.route {
            Route::Horner(points, tolerance) => evaluate_within(coeffs, points, *tolerance),
            Route::Bands(plan) => plan.evaluate(&Coefficients::new(coeffs)?),
        }
    }
}

/// The value at each point of the polynomial with these coefficients, from the constant term up.
///
/// It costs O(n log n + m log(1/ε)) for n coefficients and m points, wherever they lie.
///
/// # Errors
/// `eps` is below [`error_floor`](crate::error_floor)`(n)`, an input is not finite, or a value
/// overflows.
///
/// ```
/// # use papilio::approx::{Complex64, evaluate};
/// let ones = vec![Complex64::ONE; 10_000];
/// let points: Vec<_> = (0..1000).map(|k| Complex64::from_polar(0.99, k as f64)).collect();
/// let values = evaluate(&ones, &points, 1e-10)?;
/// assert!((values[7] - 1.0 / (1.0 - points[7])).norm() < 1e-10 * 10_000.0);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
pub fn evaluate(coeffs: &[Complex64], points: &[Complex64], eps: f64) -> Result<Vec<Complex64>> {
    let tolerance = Tolerance::for_len(eps, coeffs.len())?;
    check_points(points)?;
    evaluate_within(coeffs, points, tolerance)
}

/// From the values of a polynomial with n coefficients at e^(2πik/n), for k below n, to its values
/// at any points.
///
/// The bound is that of [`evaluate`], in the coefficients that the values define, and so is the
/// cost. A point may be one of the roots.
///
/// # Errors
/// As for [`evaluate`].
///
/// ```
/// # use papilio::approx::{Complex64, reevaluate};
/// let squares = [1.0, -1.0, 1.0, -1.0].map(Complex64::from); // z² at 1, i, −1 and −i
/// let values = reevaluate(&squares, &[Complex64::from(0.5)], 1e-12)?;
/// assert!((values[0] - 0.25).norm() < 1e-12);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
pub fn reevaluate(values: &[Complex64], points: &[Complex64], eps: f64) -> Result<Vec<Complex64>> {
    let tolerance = Tolerance::for_len(eps, values.len())?;
    check_points(points)?;
    let values = Coefficients::named("value", values)?;

    let scaled = interpolate_at_roots(&values.scaled)?;
    let coeffs = trimmed(&scaled);
    if magnifies_underflow(coeffs.len(), values.scale, points) {
        let coeffs = Coefficients { scale: values.scale, ..Coefficients::new(coeffs)? };
        return Plan::new(coeffs.scaled.len(), points, tolerance)?.evaluate(&coeffs);
    }
    evaluate_within(&values.restore(scaled)?, points, tolerance)
}

/// The coefficients of the polynomial with these values at the roots of unity.
pub(crate) fn interpolate_at_roots(values: &[Complex64]) -> Result<Vec<Complex64>> {
    let len = values.len();
    if len == 0 {
        return Ok(Vec::new());
    }
    let mut coeffs = Dft::new(len, len)?.run(values, 0)?;
    coeffs[1..].reverse();
    coeffs.iter_mut().for_each(|coeff| *coeff /= len as f64);
    Ok(coeffs)
}

/// [`evaluate`] at points that are known to be finite.
pub(crate) fn evaluate_within(
    coeffs: &[Complex64],
    points: &[Complex64],
    tolerance: Tolerance,
) -> Result<Vec<Complex64>> {
    let coeffs = trimmed(coeffs);
    let checked = Coefficients::new(coeffs)?;
    let len = coeffs.len();
    if is_small(len, points.len()) && !magnifies_underflow(len, checked.scale, points) {
        return by_horner(coeffs, points);
    }
    Plan::new(coeffs.len(), points, tolerance)?.evaluate(&checked)
}

/// Whether tiny coefficients must stay scaled: outside the circle, what they lose would grow.
fn magnifies_underflow(len: usize, scale: f64, points: &[Complex64]) -> bool {
    scale < 1.0 && len > 1 && points.iter().any(|point| point.norm() > 1.0)
}

fn check_points(points: &[Complex64]) -> Result<()> {
    check_count("points", points.len())?;
    check_finite("point", points).map(drop)
}

pub(crate) fn is_small(len: usize, points: usize) -> bool {
    len <= horner::SHORT || points <= horner::TILE
}

fn by_horner(coeffs: &[Complex64], points: &[Complex64]) -> Result<Vec<Complex64>> {
    let mut values = try_zeroed(points.len())?;
    horner::evaluate(coeffs, points, &mut values);
    unless_overflowed(values)
}
