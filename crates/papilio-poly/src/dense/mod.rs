//! Matrices of elements: one at a time, or one in each lane.

pub(crate) mod determinant;
pub(crate) mod lanes;
pub(crate) mod product;
pub(crate) mod table;
