//! The error that the caller allows, and how it is shared out.

use papilio_runtime::Backend;

use crate::error::{Error, Result};

/// The relative error of one rounding.
pub(crate) const ROUNDOFF: f64 = f64::EPSILON / 2.0;

pub(crate) const LOWEST_FLOOR: f64 = 1e-12;

/// The analyses drop terms in ε², so a larger ε is served as this one.
const COARSEST: f64 = 1e-3;

/// The least ε for a polynomial with `len` coefficients: the larger of 10^−12 and `len`·2^−50.
///
/// One rounding of z changes z^n by n·2^−53, and every method in `f64` makes a few.
///
/// ```
/// # use papilio::approx::error_floor;
/// assert_eq!(error_floor(1000), 1e-12);
/// assert!(error_floor(1 << 20) < 1e-9);
/// ```
pub fn error_floor(len: usize) -> f64 {
    LOWEST_FLOOR.max(8.0 * ROUNDOFF * len as f64)
}

/// An ε that can be met.
///
/// An evaluation spends one [`share`](Self::share) each on dropped terms, aliasing and the cut-off
/// of the kernel, and two on rounding in the transform. The other 11/16 of ε, at least 5.5
/// roundings for each coefficient, cover the rounding of the point and of Horner's rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tolerance(f64);

impl Tolerance {
    pub(crate) fn new(eps: f64, floor: f64) -> Result<Self> {
        Backend::current()?;
        if eps.is_finite() && eps >= floor {
            Ok(Self(eps.min(COARSEST)))
        } else {
            Err(Error::Tolerance { eps, floor })
        }
    }

    pub(crate) fn for_len(eps: f64, len: usize) -> Result<Self> {
        Self::new(eps, error_floor(len))
    }

    pub(crate) fn eps(self) -> f64 {
        self.0
    }

    /// The tolerance of a step whose error is multiplied by `factor` later.
    pub(crate) fn over(self, factor: f64) -> Self {
        Self(self.0 / factor)
    }

    pub(crate) fn share(self) -> f64 {
        self.0 / 16.0
    }

    /// −ln of a share.
    pub(crate) fn decay(self) -> f64 {
        -self.share().ln()
    }

    /// How many of `len` terms matter where |z| ≤ e^−depth.
    pub(crate) fn terms(self, len: usize, depth: f64) -> usize {
        if depth <= 0.0 {
            len
        } else {
            len.min(((self.decay() / depth) as usize).saturating_add(1))
        }
    }
}
