//! Fractions, and their reconstruction from a residue.

mod maximal_quotient;
mod operators;
mod rational;
mod reconstruct;

pub use rational::{Rational, fraction_need};
pub use reconstruct::FractionBounds;
pub(crate) use reconstruct::{reconstruction_need, times_modulo, times_modulo_need};
