//! Ctrl-C. Work on the main thread runs the signal handlers now and then, and stops if one raises.

use std::cell::Cell;
use std::time::{Duration, Instant};

use papilio_runtime::internal::{catch, set_poll};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyCFunction};

use crate::error::{Raise, Result};

/// A poll waits for the GIL while another thread is busy. Work goes on for this many times as long
/// before the next, but at most for `LONGEST_PAUSE`.
const WORK_PER_WAIT: u32 = 100;
const LONGEST_PAUSE: Duration = Duration::from_millis(500);

thread_local! {
    static IS_MAIN: Cell<Option<bool>> = const { Cell::new(None) };
    static NEXT_POLL: Cell<Option<Instant>> = const { Cell::new(None) };
    /// What a handler has raised, while the work unwinds.
    static RAISED: Cell<Option<PyErr>> = const { Cell::new(None) };
}

/// Whether Python runs its signal handlers on this thread.
#[inline]
pub(crate) fn is_main_thread(py: Python<'_>) -> PyResult<bool> {
    IS_MAIN.get().map_or_else(|| find_main_thread(py), Ok)
}

#[cold]
fn find_main_thread(py: Python<'_>) -> PyResult<bool> {
    let threading = py.import("threading")?;
    let main = threading.call_method0("main_thread")?.getattr("ident")?;
    let is_main = main.eq(threading.call_method0("get_ident")?)?;
    IS_MAIN.set(Some(is_main));
    Ok(is_main)
}

/// The thread that forks is the main one of the child.
pub(crate) fn follow_forks(py: Python<'_>) -> PyResult<()> {
    if let Some(register) = py.import("os")?.getattr_opt("register_at_fork")? {
        let forget = PyCFunction::new_closure(py, None, None, |_, _| IS_MAIN.set(None))?;
        register.call((), Some(&[("after_in_child", forget)].into_py_dict(py)?))?;
    }
    Ok(())
}

/// Gives the thread its earlier poll back.
struct Earlier(Option<fn() -> bool>);

impl Drop for Earlier {
    #[inline]
    fn drop(&mut self) {
        set_poll(self.0);
    }
}

/// Runs Python code in the midst of work. It handles signals itself, and what it calls of Papilio
/// must not stop with the outer work, which would unwind through the interpreter.
pub(crate) fn call_back<T>(code: impl FnOnce(Python<'_>) -> T) -> T {
    let _earlier = Earlier(set_poll(None));
    Python::attach(code)
}

fn poll() -> bool {
    let start = Instant::now();
    if NEXT_POLL.get().is_some_and(|next| start < next) {
        return false;
    }
    let outcome = call_back(|py| py.check_signals());
    let end = Instant::now();
    NEXT_POLL.set(Some(end + LONGEST_PAUSE.min((end - start) * WORK_PER_WAIT)));
    outcome.map_err(|exception| RAISED.set(Some(exception))).is_err()
}

/// Does `work`, which on the main thread a signal handler may stop with its exception.
#[inline]
pub(crate) fn interruptible<T, E: Into<Raise>>(
    is_main: bool,
    work: impl FnOnce() -> std::result::Result<T, E>,
) -> Result<T> {
    let _earlier = Earlier(set_poll(is_main.then_some(poll)));
    catch(work).map_err(stopped)?.map_err(Into::into)
}

#[cold]
fn stopped(cause: papilio::Error) -> Raise {
    RAISED.take().map_or_else(|| cause.into(), Raise)
}
