//! The discrete Fourier transform, shortened where the coefficients fall off.

use num_complex::Complex64;
use papilio_runtime::internal::Need;

use super::circle::on_circle;
use super::progression::Progression;
use crate::coefficients::Coefficients;
use crate::dft::{Dft, large_factor};
use crate::error::{Result, check_count};
use crate::polar::{Roots, coarse};
use crate::tolerance::Tolerance;

/// The values at e^(2πik/count) for k below `count`.
///
/// High terms whose moduli sum to less than ε/16 of the whole are dropped. With d terms left, the
/// cost is O(d + m log min(d, m)) if m has a divisor a little above d ≤ 4096, and never more than
/// O(d + m log m).
///
/// # Errors
/// As for [`evaluate`](crate::evaluate).
///
/// ```
/// # use papilio::approx::{Complex64, evaluate_at_roots_of_unity};
/// let halves: Vec<_> = (0..4096).map(|j| Complex64::from(0.5f64.powi(j))).collect();
/// let values = evaluate_at_roots_of_unity(&halves, 4096, 1e-9)?; // 1/(1 − z/2), from 35 terms
/// assert!((values[2048] - 2.0 / 3.0).norm() < 2e-9);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
pub fn evaluate_at_roots_of_unity(
    coeffs: &[Complex64],
    count: usize,
    eps: f64,
) -> Result<Vec<Complex64>> {
    let tolerance = Tolerance::for_len(eps, coeffs.len())?;
    check_count("points", count)?;
    let coeffs = Coefficients::new(coeffs)?;
    if count == 0 {
        return Ok(Vec::new());
    }
    let head = significant(&coeffs.scaled, tolerance);
    let values = if head.len() > count {
        Need::of::<Complex64>(count).request()?;
        let mut folded = head[..count].to_vec();
        for block in head[count..].chunks(count) {
            folded.iter_mut().zip(block).for_each(|(sum, coeff)| *sum += coeff);
        }
        Dft::new(count, count)?.run(&folded, 0)
    } else if head.len() < count / 4 && large_factor(count).is_some() {
        let step = Roots::new(count).step;
        let circle = Progression { start: 0, step, depth: 0.0, descent: 0.0, count };
        circle.evaluate(head, &on_circle(1.0, |k| coarse(step.wrapping_mul(k as u128))), tolerance)
    } else {
        Dft::new(count, head.len())?.run(head, 0)
    };
    coeffs.restore(values?)
}

fn significant(coeffs: &[Complex64], tolerance: Tolerance) -> &[Complex64] {
    // |re| + |im| is between 1 and √2 times the modulus.
    let total: f64 = coeffs.iter().map(Complex64::l1_norm).sum();
    let mut allowed = total * tolerance.share() * std::f64::consts::FRAC_1_SQRT_2;
    let dropped = coeffs.iter().rev().take_while(|coeff| {
        allowed -= coeff.l1_norm();
        allowed >= 0.0
    });
    &coeffs[..coeffs.len() - dropped.count()]
}
