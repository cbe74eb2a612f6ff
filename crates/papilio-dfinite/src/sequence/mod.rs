//! One solution of a recurrence.

mod p_recursive;
mod rationality;
mod reduction;
mod solution;

pub use p_recursive::Sequence;
pub(crate) use reduction::{residue, residues};
pub(crate) use solution::{Before, Solution};
