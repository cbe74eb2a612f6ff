//! Races whose sides run in processes of their own. Such a process is a worker with `--side`. It
//! prepares the case as usual, then reads counts of calls and answers each with nanoseconds.

use std::env;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{self, Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::case::Case;
use crate::timing::{Batch, Figures, try_alternate};

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Side {
    Ours,
    Theirs,
}

impl Case<'_> {
    /// Times each side in a fresh process, so that neither changes the other's allocator. The
    /// caller checks the results afterwards, in code that those processes never reach.
    pub fn time_apart(&self, ours: Batch, theirs: Batch) -> Result<Figures> {
        match self.side {
            Some(Side::Ours) => return serve(ours),
            Some(Side::Theirs) => return serve(theirs),
            None if self.threads == 1 => stay_on_this_core(),
            None => {}
        }
        let (mut ours, mut theirs) = (Runner::start("ours")?, Runner::start("theirs")?);
        try_alternate(self.effort, &mut |calls| ours.run(calls), &mut |calls| theirs.run(calls))
    }

    /// As many runs at once as the case has threads, against one alone. The first figure is the
    /// time for each call that they complete, so the speed-up is all that the machine has to give.
    pub fn side_by_side(&self, batch: Batch) -> Result<Figures> {
        if self.side.is_some() {
            return serve(batch);
        }
        let mut alone = Runner::start("ours")?;
        let runners = (0..self.threads).map(|_| Runner::start("ours"));
        let mut runners = runners.collect::<Result<Vec<_>>>()?;
        let mut together = |calls| {
            runners.iter_mut().try_for_each(|runner| runner.ask(calls))?;
            let times = runners.iter_mut().map(Runner::wait).collect::<Result<Vec<_>>>()?;
            let rate: f64 = times.iter().map(|time| time.as_secs_f64().recip()).sum();
            Ok(Duration::from_secs_f64(rate.recip()))
        };
        try_alternate(self.effort, &mut together, &mut |calls| alone.run(calls))
    }
}

/// Runs batches until the input ends, and then ends the process.
fn serve(batch: Batch) -> Result<Figures> {
    for line in io::stdin().lines() {
        let time = batch(line?.parse()?);
        writeln!(io::stdout(), "{}", time.as_nanos())?;
    }
    process::exit(0)
}

/// The cores of a shared machine differ in speed, so both sides inherit one. If the system
/// refuses, the figures are only noisier.
fn stay_on_this_core() {
    #[cfg(target_os = "linux")]
    // SAFETY: an empty set is all zeros, and its size goes with it.
    unsafe {
        let Ok(core) = usize::try_from(libc::sched_getcpu()) else { return };
        let mut cores = std::mem::zeroed();
        libc::CPU_SET(core, &mut cores);
        libc::sched_setaffinity(0, size_of_val(&cores), &cores);
    }
}

/// A process in [`serve`].
struct Runner {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Runner {
    /// Returns once the process has warmed up with one call.
    fn start(side: &str) -> Result<Self> {
        let mut command = Command::new(env::current_exe()?);
        command.args(env::args_os().skip(1)).args(["--side", side]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let answers = BufReader::new(child.stdout.take().context("no pipe from a side")?);
        let mut runner = Self { child, answers };
        runner.run(1)?;
        Ok(runner)
    }

    fn run(&mut self, calls: u32) -> Result<Duration> {
        self.ask(calls)?;
        self.wait()
    }

    fn ask(&mut self, calls: u32) -> Result<()> {
        let input = self.child.stdin.as_mut().context("no pipe to a side")?;
        // `main` would take a broken pipe for a reader that has seen enough.
        input.write_all(format!("{calls}\n").as_bytes()).ok().context(ENDED)
    }

    fn wait(&mut self) -> Result<Duration> {
        let mut line = String::new();
        self.answers.read_line(&mut line)?;
        Ok(Duration::from_nanos(line.trim().parse().ok().context(ENDED)?))
    }
}

const ENDED: &str = "the process of one side has ended";

impl Drop for Runner {
    /// Waiting closes the child's input, which ends it.
    fn drop(&mut self) {
        _ = self.child.wait();
    }
}
