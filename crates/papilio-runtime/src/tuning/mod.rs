//! The table of crossovers and costs, by back end and kind of prime. `just tune` measures it.
//!
//! No entry changes a result, only the method that finds it.

mod entries;
mod kind;
mod lookup;
mod table;

pub use entries::Entry;
pub use kind::Kind;
pub use lookup::Tuning;
