//! The points s₀ + s₁·ζ^j.
//!
//! Bluestein's convolution would need ζ^(−j²/2), which overflows unless |ζ| is all but 1.

use std::f64::consts::FRAC_2_PI;

use num_complex::Complex64;
use papilio_runtime::internal::{Need, checkpoint};
use pulp::Simd;

use super::circle::generated;
use super::double::{Double, exact_depth};
use super::progression::Progression;
use crate::coefficients::{Coefficients, power_of_two};
use crate::error::{Result, check_count, check_parameter, unless_overflowed};
use crate::horner;
use crate::pass::tabulate;
use crate::plane::ring::Depths;
use crate::plane::{evaluate_within, interpolate_at_roots};
use crate::polar::{Roots, turn_of};
use crate::simd::{Complexes, MAX_LANES, Split, dispatch};
use crate::tolerance::{ROUNDOFF, Tolerance, error_floor};

/// Numbers beyond e to plus or minus this power are too near the ends of the range for twice the digits.
const EXTREME_DEPTH: f64 = 600.0;

/// Terms below the first are counted in units of the second.
const TINY: f64 = power_of_two(-900);
const TINY_UNIT: f64 = power_of_two(-200);

/// The values at ζ^j for j below `count`, where ζ is `ratio`.
///
/// It costs O(n log n + m log(1/ε)). For |ζ| ≤ 1 no point is computed or sorted, and from some j on
/// every value is the constant term. ζ counts as exact, so a rounded e^(iθ) leads slowly off the
/// circle: [`evaluate_on_arc`] stays on it.
///
/// [`evaluate_on_arc`]: crate::evaluate_on_arc
///
/// # Errors
/// As for [`evaluate`](crate::evaluate). A point that overflows counts as a value that does.
///
/// ```
/// # use papilio::approx::{Complex64, evaluate_on_chirp};
/// let f = [1.0, 1.0].map(Complex64::from); // 1 + z
/// let values = evaluate_on_chirp(&f, Complex64::new(0.0, 0.5), 3, 1e-12)?;
/// assert!((values[2] - 0.75).norm() < 1e-11);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
pub fn evaluate_on_chirp(
    coeffs: &[Complex64],
    ratio: Complex64,
    count: usize,
    eps: f64,
) -> Result<Vec<Complex64>> {
    evaluate_on_shifted_chirp(coeffs, Complex64::ZERO, Complex64::ONE, ratio, count, eps)
}

/// The values at `offset` + `scale`·ζ^j for j below `count`, where ζ is `ratio`.
///
/// It costs O(n log n + m log(1/ε)). Work is saved if |ζ| ≤ 1 and |offset| + |scale| ≤ 1: with no
/// offset as in [`evaluate_on_chirp`], and otherwise because the polynomial is one of degree about
/// n·|scale| in ζ^j. That takes an ε of 10 to 20 times the floor, and many more points than this degree.
///
/// # Errors
/// As for [`evaluate_on_chirp`]. The floor is higher if |offset|·count is above 2^50.
///
/// ```
/// # use papilio::approx::{Complex64, evaluate_on_shifted_chirp};
/// let f = [0.0, 0.0, 1.0].map(Complex64::from); // z²
/// let [offset, scale, ratio] = [0.5, 0.25, -1.0].map(Complex64::from);
/// let values = evaluate_on_shifted_chirp(&f, offset, scale, ratio, 2, 1e-12)?;
/// assert!((values[1] - 0.0625).norm() < 1e-12);
/// # Ok::<(), papilio::approx::Error>(())
/// ```
pub fn evaluate_on_shifted_chirp(
    coeffs: &[Complex64],
    offset: Complex64,
    scale: Complex64,
    ratio: Complex64,
    count: usize,
    eps: f64,
) -> Result<Vec<Complex64>> {
    check_parameter("offset", offset)?;
    check_parameter("scale", scale)?;
    check_parameter("ratio", ratio)?;
    check_count("points", count)?;
    // Where the two parts of a point cancel, even twice the digits leave an error.
    let cancellation = (8.0 * ROUNDOFF * offset.norm() * count as f64).max(1.0);
    let tolerance = Tolerance::new(eps, error_floor(coeffs.len()) * cancellation)?;
    Chirp { offset, scale, ratio, count }.evaluate(coeffs, tolerance)
}

#[derive(Clone, Copy)]
struct Chirp {
    offset: Complex64,
    scale: Complex64,
    ratio: Complex64,
    count: usize,
}

