//! Each case runs in a process of its own. No cache or state of the allocator carries over, so a
//! case measures the same alone as in a full run, and a peer that aborts takes only that case down.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use papilio::Backend;
use papilio_report::row::{ONE_THREAD, Row};

use crate::case::{Case, Skip};
use crate::options::Options;
use crate::select::Job;
use crate::timing::Effort;
use crate::{c_api, operations, peers};

/// Measures a job in a new process. `None` if the peer or the CPU cannot run it.
pub fn spawn(job: &Job, options: &Options) -> Result<Option<Row>> {
    let Job { line, family, size } = job;
    let name = format!("{} {family} {size} against {}", line.operation, line.peer);
    let threads = if line.peer == ONE_THREAD { options.threads.max(2) } else { options.threads };
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["--worker", "--only", line.operation, "--family", family, "--peer", line.peer]);
    command.args(["--size", &size.to_string(), "--threads", &threads.to_string()]);
    command.args(options.quick.then_some("--quick"));
    let output = command.stderr(Stdio::inherit()).output().context("cannot start a worker")?;
    ensure!(output.status.success(), "{name} failed ({})", output.status);
    let text = String::from_utf8(output.stdout)?;
    if let Some(reason) = text.strip_prefix(SKIPPED) {
        eprintln!("skipped {name}: {}", reason.trim());
        return Ok(None);
    }
    text.parse().map(Some).context(name)
}

/// What a worker prints in place of a row, before the reason.
const SKIPPED: &str = "skipped:";

/// The worker's side of [`spawn`].
pub fn main(options: &Options) -> Result<()> {
    let line = match measure(options) {
        Ok(row) => row.to_string(),
        Err(error) => format!("{SKIPPED} {}", error.downcast::<Skip>()?),
    };
    Ok(writeln!(io::stdout(), "{line}")?)
}

fn measure(options: &Options) -> Result<Row> {
    let ([operation], [family], [size], [peer]) =
        (&options.only[..], &options.family[..], &options.size[..], &options.peer[..])
    else {
        bail!("a worker takes one operation, family, size and peer");
    };
    if Backend::current()? == Backend::Avx2 && peers::uses_avx512(peer) {
        bail!(Skip("it would use AVX-512, and Papilio is held to AVX2".into()));
    }
    let threads = usize::from(options.threads);
    if operation.starts_with("c-") {
        c_api::set_threads(threads)?;
    } else {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    }
    peers::set_threads(peer, options.threads);

    let effort = if options.quick { Effort::QUICK } else { Effort::FULL };
    let case = Case { operation, family, size, peer, threads, effort, side: options.side };
    let figures = operations::find(operation)?(&case)?;
    Ok(Row {
        operation: operation.clone(),
        family: family.clone(),
        size: size.clone(),
        threads,
        peer: peers::label(peer).into(),
        ours: figures.ours,
        theirs: figures.theirs,
    })
}
