//! The table of crossovers and costs, by back end and kind of prime. `just tune` measures it.
//!
//! No entry changes an exact result, only the method that finds it. A complex one stays within its
//! error contract.

mod entries;
mod kind;
mod lookup;
mod table;

pub use entries::Entry;
pub use kind::Kind;
pub use lookup::Tuning;
