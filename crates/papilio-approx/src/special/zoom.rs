//! Evaluation at points whose ring is known beforehand, with a short cut for a narrow arc.
//!
//! Near a point z₀ of the circle, let z = z₀·e^(η/D). The Gaussian of the grid then serves the
//! other way round, to interpolate in the exponent:
//! z^j ≈ √(a/π)·e^(−η²/4a)·Σ_l e^(−a(j/D − l)²)·z₀^(j − lD)·z^(lD). So a low-pass filter over the
//! coefficients leaves a polynomial in z^D that is D times shorter.

use std::f64::consts::{FRAC_PI_4, TAU};

use num_complex::Complex64;
use papilio_runtime::internal::{Entry, Tuning, for_each_chunk, try_zeroed};
use pulp::Simd;

use crate::elementary::complex_exp;
use crate::error::Result;
use crate::order::Order;
use crate::pass::fill;
use crate::plane::kernel::Gaussian;
use crate::plane::ring::{Depths, Ring};
use crate::polar::{FULL_TURN, Locator, Polar, unit};
use crate::simd::{Complexes, MAX_LANES, Split, dispatch};
use crate::tolerance::Tolerance;

/// The range of D. Below it the filter saves nothing, and above it its taps leave the cache.
const FACTORS: std::ops::RangeInclusive<usize> = 4..=64;

/// Shorter polynomials gain little, and their floor is too low for a second approximation.
const MIN_TERMS: usize = 1 << 14;

/// The most of |Re η|. It keeps |z^(lD)| near 1 for the few l below zero.
const MAX_HEIGHT: f64 = 0.02;

/// The error of the short polynomial is multiplied by less than this.
const GAIN: f64 = 4.0;

/// The turns that some points lie between, counter-clockwise.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub(super) start: u64,
    /// `u64::MAX` for a full turn or more.
    pub(super) length: u64,
}

/// Points in one ring.
pub(super) struct Located<'a> {
    pub(super) points: Locator<'a>,
    pub(super) depths: Depths,
    pub(super) arc: Arc,
    /// Whether each point is near the one before it.
    pub(super) is_ordered: bool,
}

impl Located<'_> {
    pub(super) fn evaluate(
        &self,
        coeffs: &[Complex64],
        tolerance: Tolerance,
        out: &mut [Complex64],
    ) -> Result<()> {
        let half_angle = self.arc.length as f64 * (0.5 * TAU / FULL_TURN);
        let deepest = self.depths.greatest.abs().max(self.depths.least.abs());
        let factor = (FRAC_PI_4 / half_angle).min(MAX_HEIGHT / deepest) as usize;
        if factor >= *FACTORS.start() && coeffs.len() >= MIN_TERMS {
            self.zoom(coeffs, factor.min(*FACTORS.end()), tolerance, out)
        } else {
            self.on_grid(coeffs, tolerance, out)
        }
    }

    fn on_grid(
        &self,
        coeffs: &[Complex64],
        tolerance: Tolerance,
        out: &mut [Complex64],
    ) -> Result<()> {
        let ring = Ring::new(coeffs.len(), self.depths, tolerance)?;
        let sectors = Ring::sectors(coeffs.len());
        if self.is_ordered || sectors == 1 {
            return ring.evaluate(coeffs, self.points, out);
        }
        // The output holds the points until they are sorted, and the sorted values come last.
        let polars: &mut [Polar] = bytemuck::cast_slice_mut(out);
        fill(polars, self.points);
        let order = Order::by_key(polars, sectors, |point| Ring::sector(point, sectors))?;
        let sorted = order.arrange(|index| polars[index])?;
        let mut values = try_zeroed(out.len())?;
        ring.evaluate(
            coeffs,
            &|at, to| to.copy_from_slice(&sorted[at..][..to.len()]),
            &mut values,
        )?;
        order.undo(&values, out);
        Ok(())
    }

    fn zoom(
        &self,
        coeffs: &[Complex64],
        factor: usize,
        tolerance: Tolerance,
        out: &mut [Complex64],
    ) -> Result<()> {
        let tolerance = tolerance.over(GAIN);
        let kernel = Gaussian::new(FRAC_PI_4, MAX_HEIGHT, tolerance);
        let centre = self.arc.start.wrapping_add(self.arc.length / 2);
        let margin = kernel.reach.ceil() as usize;
        let short = filter(coeffs, factor, margin, centre, kernel)?;

        let power = |point: Polar| Polar {
            turn: point.turn.wrapping_mul(factor as u64),
            depth: point.depth * factor as f64,
        };
        let Depths { least, greatest } = self.depths;
        let powers = Located {
            points: &|at, to| {
                (self.points)(at, to);
                to.iter_mut().for_each(|point| *point = power(*point));
            },
            depths: Depths { least: least * factor as f64, greatest: greatest * factor as f64 },
            ..*self
        };
        powers.on_grid(&short, tolerance, out)?;

        // The short polynomial starts at l = −margin, and its taps lack z₀^(−margin·D).
        const BLOCK: usize = 64;
        fill(out, &|start, out| {
            let (mut points, mut logs) = ([Polar::default(); BLOCK], Split::<[f64; BLOCK]>::ZERO);
            for (first, out) in (start..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
                (self.points)(first, &mut points[..out.len()]);
                for (at, point) in points[..out.len()].iter().enumerate() {
                    let angle = point.turn.wrapping_sub(centre) as i64 as f64 * (TAU / FULL_TURN);
                    logs.set(at, Complex64::new(-point.depth, angle) * factor as f64);
                }
                dispatch!(|simd| undo_filter(simd, kernel, margin, &logs, out));
            }
        });
        Ok(())
    }
}

