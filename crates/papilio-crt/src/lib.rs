//! From prime fields to the integers and rationals: Chinese remaindering, rational reconstruction,
//! the lifting driver, and polynomials over Z and Q.
//!
//! Programs should depend on the `papilio` crate, which re-exports what is stable here.
//!
//! In costs, I(n) = O(n log n) is that of a product of integers of n words.
#![forbid(unsafe_code)]

mod basis;
mod big;
mod congruences;
mod fraction;
mod incremental;
mod lift;
#[cfg(feature = "num-bigint")]
mod num;
mod poly;
mod tiles;

pub use basis::CrtBasis;
pub use congruences::Congruence;
pub use dashu_int::{IBig, UBig};
pub use fraction::{FractionBounds, Rational};
pub use incremental::IncrementalCrt;
pub use lift::{Image, Lift, LiftProgress, Lifted};
#[cfg(feature = "num-bigint")]
pub use num::{from_num_bigint, to_num_bigint};
pub use poly::{IntPoly, RatPoly, determinant};
pub use tiles::{reduce, reduce_many};

/// What Papilio's other crates share. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::big::{div_rem, from_decimal, gcd, mul, mul_signed, pow};
    pub use crate::lift::lift_rounds;
    pub use crate::poly::{held_by, write_expression};
}
