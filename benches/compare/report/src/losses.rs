//! Every case in which another library is faster.

use crate::row::{self, ONE_THREAD, Row};
use crate::run::Run;
use crate::{markdown, size};

/// A line for each run, operation and peer.
pub fn table(runs: &[Run]) -> String {
    let lines: Vec<Vec<String>> = runs.iter().flat_map(lines).collect();
    if lines.is_empty() {
        return "No peer is faster in any case of these runs.".into();
    }
    markdown::table(
        &["Run", "Operation", "Peer", "Cases lost", "Families", "Sizes", "Worst"],
        lines,
    )
}

fn lines(run: &Run) -> Vec<Vec<String>> {
    let contests = run.rows.iter().filter(|row| !row.is_cost() && row.peer != ONE_THREAD);
    let line = |all: Vec<&Row>| {
        let ratios = all.iter().filter_map(|&row| Some((row.speedup()?, row)));
        let lost: Vec<(f64, &Row)> = ratios.filter(|&(speedup, _)| speedup < 1.0).collect();
        let &(least, worst) = lost.iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let families = row::grouped(lost.iter().map(|&(_, row)| row), |row| &row.family);
        let families: Vec<&str> = families.iter().map(|rows| &*rows[0].family).collect();
        Some(vec![
            run.label(),
            format!("`{}`", worst.operation),
            worst.peer.clone(),
            format!("{} of {}", lost.len(), all.len()),
            families.join(", "),
            size::span(lost.iter().map(|(_, row)| &row.size)),
            format!("{least:.2}: {} at {}", worst.family, worst.size.abbreviated()),
        ])
    };
    row::grouped(contests, |row| (&row.operation, &row.peer)).into_iter().filter_map(line).collect()
}

#[test]
fn only_losses_to_other_libraries_are_listed() {
    let rows = [
        "mul tiny 4 1 flint 2 1",
        "mul tiny 16 1 flint 1 8",
        "mul small 64 1 flint 10 9",
        "gcd tiny 4 1 flint 1 2",
        "newton tiny 4 1 product 9 1",
        "mul-threads tiny 4 2 one-thread 2 1",
    ];
    let table = table(&[crate::run::tests::run("zen3-avx2", &rows)]);
    let expected =
        "| AVX2, Zen 3 | `mul` | flint | 2 of 3 | tiny, small | 4, 64 | 0.50: tiny at 4 |";
    assert_eq!(table.lines().skip(2).collect::<Vec<_>>(), [expected]);
}
