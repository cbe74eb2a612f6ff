//! Prime fields below 2^64 in Montgomery form, and the vector back ends under all of Papilio.
//!
//! Programs should depend on the `papilio` crate, which re-exports what is stable here.

mod arith;
mod backend;
mod check;
mod elem;
mod field;
mod group;
mod kernels;
mod montgomery;
mod operators;
mod primes;
mod random;
mod scalar;
mod search;
mod slices;
#[cfg(feature = "serde")]
mod stored;
mod sums;

pub use elem::{Elem, Integer};
pub use field::Field;
pub use papilio_runtime::{Backend, Error, Result};
pub use scalar::Scalar;
pub use search::ntt_primes;

/// What Papilio's other crates share. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::arith::{
        Arith, Doubles, Ifma, Limbs, Medium, Multiplier, Native, ROUNDER, UNIT_BINADE, Wide,
        WordSums, shoup,
    };
    pub use crate::backend::*;
    pub use crate::check::{are_reduced, are_reduced_u32, checked_sum};
    pub use crate::field::check_field;
    pub use crate::montgomery::Montgomery;
    pub use crate::operators::reduce_balanced;
    pub use crate::primes::{is_prime, prime_factors};
    pub use crate::random::Random;
    pub use crate::sums::{ProductSum, range, range_of};
    pub use crate::{folds, operators, with_arith, with_simd, with_sum, with_words};

    /// What stored forms are made of.
    #[cfg(feature = "serde")]
    pub mod stored {
        pub use crate::stored::{Version, checked_elems, serde};
    }

    /// Slice kernels that leave the checking of lengths to the caller.
    pub mod kernels {
        pub use crate::kernels::*;
    }
}
