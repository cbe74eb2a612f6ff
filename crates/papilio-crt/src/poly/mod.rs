//! Polynomials over the integers and the rationals.

// First, since the reference lists the methods in the order of these modules.
mod integer;

mod compose;
mod determinant;
mod display;
mod division;
mod evaluate;
mod exponents;
mod gcd;
mod interpolate;
mod long_division;
mod modular;
mod operators;
mod product;
mod rational;
mod resultant;
mod root;
mod shared;
mod words;

pub use determinant::determinant;
pub use display::write_expression;
pub use integer::{IntPoly, held_by, pack};

pub use rational::{RatPoly, over_common};
