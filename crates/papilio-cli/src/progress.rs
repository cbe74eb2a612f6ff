//! The stages of a run: their times, and a spinner on a terminal once the run grows long.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// A run that ends sooner draws nothing.
const QUIET: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);

pub(crate) struct Progress {
    finished: Vec<(&'static str, Duration)>,
    stage: &'static str,
    since: Instant,
    spinner: Option<Spinner>,
}

impl Progress {
    pub(crate) fn new(stage: &'static str) -> Self {
        Self { finished: Vec::new(), stage, since: Instant::now(), spinner: Spinner::start(stage) }
    }

    pub(crate) fn enter(&mut self, stage: &'static str) {
        let now = Instant::now();
        self.finished.push((self.stage, now - self.since));
        (self.stage, self.since) = (stage, now);
        if let Some(spinner) = &self.spinner {
            spinner.bar.set_message(stage);
        }
    }

    /// Shows how far the present stage has come.
    pub(crate) fn detail(&self, detail: std::fmt::Arguments<'_>) {
        if let Some(spinner) = &self.spinner {
            spinner.bar.set_message(format!("{}: {detail}", self.stage));
        }
    }

    /// Leaves the terminal to `work`, such as a user's typing.
    pub(crate) fn paused<T>(&mut self, work: impl FnOnce() -> T) -> T {
        self.hide();
        let outcome = work();
        self.spinner = Spinner::start(self.stage);
        outcome
    }

    pub(crate) fn hide(&mut self) {
        self.spinner = None;
    }

    /// The time of each stage.
    pub(crate) fn finish(mut self) -> Vec<(&'static str, Duration)> {
        self.finished.push((self.stage, self.since.elapsed()));
        self.finished
    }
}

/// Clears its line when it is dropped.
struct Spinner {
    bar: ProgressBar,
    stop: Sender<()>,
    painter: Option<JoinHandle<()>>,
}

impl Spinner {
    fn start(stage: &'static str) -> Option<Self> {
        if !io::stderr().is_terminal() {
            return None;
        }
        let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})").ok()?;
        let bar = ProgressBar::hidden().with_style(style).with_message(stage);
        let (stop, stopped) = mpsc::channel();
        let painted = bar.clone();
        let paint = move || {
            let goes_on = |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if goes_on(QUIET) {
                painted.set_draw_target(ProgressDrawTarget::stderr());
                while goes_on(FRAME) {
                    painted.tick();
                }
                painted.finish_and_clear();
            }
        };
        Some(Self { bar, stop, painter: Some(thread::Builder::new().spawn(paint).ok()?) })
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        // The line must be clear before anything else is printed.
        if let (Ok(()), Some(painter)) = (self.stop.send(()), self.painter.take()) {
            let _ = painter.join();
        }
    }
}
