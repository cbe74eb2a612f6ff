//! Lets a front end stop the lifts inside any operation, between two primes.
//!
//! It unwinds, so that no signature and no error has to know of it. A lift holds no lock.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

thread_local!(static FLAG: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) });

struct Interrupted;

/// The result of `work`, or `None` if a lift that it started on this thread saw the flag set. The
/// thread must not share a rayon pool's work, or it could stop another caller's lift.
pub fn interruptible<T>(flag: &Arc<AtomicBool>, work: impl FnOnce() -> T) -> Option<T> {
    let outer = FLAG.replace(Some(Arc::clone(flag)));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    FLAG.set(outer);
    match outcome {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Interrupted>() => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// A test of this thread's flag, for any thread to make.
pub(super) fn checkpoint() -> impl Fn() + Sync {
    let flag = FLAG.try_with(|flag| flag.borrow().clone()).ok().flatten();
    move || {
        if flag.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            resume_unwind(Box::new(Interrupted));
        }
    }
}