impl Chirp {
    fn evaluate(self, coeffs: &[Complex64], tolerance: Tolerance) -> Result<Vec<Complex64>> {
        let generate = |at, out: &mut [Complex64]| dispatch!(|simd| self.generate(simd, at, out));
        let progression = self.logarithms();
        let growth = -progression.descent * (self.count + MAX_LANES) as f64;
        if growth > 0.0 && growth.max(progression.depth) > EXTREME_DEPTH {
            return evaluate_within(coeffs, &unless_overflowed(self.step_by_step()?)?, tolerance);
        }
        if progression.is_inward(coeffs.len()) {
            let checked = Coefficients::new(coeffs)?;
            if self.offset == Complex64::ZERO {
                return checked.restore(progression.evaluate(
                    &checked.scaled,
                    &generate,
                    tolerance,
                )?);
            }
            let reach = self.offset.norm() + self.scale.norm();
            let head = &checked.scaled[..tolerance.terms(coeffs.len(), -reach.ln())];
            if head.len() < coeffs.len() && head.len() <= horner::SHORT {
                let points = generated(self.count, &generate)?;
                return checked.restore(evaluate_within(head, &points, tolerance)?);
            }
            if let Some(len) = self.shifted_len(head.len(), reach, tolerance) {
                let roots = Roots::new(len);
                let circle = tabulate(len, |k| self.offset + self.scale * roots.power(k))?;
                let samples = evaluate_within(head, &circle, tolerance.over(resampling_gain(len)))?;
                let centred = Self { offset: Complex64::ZERO, scale: Complex64::ONE, ..self };
                let shifted = interpolate_at_roots(&samples)?;
                return checked.restore(centred.evaluate(&shifted, tolerance.over(8.0))?);
            }
        }
        evaluate_within(coeffs, &unless_overflowed(generated(self.count, &generate)?)?, tolerance)
    }

    /// How many terms of f(s₀ + s₁·w) matter for |w| ≤ 1, if it is safe and pays to find them.
    fn shifted_len(self, len: usize, reach: f64, tolerance: Tolerance) -> Option<usize> {
        if (reach - 1.0) * len as f64 > 0.5 * Depths::SLACK {
            return None;
        }
        // The terms of (s₀ + s₁·w)^j follow a binomial law, and Bernstein's inequality bounds its tail.
        let mean = len as f64 * self.scale.norm() / reach;
        let decay = tolerance.decay();
        let terms = (mean + (2.0 * mean * decay).sqrt() + decay) as usize;
        let terms = terms.next_power_of_two();
        let is_safe = tolerance.eps() >= resampling_gain(terms) * error_floor(len);
        (is_safe && terms <= self.count.min(len) / 4).then_some(terms)
    }

    /// Those of s₁·ζ^j.
    fn logarithms(self) -> Progression {
        // The turn of ζ^(2^k) gives k more bits of the turn of ζ.
        let (mut power, mut squarings) = (Double::new(self.ratio), 0);
        while 1 << squarings < 16 * self.count as u64
            && (1e-100..1e100).contains(&power.parts()[0].norm_sqr())
        {
            (power, squarings) = (power.times(power), squarings + 1);
        }
        let fine = |z| u128::from(turn_of(z)) << 64;
        let rough = fine(self.ratio);
        let correction =
            fine(power.parts()[0]).wrapping_sub(rough << squarings) as i128 >> squarings;
        Progression {
            start: fine(self.scale),
            step: rough.wrapping_add_signed(correction),
            depth: exact_depth(self.scale),
            descent: exact_depth(self.ratio),
            count: self.count,
        }
    }

    /// The points, without a power of ζ, which may overflow where they do not.
    fn step_by_step(self) -> Result<Vec<Complex64>> {
        Need::of::<Complex64>(self.count).request()?;
        // A tiny term is held enlarged, so that its low part does not underflow.
        let mut unit = if self.scale.l1_norm() < TINY { TINY_UNIT } else { 1.0 };
        let (mut term, ratio) = (Double::new(self.scale / unit), Double::new(self.ratio));
        let point = |_| {
            checkpoint(16);
            let whole = term.times(Double::new(unit.into()));
            if whole.parts()[0].l1_norm() >= TINY {
                (term, unit) = (whole, 1.0);
            }
            term = term.times(ratio);
            whole.plus(Double::new(self.offset).high).sum()
        };
        Ok((0..self.count).map(point).collect())
    }

    /// The points from index `first` on, each rounded once.
    #[inline(always)]
    fn generate<S: Simd>(self, simd: S, first: usize, out: &mut [Complex64]) {
        let ratio = Double::new(self.ratio);
        let mut term = Double::new(self.scale).times_power(ratio, first);
        let [mut highs, mut lows, mut points] = [Split::<[f64; MAX_LANES]>::ZERO; 3];
        for lane in 0..S::F64_LANES {
            let [high, low] = term.parts();
            highs.set(lane, high);
            lows.set(lane, low);
            term = term.times(ratio);
        }
        let mut terms = Double { high: highs.load(simd, 0), low: lows.load(simd, 0) };
        let stride = ratio.times_power(ratio, S::F64_LANES - 1).splat(simd);
        for out in out.chunks_mut(S::F64_LANES) {
            points.store(0, terms.plus(Complexes::splat(simd, self.offset)));
            for (lane, point) in out.iter_mut().enumerate() {
                *point = points.get(lane);
            }
            terms = terms.times(stride);
        }
    }
}

/// Twice the Lebesgue constant of `len` roots of unity, so that the samples take half of ε.
fn resampling_gain(len: usize) -> f64 {
    2.0 * (1.0 + FRAC_2_PI * (len as f64).ln())
}
