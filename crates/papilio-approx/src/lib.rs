//! Complex polynomials at many points, and Cauchy sums, in `f64` to an error that the caller names.
//!
//! Programs reach this as `papilio::approx`.
//!
#![doc = include_str!("contract.md")]
#![forbid(unsafe_code)]

mod cauchy;
mod coefficients;
mod dft;
mod elementary;
mod error;
mod horner;
mod order;
mod packed;
mod pass;
mod plane;
mod polar;
mod simd;
mod special;
mod tolerance;

pub use cauchy::{CauchyPlan, cauchy_sum, cauchy_sum_at_nodes};
pub use error::{Error, Result};
pub use num_complex::Complex64;
pub use plane::{EvaluationPlan, evaluate, reevaluate};
pub use special::{
    ChebyshevPoints, evaluate_at_roots_of_unity, evaluate_on_arc, evaluate_on_chirp,
    evaluate_on_circle, evaluate_on_interval, evaluate_on_shifted_chirp,
};
pub use tolerance::error_floor;
