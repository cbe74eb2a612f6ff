//! Whether there are threads to work on.
//!
//! The library calls rayon only where [`thread_count`] is above 1. So it also works where the
//! global pool has no threads: in the child of a fork, and where the system refuses to start them.

use std::error::Error;
use std::process;
use std::sync::OnceLock;

use crate::memory::Need;

/// The most threads of a pool that Papilio starts.
pub const MAX_THREADS: usize = 4096;

/// Twice the stack of a thread. Threads that fill the memory would leave none to the work.
const WORDS_PER_THREAD: u64 = 1 << 19;

/// The threads of the global pool, and the process that has them.
struct Pool {
    threads: usize,
    process: u32,
}

static GLOBAL: OnceLock<Pool> = OnceLock::new();

impl Pool {
    /// Starts the global pool, unless the program has. If that fails, the caller's thread is all.
    fn start(count: usize, takes_caller: bool) -> (Self, Result<(), String>) {
        let builder = rayon_core::ThreadPoolBuilder::new().num_threads(count);
        let builder = if takes_caller { builder.use_current_thread() } else { builder };
        let stacks = Need::words(WORDS_PER_THREAD).times(count - usize::from(takes_caller));
        let built = stacks.request().map(|()| builder.build_global());
        let (has_threads, outcome) = match built {
            Ok(Ok(())) => (true, Ok(())),
            // Only an error of the system has a source. The other says that there is a pool.
            Ok(Err(error)) => (error.source().is_none(), Err(error.to_string())),
            Err(_) => (false, Err(format!("there is no memory for {count} stacks"))),
        };
        let threads = if has_threads { rayon_core::current_num_threads() } else { 1 };
        (Self { threads, process: process::id() }, outcome)
    }
}

/// As rayon chooses, but within the limit.
pub(super) fn default_count() -> usize {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    asked.filter(|&count| count > 0).unwrap_or_else(cores).min(MAX_THREADS)
}

/// The threads that work from this one can spread over. Outside a pool, it starts the global one.
#[inline]
pub fn thread_count() -> usize {
    if rayon_core::current_thread_index().is_some() {
        return rayon_core::current_num_threads();
    }
    let pool = GLOBAL.get_or_init(|| Pool::start(default_count(), false).0);
    if pool.threads > 1 && pool.process == process::id() { pool.threads } else { 1 }
}

/// [`thread_count`], unless that would start the pool. Work that is only planned must not: a host
/// may still choose the count after a refusal.
#[inline]
pub(crate) fn started_threads() -> Option<usize> {
    (GLOBAL.get().is_some() || rayon_core::current_thread_index().is_some()).then(thread_count)
}

/// Runs `work` on each thread of the current pool, if that has been started, and waits for them.
pub(crate) fn on_each_thread(work: fn()) {
    if started_threads().is_some_and(|count| count > 1) {
        rayon_core::broadcast(|_| work());
    }
}

/// Starts the global pool with `count` threads.
///
/// # Errors
/// The reason, for people: the count is out of range, there is a pool, or the system refuses.
pub fn start_threads(count: usize) -> Result<(), String> {
    start_global(count, false)
}

/// [`start_threads`] for a program that owns its process, by default with as many as the library
/// would start. The calling thread becomes one of them for good, which saves each fork a hand-over.
///
/// # Errors
/// As there.
pub fn start_threads_with_caller(count: Option<usize>) -> Result<(), String> {
    start_global(count.unwrap_or_else(default_count), true)
}

fn start_global(count: usize, takes_caller: bool) -> Result<(), String> {
    if !(1..=MAX_THREADS).contains(&count) {
        return Err(format!("{count} threads are not 1 to {MAX_THREADS}"));
    }
    let mut outcome = Err("they have already been started".to_owned());
    GLOBAL.get_or_init(|| {
        let pool;
        (pool, outcome) = Pool::start(count, takes_caller);
        pool
    });
    outcome
}
