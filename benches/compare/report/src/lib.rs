//! The comparison's data: what is to be measured, what was measured, and how it is presented.
//!
//! Nothing here depends on Papilio or on a peer, so saved runs can be reported anywhere.

pub mod family;
pub mod grid;
pub mod losses;
pub mod markdown;
pub mod page;
pub mod plot;
pub mod row;
pub mod run;
pub mod size;
pub mod suite;
pub mod summary;
