//! Arithmetic on power series modulo x^len, in a prime field and over the rationals.

mod functions;
mod interface;
mod modular;
mod rational;

pub use functions::Function;
pub(crate) use interface::{Coeff, Truncated};
