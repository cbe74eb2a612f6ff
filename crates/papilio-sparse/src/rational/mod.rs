//! Sparse interpolation over the integers and rationals.

mod lifting;
mod poly;

pub use lifting::interpolate_over_rationals;
pub use poly::SparseRatPoly;
