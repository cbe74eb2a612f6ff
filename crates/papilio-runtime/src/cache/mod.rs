//! The memory that outlives a call: scratch and tables, within a budget.

mod budget;
mod buffer;
mod control;
mod scratch;
mod stack;
mod tables;

pub use buffer::Buffer;
pub use control::{on_release, release_caches, set_cache_budget};
pub use stack::Scratch;
pub use tables::cached_table;
