//! Recurrences with constant coefficients, whose series are the rational functions.

mod degeneracy;
mod fraction;
mod recurrence;
mod shortest;

pub(crate) use fraction::Fraction;
pub use recurrence::ConstantRecurrence;
