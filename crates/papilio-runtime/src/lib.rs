//! What all of Papilio runs on: memory requests, caches, threads, cancellation, the choice of back
//! end and the table of crossovers.
//!
//! Programs should depend on the `papilio` crate, which re-exports what is stable here.

mod backend;
mod cache;
mod cancel;
mod durable;
mod error;
mod memory;
mod threads;
mod tuning;

pub use backend::Backend;
pub use cache::{release_caches, set_cache_budget};
pub use cancel::CancelToken;
pub use error::{Error, Result};

/// What Papilio's other crates share. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::backend::{EMULATES_AVX512, is_supported};
    pub use crate::cache::{Buffer, Scratch, cached_table, on_release};
    pub use crate::cancel::{catch, checkpoint, has_poll, set_poll};
    pub use crate::durable::{sync_file, sync_name};
    pub use crate::error::{check_len, or_panic};
    pub use crate::memory::{
        Footprint, Growing, Need, observe_requests, prefer_huge_pages, try_zeroed, zeroed,
    };
    pub use crate::threads::{
        MAX_THREADS, at_once, for_each_chunk, get_or_race, in_pool_if, join_if, map, map_pair,
        start_threads, start_threads_with_caller, thread_count, try_map,
    };
    pub use crate::tuning::{Entry, Kind, Tuning};
}
