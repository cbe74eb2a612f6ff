//! Chebyshev points. With x = cos θ, T_j(x) is cos jθ, so both directions are cosine transforms.

use num_complex::Complex64;
use papilio_runtime::internal::{Need, try_zeroed};

use super::interval::evaluate_on_interval;
use crate::coefficients::Coefficients;
use crate::dft::Dft;
use crate::error::{Error, Result, check_count, check_len};
use crate::pass::tabulate;
use crate::polar::Roots;

/// Chebyshev points of [−1, 1], in descending order, prepared for evaluation and interpolation.
///
/// ```
/// # use papilio::approx::{ChebyshevPoints, Complex64};
/// let nodes = ChebyshevPoints::roots(4)?;
/// let cube = [0.0, 0.0, 0.0, 1.0].map(Complex64::from);
/// let values = nodes.evaluate(&cube, 1e-12)?;
/// let series = nodes.interpolate_chebyshev(&values)?; // x³ = (3·T₁ + T₃)/4
/// assert!((series[1] - 0.75).norm() < 1e-12 && (series[3] - 0.25).norm() < 1e-12);
/// assert!((nodes.evaluate_chebyshev(&series)?[0] - nodes.points()[0].powi(3)).norm() < 1e-12);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChebyshevPoints {
    points: Vec<f64>,
    /// For the roots, e^(iπj/2m): their angles are half a step on from those of the transform.
    shifts: Option<Vec<Complex64>>,
    /// Its angles are the multiples of the step between two points.
    dft: Dft,
}

impl ChebyshevPoints {
    /// The m = `count` roots of T_m, cos(π(k + ½)/m). It costs O(m).
    ///
    /// # Errors
    /// `count` is 0, or too large.
    pub fn roots(count: usize) -> Result<Self> {
        check_nodes(count, 1, "at least 1")?;
        let roots = Roots::new(4 * count);
        let (dft, shifts) = (Dft::new(2 * count, 2 * count)?, tabulate(count, |j| roots.power(j))?);
        let points = tabulate(count, |k| roots.power(2 * k + 1).re)?;
        Ok(Self { points, shifts: Some(shifts), dft })
    }

    /// The m = `count` extrema of T_(m−1), cos(πk/(m − 1)), from 1 to −1. It costs O(m).
    ///
    /// # Errors
    /// `count` is below 2, or too large.
    pub fn extrema(count: usize) -> Result<Self> {
        check_nodes(count, 2, "at least 2")?;
        let period = 2 * (count - 1);
        let (dft, roots) = (Dft::new(period, period)?, Roots::new(period));
        Ok(Self { points: tabulate(count, |k| roots.power(k).re)?, shifts: None, dft })
    }

    /// The points, rounded. The other methods work at the exact ones.
    pub fn points(&self) -> &[f64] {
        &self.points
    }

    /// The values of Σ c_j·x^j, within ε·Σ|c_j|, at the cost of [`evaluate_on_interval`].
    ///
    /// # Errors
    /// As for [`evaluate`](crate::evaluate).
    pub fn evaluate(&self, coeffs: &[Complex64], eps: f64) -> Result<Vec<Complex64>> {
        evaluate_on_interval(coeffs, &self.points, eps)
    }

    /// The values of Σ c_j·T_j(x), for any number n of terms, in time O(n + m log m). Only rounding
    /// disturbs them, by less than [`error_floor`](crate::error_floor)`(n)`·Σ|c_j|.
    ///
    /// # Errors
    /// A coefficient is not finite, or a value overflows.
    pub fn evaluate_chebyshev(&self, coeffs: &[Complex64]) -> Result<Vec<Complex64>> {
        let coeffs = Coefficients::new(coeffs)?;
        let period = self.dft.len();
        // cos jθ is half of e^(ijθ) + e^(−ijθ). At the roots, a period on changes the sign of both.
        let mut spectrum: Vec<Complex64> = try_zeroed(period)?;
        for (lap, block) in coeffs.scaled.chunks(period).enumerate() {
            let half = if self.shifts.is_some() && lap % 2 == 1 { -0.5 } else { 0.5 };
            for (j, coeff) in block.iter().enumerate() {
                let shift = self.shift(j) * half;
                spectrum[j] += coeff * shift;
                spectrum[if j == 0 { 0 } else { period - j }] += coeff * shift.conj();
            }
        }
        let mut values = self.dft.run(&spectrum, 0)?;
        values.truncate(self.points.len());
        values.shrink_to_fit();
        coeffs.restore(values)
    }

    /// The m coefficients c_j of the series Σ c_j·T_j(x) that takes these values, in time
    /// O(m log m). Each is within 10^−12 times the largest value.
    ///
    /// # Errors
    /// There is not one value for each point, a value is not finite, or a coefficient overflows.
    pub fn interpolate_chebyshev(&self, values: &[Complex64]) -> Result<Vec<Complex64>> {
        let (count, period) = (self.points.len(), self.dft.len());
        check_len("values", count, values.len())?;
        let values = Coefficients::named("value", values)?;
        let mirrored = if self.shifts.is_some() { 0..count } else { 1..count - 1 };
        Need::of::<Complex64>(period).request()?;
        let mut circle = Vec::with_capacity(period);
        circle.extend_from_slice(&values.scaled);
        circle.extend(values.scaled[mirrored].iter().rev());
        let spectrum = self.dft.run(&circle, 0)?;
        // The result takes its place.
        drop(circle);
        let coeffs = spectrum[..count].iter().enumerate().map(|(j, sum)| {
            let multiplicity = if j == 0 || 2 * j == period { 1.0 } else { 2.0 };
            sum * self.shift(j) * (multiplicity / period as f64)
        });
        values.restore(coeffs.collect())
    }

    /// e^(ijθ) at the first point, for j below the period.
    fn shift(&self, j: usize) -> Complex64 {
        match &self.shifts {
            None => Complex64::ONE,
            Some(shifts) if j < shifts.len() => shifts[j],
            Some(shifts) => shifts[j - shifts.len()] * Complex64::I,
        }
    }
}

fn check_nodes(count: usize, least: usize, range: &'static str) -> Result<()> {
    if count < least {
        return Err(Error::OutOfRange { what: "number of points".to_owned(), range });
    }
    check_count("points", count)
}
