//! Turns saved runs into the tables and the plot under `docs/`.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use papilio_report::row::Results;
use papilio_report::summary::{self, Series};
use papilio_report::{markdown, plot, suite};

/// From the root of the repository, where `just` runs this.
const SUITE: &str = "benches/compare/suite.tsv";

/// Rewrites the figures of performance.md and draws speedup.svg, from saved runs.
#[derive(Parser)]
#[command(name = "just report", bin_name = "just report")]
struct Options {
    /// Files written by `just compare --save`; where two hold a case, the later one counts
    #[arg(required = true)]
    runs: Vec<PathBuf>,
    /// The folder of performance.md
    #[arg(long, default_value = "docs")]
    docs: PathBuf,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let suite = fs::read_to_string(SUITE).context(SUITE)?;
    let suite = suite::parse(suite.leak())?;
    let mut results = Results::default();
    for path in &options.runs {
        let name = || path.display().to_string();
        results.merge(&fs::read_to_string(path).with_context(name)?).with_context(name)?;
    }
    ensure!(!results.setup.is_empty(), "no run names its hardware: record one with --save");

    let path = options.docs.join("performance.md");
    let name = || path.display().to_string();
    let page = fs::read_to_string(&path).with_context(name)?;
    let page = markdown::update(&page, &suite, &results).with_context(name)?;
    let svg = plot::svg(&results)?;
    fs::write(&path, page).with_context(name)?;
    fs::write(options.docs.join("speedup.svg"), svg).context("speedup.svg")?;

    let all = Series::all(&suite, &results.rows);
    print!("{}", summary::text(&all));
    for line in suite.iter().filter(|line| !all.iter().any(|s| std::ptr::eq(s.line, *line))) {
        let sizes: Vec<String> = line.sizes.iter().map(|size| size.abbreviated()).collect();
        eprintln!("not measured: {} against {} at {}", line.operation, line.peer, sizes.join(" "));
    }
    Ok(())
}
