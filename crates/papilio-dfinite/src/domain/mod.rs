//! What differs between a prime field and the rationals. All else is written once, over one trait.

mod interface;
pub(crate) mod lists;
mod modular;
mod rational;
mod zeros;

pub use interface::Domain;
pub use rational::Rationals;
pub(crate) use zeros::Zeros;
