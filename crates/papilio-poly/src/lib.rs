//! Polynomials over a prime field, and their fast algorithms.
//!
//! Programs should depend on the `papilio` crate, which re-exports what is stable here.
//!
//! Each folder is a subject. It works on slices of coefficients, lowest first, and adds its methods
//! to [`Poly`].
#![forbid(unsafe_code)]

// First, since the reference lists the methods of `Poly` in the order of these modules.
mod poly;

mod bivariate;
mod cauchy;
mod crt;
mod division;
mod factor;
mod gcd;
mod geometric;
mod hermite;
mod low_space;
mod matrix;
mod modulus;
mod newton;
mod product;
mod room;
mod sequence;
mod series;
mod shift;
mod tree;

pub use bivariate::BivariatePoly;
pub use crt::PolyCrt;
pub use division::Divisor;
pub use gcd::BerlekampMassey;
pub use geometric::{ChebyshevPoints, GeometricPoints};
pub use hermite::HermitePoints;
pub use low_space::Space;
pub use matrix::PolyMatrix;
pub use modulus::Modulus;
pub use newton::NewtonBasis;
pub use poly::Poly;
pub use shift::SampleShift;
pub use tree::SubproductTree;

/// What Papilio's other crates share. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::gcd::{Pace, until_settled};
    pub use crate::matrix::determinant::elimination::determinants;
    pub use crate::matrix::table::Table;
    pub use crate::modulus::mul_reduced;
    pub use crate::poly::evaluate_at_each;
    pub use crate::product::{mul, mul_range};
    pub use crate::series::quotient;
    pub use crate::tree::{barycentric_weights, check_distinct, evaluate_numerator};
}
