//! Vectors of complex numbers as they lie in memory, for sums over consecutive terms.

use num_complex::Complex64;
use pulp::Simd;

/// `vector·factor + term`
#[inline(always)]
pub(crate) fn mul_add<S: Simd>(
    simd: S,
    vector: S::c64s,
    factor: Complex64,
    term: S::c64s,
) -> S::c64s {
    simd.mul_add_e_c64s(simd.splat_c64s(factor), vector, term)
}

/// Real parts times real parts, and imaginary parts times imaginary parts.
#[inline(always)]
pub(crate) fn times_parts<S: Simd>(simd: S, mut left: S::c64s, right: S::c64s) -> S::c64s {
    let parts: &mut [S::f64s] = bytemuck::cast_slice_mut(std::slice::from_mut(&mut left));
    for (part, &factor) in parts.iter_mut().zip(bytemuck::cast_slice(&[right])) {
        *part = simd.mul_f64s(*part, factor);
    }
    left
}

/// Puts Σ x^r·lane r in the first lane, given x and x².
#[inline(always)]
pub(crate) fn fold<S: Simd>(simd: S, mut lanes: S::c64s, powers: [Complex64; 2]) -> S::c64s {
    for step in (0..S::C64_LANES.ilog2() as usize).rev() {
        lanes = mul_add(simd, simd.rotate_left_c64s(lanes, 1 << step), powers[step], lanes);
    }
    lanes
}

#[inline(always)]
pub(crate) fn first<S: Simd>(lanes: S::c64s) -> Complex64 {
    bytemuck::cast_slice(&[lanes])[0]
}
