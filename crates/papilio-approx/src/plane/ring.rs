//! Evaluation in a thin ring around the origin: one transform, then a short sum for each point.
//!
//! This is a non-uniform FFT by Gaussian gridding. The kernel is entire, so a point off the circle
//! of the grid is just a complex position in it.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;
use papilio_runtime::internal::{Entry, Tuning, try_zeroed};
use pulp::Simd;

use super::kernel::Gaussian;
use crate::dft::Dft;
use crate::elementary::{complex_exp, exp};
use crate::error::Result;
use crate::horner;
use crate::packed::{self, mul_add, times_parts};
use crate::pass::fill;
use crate::polar::{Locator, Polar};
use crate::simd::{Complexes, MAX_LANES, Reals, Split, dispatch};
use crate::tolerance::Tolerance;

/// The points that go through each stage together.
const BLOCK: usize = 64;

/// The points whose sums are in flight together.
const CHAINS: usize = 4;

/// Points are taken by sectors of this many cells, which stay in the cache.
const SECTOR_CELLS: usize = 1 << 13;

/// A grid of up to this many cells is read fast enough in any order.
const CACHED_CELLS: usize = 1 << 18;

/// The least and the greatest depth of some points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Depths {
    pub(crate) least: f64,
    pub(crate) greatest: f64,
}

impl Depths {
    pub(crate) const NONE: Self = Self { least: f64::INFINITY, greatest: f64::NEG_INFINITY };

    /// A polynomial with n terms takes points up to this over n outside the circle as inside it.
    pub(crate) const SLACK: f64 = 1.0 / 16.0;

    pub(crate) fn at(depth: f64) -> Self {
        Self { least: depth, greatest: depth }
    }

