//! A run: the setup, a row for each case, and the summary.

use std::fs::{self, File};
use std::io::{self, Write};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use papilio::Backend;
use papilio_report::row::{HEADER, Row, three_digits};
use papilio_report::suite::{self, Line};
use papilio_report::summary;

use crate::options::Options;
use crate::{peers, select, worker};

pub fn main(options: &Options) -> Result<()> {
    let suite = suite::parse(crate::SUITE)?;
    if options.list {
        return list(&suite);
    }
    let jobs = select::jobs(&suite, options)?;
    let setup = setup(options)?;

    // `prose` is for people, and `tables` for programs.
    let mut prose: Box<dyn Write> = Box::new(io::stdout());
    let mut tables: Vec<Box<dyn Write>> = Vec::new();
    if let Some(path) = &options.save {
        let mut file = File::create(path).with_context(|| path.display().to_string())?;
        setup.iter().try_for_each(|(name, value)| writeln!(file, "# {name}: {value}"))?;
        tables.push(Box::new(file));
    }
    if options.tsv {
        tables.push(std::mem::replace(&mut prose, Box::new(io::stderr())));
    }
    setup.iter().try_for_each(|(name, value)| writeln!(prose, "{name:<13}{value}"))?;
    tables.iter_mut().try_for_each(|table| writeln!(table, "{HEADER}"))?;
    if !options.tsv {
        let header = ["operation", "family", "size", "threads", "peer", "ours", "theirs", "ratio"];
        writeln!(prose, "\n{}", columns(header))?;
    }

    let (mut rows, mut failures) = (Vec::new(), 0);
    for job in &jobs {
        match worker::spawn(job, options) {
            Ok(Some(row)) => {
                tables.iter_mut().try_for_each(|table| writeln!(table, "{row}"))?;
                if !options.tsv {
                    writeln!(prose, "{}", readable(&row))?;
                }
                rows.push(row);
            }
            Ok(None) => {}
            Err(error) => {
                eprintln!("error: {error:#}");
                failures += 1;
            }
        }
    }
    if !rows.is_empty() {
        write!(prose, "\n{}", summary::text(&rows))?;
    }
    ensure!(failures == 0, "{failures} of {} cases failed", jobs.len());
    Ok(())
}

fn list(suite: &[Line]) -> Result<()> {
    for line in suite {
        let sizes: Vec<String> = line.sizes.iter().map(|size| size.abbreviated()).collect();
        let (families, sizes) = (line.families.join(" "), sizes.join(" "));
        let Line { operation, peer, .. } = line;
        let note = if line.opt_in { " (only when named)" } else { "" };
        writeln!(io::stdout(), "{operation:<22}{peer:<15}{families}: {sizes}{note}")?;
    }
    Ok(())
}

fn setup(options: &Options) -> Result<Vec<(&'static str, String)>> {
    let mut setup = vec![
        ("CPU", cpu()),
        ("Back end", Backend::current()?.to_string()),
        ("Commit", commit()),
        ("Rust", env!("RUST_BUILD").into()),
    ];
    setup.extend(peers::BUILDS.map(|(name, build)| (name, build.into())));
    setup.extend(options.quick.then(|| ("Samples", "few, under --quick".into())));
    Ok(setup)
}

/// The checkout's commit, and whether the measured code differs from it.
fn commit() -> String {
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        let output = git.current_dir(env!("CARGO_MANIFEST_DIR")).args(arguments).output().ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
    };
    let Some(commit) = git(&["rev-parse", "--short", "HEAD"]) else { return "unknown".into() };
    match git(&["status", "--porcelain", "--", ".", "../../crates"]).as_deref() {
        Some("") => commit,
        _ => commit + " with changes",
    }
}

/// Virtual machines often shorten the CPU's name, so the family and model go with it.
fn cpu() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let entry = |key| {
        let mut entries = info.lines().filter_map(|line| line.split_once(':'));
        entries.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim())
    };
    match ["model name", "cpu family", "model"].map(entry) {
        [Some(name), Some(family), Some(model)] => {
            format!("{name} (family {family}, model {model})")
        }
        [name, ..] => name.unwrap_or(std::env::consts::ARCH).into(),
    }
}

fn readable(row: &Row) -> String {
    let suffix = if row.is_cost() { "× the cost" } else { "×" };
    columns([
        &row.operation,
        &row.family,
        &row.size.abbreviated(),
        &row.threads.to_string(),
        &row.peer,
        &row.with_unit(row.ours),
        &row.theirs.map_or(String::new(), |theirs| row.with_unit(theirs)),
        &row.ratio().map_or(String::new(), |ratio| three_digits(ratio) + suffix),
    ])
}

fn columns([operation, family, size, threads, peer, ours, theirs, ratio]: [&str; 8]) -> String {
    format!(
        "{operation:<22}{family:<11} {size:>11}{threads:>8}  {peer:<14}{ours:>9}{theirs:>10}  {ratio}"
    )
}