/// The coefficients of the short polynomial, times z₀^(−margin·D).
fn filter(
    coeffs: &[Complex64],
    factor: usize,
    margin: usize,
    centre: u64,
    kernel: Gaussian,
) -> Result<Vec<Complex64>> {
    let reach = margin * factor;
    let taps: Vec<_> = (0..(2 * reach + 1).next_multiple_of(2 * MAX_LANES))
        .map(|tap| {
            let phase = unit(centre.wrapping_mul((tap as u64).wrapping_sub(2 * reach as u64)));
            phase * kernel.at((tap as f64 - reach as f64) / factor as f64)
        })
        .collect();
    let mut short = try_zeroed(coeffs.len().div_ceil(factor) + 2 * margin + 1)?;
    // Four terms take about as long as an item of a pass.
    let parallel = Tuning::general().forks(Entry::ComplexPassThreads, coeffs.len() / 4);
    for_each_chunk(parallel, &mut short, 256, |start, out| {
        dispatch!(|simd| {
            for (index, sum) in (start..).zip(out.iter_mut()) {
                // Tap 0 meets the coefficient index·D − 2·reach.
                let skipped = (2 * reach).saturating_sub(index * factor);
                let first = (index * factor + skipped - 2 * reach).min(coeffs.len());
                *sum = dot(simd, &taps[skipped..], &coeffs[first..]);
            }
        });
    });
    Ok(short)
}

/// Σ a_k·b_k over the shorter list.
#[inline(always)]
fn dot<S: Simd>(simd: S, a: &[Complex64], b: &[Complex64]) -> Complex64 {
    const CHAINS: usize = 4;
    let len = a.len().min(b.len());
    let whole = len - len % (CHAINS * S::C64_LANES);
    let (left, right) = (S::as_simd_c64s(&a[..whole]).0, S::as_simd_c64s(&b[..whole]).0);
    let mut sums = [simd.splat_c64s(Complex64::ZERO); CHAINS];
    for (left, right) in left.as_chunks::<CHAINS>().0.iter().zip(right.as_chunks::<CHAINS>().0) {
        for chain in 0..CHAINS {
            sums[chain] = simd.mul_add_e_c64s(left[chain], right[chain], sums[chain]);
        }
    }
    let halves = (simd.add_c64s(sums[0], sums[1]), simd.add_c64s(sums[2], sums[3]));
    let mut sum = simd.reduce_sum_c64s(simd.add_c64s(halves.0, halves.1));
    for at in whole..len {
        sum += a[at] * b[at];
    }
    sum
}

/// Multiplies each value by √(a/π)·e^(−η²/4a − margin·η).
#[inline(always)]
fn undo_filter<S: Simd, const N: usize>(
    simd: S,
    kernel: Gaussian,
    margin: usize,
    logs: &Split<[f64; N]>,
    values: &mut [Complex64],
) {
    let mut factors = Split::<[f64; N]>::ZERO;
    let log_scale = Complexes::splat(simd, kernel.log_scale().into());
    let spread = -0.25 / kernel.sharpness;
    for at in (0..N).step_by(S::F64_LANES) {
        let eta = logs.load(simd, at);
        let slope = Complexes { re: eta.re * spread - margin as f64, im: eta.im * spread };
        factors.store(at, complex_exp(eta.mul_add(slope, log_scale)));
    }
    for (at, value) in values.iter_mut().enumerate() {
        *value *= factors.get(at);
    }
}
