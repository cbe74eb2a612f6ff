//! The clock: alternating batches of calls, and their medians.

use std::convert::Infallible;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// How long to sample.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The least time of one sample, which hides the clock and the caches that the other side cooled.
    batch: Duration,
    /// Samples of each side, if they fit in `limit`.
    rounds: usize,
    /// Samples of each side, however slow.
    least_rounds: usize,
    limit: Duration,
}

impl Effort {
    pub const FULL: Self = Self {
        batch: Duration::from_millis(3),
        rounds: 15,
        least_rounds: 3,
        limit: Duration::from_millis(600),
    };
    pub const QUICK: Self = Self {
        batch: Duration::from_millis(2),
        rounds: 7,
        least_rounds: 1,
        limit: Duration::from_millis(150),
    };
}

/// The two figures of a row, in microseconds a call.
#[derive(Clone, Copy, Debug)]
pub struct Figures {
    pub ours: f64,
    pub theirs: Option<f64>,
}

/// One side of a race: makes a number of calls, and returns the time they took.
pub type Batch<'a> = &'a mut dyn FnMut(u32) -> Duration;

/// The time of `count` calls. Each result is dropped on the clock.
pub fn repeat<T>(count: u32, mut call: impl FnMut() -> T) -> Duration {
    let start = Instant::now();
    for _ in 0..count {
        black_box(black_box(&mut call)());
    }
    start.elapsed()
}

/// One call's result and its time in microseconds.
pub fn once<T>(call: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(call());
    (result, start.elapsed().as_secs_f64() * 1e6)
}

/// Samples the two sides in turn, so that a change in the machine's speed falls on both.
pub fn alternate(effort: Effort, ours: Batch, theirs: Batch) -> Figures {
    let Ok(figures) =
        try_alternate::<Infallible>(effort, &mut |calls| Ok(ours(calls)), &mut |calls| {
            Ok(theirs(calls))
        });
    figures
}

/// A [`Batch`] that can fail.
type TryBatch<'a, E> = &'a mut dyn FnMut(u32) -> Result<Duration, E>;

/// [`alternate`] for sides that can fail.
pub fn try_alternate<E>(
    effort: Effort,
    ours: TryBatch<E>,
    theirs: TryBatch<E>,
) -> Result<Figures, E> {
    let (mut ours, mut theirs) = (Sampler::new(ours), Sampler::new(theirs));
    let start = Instant::now();
    for round in 0..effort.rounds {
        if round >= effort.least_rounds && start.elapsed() > effort.limit {
            break;
        }
        ours.sample(effort.batch)?;
        theirs.sample(effort.batch)?;
    }
    Ok(Figures { ours: median(ours.samples), theirs: Some(median(theirs.samples)) })
}

struct Sampler<'a, E> {
    batch: TryBatch<'a, E>,
    calls: u32,
    samples: Vec<f64>,
}

impl<'a, E> Sampler<'a, E> {
    fn new(batch: TryBatch<'a, E>) -> Self {
        Self { batch, calls: 1, samples: Vec::new() }
    }

    /// Adds one sample, from a batch that is lengthened until it lasts `least`.
    fn sample(&mut self, least: Duration) -> Result<(), E> {
        loop {
            let elapsed = (self.batch)(self.calls)?;
            if elapsed >= least || self.calls == u32::MAX {
                self.samples.push(elapsed.as_secs_f64() * 1e6 / f64::from(self.calls));
                return Ok(());
            }
            let growth = (1.2 * least.div_duration_f64(elapsed)).min(100.0);
            self.calls = (f64::from(self.calls) * growth).ceil() as u32;
        }
    }
}

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    (samples[(samples.len() - 1) / 2] + samples[samples.len() / 2]) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_per_call_and_ignore_an_outlier() {
        let mut batches = 0;
        let mut disturbed = |calls| {
            batches += 1;
            Duration::from_micros(if batches == 8 { 300 } else { 3 }) * calls
        };
        let mut steady = |calls| Duration::from_nanos(20) * calls;
        let figures = alternate(Effort::FULL, &mut disturbed, &mut steady);
        assert!((figures.ours - 3.0).abs() < 1e-9);
        assert!((figures.theirs.unwrap() - 0.02).abs() < 1e-9);
    }
}
