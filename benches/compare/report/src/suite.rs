//! The table of operations, families, sizes and targets in `suite.tsv`.

use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Error, Result, bail};

use crate::row::Row;
use crate::size::Size;

/// The baseline that is Papilio itself on one thread.
pub const ONE_THREAD: &str = "one-thread";

/// Under a target for the mean, no single speed-up may be lower.
pub const FLOOR: f64 = 0.9;

/// What the ratios of one family have to reach.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// Speed-ups, reported without a bound.
    None,
    /// The least geometric mean of the speed-ups.
    Mean(f64),
    /// The least speed-up.
    Each(f64),
    /// Ours over the baseline, with its greatest value if it has one.
    Cost(Option<f64>),
}

impl Target {
    /// Whether a lower ratio is the better one.
    pub fn is_cost(self) -> bool {
        matches!(self, Self::Cost(_))
    }

    /// The row's ratio, the way round that this target states it.
    pub fn ratio(self, row: &Row) -> Option<f64> {
        row.speedup().map(|speedup| if self.is_cost() { speedup.recip() } else { speedup })
    }

    /// Whether ratios with this mean and this worst value pass; `None` without a bound.
    pub fn is_met(self, mean: f64, worst: f64) -> Option<bool> {
        match self {
            Self::None => None,
            Self::Mean(least) => Some(mean >= least && worst >= FLOOR),
            Self::Each(least) => Some(worst >= least),
            Self::Cost(most) => most.map(|most| worst <= most),
        }
    }
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(match text.split_once(' ') {
            None if text == "-" => Self::None,
            None if text == "cost" => Self::Cost(None),
            Some(("mean", ratio)) => Self::Mean(ratio.parse()?),
            Some(("each", ratio)) => Self::Each(ratio.parse()?),
            Some(("cost", ratio)) => Self::Cost(Some(ratio.parse()?)),
            _ => bail!("unknown target `{text}`"),
        })
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&match self {
            Self::None | Self::Cost(None) => String::new(),
            Self::Mean(least) => format!("mean ≥ {least}"),
            Self::Each(least) => format!("each ≥ {least}"),
            Self::Cost(Some(most)) => format!("each ≤ {most}"),
        })
    }
}

/// One line of the table: a case for every family and size.
#[derive(Debug)]
pub struct Line {
    pub operation: &'static str,
    pub families: Vec<&'static str>,
    pub sizes: Vec<Size>,
    pub peer: &'static str,
    pub target: Target,
    /// Too heavy for a full run.
    pub opt_in: bool,
    /// The back end that Papilio is held to.
    pub backend: Option<&'static str>,
}

impl Line {
    /// Whether the row is of this operation and peer. A row's peer may add the build, as in
    /// `ntl-generic`.
    pub fn is_kind_of(&self, row: &Row) -> bool {
        let build = row.peer.strip_prefix(self.peer);
        row.operation == self.operation && build.is_some_and(|b| b.is_empty() || b.starts_with('-'))
    }

    fn parse(text: &'static str) -> Result<Self> {
        let cells: Vec<&str> = text.split('\t').collect();
        let [operation, families, sizes, peer, target, flags] = cells[..] else {
            bail!("expected 6 tab-separated columns, found {}", cells.len());
        };
        let (mut opt_in, mut backend) = (false, None);
        for flag in flags.split(' ').filter(|&flag| flag != "-") {
            match flag.strip_prefix("backend=") {
                Some(name) => backend = Some(name),
                None if flag == "opt-in" => opt_in = true,
                None => bail!("unknown flag `{flag}`"),
            }
        }
        let families = families.split(' ').collect();
        let sizes = sizes.split(' ').map(str::parse).collect::<Result<_>>()?;
        Ok(Self { operation, families, sizes, peer, target: target.parse()?, opt_in, backend })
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
