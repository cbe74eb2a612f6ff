//! The system's allocator, with a count of the bytes that each thread holds.
//!
//! It passes zeroed and refused allocations through as they are, which the other tests rely on.
#![expect(unsafe_code, reason = "an allocator is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn counted(block: *mut u8, layout: Layout) -> *mut u8 {
    if !block.is_null() {
        HELD.set(HELD.get() + layout.size() as isize);
        PEAK.set(PEAK.get().max(HELD.get()));
    }
    block
}

// SAFETY: each call goes to the system's allocator unchanged, and counting does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller has the same contract.
        counted(unsafe { System.alloc(layout) }, layout)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: likewise.
        counted(unsafe { System.alloc_zeroed(layout) }, layout)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        // SAFETY: likewise.
        unsafe { System.dealloc(block, layout) }
    }
}

/// The result, and the most words that were held at once for it. A new thread has empty
/// caches, so those count too, and a pool of one keeps all the work on it.
pub(crate) fn peak_words<T: Send>(work: impl FnOnce() -> T + Send) -> (T, usize) {
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| {
        HELD.set(0);
        PEAK.set(0);
        (work(), PEAK.get() as usize / 8)
    })
}

/// The most words that `work` allocates at once, when it has run before.
pub(crate) fn peak_words_once_warm(mut work: impl FnMut() + Send) -> usize {
    let warm = || {
        work();
        HELD.set(0);
        PEAK.set(0);
        work();
    };
    peak_words(warm).1
}
