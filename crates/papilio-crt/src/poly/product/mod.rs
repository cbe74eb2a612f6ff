//! The product of integer polynomials.

mod methods;
mod plan;

pub(super) use plan::{Plan, Shape};
