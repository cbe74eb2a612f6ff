//! What the tests of all crates share: boundary primes, inputs, naive twins and the property runner.

pub mod big;
mod case;
pub mod memory;
pub mod naive;
mod primes;

pub use case::{Case, property};
pub use primes::{GOLDILOCKS, boundary_primes, largest_word, on_every_backend, primes};
