//! Expressions in x as power series at 0: their terms, and their differential equations.

mod algebraic;
mod closure;
mod expansion;
mod exponent;
mod fault;
mod laurent;
mod methods;
mod node;
mod quotient;
mod tree;

pub use fault::{Cause, Fault};
pub use tree::Formula;
