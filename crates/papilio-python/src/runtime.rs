//! How work runs: without the GIL, and within reach of Ctrl-C.

use papilio_runtime::internal::Need;
use pyo3::prelude::*;

use crate::error::{Raise, Result};
use crate::signals::{interruptible, is_main_thread};

/// Work on fewer words keeps the GIL: getting it back from a busy thread takes 5 ms.
const SHORT_WORDS: usize = 256;

/// The size of work whose time does not follow from the length of its input.
pub(crate) const LONG: usize = usize::MAX;

/// Does work on about so many words, without the GIL unless it is short.
pub(crate) fn run<T: Send, E: Into<Raise>>(
    py: Python<'_>,
    words: usize,
    work: impl FnOnce() -> std::result::Result<T, E> + Send,
) -> Result<T> {
    let is_main = is_main_thread(py)?;
    let work = || interruptible(is_main, work);
    if words < SHORT_WORDS { work() } else { py.detach(work) }
}

/// Work that cannot fail, and so does not ask for the `words` of its result itself.
pub(crate) fn requested<T>(words: usize, work: impl FnOnce() -> T) -> papilio::Result<T> {
    Need::words(words).request().map(|()| work())
}

/// [`run`] for such work.
pub(crate) fn compute<T: Send>(
    py: Python<'_>,
    words: usize,
    work: impl FnOnce() -> T + Send,
) -> Result<T> {
    run(py, words, || requested(words, work))
}
