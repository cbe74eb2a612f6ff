//! Rewrites the tables and the plots of the docs from the runs under `benches/results`. Paths are
//! from the root of the repository, where `just` runs this.

use std::fs;

use anyhow::{Context, Result, ensure};
use papilio_report::run::Run;
use papilio_report::{losses, markdown, page, plot, suite};

const SUITE: &str = "benches/compare/suite.tsv";
const RESULTS: &str = "benches/results";
const PAGE: &str = "docs/performance.md";
const README: &str = "README.md";
const PLOT: &str = "speedup.svg";
const C_PLOT: &str = "speedup-c.svg";

const UNMEASURED: &str = "No saved run has these cases.";

fn main() -> Result<()> {
    let suite = suite::parse(fs::read_to_string(SUITE).context(SUITE)?.leak())?;
    let runs = runs()?;
    let mut blocks = vec![("runs", page::setups(&runs)), ("losses", losses::table(&runs))];
    let plots = [
        ("products", "mul", PLOT, "Products from Rust: speed-up over FLINT"),
        ("c", "c-mul", C_PLOT, "Products from C: speed-up over FLINT"),
    ];
    for (name, grid) in page::grids(&suite) {
        let mut block = grid.render(&suite, &runs).unwrap_or(UNMEASURED.into());
        if let Some((_, operation, file, title)) = plots.iter().find(|plot| plot.0 == name)
            && let Some(svg) = plot::svg(&runs, operation, title)?
        {
            fs::write(format!("docs/{file}"), svg).context(*file)?;
            block = format!("![{title}]({file})\n\n{block}");
        }
        blocks.push((name, block));
    }
    rewrite(PAGE, &blocks)?;
    let headline = page::headline().render(&suite, &runs).unwrap_or(UNMEASURED.into());
    rewrite(README, &[("speed", headline)])
}

/// By back end, then by name.
fn runs() -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for entry in fs::read_dir(RESULTS).context(RESULTS)? {
        let path = entry?.path();
        let Some(name) = path.file_name().and_then(|n| n.to_str()?.strip_suffix(".tsv")) else {
            continue;
        };
        let read = || Run::parse(name, &fs::read_to_string(&path)?);
        runs.push(read().with_context(|| path.display().to_string())?);
    }
    ensure!(!runs.is_empty(), "{RESULTS} holds no run");
    runs.sort_by_key(|run| (run.setup["Back end"].clone(), run.name.clone()));
    Ok(runs)
}

fn rewrite(path: &'static str, blocks: &[(&str, String)]) -> Result<()> {
    let mut page = fs::read_to_string(path).context(path)?;
    for (name, content) in blocks {
        page = markdown::replace(&page, name, content).context(path)?;
    }
    fs::write(path, page).context(path)
}
