//! Objects that keep their precomputation between calls.

mod modulus;
mod points;
mod recurrence;

pub(crate) use modulus::PyModulus;
pub(crate) use points::{Geometric, Tree, Vandermonde};
pub(crate) use recurrence::PyBerlekampMassey;
