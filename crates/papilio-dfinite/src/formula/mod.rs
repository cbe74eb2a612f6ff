//! Expressions in x as power series at 0: their terms, and their differential equations.
//!
//! Series arithmetic works for every formula. A recurrence is faster for many terms, if it is
//! small, so an equation is sought within a budget that grows with the number of terms.

mod algebraic;
mod closure;
mod expansion;
mod exponent;
mod far_term;
mod fault;
mod laurent;
mod node;
mod quotient;
mod recurrence;
mod summands;
mod terms;
mod tree;

pub use fault::{Cause, Fault};
pub use tree::Formula;
