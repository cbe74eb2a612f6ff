//! How work runs: without the GIL, and within reach of Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use papilio_runtime::internal::ensure_allocatable;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use crate::error::{Raise, Result};

/// Work on fewer words keeps the GIL: getting it back from a busy thread takes 5 ms.
const SHORT_WORDS: usize = 256;

/// A lift of fewer words ends within a moment, and a thread for it would cost too much.
const WATCHED_WORDS: usize = 1024;

/// The size of work whose time does not follow from the length of its input.
pub(crate) const LONG: usize = usize::MAX;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// That of a main thread, on which the same work runs in Rust.
const STACK_BYTES: usize = 8 << 20;

/// The copies of its input that work in linear time holds at once.
const COPIES: u64 = 2;

/// Does work on about so many words, without the GIL unless it is short.
pub(crate) fn run<T: Send, E: Send + Into<Raise>>(
    py: Python<'_>,
    words: usize,
    work: impl FnOnce() -> std::result::Result<T, E> + Send,
) -> Result<T> {
    if words < SHORT_WORDS { work() } else { py.detach(work) }.map_err(Into::into)
}

/// [`run`] for work that reports no lack of memory itself, and needs only copies of its words.
pub(crate) fn compute<T: Send>(
    py: Python<'_>,
    words: usize,
    work: impl FnOnce() -> T + Send,
) -> Result<T> {
    ensure_allocatable((words as u64).saturating_mul(COPIES))?;
    run(py, words, || Ok::<_, Raise>(work()))
}

/// [`run`] on another thread, while this one handles signals. If a handler raises an exception, the
/// flag is set, which also stops any lift inside the work.
pub(crate) fn watch<T: Send, E: Send + Into<Raise>>(
    py: Python<'_>,
    words: usize,
    work: impl FnOnce(&AtomicBool) -> std::result::Result<T, E> + Send,
) -> Result<T> {
    let (flag, token) = (&AtomicBool::new(false), &papilio::CancelToken::new());
    if words < WATCHED_WORDS {
        return run(py, words, || work(flag));
    }
    py.detach(|| {
        std::thread::scope(|scope| {
            let (running, ended) = channel::<()>();
            let worker = std::thread::Builder::new().stack_size(STACK_BYTES);
            let worker = worker.spawn_scoped(scope, move || {
                let _running = running;
                token
                    .run(|| work(flag))
                    .map_err(|_| PyKeyboardInterrupt::new_err(()))?
                    .map_err(Into::into)
            });
            let (worker, mut signal) = (worker.map_err(PyErr::from)?, Ok(()));
            while signal.is_ok()
                && ended.recv_timeout(SIGNAL_INTERVAL) == Err(RecvTimeoutError::Timeout)
            {
                signal = Python::attach(|py| py.check_signals());
            }
            if signal.is_err() {
                flag.store(true, Relaxed);
                token.cancel();
            }
            let outcome = worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            signal?;
            outcome
        })
    })
}
