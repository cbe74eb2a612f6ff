//! Reduction modulo many primes and reconstruction, for integers of any length.

mod many;
mod prepared;
mod reduction;
mod tree;

pub use prepared::CrtBasis;
pub(crate) use prepared::{BasisNeed, prime_bits};
pub(crate) use reduction::Reduction;
pub use reduction::{reduce, reduce_many};
