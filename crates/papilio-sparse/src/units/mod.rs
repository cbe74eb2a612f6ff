//! Groups of units, and their discrete logarithms.

mod group;
mod logarithm;
mod search;

pub(crate) use group::{Units, unit};
pub(crate) use logarithm::Logarithm;
