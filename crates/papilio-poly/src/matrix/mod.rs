//! Matrices of elements and of polynomials.

pub(crate) mod dense;
