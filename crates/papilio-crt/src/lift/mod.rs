//! The lifting driver: from a computation modulo primes to its result over Z or Q.

mod entry;
mod image;
mod options;
mod primes;
mod run;
mod target;

pub use entry::lift_rounds;
pub use image::{Image, LiftProgress, Lifted};
pub use options::Lift;
pub(crate) use run::Check;
pub(crate) use target::{Target, quotients};
