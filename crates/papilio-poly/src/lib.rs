//! Polynomials over a prime field, and their fast algorithms.
//!
//! Programs should depend on the `papilio` crate, which re-exports what is stable here.
//!
//! Each folder is a subject. It works on slices of coefficients, lowest first, and adds its methods
//! to [`Poly`]. A function named `…_need` gives the memory of the one that it stands beside.
#![forbid(unsafe_code)]

// A subject uses only those above it. The reference lists the methods of `Poly` in this order too.
mod poly;

mod product;

mod dense;
mod sequence;

mod shift;

mod series;

mod division;

mod gcd;

mod modulus;
mod tree;

mod crt;
mod geometric;
mod low_space;

mod bivariate;
mod cauchy;
mod factor;
mod hermite;
mod matrix;
mod newton;

mod residue;
#[cfg(feature = "serde")]
mod stored;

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
pub use series::Trig;
pub use shift::SampleShift;
pub use tree::SubproductTree;

/// What Papilio's other crates share. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::dense::lanes::{determinants, determinants_need};
    pub use crate::dense::table::Table;
    pub use crate::division::{Remainder, divide_need, divide_residues, one_division_need};
    pub use crate::gcd::{Pace, gcd, gcd_need, resultant, until_settled};
    pub use crate::matrix::determinant_at_points_need;
    pub use crate::modulus::mul_reduced;
    pub use crate::poly::{
        Sign, evaluate_at, evaluate_at_each, sum_len, trimmed, write_rest_of_sum, write_sum,
    };
    pub use crate::product::{mul, mul_need, mul_range, mul_range_need, product_len};
    pub use crate::series::{quotient, quotient_need, write_inverse_need, write_scaled_inverse};
    pub use crate::shift::sample_shift_need;
    pub use crate::tree::{TreePlan, barycentric_weights, check_distinct, evaluate_numerator};
}
