//! The system's allocator, with a count of what the whole process holds.
//!
//! It also hears of Papilio's requests, and so knows how much memory a call has asked for before
//! it took it.
#![expect(unsafe_code, reason = "an allocator is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use papilio_runtime::internal::{Need, observe_requests};

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
/// The most that a request would have led to, and the most that was ever held beyond that.
static GRANTED: AtomicUsize = AtomicUsize::new(0);
static UNASKED: AtomicUsize = AtomicUsize::new(0);

/// The allocator, for `#[global_allocator]`.
#[derive(Debug)]
pub struct Counting;

fn counted(block: *mut u8, freed: usize, taken: usize) -> *mut u8 {
    if !block.is_null() {
        let change = taken.wrapping_sub(freed);
        let held = HELD.fetch_add(change, Relaxed).wrapping_add(change);
        PEAK.fetch_max(held, Relaxed);
        UNASKED.fetch_max(held.saturating_sub(GRANTED.load(Relaxed)), Relaxed);
    }
    block
}

fn grant(need: Need) {
    let bytes = usize::try_from(need.times(8).in_words()).unwrap_or(usize::MAX);
    GRANTED.fetch_max(held().saturating_add(bytes), Relaxed);
}

// SAFETY: each call goes to the system's allocator unchanged, and counting does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller has the same contract.
        counted(unsafe { System.alloc(layout) }, 0, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: likewise.
        counted(unsafe { System.alloc_zeroed(layout) }, 0, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: likewise.
        counted(unsafe { System.realloc(block, layout, size) }, layout.size(), size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        // SAFETY: likewise.
        unsafe { System.dealloc(block, layout) }
    }
}

/// The bytes that the process holds.
pub fn held() -> usize {
    HELD.load(Relaxed)
}

/// The memory of some work, in bytes beyond those held before it.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    /// The most that it held.
    pub peak: usize,
    /// The most that it asked for.
    pub asked: usize,
    /// The most that it held beyond what it had asked for until then.
    pub unasked: usize,
}

/// Does `work`, while nothing else allocates. From now on the process grants every request.
pub fn measure<T>(work: impl FnOnce() -> T) -> (T, Usage) {
    observe_requests(grant);
    let before = held();
    PEAK.store(before, Relaxed);
    GRANTED.store(before, Relaxed);
    UNASKED.store(0, Relaxed);
    let result = work();
    let [peak, asked] = [&PEAK, &GRANTED].map(|most| most.load(Relaxed) - before);
    (result, Usage { peak, asked, unasked: UNASKED.load(Relaxed) })
}
