//! Field arithmetic on vectors of elements: one implementation for each width of prime.
//!
//! A *lane* is one 64-bit part of a vector. It holds an element a in Montgomery form, as the
//! residue a·2^64 mod p. A lane is *reduced* if it lies in [0, p). A *lazy* lane is only congruent
//! to that residue, and lies in a wider range that each implementation states.

mod doubles;
mod ifma;
mod interface;
mod limbs;
mod medium;
mod native;
pub mod shoup;
mod small;
mod wide;
mod word_sums;

pub use doubles::{Doubles, ROUNDER, UNIT_BINADE};
pub use ifma::Ifma;
pub use interface::Arith;
pub use limbs::Limbs;
pub use medium::Medium;
pub use native::Native;
pub use shoup::Multiplier;
pub use wide::Wide;
pub use word_sums::WordSums;
