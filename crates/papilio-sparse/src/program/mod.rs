//! Straight-line programs, and the rings that they run in.

mod builder;
mod cyclic;
mod degrees;
mod extension;
mod points;
mod ring;
mod steps;

pub use builder::{Node, ProgramBuilder, reorder_variables, reserve_steps};
pub(crate) use cyclic::Cyclic;
pub(crate) use extension::Extension;
pub(crate) use ring::{Ring, determinant, residue};
pub use steps::Program;
