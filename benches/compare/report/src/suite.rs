//! The table of operations, families and sizes in `suite.tsv`.

use anyhow::{Context, Result, bail};

use crate::size::Size;

/// One line of the table: a case for every family and size.
#[derive(Debug)]
pub struct Line {
    pub operation: &'static str,
    pub families: Vec<&'static str>,
    pub sizes: Vec<Size>,
    pub peer: &'static str,
    /// Too heavy for a full run.
    pub opt_in: bool,
}

impl Line {
    fn parse(text: &'static str) -> Result<Self> {
        let cells: Vec<&str> = text.split('\t').collect();
        let [operation, families, sizes, peer, flag] = cells[..] else {
            bail!("expected 5 tab-separated columns, found {}", cells.len());
        };
        let opt_in = match flag {
            "opt-in" => true,
            "-" => false,
            _ => bail!("unknown flag `{flag}`"),
        };
        let families = families.split(' ').collect();
        let sizes = sizes.split(' ').map(str::parse).collect::<Result<_>>()?;
        Ok(Self { operation, families, sizes, peer, opt_in })
    }
}

/// The lines of a table laid out like `suite.tsv`.
pub fn parse(table: &'static str) -> Result<Vec<Line>> {
    let numbered = table.lines().zip(1..);
    numbered
        .filter(|(text, _)| !text.is_empty() && !text.starts_with('#'))
        .skip(1)
        .map(|(text, number)| Line::parse(text).with_context(|| format!("suite.tsv:{number}")))
        .collect()
}
