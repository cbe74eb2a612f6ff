//! Measured rows, and the files that hold them.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Error, Result, bail, ensure};

use crate::size::Size;

/// The first line of a table of rows.
pub const HEADER: &str = "operation\tfamily\tsize\tthreads\tpeer\tours_us\tpeer_us";

/// The one baseline that is memory: its rows hold MiB in place of microseconds.
pub const OPERANDS: &str = "operands";

/// One case, measured.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub operation: String,
    pub family: String,
    pub size: Size,
    pub threads: usize,
    pub peer: String,
    pub ours: f64,
    /// `None` where there is nothing to compare with.
    pub theirs: Option<f64>,
}

impl Row {
    /// The peer's figure over ours.
    pub fn speedup(&self) -> Option<f64> {
        self.theirs.map(|theirs| theirs / self.ours)
    }

    /// A figure of this row, to three digits, with its unit.
    pub fn with_unit(&self, figure: f64) -> String {
        let (value, unit) = match figure {
            _ if self.peer == OPERANDS => (figure, "MiB"),
            ..1.0 => (figure * 1e3, "ns"),
            ..1e3 => (figure, "µs"),
            ..1e6 => (figure / 1e3, "ms"),
            _ => (figure / 1e6, "s"),
        };
        format!("{} {unit}", three_digits(value))
    }

    fn same_case(&self, other: &Self) -> bool {
        (&self.operation, &self.family, &self.size, self.threads, &self.peer)
            == (&other.operation, &other.family, &other.size, other.threads, &other.peer)
    }
}

/// A ratio or a time, without the digits that are noise.
pub fn three_digits(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { operation, family, size, threads, peer, ours, theirs } = self;
        let theirs = theirs.map_or("-".into(), |theirs| format!("{theirs:.5}"));
        write!(f, "{operation}\t{family}\t{size}\t{threads}\t{peer}\t{ours:.5}\t{theirs}")
    }
}

impl FromStr for Row {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let cells: Vec<&str> = line.trim_end().split('\t').collect();
        let [operation, family, size, threads, peer, ours, theirs] = cells[..] else {
            bail!("expected 7 tab-separated columns, found {}", cells.len());
        };
        let figure = |cell: &str| {
            let value = cell.parse::<f64>().ok().filter(|value| value.is_finite() && *value > 0.0);
            value.with_context(|| format!("`{cell}` is not a positive number"))
        };
        Ok(Self {
            operation: operation.into(),
            family: family.into(),
            size: size.parse()?,
            threads: threads.parse().with_context(|| format!("`{threads}` is no thread count"))?,
            peer: peer.into(),
            ours: figure(ours)?,
            theirs: (theirs != "-").then(|| figure(theirs)).transpose()?,
        })
    }
}

/// The rows of one or more runs on one machine.
#[derive(Debug, Default)]
pub struct Results {
    /// The CPU, the back end and the builds, by name.
    pub setup: BTreeMap<String, String>,
    pub rows: Vec<Row>,
}

impl Results {
    /// Adds a table of rows, with its setup if it has `# name: value` lines. A case that is
    /// already here is replaced. A setup that contradicts the one so far is an error.
    pub fn merge(&mut self, table: &str) -> Result<()> {
        for (line, number) in table.lines().zip(1..) {
            self.merge_line(line).with_context(|| format!("line {number}"))?;
        }
        Ok(())
    }

    fn merge_line(&mut self, line: &str) -> Result<()> {
        if let Some(comment) = line.strip_prefix('#') {
            if let Some((name, value)) = comment.trim().split_once(": ") {
                let known = self.setup.entry(name.into()).or_insert_with(|| value.into());
                ensure!(known == value, "{name} is `{value}`, but `{known}` in an earlier run");
            }
        } else if line != HEADER && !line.trim().is_empty() {
            let row: Row = line.parse()?;
            match self.rows.iter_mut().find(|old| old.same_case(&row)) {
                Some(old) => *old = row,
                None => self.rows.push(row),
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_later_run_replaces_its_cases_alone() {
        let mut results = Results::default();
        results.merge("mul\ttiny\t4\t1\tflint\t1\t2\nmul\ttiny\t16\t1\tflint\t1\t3").unwrap();
        results.merge(&format!("{HEADER}\r\nmul\ttiny\t4\t1\tflint\t0.5\t2\r\n")).unwrap();
        let speedups: Vec<_> = results.rows.iter().map(Row::speedup).collect();
        assert_eq!(speedups, [Some(4.0), Some(3.0)]);
        assert_eq!(results.rows[0].to_string().parse::<Row>().unwrap(), results.rows[0]);
    }

    #[test]
    fn runs_of_two_machines_do_not_merge() {
        let mut results = Results::default();
        results.merge("# CPU: one").unwrap();
        results.merge("# CPU: one").unwrap();
        assert!(results.merge("# CPU: another").is_err());
    }
}
