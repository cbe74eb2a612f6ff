//! Elementary functions of vectors, each to a few roundings, and safe forms of scalar ones.

use std::f64::consts::{LN_2, LOG2_E, PI, TAU};

use num_complex::Complex64;
use pulp::Simd;

use crate::simd::{Complexes, Reals};

/// Adding this rounds to an integer, which then stands in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// ln 2 in two parts. The first is so short that its product with an exponent is exact.
const LN_2_HIGH: f64 = f64::from_bits(LN_2.to_bits() >> 21 << 21);
const LN_2_LOW: f64 = (LN_2 - LN_2_HIGH) + 2.319_046_813_846_299_6e-17;

/// sign^k / (first + step·k)! for k below N.
const fn taylor<const N: usize>(first: usize, step: usize, sign: f64) -> [f64; N] {
    let mut coeffs = [0.0; N];
    let (mut k, mut factors, mut denominator) = (0, 0, 1.0);
    while k < N {
        while factors < first + step * k {
            factors += 1;
            denominator *= factors as f64;
        }
        coeffs[k] = 1.0 / denominator;
        denominator *= sign;
        k += 1;
    }
    coeffs
}

/// e^x for |x| ≤ 700.
#[inline(always)]
pub(crate) fn exp<S: Simd>(x: Reals<S>) -> Reals<S> {
    let simd = x.0;
    let biased = x * LOG2_E + (ROUNDER + 1023.0);
    let exponent = biased - (ROUNDER + 1023.0);
    let rest = exponent.neg_mul_add(x.constant(LN_2_HIGH), x);
    let rest = exponent.neg_mul_add(x.constant(LN_2_LOW), rest);
    let power = simd.mul_u64s(simd.transmute_u64s_f64s(biased.1), simd.splat_u64s(1 << 52));
    rest.polynomial(&const { taylor::<14>(0, 1, 1.0) })
        * Reals(simd, simd.transmute_f64s_u64s(power))
}

/// e^z for |Re z| ≤ 700. The error grows with |Im z|, as that of z itself does.
#[inline(always)]
pub(crate) fn complex_exp<S: Simd>(z: Complexes<S>) -> Complexes<S> {
    let turns = (z.im * (1.0 / TAU) + ROUNDER) - ROUNDER;
    let half = turns.neg_mul_add(turns.constant(PI), z.im * 0.5);
    let square = half * half;
    let cos = square.polynomial(&const { taylor::<11>(0, 2, -1.0) });
    let sin = square.polynomial(&const { taylor::<11>(1, 2, -1.0) }) * half;
    Complexes { re: (cos - sin) * (cos + sin), im: (sin + sin) * cos }.scale(exp(z.re))
}

/// Σ square^k / (2k + 1), for |square| ≤ tan²(π/8). Times t, this is atanh t at t² and atan t at −t².
#[inline(always)]
pub(crate) fn odd_series<S: Simd>(square: Reals<S>) -> Reals<S> {
    const COEFFS: [f64; 20] = {
        let (mut coeffs, mut k) = ([0.0; 20], 0);
        while k < coeffs.len() {
            coeffs[k] = 1.0 / (2 * k + 1) as f64;
            k += 1;
        }
        coeffs
    };
    square.polynomial(&COEFFS)
}

/// Squares in this range have neither overflowed nor lost digits.
const SAFE_SQUARES: std::ops::Range<f64> = 1e-280..1e280;

/// |z| for any z, and for most much faster than `hypot`.
#[inline(always)]
pub(crate) fn modulus(z: Complex64) -> f64 {
    let square = z.norm_sqr();
    if SAFE_SQUARES.contains(&square) { square.sqrt() } else { z.norm() }
}

/// 1/z, even where |z|² is out of range.
#[inline(always)]
pub(crate) fn reciprocal(z: Complex64) -> Complex64 {
    let square = z.norm_sqr();
    if SAFE_SQUARES.contains(&square) {
        return z.conj() / square;
    }
    let size = z.re.abs().max(z.im.abs());
    (z / size).inv() / size
}
