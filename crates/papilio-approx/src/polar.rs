//! Points by their logarithms, in which a polynomial is a Fourier series.

use std::f64::consts::{SQRT_2, TAU};

use bytemuck::{Pod, Zeroable};
use num_complex::Complex64;
use pulp::Simd;

use crate::elementary::{modulus, odd_series};
use crate::simd::{Split, dispatch};

/// A full turn, in the units of [`Polar::turn`].
pub(crate) const FULL_TURN: f64 = (1u128 << 64) as f64;

const TAN_PI_8: f64 = SQRT_2 - 1.0;

/// The point e^(−depth)·e^(2πi·turn/2^64). In fixed point, multiples of an angle are exact.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Polar {
    pub(crate) turn: u64,
    pub(crate) depth: f64,
}

impl Polar {
    /// The reciprocal.
    pub(crate) fn inverted(self) -> Self {
        Self { turn: self.turn.wrapping_neg(), depth: -self.depth }
    }
}

/// Writes the points from an index on.
pub(crate) type Locator<'a> = &'a (dyn Fn(usize, &mut [Polar]) + Sync);

/// The logarithms, to 2.4 roundings near the unit circle. A depth beyond 0.44 comes out too small,
/// but not below 0.44.
pub(crate) fn locate(points: &[Complex64], out: &mut [Polar]) {
    const BLOCK: usize = 64;
    dispatch!(|simd| {
        for (points, out) in points.chunks(BLOCK).zip(out.chunks_mut(BLOCK)) {
            locate_block::<_, BLOCK>(simd, points, out);
        }
    });
}

#[inline(always)]
fn locate_block<S: Simd, const N: usize>(simd: S, points: &[Complex64], out: &mut [Polar]) {
    let mut block = Split::<[f64; N]>::ZERO;
    block.set_all(points);
    let (mut eighths, mut rests, mut depths) = ([0.0; N], [0.0; N], [0.0; N]);
    for at in (0..points.len()).step_by(S::F64_LANES) {
        let z = block.load(simd, at);
        let (x, y, zero) = (z.re.abs(), z.im.abs(), z.re.constant(0.0));
        // Turn (x, y) back by 0, 1 or 2 eighths, to within π/8 of the real axis.
        let (low, high) = (x * TAN_PI_8, y * TAN_PI_8);
        let rise = y.if_below(low, y, x.if_below(high, -x, y - x));
        let run = y.if_below(low, x, x.if_below(high, y, y + x));
        let eighth = y.if_below(low, zero, x.if_below(high, zero + 2.0, zero + 1.0));
        let tangent = rise / run;
        let rest = odd_series(-(tangent * tangent)) * tangent * (FULL_TURN / TAU);
        let (eighth, rest) =
            (z.re.if_below(zero, -eighth + 4.0, eighth), z.re.if_below(zero, -rest, rest));
        z.im.if_below(zero, -eighth, eighth).store(&mut eighths, at);
        z.im.if_below(zero, -rest, rest).store(&mut rests, at);

        let square = z.norm_sqr();
        let tanh = (-square + 1.0) / (square + 1.0);
        (odd_series(tanh * tanh) * tanh).store(&mut depths, at);
    }
    for (at, (polar, &point)) in out.iter_mut().zip(points).enumerate() {
        let turn = ((eighths[at] as i64) << 61).wrapping_add(rests[at] as i64) as u64;
        let depth = if depths[at] > -0.44 { depths[at] } else { -modulus(point).ln() };
        *polar = Polar { turn, depth };
    }
}

/// The turn of one point.
pub(crate) fn turn_of(point: Complex64) -> u64 {
    let mut polar = [Polar::default()];
    locate(&[point], &mut polar);
    polar[0].turn
}

/// An angle below 2^52 in size, in units of 2^−128 turns, with no rounding that `f64` could see.
#[inline]
pub(crate) fn fine_turn(radians: f64) -> u128 {
    /// 2^128 / 2π
    const PER_RADIAN: u128 = 0x28be_60db_9391_054a_7f09_d5f4_7d4d_3770;
    let bits = radians.abs().to_bits();
    let (digits, shift) =
        (u128::from(bits & ((1 << 52) - 1) | 1 << 52), 1075 - (bits >> 52) as u32);
    let (high, low) = (digits * (PER_RADIAN >> 64), digits * u128::from(PER_RADIAN as u64));
    let turn = match shift {
        0..=64 => (high << (64 - shift)).wrapping_add(low >> shift),
        _ => (high + (low >> 64)).checked_shr(shift - 64).unwrap_or(0),
    };
    if radians < 0.0 { turn.wrapping_neg() } else { turn }
}

/// The turn nearest below a fine turn.
#[inline(always)]
pub(crate) fn coarse(fine: u128) -> u64 {
    (fine >> 64) as u64
}

/// The point of the unit circle at `turn`.
pub(crate) fn unit(turn: u64) -> Complex64 {
    let quarter = turn.wrapping_add(1 << 61) >> 62;
    let rest = turn.wrapping_sub(quarter << 62) as i64;
    let (sin, cos) = (rest as f64 * (TAU / FULL_TURN)).sin_cos();
    match quarter {
        0 => Complex64::new(cos, sin),
        1 => Complex64::new(-sin, cos),
        2 => Complex64::new(-cos, -sin),
        _ => Complex64::new(sin, -cos),
    }
}

/// The powers of e^(2πi/order).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Roots {
    /// In fine turns, rounded up so that quarter turns come out exact.
    pub(crate) step: u128,
}

impl Roots {
    pub(crate) fn new(order: usize) -> Self {
        Self { step: (u128::MAX / order.max(1) as u128).wrapping_add(1) }
    }

    pub(crate) fn power(self, exponent: usize) -> Complex64 {
        unit(coarse(self.step.wrapping_mul(exponent as u128)))
    }
}
