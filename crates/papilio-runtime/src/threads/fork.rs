//! Forks and loops on the caller's rayon pool. All threaded work goes through here, which carries
//! its cancellation along. Tasks are trait objects, so rayon's machinery is compiled once.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};

use super::pool::{default_count, started_threads, thread_count};
use crate::cancel::{
    CancelToken, POLL_INTERVAL, Watch, checkpoint, has_poll, poll_says_stop, set_poll, stop,
};
use crate::error::Error;

/// A loop is cut into at most this many tasks for each thread, to even out their loads.
const TASKS_PER_THREAD: usize = 16;

type Task<'a> = &'a mut (dyn FnMut() + Send);

fn fork(a: Task<'_>, b: Task<'_>) {
    if cfg!(panic = "unwind") && has_poll() && !is_in_pool() {
        return fork_and_poll(a, b);
    }
    // While this thread waits it may steal the tasks of other callers, which must not stop.
    let (waiting, _poll) = (Watch::default().enter(), PollPause::new());
    let run = |task: Task<'_>| {
        let _watch = waiting.earlier().clone().enter();
        task();
    };
    rayon_core::join(|| run(a), || run(b));
}

/// Suspends the thread's poll.
struct PollPause(Option<fn() -> bool>);

impl PollPause {
    fn new() -> Self {
        Self(set_poll(None))
    }
}

impl Drop for PollPause {
    fn drop(&mut self) {
        set_poll(self.0);
    }
}

/// A thread outside the pool only waits for it. This one polls meanwhile, and passes the word on.
fn fork_and_poll(a: Task<'_>, b: Task<'_>) {
    let (relay, (running, ended)) = (CancelToken::new(), channel::<()>());
    let watch = Watch::current().and(&relay);
    rayon_core::in_place_scope(|scope| {
        scope.spawn(move |_| {
            let _held = (running, watch.enter());
            fork(a, b);
        });
        while ended.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            if !relay.is_cancelled() && poll_says_stop() {
                relay.cancel();
            }
        }
    });
    // The host has been told that the work stops, even if it ended before its next look.
    if relay.is_cancelled() {
        stop(Error::Cancelled);
    }
}

/// Runs both closures, on two threads if `parallel`.
#[inline]
pub fn join_if<A: Send, B: Send>(
    parallel: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !parallel || thread_count() == 1 {
        return (a(), b());
    }
    let (mut a, mut b, mut results) = (Some(a), Some(b), (None, None));
    fork(&mut || results.0 = a.take().map(|a| a()), &mut || results.1 = b.take().map(|b| b()));
    results.0.zip(results.1).expect("a fork runs both tasks")
}

/// Runs `work` on a thread of the pool if `parallel`. A fork costs far less from there than from
/// outside, where it has to wake the pool first.
#[inline]
pub fn in_pool_if<T: Send>(parallel: bool, work: impl FnOnce() -> T + Send) -> T {
    join_if(parallel && !is_in_pool(), work, || ()).0
}

pub(crate) fn is_in_pool() -> bool {
    rayon_core::current_thread_index().is_some()
}

/// `work(side, item)` for the sides 0 and 1, on two threads if `parallel`.
#[inline]
pub fn map_pair<A: Send, T: Send>(
    parallel: bool,
    [a, b]: [A; 2],
    work: impl Fn(usize, A) -> T + Sync,
) -> [T; 2] {
    join_if(parallel, || work(0, a), || work(1, b)).into()
}

/// How many of so many tasks hold their memory at one time.
#[inline]
pub fn at_once(parallel: bool, tasks: usize) -> usize {
    tasks.min(if parallel { started_threads().unwrap_or_else(default_count) } else { 1 })
}

/// Calls `work(start, chunk)` for each chunk of `len` items, on threads if `parallel`.
#[inline]
pub fn for_each_chunk<T: Send>(
    parallel: bool,
    items: &mut [T],
    len: usize,
    work: impl Fn(usize, &mut [T]) + Sync,
) {
    if items.len() > len {
        let tasks = if parallel { thread_count() } else { 1 };
        let tasks = if tasks > 1 { TASKS_PER_THREAD * tasks } else { 1 };
        share_chunks(items, 0, len, tasks, &work);
    } else if !items.is_empty() {
        work(0, items);
    }
}

fn share_chunks<T: Send>(
    items: &mut [T],
    start: usize,
    len: usize,
    tasks: usize,
    work: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    if tasks > 1 && items.len() > len {
        let middle = items.len().div_ceil(len) / 2 * len;
        let (low, high) = items.split_at_mut(middle);
        return fork(&mut || share_chunks(low, start, len, tasks / 2, work), &mut || {
            share_chunks(high, start + middle, len, tasks / 2, work)
        });
    }
    for (index, chunk) in items.chunks_mut(len).enumerate() {
        // A chunk is worth a task, and so takes a microsecond or more.
        checkpoint(len.max(1 << 10));
        work(start + index * len, chunk);
    }
}

/// `work` of each item, on threads if `parallel`.
pub fn map<T: Send, U: Send>(
    parallel: bool,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let Ok(results) =
        try_map(parallel, items, |item| Ok::<_, std::convert::Infallible>(work(item)));
    results
}

/// [`map`] for work that can fail. No item is begun after a failure.
///
/// # Errors
/// That of the first item that has failed.
pub fn try_map<T: Send, U: Send, E: Send>(
    parallel: bool,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<U, E> + Sync,
) -> Result<Vec<U>, E> {
    if !parallel {
        return items.into_iter().inspect(|_| checkpoint(1 << 10)).map(work).collect();
    }
    let mut slots: Vec<_> = items.into_iter().map(|item| (Some(item), None)).collect();
    let has_failed = AtomicBool::new(false);
    for_each_chunk(true, &mut slots, 1, |_, slot| {
        let (item, result) = &mut slot[0];
        *result = item.take().filter(|_| !has_failed.load(Relaxed)).map(&work);
        if matches!(result, Some(Err(_))) {
            has_failed.store(true, Relaxed);
        }
    });
    slots.into_iter().filter_map(|(_, result)| result).collect()
}
