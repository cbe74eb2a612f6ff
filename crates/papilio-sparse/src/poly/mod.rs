//! Polynomials in many variables, as lists of terms.

// First, since the reference lists the methods in the order of these modules.
mod terms;

mod arithmetic;
mod display;
mod monomials;

pub(crate) use arithmetic::digits;
pub use display::write_terms;
pub(crate) use monomials::Monomials;
pub use terms::SparsePoly;
pub(crate) use terms::check_variables;
