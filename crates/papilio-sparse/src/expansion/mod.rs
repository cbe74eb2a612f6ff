//! A program run on lists of terms, and what such a run foretells of the size of its result.

mod budget;
mod coefficients;
mod division;
mod size;
mod terms;
mod values;

pub(crate) use budget::Budget;
pub(crate) use coefficients::{Coefficients, Rationals};
pub(crate) use size::least_terms;
pub(crate) use terms::{Arithmetic, Terms};
