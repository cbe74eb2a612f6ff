//! Points whose logarithms are in arithmetic progression, so that none need be computed or sorted.

use num_complex::Complex64;
use papilio_runtime::internal::{checkpoint, try_zeroed};

use super::zoom::{Arc, Located};
use crate::error::Result;
use crate::horner;
use crate::pass::fill;
use crate::plane::kernel::Gaussian;
use crate::plane::ring::{Depths, Ring};
use crate::polar::{Polar, coarse};
use crate::tolerance::Tolerance;

/// Writes the points from an index on, as complex numbers.
pub(super) type Generator<'a> = &'a (dyn Fn(usize, &mut [Complex64]) + Sync);

/// A step of more than this many cells of the grid leaves the cache lines of the last point.
const NEAR_CELLS: u128 = 32;

#[derive(Clone, Copy, Debug)]
pub(super) struct Progression {
    /// In fine turns.
    pub(super) start: u128,
    pub(super) step: u128,
    pub(super) depth: f64,
    pub(super) descent: f64,
    pub(super) count: usize,
}

impl Progression {
    pub(super) fn turn(&self, index: usize) -> u64 {
        coarse(self.start.wrapping_add(self.step.wrapping_mul(index as u128)))
    }

    fn depth(&self, index: usize) -> f64 {
        self.depth + self.descent * index as f64
    }

    /// Whether the points start in the disk and do not move outward, as `len` terms see it.
    pub(super) fn is_inward(&self, len: usize) -> bool {
        let least = -0.5 * Depths::SLACK / len.max(1) as f64;
        let is_finite = self.depth.is_finite() && self.descent.is_finite();
        is_finite && self.depth >= least && self.descent * self.count as f64 >= least
    }

    /// Evaluates ring by ring at an inward progression, whose points `generate` also gives.
    pub(super) fn evaluate(
        &self,
        coeffs: &[Complex64],
        generate: Generator,
        tolerance: Tolerance,
    ) -> Result<Vec<Complex64>> {
        let max_height = Gaussian::max_height(tolerance);
        let mut values = try_zeroed(self.count)?;
        let mut first = 0;
        while first < self.count {
            let least = self.depth(first).min(self.depth(self.count - 1));
            let coeffs = &coeffs[..tolerance.terms(coeffs.len(), least)];
            if coeffs.len() <= 1 {
                values[first..].fill(coeffs.first().copied().unwrap_or_default());
                break;
            }
            let steps = Ring::thickness(coeffs.len(), max_height) / self.descent.abs();
            let count = (steps as usize).saturating_add(1).min(self.count - first);
            let out = &mut values[first..first + count];
            if Ring::beats_horner(coeffs.len(), count) {
                self.in_ring(coeffs, first, tolerance, out)?;
            } else {
                let mut points = try_zeroed(count)?;
                fill(&mut points, &|at, points| generate(first + at, points));
                horner::evaluate(coeffs, &points, out);
            }
            first += count;
            checkpoint(count + coeffs.len());
        }
        Ok(values)
    }

    fn in_ring(
        &self,
        coeffs: &[Complex64],
        first: usize,
        tolerance: Tolerance,
        out: &mut [Complex64],
    ) -> Result<()> {
        let last = first + out.len() - 1;
        let stride = (self.step as i128).unsigned_abs();
        let located = Located {
            points: &|at, points| {
                for (index, point) in (first + at..).zip(points) {
                    *point = Polar { turn: self.turn(index), depth: self.depth(index) };
                }
            },
            depths: Depths::at(self.depth(first)).join(Depths::at(self.depth(last))),
            arc: Arc {
                start: self.turn(if stride == self.step { first } else { last }),
                length: coarse(stride.saturating_mul((last - first) as u128)),
            },
            is_ordered: stride.checked_mul(2 * coeffs.len() as u128 / NEAR_CELLS).is_some(),
        };
        located.evaluate(coeffs, tolerance, out)
    }
}
