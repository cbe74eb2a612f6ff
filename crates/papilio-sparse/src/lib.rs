//! Sparse interpolation: a polynomial in many variables from a black box or a program.
//!
//! [`interpolate`] takes a [`BlackBox`], such as a closure or a [`Program`], and returns a
//! [`SparsePoly`]. Its cost follows the number of terms T, which need not be known.
//!
//! Programs should depend on the `papilio` crate, which re-exports what is stable here.
#![forbid(unsafe_code)]

mod batch;
mod black_box;

mod error;
mod expansion;
mod interpolate;
mod journal;
mod methods;
mod options;
mod poly;
mod power_sums;
mod powers;
mod program;
mod race;
mod rational;
mod run;
#[cfg(feature = "serde")]
mod stored;
mod units;
mod vandermonde;

pub use batch::Batch;
pub use black_box::BlackBox;
pub use error::{Error, JournalError, ProbeError, Result};
pub use interpolate::{interpolate, interpolate_with_support};
pub use options::{Interpolation, Method, Options, Progress, Stage};
pub use poly::SparsePoly;
pub use program::{Node, Program, ProgramBuilder};
pub use rational::{SparseRatPoly, interpolate_over_rationals};
pub use vandermonde::{TransposedVandermonde, VandermondeSolver};

/// What Papilio's other crates share. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {

    pub use crate::poly::write_terms;
    pub use crate::program::{reorder_variables, reserve_steps};
}
