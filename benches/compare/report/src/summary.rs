//! Each family's rows against its target.

use std::fmt::Write;

use crate::row::{Row, three_digits};
use crate::suite::{Line, ONE_THREAD, Target};

/// The rows that one line of the suite has for one family, peer build and thread count.
#[derive(Debug)]
pub struct Series<'a> {
    pub line: &'a Line,
    /// Never empty.
    pub rows: Vec<&'a Row>,
}

impl<'a> Series<'a> {
    /// Sorts rows under the suite's lines, in their order. Rows that the suite lacks are left out.
    pub fn all(suite: &'a [Line], rows: &'a [Row]) -> Vec<Self> {
        let mut all = Vec::new();
        for line in suite {
            for family in &line.families {
                let mut own: Vec<&Row> = rows.iter().filter(|row| line.is_kind_of(row)).collect();
                own.retain(|row| row.family == *family && line.sizes.contains(&row.size));
                own.sort_by_key(|row| (&row.peer, row.threads));
                let chunks = own.chunk_by(|a, b| (&a.peer, a.threads) == (&b.peer, b.threads));
                all.extend(chunks.map(|rows| Self { line, rows: rows.to_vec() }));
            }
        }
        all
    }

    /// The peer, with its build.
    pub fn peer(&self) -> &'a str {
        &self.rows[0].peer
    }

    /// The family, and the thread count if it is not the one that the target is stated for.
    pub fn label(&self) -> String {
        let Row { family, threads, .. } = self.rows[0];
        if self.has_usual_threads() {
            family.clone()
        } else {
            format!("{family}, {threads} threads")
        }
    }

    fn has_usual_threads(&self) -> bool {
        self.rows[0].threads == if self.line.peer == ONE_THREAD { 2 } else { 1 }
    }

    fn ratios(&self) -> impl Iterator<Item = (f64, &'a Row)> {
        self.rows.iter().filter_map(|&row| Some((self.line.target.ratio(row)?, row)))
    }

    /// The geometric mean of the ratios.
    pub fn mean(&self) -> Option<f64> {
        let logs: Vec<f64> = self.ratios().map(|(ratio, _)| ratio.ln()).collect();
        (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
    }

    /// The worst ratio and its row.
    pub fn worst(&self) -> Option<(f64, &'a Row)> {
        let sign = if self.line.target.is_cost() { -1.0 } else { 1.0 };
        self.ratios().min_by(|a, b| (sign * a.0).total_cmp(&(sign * b.0)))
    }

    /// The line's target, if it applies to this thread count.
    pub fn target(&self) -> Target {
        if self.has_usual_threads() { self.line.target } else { Target::None }
    }

    /// `met` or `missed`, and how many sizes that rests on if some were not measured.
    pub fn verdict(&self) -> String {
        let met = self.mean().zip(self.worst()).and_then(|(m, w)| self.target().is_met(m, w.0));
        let Some(met) = met else { return String::new() };
        let word = if met { "met" } else { "missed" };
        match (self.rows.len(), self.line.sizes.len()) {
            (measured, listed) if measured < listed => {
                format!("{word} ({measured} of {listed} sizes run)")
            }
            _ => word.into(),
        }
    }
}

/// A table for the terminal, with the mean and the worst size of every series.
pub fn text(all: &[Series]) -> String {
    let mut out = String::new();
    let mut write = |[operation, family, peer, mean, worst, size, target, verdict]: [&str; 8]| {
        let line = format!(
            "{operation:<22}{family:<12} {peer:<14}{mean:>6}{worst:>7} {size:<14}{target:<13}{verdict}"
        );
        let _ = writeln!(out, "{}", line.trim_end());
    };
    write(["operation", "family", "peer", "mean", "worst", "at size", "target", ""]);
    for series in all {
        let Some((mean, (worst, row))) = series.mean().zip(series.worst()) else { continue };
        write([
            series.line.operation,
            &series.label(),
            series.peer(),
            &three_digits(mean),
            &three_digits(worst),
            &row.size.abbreviated(),
            &series.target().to_string(),
            &series.verdict(),
        ]);
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::suite;

    /// The verdict on a line of two sizes, where ours takes 1 and the peer the given times.
    fn verdict(target: &str, threads: usize, theirs: &[f64]) -> String {
        let table = format!("header\nmul\ttiny\t1 2\tntl\t{target}\t-");
        let suite = suite::parse(table.leak()).unwrap();
        let row = |(time, size)| format!("mul\ttiny\t{size}\t{threads}\tntl-tuned\t1\t{time}");
        let rows: Vec<Row> = theirs.iter().zip(1..).map(|r| row(r).parse().unwrap()).collect();
        Series::all(&suite, &rows)[0].verdict()
    }

    #[test]
    fn the_mean_is_geometric_and_has_a_floor() {
        assert_eq!(verdict("mean 2.9", 1, &[1.0, 9.0]), "met");
        assert_eq!(verdict("mean 3.1", 1, &[1.0, 9.0]), "missed");
        assert_eq!(verdict("mean 3", 1, &[0.8, 99.0]), "missed");
    }

    #[test]
    fn other_targets_go_by_the_worst_size() {
        assert_eq!(verdict("each 2", 1, &[1.9, 9.0]), "missed");
        assert_eq!(verdict("cost 3", 1, &[0.5, 9.0]), "met");
        assert_eq!(verdict("cost 3", 1, &[0.3, 9.0]), "missed");
    }

    #[test]
    fn a_verdict_claims_only_what_was_measured() {
        assert_eq!(verdict("mean 2", 1, &[3.0]), "met (1 of 2 sizes run)");
        assert_eq!(verdict("mean 2", 4, &[3.0, 3.0]), "");
    }
}
