//! CPU time, which other programs on the machine disturb less than the clock.
#![expect(unsafe_code, reason = "the standard library has no CPU clock and no limits")]

/// A case that takes more CPU seconds is killed.
const MAX_SECONDS: libc::rlim_t = 60;

/// A job is repeated until it has taken this many seconds.
const ENOUGH: f64 = 0.02;

/// The first runs pay for fresh pages and tables, so there are this many, unless they take a second.
const RUNS: usize = 3;

pub(crate) fn limit_time() {
    let limit = libc::rlimit { rlim_cur: MAX_SECONDS, rlim_max: MAX_SECONDS };
    // SAFETY: the pointer is valid for the call.
    assert_eq!(unsafe { libc::setrlimit(libc::RLIMIT_CPU, &limit) }, 0);
}

fn now() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is valid for the call.
    assert_eq!(unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) }, 0);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

/// The least time of a job.
pub(crate) fn seconds(job: &dyn Fn()) -> f64 {
    let (first, mut least, mut runs) = (now(), f64::INFINITY, 0);
    while now() - first < if runs < RUNS { 1.0 } else { ENOUGH } {
        runs += 1;
        let start = now();
        job();
        least = least.min(now() - start);
    }
    least
}
