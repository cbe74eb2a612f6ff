//! Linear operators with polynomial coefficients.

mod equation;
mod linear;
mod recurrence;

// Last, since the reference lists the methods in the order of these modules.
mod conversion;
mod display;

pub use equation::Equation;
pub(crate) use linear::Operator;
pub use recurrence::{Recurrence, renumbered};
