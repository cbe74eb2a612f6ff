//! One solution of a differential equation.

mod d_finite;
mod elementary;
mod operations;

pub use d_finite::Series;
pub use elementary::Elementary;
