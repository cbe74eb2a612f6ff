//! The tables of `docs/performance.md`.

use anyhow::{Context, Result};

use crate::row::{OPERANDS, Results, Row, three_digits};
use crate::size::Size;
use crate::suite::{Line, ONE_THREAD};
use crate::summary::Series;

const BEGIN: &str = "<!-- figures: begin -->";
const END: &str = "<!-- figures: end -->";

/// The page with everything between its two markers written anew.
pub fn update(page: &str, suite: &[Line], results: &Results) -> Result<String> {
    let (before, rest) = page.split_once(BEGIN).with_context(|| format!("no `{BEGIN}`"))?;
    let (_, after) = rest.split_once(END).with_context(|| format!("no `{END}`"))?;
    Ok(format!("{before}{BEGIN}\n\n{}\n\n{END}{after}", figures(suite, results)))
}

fn figures(suite: &[Line], results: &Results) -> String {
    let all = Series::all(suite, &results.rows);
    let setup = results.setup.iter().map(|(name, value)| vec![name.clone(), value.clone()]);
    let mut blocks = vec![table(&["Setup", ""], setup)];
    blocks.extend(["### Where Papilio loses".into(), losses(&all)]);
    for operation in all.chunk_by(|a, b| a.line.operation == b.line.operation) {
        blocks.push(format!("### `{}`", operation[0].line.operation));
        let mut groups: Vec<Vec<&Series>> = Vec::new();
        for series in operation {
            let shape = (series.peer(), &series.line.sizes);
            match groups.iter_mut().find(|group| (group[0].peer(), &group[0].line.sizes) == shape) {
                Some(group) => group.push(series),
                None => groups.push(vec![series]),
            }
        }
        blocks.extend(groups.iter().flat_map(|group| [caption(group[0]), grid(group)]));
    }
    blocks.join("\n\n")
}

fn caption(series: &Series) -> String {
    match series.peer() {
        _ if series.mean().is_none() => "Papilio's time:".into(),
        OPERANDS => "Peak memory over that of the operands and the result:".into(),
        ONE_THREAD => "Speed-up over one thread, with the time on two:".into(),
        peer if series.line.target.is_cost() => {
            format!("Cost in units of `{peer}`, with Papilio's time:")
        }
        peer => format!("Speed-up over `{peer}`, with Papilio's time:"),
    }
}

/// A family a row and a size a column.
fn grid(group: &[&Series]) -> String {
    let sizes = &group[0].line.sizes;
    let mut header = vec!["Family".to_string()];
    header.extend(sizes.iter().map(|size| size.abbreviated()));
    header.extend(["Mean".into(), "Target".into()]);
    let rows = group.iter().map(|series| {
        let cell = |row: &Row| match series.line.target.ratio(row) {
            Some(ratio) => format!("{}× ({})", three_digits(ratio), row.with_unit(row.ours)),
            None => row.with_unit(row.ours),
        };
        let at =
            |size: &Size| series.rows.iter().find(|row| row.size == *size).map(|row| cell(row));
        let mut cells = vec![series.label()];
        cells.extend(sizes.iter().map(|size| at(size).unwrap_or_default()));
        cells.push(series.mean().map_or(String::new(), |m| format!("**{}×**", three_digits(m))));
        cells.push(match series.verdict().as_str() {
            "" => String::new(),
            verdict => format!("{}: {verdict}", series.target()),
        });
        cells
    });
    table(&header, rows)
}

/// Every case in which another library is faster.
fn losses(all: &[Series]) -> String {
    let contests = all.iter().filter(|s| !s.line.target.is_cost() && s.line.peer != ONE_THREAD);
    let mut lost = Vec::new();
    for series in contests {
        for row in &series.rows {
            if let Some(theirs) = row.theirs.filter(|&theirs| theirs < row.ours) {
                lost.push(vec![
                    format!("`{}`", row.operation),
                    series.label(),
                    row.size.abbreviated(),
                    row.peer.clone(),
                    row.with_unit(row.ours),
                    row.with_unit(theirs),
                    format!("{}×", three_digits(theirs / row.ours)),
                ]);
            }
        }
    }
    if lost.is_empty() {
        return "No peer is faster in any case below.".into();
    }
    table(&["Operation", "Family", "Size", "Peer", "Papilio", "Peer's time", "Speed-up"], lost)
}

fn table(header: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let header: Vec<&str> = header.iter().map(AsRef::as_ref).collect();
    let mut lines =
        vec![format!("| {} |", header.join(" | ")), format!("|{}", "---|".repeat(header.len()))];
    lines.extend(rows.into_iter().map(|cells| format!("| {} |", cells.join(" | "))));
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::suite;

    #[test]
    fn replaces_the_figures_alone_and_lists_the_losses() {
        let suite = suite::parse("header\nmul\ttiny\t4 16\tflint\tmean 1.5\t-").unwrap();
        let mut results = Results::default();
        results.merge("mul\ttiny\t4\t1\tflint\t2\t1\nmul\ttiny\t16\t1\tflint\t1\t8").unwrap();
        let page = update(&format!("a\n{BEGIN}stale{END}\nz"), &suite, &results).unwrap();
        assert!(page.starts_with("a\n") && page.ends_with("\nz") && !page.contains("stale"));
        assert!(page.contains("| `mul` | tiny | 4 | flint | 2.00 µs | 1.00 µs | 0.50× |"));
        assert!(!page.contains("| `mul` | tiny | 16 |"));
        assert!(page.contains("| 8.00× (1.00 µs) | **2.00×** | mean ≥ 1.5: missed |"));
        assert_eq!(update(&page, &suite, &results).unwrap(), page);
        assert!(update("no markers", &suite, &results).is_err());
    }
}
