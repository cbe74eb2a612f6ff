//! From prime fields to the integers and rationals: Chinese remaindering, rational reconstruction,
//! the lifting driver, and polynomials over Z and Q.
//!
//! Programs should depend on the `papilio` crate, which re-exports what is stable here.
//!
//! The *image* of a list of integers is the list of their residues modulo one prime.
//!
//! In costs, I(n) = O(n log n) is that of a product of integers of n words.
#![forbid(unsafe_code)]

mod basis;
mod big;
mod congruences;
mod fraction;
mod incremental;
mod lift;
mod lists;
#[cfg(feature = "num-bigint")]
mod num;
mod poly;
#[cfg(feature = "serde")]
mod stored;
mod tiles;
mod twiddles;
mod view;

pub use basis::{CrtBasis, reduce, reduce_many};
pub use congruences::Congruence;
pub use dashu_int::{IBig, UBig};
pub use fraction::{FractionBounds, Rational};
pub use incremental::IncrementalCrt;
pub use lift::{Image, Lift, LiftProgress, Lifted};
#[cfg(feature = "num-bigint")]
pub use num::{from_num_bigint, to_num_bigint};
pub use poly::{IntPoly, RatPoly, determinant};

/// What Papilio's other crates share. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::big::{
        div_exact, div_rem, from_decimal, gcd, integer_need, integers_need, mul, mul_assign,
        mul_need, mul_signed, pow, pow_need, sqrt,
    };
    pub use crate::fraction::fraction_need;
    pub use crate::lift::lift_rounds;
    pub use crate::lists::{first_repeat, table_need};
    pub use crate::poly::{held_by, over_common, pack, write_expression};
    #[cfg(feature = "serde")]
    pub use crate::stored::Decimal;
    pub use crate::twiddles::{product_tables_need, tables_need};
}
