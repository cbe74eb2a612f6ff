//! Where work spreads over threads, and how.

mod fork;
mod once;
mod pool;

pub use fork::{at_once, for_each_chunk, in_pool_if, join_if, map, map_pair, try_map};
pub use once::get_or_race;
pub use pool::{MAX_THREADS, start_threads, start_threads_with_caller, thread_count};
pub(crate) use pool::{on_each_thread, started_threads};

pub(crate) use fork::is_in_pool;