    #[inline(always)]
    pub(crate) fn join(self, other: Self) -> Self {
        Self {
            least: if other.least < self.least { other.least } else { self.least },
            greatest: if other.greatest > self.greatest { other.greatest } else { self.greatest },
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Ring {
    terms: usize,
    /// The depth of the circle of the grid.
    depth: f64,
    kernel: Gaussian,
    /// The kernel's factor for each cell of a point's window, twice, to fit a complex number.
    window: Vec<f64>,
    dft: Dft,
}

impl Ring {
    /// At least twice the terms, and a length that transforms fast.
    fn cells(terms: usize) -> usize {
        let least = 2 * terms.max(horner::SHORT);
        let eighth = least.next_power_of_two() / 8;
        [5, 6].into_iter().map(|k| k * eighth).find(|&cells| cells >= least).unwrap_or(8 * eighth)
    }

    /// The range of depths that one ring covers, given [`Gaussian::max_height`].
    pub(crate) fn thickness(terms: usize, max_height: f64) -> f64 {
        2.0 * max_height * TAU / Self::cells(terms) as f64
    }

    pub(crate) fn beats_horner(terms: usize, points: usize) -> bool {
        // A point takes a third longer than a cell.
        let cells = || Self::cells(terms) as f64 + points as f64 * 4.0 / 3.0;
        terms > horner::SHORT
            && Tuning::general().cost(Entry::GridCellCost) * cells()
                < horner::cost(terms, points) as f64
    }

    /// Into how many sectors the points are best sorted.
    pub(crate) fn sectors(terms: usize) -> usize {
        let cells = Self::cells(terms);
        if cells <= CACHED_CELLS { 1 } else { cells / SECTOR_CELLS }
    }

    #[inline(always)]
    pub(crate) fn sector(point: &Polar, sectors: usize) -> usize {
        (((point.turn >> 32) * sectors as u64) >> 32) as usize
    }

    pub(crate) fn new(terms: usize, depths: Depths, tolerance: Tolerance) -> Result<Self> {
        let cells = Self::cells(terms);
        let half_thickness = (depths.greatest - depths.least) / 2.0;
        let (half_band, height) =
            (PI * terms as f64 / cells as f64, half_thickness * cells as f64 / TAU);
        let kernel = Gaussian::new(half_band, height, tolerance);
        let width = ((2.0 * kernel.reach).ceil() as usize).next_multiple_of(MAX_LANES / 2);
        let middle = (width - 1) as f64 / 2.0;
        let window = (0..width).flat_map(|cell| [kernel.at(cell as f64 - middle); 2]).collect();
        let depth = depths.least + half_thickness;
        Ok(Self { terms, depth, kernel, window, dft: Dft::new(cells, terms)? })
    }

    fn width(&self) -> usize {
        self.window.len() / 2
    }

    /// Evaluates the ring's share of the terms of `coeffs`.
    pub(crate) fn evaluate(
        &self,
        coeffs: &[Complex64],
        points: Locator,
        out: &mut [Complex64],
    ) -> Result<()> {
        let mut weighted = try_zeroed(self.terms)?;
        fill(&mut weighted, &|start, out| dispatch!(|simd| self.weigh(simd, coeffs, start, out)));
        let grid = self.dft.run(&weighted, self.width())?;
        drop(weighted);
        fill(out, &|start, out| {
            let mut block = [Polar::default(); BLOCK];
            for (index, out) in out.chunks_mut(BLOCK).enumerate() {
                points(start + index * BLOCK, &mut block[..out.len()]);
                dispatch!(|simd| self.interpolate(simd, &grid, &block, out));
            }
        });
        Ok(())
    }

    /// Moves the terms from `start` on to the circle of the grid, and divides them by ψ̂.
    #[inline(always)]
    fn weigh<S: Simd>(&self, simd: S, coeffs: &[Complex64], start: usize, out: &mut [Complex64]) {
        const LANE_NUMBERS: [f64; MAX_LANES] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0];
        let (step, spread) = (TAU / self.dft.len() as f64, 0.25 / self.kernel.sharpness);
        let log_scale = self.kernel.log_scale();
        let mut weights = [0.0; BLOCK];
        for (first, out) in (start..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
            for at in (0..BLOCK).step_by(S::F64_LANES) {
                let j = Reals::load(simd, &LANE_NUMBERS, 0) + (first + at) as f64;
                let off_centre = j * step - self.kernel.half_band;
                exp(off_centre * off_centre * spread - j * self.depth + log_scale)
                    .store(&mut weights, at);
            }
            for ((out, coeff), weight) in out.iter_mut().zip(&coeffs[first..]).zip(&weights) {
                *out = coeff * weight;
            }
        }
    }

    /// With u the position from the middle of the window, ψ(u − k) = ψ(u)·q^k·e^(−ak²) for
    /// q = e^(2au − ih). So the sum over the window is a polynomial in q, times a factor.
    #[inline(always)]
    fn interpolate<S: Simd>(
        &self,
        simd: S,
        grid: &[Complex64],
        points: &[Polar; BLOCK],
        out: &mut [Complex64],
    ) {
        let (cells, width) = (self.dft.len(), self.width());
        let (mut positions, mut starts) = (Split::<[f64; BLOCK]>::ZERO, [0; BLOCK]);
        let cells_per_radian = cells as f64 / TAU;
        for (at, point) in points.iter().enumerate() {
            let position = u128::from(point.turn) * cells as u128;
            let start = (position >> 64) as usize + cells - (width / 2 - 1);
            starts[at] = start.min(start.wrapping_sub(cells));
            positions.re[at] = f64::from_bits(1f64.to_bits() | position as u64 >> 12) - 1.5;
            positions.im[at] = (point.depth - self.depth) * cells_per_radian;
        }

        let Gaussian { sharpness: a, half_band: h, .. } = self.kernel;
        let middle = Reals::splat(simd, (width - 1) as f64 / 2.0);
        // Entry i is q^(2^i), up to the number of lanes.
        let mut powers = [Split::<[f64; BLOCK]>::ZERO; MAX_LANES.ilog2() as usize];
        let (mut factors, folds) = (Split::<[f64; BLOCK]>::ZERO, S::C64_LANES.ilog2() as usize);
        for at in (0..BLOCK).step_by(S::F64_LANES) {
            let u = positions.load(simd, at);
            let log_ratio = Complexes { re: u.re * (2.0 * a), im: u.im * (2.0 * a) - h };
            let log_psi = u * Complexes { re: u.re * -a, im: u.im * -a + h };
            factors.store(at, complex_exp(log_psi - log_ratio.scale(middle)));
            let mut power = complex_exp(log_ratio);
            for row in &mut powers[..=folds] {
                row.store(at, power);
                power = power * power;
            }
        }

        // Lane r of a point's sum takes the cells r, r + lanes, ... of its window.
        let window = S::as_simd_c64s(bytemuck::cast_slice(&self.window)).0;
        let zero = simd.splat_c64s(Complex64::ZERO);
        let mut values = [Complex64::ZERO; BLOCK];
        for group in 0..out.len().div_ceil(CHAINS).min(BLOCK / CHAINS) {
            let first = group * CHAINS;
            let (mut cells, mut sums) = ([window; CHAINS], [zero; CHAINS]);
            for (chain, cells) in cells.iter_mut().enumerate() {
                *cells = &S::as_simd_c64s(&grid[starts[first + chain]..]).0[..window.len()];
            }
            for (step, &weights) in window.iter().enumerate().rev() {
                for (chain, sum) in sums.iter_mut().enumerate() {
                    let term = times_parts(simd, cells[chain][step], weights);
                    *sum = mul_add(simd, *sum, powers[folds].get(first + chain), term);
                }
            }
            for (at, sum) in (first..).zip(sums) {
                let sum = packed::fold(simd, sum, [powers[0].get(at), powers[1].get(at)]);
                values[at] = packed::first::<S>(mul_add(simd, sum, factors.get(at), zero));
            }
        }
        out.copy_from_slice(&values[..out.len()]);
    }
}
