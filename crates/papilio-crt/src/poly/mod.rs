//! Polynomials over the integers and the rationals.

// First, since the reference lists the methods in the order of these modules.
mod integer;

mod determinant;
mod display;
mod division;
mod evaluate;
mod gcd;

mod interpolate;
mod modular;
mod operators;
mod product;
mod rational;
mod resultant;

pub use determinant::determinant;
pub use display::write_expression;
pub use integer::{IntPoly, held_by, pack};
pub use operators::request_sum;
pub use rational::{RatPoly, over_common};
