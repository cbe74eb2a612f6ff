//! What the host program asks and controls: messages, threads, caches and interrupts.

use std::cell::Cell;
use std::ffi::{c_char, c_void};

use papilio_runtime::internal::{set_poll, start_threads};

use crate::status::{Failure, Status, last_message};

c_type!(
    /// Returns whether the call that is under way should stop. It may call Papilio, and is not asked
    /// again meanwhile. It must not throw or longjmp.
    type ShouldStop = fn(data: *mut c_void) -> bool;
);

thread_local! {
    static INTERRUPT: Cell<(ShouldStop, *mut c_void)> =
        const { Cell::new((None, std::ptr::null_mut())) };
    static IS_ASKING: Cell<bool> = const { Cell::new(false) };
}

fn poll() -> bool {
    let ((Some(should_stop), data), false) = (INTERRUPT.get(), IS_ASKING.get()) else {
        return false;
    };
    IS_ASKING.set(true);
    // SAFETY: this thread has vouched for both, until it sets others.
    let stops = unsafe { should_stop(data) };
    IS_ASKING.set(false);
    stops
}

export!(
    /// The message of this thread's last failure, in UTF-8, or "". It lasts until the next one.
    extern "C" fn papilio_last_error() -> *const c_char {
        last_message()
    }

    /// The version of the library, such as "0.1.0".
    extern "C" fn papilio_version() -> *const c_char {
        concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
    }

    /// Sets the number of threads for long calls, once and before any such call. The default is
    /// RAYON_NUM_THREADS, or else one for each core. The limit is 4096. Once they have started, a child
    /// of fork() works on the calling thread alone.
    fn papilio_set_threads(count: usize) {
        let failure =
            |reason| Failure(Status::PAPILIO_INVALID, format!("cannot set the threads: {reason}"));
        start_threads(count).map_err(failure)
    }

    /// Frees the scratch and the tables that Papilio keeps between calls. Later calls build them again.
    /// It waits for Papilio's threads. Any other thread frees its share at its next long call, or when
    /// it ends. Handles, and calls that are under way, are not disturbed.
    extern "C" fn papilio_release_caches() {
        papilio::release_caches();
    }

    /// Limits the caches of all threads together to so many bytes, and releases them. The default is
    /// SIZE_MAX, which leaves each cache to its own bound. Whatever the budget, a thread keeps the
    /// tables of the last few primes.
    extern "C" fn papilio_set_cache_budget(bytes: usize) {
        papilio::set_cache_budget(bytes);
    }

    /// Lets `should_stop` end the calls of this thread with PAPILIO_CANCELLED, until it is replaced or
    /// null removes it. During work it is called with `data` some times a second, on this thread only.
    /// A call that a probe makes can be stopped too, and the probe should then end the run.
    extern "C" fn papilio_set_interrupt(should_stop: ShouldStop, data: *mut c_void) {
        INTERRUPT.set((should_stop, data));
        set_poll(should_stop.and(Some(poll)));
    }
);
