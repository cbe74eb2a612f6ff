//! Horner's rule at many points at once.

use num_complex::Complex64;
use papilio_runtime::internal::{Entry, Tuning, checkpoint, for_each_chunk};
use pulp::Simd;

use crate::simd::{Complexes, MAX_LANES, Split, dispatch};

/// Independent vectors in flight, to hide the latency of a step.
const CHAINS: usize = 4;

/// As many points as this cost no more than one.
pub(crate) const TILE: usize = CHAINS * MAX_LANES;

/// Up to this many terms, the rule is cheaper than finding and sorting the logarithms of the points.
pub(crate) const SHORT: usize = 128;

/// The time of the rule, in steps of one tile. It is the unit of all cost estimates.
pub(crate) fn cost(terms: usize, points: usize) -> usize {
    terms.saturating_mul(points.div_ceil(TILE))
}

pub(crate) fn evaluate(coeffs: &[Complex64], points: &[Complex64], out: &mut [Complex64]) {
    let tiles = ((1 << 14) / coeffs.len().max(1)).clamp(1, 256);
    let parallel = points.len() > TILE
        && Tuning::general().forks(Entry::HornerThreads, cost(coeffs.len(), points.len()));
    for_each_chunk(parallel, out, tiles * TILE, |start, out| {
        checkpoint(cost(coeffs.len(), out.len()));
        dispatch!(|simd| run(simd, coeffs, &points[start..], out));
    });
}

#[inline(always)]
fn run<S: Simd>(simd: S, coeffs: &[Complex64], points: &[Complex64], out: &mut [Complex64]) {
    let width = CHAINS * S::F64_LANES;
    for (points, out) in points.chunks(width).zip(out.chunks_mut(width)) {
        let mut tile = Split::<[f64; TILE]>::ZERO;
        tile.set_all(points);
        let (mut z, mut sums) = ([Complexes::zero(simd); CHAINS], [Complexes::zero(simd); CHAINS]);
        for (chain, z) in z.iter_mut().enumerate() {
            *z = tile.load(simd, chain * S::F64_LANES);
        }
        for &coeff in coeffs.iter().rev() {
            let coeff = Complexes::splat(simd, coeff);
            for chain in 0..CHAINS {
                sums[chain] = sums[chain].mul_add(z[chain], coeff);
            }
        }
        for (chain, sum) in sums.into_iter().enumerate() {
            tile.store(chain * S::F64_LANES, sum);
        }
        for (at, value) in out.iter_mut().enumerate() {
            *value = tile.get(at);
        }
    }
}
