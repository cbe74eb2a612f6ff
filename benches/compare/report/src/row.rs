//! Measured rows.

use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Error, Result, bail};

use crate::size::Size;

/// The first line of a table of rows.
pub const HEADER: &str = "operation\tfamily\tsize\tthreads\tpeer\tours_us\tpeer_us";

/// The one baseline that is memory: its rows hold MiB in place of microseconds.
pub const OPERANDS: &str = "operands";

/// The baseline that is Papilio itself on one thread.
pub const ONE_THREAD: &str = "one-thread";

/// The baselines that are units of cost.
const UNITS: [&str; 4] = ["product", "power-of-two", "later-product", OPERANDS];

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

    /// Whether the baseline is a unit, so that a lower ratio is the better one.
    pub fn is_cost(&self) -> bool {
        UNITS.contains(&self.peer.as_str())
    }

    /// The cost in units of the baseline, or else the speed-up.
    pub fn ratio(&self) -> Option<f64> {
        self.speedup().map(|speedup| if self.is_cost() { speedup.recip() } else { speedup })
    }

    /// Whether the row is of this peer. Its name may add the build, as in `ntl-generic`.
    pub fn is_against(&self, peer: &str) -> bool {
        self.peer.strip_prefix(peer).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    }

    /// Whether Papilio has the threads of a plain run: one, or two in a race against one.
    pub fn has_usual_threads(&self) -> bool {
        self.threads == if self.peer == ONE_THREAD { 2 } else { 1 }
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

    pub fn same_case(&self, other: &Self) -> bool {
        (&self.operation, &self.family, &self.size, self.threads, &self.peer)
            == (&other.operation, &other.family, &other.size, other.threads, &other.peer)
    }
}

/// The geometric mean of the rows' ratios, if they have any.
pub fn mean(rows: &[&Row]) -> Option<f64> {
    let logs: Vec<f64> = rows.iter().filter_map(|row| row.ratio()).map(f64::ln).collect();
    (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
}

/// The rows with equal keys together, in the order in which the keys first appear.
pub fn grouped<'a, K: PartialEq>(
    rows: impl IntoIterator<Item = &'a Row>,
    key: impl Fn(&'a Row) -> K,
) -> Vec<Vec<&'a Row>> {
    let mut groups: Vec<Vec<&Row>> = Vec::new();
    for row in rows {
        match groups.iter_mut().find(|group| key(group[0]) == key(row)) {
            Some(group) => group.push(row),
            None => groups.push(vec![row]),
        }
    }
    groups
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
