//! Stopping long work.
//!
//! Work stops by unwinding from a [`checkpoint`], so no signature has to know of it. Papilio holds
//! no lock at a checkpoint, and its tables are stored only once they are whole.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

/// The work between two looks at the token, in steps of about a nanosecond or a few.
const STEPS_PER_LOOK: usize = 1 << 16;

/// The least time between two polls.
pub(crate) const POLL_INTERVAL: Duration = Duration::from_millis(50);

thread_local! {
    static STEPS_LEFT: Cell<usize> = const { Cell::new(STEPS_PER_LOOK) };
    static WATCH: RefCell<Watch> = const { RefCell::new(Watch(None)) };
    static POLL: Cell<Option<fn() -> bool>> = const { Cell::new(None) };
    static LAST_POLL: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// Stops long work from another thread, or from a signal handler. Clones are the same token.
///
/// ```
/// use papilio::{CancelToken, Error, Field, Poly};
///
/// let field = Field::new(998_244_353)?;
/// let f = Poly::new(field, field.random_elems(100_000, 1)?);
/// let token = CancelToken::new();
/// let remote = token.clone();
/// std::thread::spawn(move || remote.cancel());
/// assert_eq!(token.run(|| f.factor()), Err(Error::Cancelled));
/// assert!(token.is_cancelled());
/// assert_eq!(CancelToken::new().run(|| f.square().len()), Ok(199_999));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the work that [runs](Self::run) under this token, now or later. It only sets a flag.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }

    /// Does `work`, in which all calls of Papilio look at this token, on the threads that they use
    /// too. Threads and rayon tasks that `work` starts itself need a `run` of their own.
    ///
    /// Work stops by unwinding, which frees its memory. Prepared objects stay whole, but the data of
    /// a transform in place is lost. In a program built with `panic = "abort"`, work that has started
    /// runs to its end.
    ///
    /// # Errors
    /// [`Error::Cancelled`]. [`Error::OutOfMemory`] if memory runs out after it was granted.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T> {
        if self.is_cancelled() {
            return Err(Error::Cancelled);
        }
        let _outer = Watch::current().and(self).enter();
        catch(work)
    }
}

/// The tokens that some work looks at, the innermost first.
#[derive(Clone, Default)]
pub(crate) struct Watch(Option<Arc<(CancelToken, Watch)>>);

/// Gives the thread its earlier watch back.
pub(crate) struct Entered(Watch);

impl Watch {
    pub(crate) fn current() -> Self {
        WATCH.try_with(|watch| watch.borrow().clone()).unwrap_or_default()
    }

    pub(crate) fn and(self, token: &CancelToken) -> Self {
        Self(Some(Arc::new((token.clone(), self))))
    }

    /// Makes this the thread's watch.
    pub(crate) fn enter(self) -> Entered {
        Entered(WATCH.try_with(|watch| watch.replace(self)).unwrap_or_default())
    }

    fn is_cancelled(&self) -> bool {
        self.0.as_deref().is_some_and(|(token, outer)| token.is_cancelled() || outer.is_cancelled())
    }
}

impl Entered {
    pub(crate) fn earlier(&self) -> &Watch {
        &self.0
    }
}

impl Drop for Entered {
    fn drop(&mut self) {
        let _ = WATCH.try_with(|watch| watch.replace(std::mem::take(&mut self.0)));
    }
}

/// Has long work that this thread starts call `poll` now and then, on this thread, and stop if it
/// returns true. That suits a host whose interrupts only its own thread may look at. Such work must
/// run inside [`catch`]. Returns the earlier function.
#[inline]
pub fn set_poll(poll: Option<fn() -> bool>) -> Option<fn() -> bool> {
    POLL.replace(poll)
}

/// Whether this thread has a [poll](set_poll).
#[inline]
pub fn has_poll() -> bool {
    POLL.get().is_some()
}

/// Whether the thread's poll is due and asks to stop.
pub(crate) fn poll_says_stop() -> bool {
    let Some(poll) = POLL.get() else { return false };
    let now = Instant::now();
    if LAST_POLL.get().is_some_and(|last| now - last < POLL_INTERVAL) {
        return false;
    }
    LAST_POLL.set(Some(now));
    poll()
}

/// Counts so many steps of work, and stops if the work is cancelled. Most calls only subtract.
///
/// Transforms and the loops over threads do this themselves. Any other loop that can run for more
/// than a moment needs it.
#[inline]
pub fn checkpoint(steps: usize) {
    match STEPS_LEFT.get().checked_sub(steps) {
        Some(rest) => STEPS_LEFT.set(rest),
        None => look(),
    }
}

#[cold]
fn look() {
    STEPS_LEFT.set(STEPS_PER_LOOK);
    if cfg!(panic = "unwind") && !std::thread::panicking() {
        let is_cancelled = WATCH.try_with(|watch| watch.borrow().is_cancelled());
        if is_cancelled == Ok(true) || poll_says_stop() {
            stop(Error::Cancelled);
        }
    }
}

/// What work unwinds with.
struct Stopped(Error);

/// Unwinds to the nearest [`catch`], without the message and the backtrace of a panic.
pub(crate) fn stop(error: Error) -> ! {
    resume_unwind(Box::new(Stopped(error)))
}

/// The result of `work`, unless it stops. A panic passes through.
///
/// # Errors
/// As [`CancelToken::run`].
#[inline]
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<Stopped>() {
        Ok(stopped) => stopped.0,
        Err(panic) => resume_unwind(panic),
    })
}
