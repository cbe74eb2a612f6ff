//! The table that ends a run on the terminal.

use std::fmt::Write;

use crate::row::{self, Row, three_digits};

/// Lengths below this are short, and have a mean of their own.
pub const LONG: usize = 1024;

/// The mean and the worst ratio of each operation, peer and family. Where both short and long
/// sizes were run more than once, they are apart.
pub fn text(rows: &[Row]) -> String {
    let mut out = String::new();
    let mut write = |[operation, family, peer, sizes, mean, worst, size]: [&str; 7]| {
        let line = format!("{operation:<22}{family:<12} {peer:<14}{sizes:<26}{mean:>6}{worst:>7}");
        let _ = writeln!(out, "{line} {size}");
    };
    write(["operation", "family", "peer", "sizes", "mean", "worst", "at size"]);
    for series in row::grouped(rows, |row| (&row.operation, &row.peer, &row.family)) {
        let halves = row::grouped(series.iter().copied(), |row| row.size.length() < LONG);
        let parts = if halves.iter().all(|half| half.len() > 1) { halves } else { vec![series] };
        for part in parts {
            let ratios = part.iter().filter_map(|&row| Some((row.speedup()?, row.ratio()?, row)));
            let worst = ratios.min_by(|a, b| a.0.total_cmp(&b.0));
            let Some((mean, (_, worst, row))) = row::mean(&part).zip(worst) else { continue };
            write([
                &row.operation,
                &row.family,
                &row.peer,
                &crate::size::span(part.iter().map(|row| &row.size)),
                &three_digits(mean),
                &three_digits(worst),
                &row.size.abbreviated(),
            ]);
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::tests::run;

    fn lines(rows: &[&str]) -> Vec<String> {
        let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        text(&run("a-avx2", rows).rows).lines().skip(1).map(words).collect()
    }

    #[test]
    fn means_are_geometric_and_short_lengths_stand_apart() {
        let rows = [
            "mul tiny 4 1 flint 1 9",
            "mul tiny 16 1 flint 1 1",
            "mul tiny 1024 1 flint 1 2",
            "mul tiny 4096 1 flint 1 8",
        ];
        let expected =
            ["mul tiny flint 4, 16 3.00 1.00 16", "mul tiny flint 1024, 4096 4.00 2.00 1024"];
        assert_eq!(lines(&rows), expected);
    }

    #[test]
    fn the_worst_cost_is_the_highest() {
        let rows = ["newton tiny 4 1 product 2 1", "newton tiny 16 1 product 8 1"];
        assert_eq!(lines(&rows), ["newton tiny product 4, 16 4.00 8.00 16"]);
    }
}
