//! The Gaussian that interpolates a Fourier series from a grid, at complex positions too.
//!
//! Let ψ(x) = e^(−ax² + ihx), whose transform is ψ̂(θ) = √(π/a)·e^(−(θ−h)²/4a). By Poisson's
//! formula, Σ_l ψ(x − l)·e^(iθl) = Σ_r ψ̂(θ + 2πr)·e^(i(θ+2πr)x) for every complex x. For θ in
//! [0, 2h] and |Im x| ≤ y, three errors part the sum over the 2m nearest l, divided by ψ̂(θ), from
//! e^(iθx):
//!
//! - the terms r ≠ 0, at most 2·e^(−π(π−h)/a + 2πy) of the result;
//! - the other l, at most e^(−am²)·G;
//! - rounding in the grid, multiplied by G = e^(h²/4a + ay² + hy).

use std::f64::consts::{FRAC_PI_2, LN_2, PI, TAU};

use crate::tolerance::{ROUNDOFF, Tolerance};

/// Beyond this many cells off the circle of the grid, wider kernels cost more than another grid.
const MAX_HEIGHT: f64 = 4.0;

/// The error of a value of the grid, in roundings of the sum of its terms.
const GRID_ROUNDINGS: f64 = 8.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Gaussian {
    /// a
    pub(crate) sharpness: f64,
    /// h, at most π/2.
    pub(crate) half_band: f64,
    /// y
    height: f64,
    /// m
    pub(crate) reach: f64,
}

impl Gaussian {
    /// The narrowest kernel whose first two errors are a share of the tolerance each.
    pub(crate) fn new(half_band: f64, height: f64, tolerance: Tolerance) -> Self {
        let sharpness = PI * (PI - half_band) / (tolerance.decay() + LN_2 + TAU * height);
        let mut kernel = Self { sharpness, half_band, height, reach: 0.0 };
        kernel.reach = ((tolerance.decay() + kernel.log_gain()) / sharpness).sqrt();
        kernel
    }

    /// ln G
    fn log_gain(self) -> f64 {
        let Self { sharpness: a, half_band: h, height: y, .. } = self;
        h * h / (4.0 * a) + (a * y + h) * y
    }

    /// The greatest height at which rounding takes at most two shares of the tolerance.
    pub(crate) fn max_height(tolerance: Tolerance) -> f64 {
        const STEP: f64 = 0.125;
        let allowed = (2.0 * tolerance.share() / (GRID_ROUNDINGS * ROUNDOFF)).ln();
        let mut height = MAX_HEIGHT;
        while height > STEP && Self::new(FRAC_PI_2, height, tolerance).log_gain() > allowed {
            height -= STEP;
        }
        height
    }

    /// e^(−ax²)
    pub(crate) fn at(self, x: f64) -> f64 {
        (-self.sharpness * x * x).exp()
    }

    /// −ln ψ̂(h)
    pub(crate) fn log_scale(self) -> f64 {
        0.5 * (self.sharpness / PI).ln()
    }
}
