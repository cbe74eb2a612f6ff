//! Linear recurrences and differential equations, modulo a prime and over the rationals.
//!
//! Programs should depend on the `papilio` crate, which re-exports what is stable here.
//!
//! In costs, M(n) is that of a product of polynomials of length n, and I(n) that of integers of n
//! bits.
#![forbid(unsafe_code)]

mod closure;
mod constant;
mod dependency;
mod domain;
mod error;
mod factorial;
mod formula;
mod guess;
mod operator;
mod sequence;
mod series;
mod steps;
mod truncated;

pub use constant::ConstantRecurrence;
pub use domain::{Domain, Rationals};
pub use error::{Error, Result};
pub use factorial::{factorial, integer_factorial};
pub use guess::GuessLimits;
pub use operator::{Equation, Recurrence};
pub use sequence::Sequence;
pub use series::{Elementary, Series};

/// What Papilio's other crates share. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::formula::{Cause, Fault, Formula};
    pub use crate::operator::renumbered;
    pub use crate::truncated::Function;
}
