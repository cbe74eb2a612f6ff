//! Whether an operation takes no more memory than it asks for, and at least half of that.

use papilio_testing::memory::{Usage, held, measure};

use crate::operations::Cost;

/// The threads of the second run.
pub(crate) const THREADS: usize = 4;

/// What small steps take without asking, in bytes.
const UNASKED: f64 = (1 << 19) as f64;

/// The same for a gcd over Z. It takes more primes than a thread keeps tables for, so it builds them
/// in every run. A request has a margin for tables, which the observer does not see.
const UNASKED_WITH_TABLES: f64 = (1 << 21) as f64;

/// Sizes double until the peak is this many bytes, which is far above that.
const LEAST_PEAK: usize = 1 << 22;

/// They stop earlier once the documented cost is this many times that of the usual size, for work
/// whose time outgrows its memory.
const MOST_WORK: f64 = 100.0;

/// A case is run again while it leaves tables behind, on whichever threads happen to do its work.
const MOST_RUNS: usize = 6;

type Prepare<'a> = &'a dyn Fn(usize) -> Box<dyn Fn() + Send>;

/// Prints the size, the peak, the bytes asked for and those not asked for, at three sizes: where the
/// padding to a power of two is least, where it is most, and between.
pub(crate) fn report(usual_size: usize, cost: Cost, prepare: Prepare<'_>) {
    papilio::set_cache_budget(0);
    let run = |size: usize| {
        let job = prepare(size);
        let mut runs = std::iter::repeat_with(|| (held(), measure(&job).1, held())).zip(1..);
        let warm = runs.find(|&((before, _, after), count)| before == after || count == MOST_RUNS);
        warm.expect("the runs have no end").0.1
    };
    let mut size = usual_size.next_power_of_two() / 2;
    let mut first = run(size);
    while first.peak < LEAST_PEAK && cost.growth(usual_size, 2 * size) <= MOST_WORK {
        size *= 2;
        first = run(size);
    }
    let others = [size + 2, size / 16 * 23].map(|size| (size, run(size)));
    for (size, Usage { peak, asked, unasked }) in [(size, first)].into_iter().chain(others) {
        println!("{size} {peak} {asked} {unasked}");
    }
}

/// The columns of the worst size in a report, and whether all are as they should be.
pub(crate) fn judge(name: &str, report: &[f64], is_tight: bool) -> (String, bool) {
    let allowed = if name.starts_with("zx-gcd") { UNASKED_WITH_TABLES } else { UNASKED };
    let strain = |&[_, peak, asked, unasked]: &[f64; 4]| {
        (unasked / allowed).max(if is_tight { asked / (2.0 * peak).max(UNASKED) } else { 0.0 })
    };
    let worst = report.as_chunks().0.iter().max_by(|a, b| strain(a).total_cmp(&strain(b)));
    let Some(row @ [size, bytes @ ..]) = worst else { return ("no report".to_owned(), false) };
    let [peak, asked, unasked] = bytes.map(|bytes| bytes / f64::from(1 << 20));
    (format!("{size:>8} {peak:>9.1} {asked:>9.1} {unasked:>9.1}"), strain(row) <= 1.0)
}
