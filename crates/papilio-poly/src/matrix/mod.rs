//! Matrices of elements and of polynomials.

#[allow(dead_code)]
pub(crate) mod dense;
