//! The search for the value of one entry.

use std::time::{Duration, Instant};

use papilio_runtime::internal::{Entry, Tuning};

use crate::workloads::Job;

/// The values that are tried, as multiples of the present one, which comes first.
const FACTORS: [f64; 7] = [1.0, 0.25, 0.5, 0.7, 1.4, 2.0, 4.0];

/// A new value must save the first share of the time over all sizes, and lose at most the second at any.
const LEAST_GAIN: f64 = 0.03;
const MOST_LOSS: f64 = 0.04;

/// The turns of each value in the search, and then in the duel of the best with the present one.
const SEARCH_ROUNDS: usize = 3;
const DUEL_ROUNDS: usize = 11;

/// The least time of a sample.
const SAMPLE: Duration = Duration::from_micros(150);

/// After this long the pool sleeps, as it does between the calls of a program with other work.
const PAUSE: Duration = Duration::from_micros(300);

/// The least time of each job at each value. The values take turns, so that a change in the
/// machine's speed falls on all.
fn times(
    set: &dyn Fn(u32),
    values: &[u32],
    jobs: &[Job],
    rounds: usize,
    pauses: bool,
) -> Vec<Vec<f64>> {
    let mut least = vec![vec![f64::INFINITY; jobs.len()]; values.len()];
    for (index, job) in jobs.iter().enumerate() {
        job(false);
        for (turn, &value) in (0..rounds).flat_map(|_| values.iter().enumerate()) {
            let (mut calls, mut elapsed) = (0, Duration::ZERO);
            set(value);
            while elapsed < SAMPLE {
                let batch = if pauses { 1 } else { calls + 1 };
                if pauses {
                    std::thread::sleep(PAUSE);
                }
                let start = Instant::now();
                (0..batch).for_each(|_| drop(job(false)));
                (calls, elapsed) = (calls + batch, elapsed + start.elapsed());
            }
            least[turn][index] = least[turn][index].min(elapsed.as_secs_f64() / f64::from(calls));
        }
    }
    least
}

/// The share of the time that `new` saves as a geometric mean, unless it loses too much at some size.
fn gain(old: &[f64], new: &[f64]) -> f64 {
    let ratios = old.iter().zip(new).map(|(old, new)| new / old);
    let mean = (ratios.clone().map(f64::ln).sum::<f64>() / old.len() as f64).exp();
    if ratios.into_iter().any(|ratio| ratio > 1.0 + MOST_LOSS) { 0.0 } else { 1.0 - mean }
}

/// Moves the entry to the value that does the jobs fastest, and returns the share of time saved.
pub(crate) fn best_value(tuning: Tuning, entry: Entry, jobs: &[Job], of_threads: bool) -> f64 {
    let (present, set) = (tuning.get(entry) as u32, |value| tuning.set(entry, value));
    let values = FACTORS.map(|factor| (f64::from(present) * factor).round().max(1.0) as u32);
    let search = times(&set, &values, jobs, SEARCH_ROUNDS, of_threads);
    let mean = |index: &usize| search[*index].iter().map(|time| time.ln()).sum::<f64>();
    let best = (0..values.len()).min_by(|a, b| mean(a).total_cmp(&mean(b))).unwrap_or(0);
    // The best of several noisy figures looks better than it is, so it is measured afresh.
    let duel =
        (best > 0).then(|| times(&set, &[present, values[best]], jobs, DUEL_ROUNDS, of_threads));
    let saved = duel.map(|times| gain(&times[0], &times[1])).filter(|&saved| saved >= LEAST_GAIN);
    set(if saved.is_some() { values[best] } else { present });
    saved.unwrap_or(0.0)
}
