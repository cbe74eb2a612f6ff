//! Tables of means, with the runs side by side.

use std::ops::Range;

use crate::markdown;
use crate::row::{self, Row};
use crate::run::Run;
use crate::size::{self, Size};
use crate::suite::Line;

/// The cases of the suite whose ratios make up one figure.
#[derive(Clone, Debug)]
pub struct Cases {
    pub operation: &'static str,
    pub peer: &'static str,
    /// `None` takes all that the suite has.
    pub family: Option<&'static str>,
    pub lengths: Range<usize>,
}

impl Cases {
    pub fn new(operation: &'static str, peer: &'static str) -> Self {
        Self { operation, peer, family: None, lengths: 0..usize::MAX }
    }

    pub fn of(&self, family: &'static str) -> Self {
        Self { family: Some(family), ..self.clone() }
    }

    pub fn at(&self, lengths: Range<usize>) -> Self {
        Self { lengths, ..self.clone() }
    }

    /// Each case's family and size.
    pub fn list<'a>(&self, suite: &'a [Line]) -> Vec<(&'a str, &'a Size)> {
        let mut cases = Vec::new();
        for line in suite.iter().filter(|l| (l.operation, l.peer) == (self.operation, self.peer)) {
            for &family in line.families.iter().filter(|&&f| self.family.is_none_or(|own| own == f))
            {
                let sizes = line.sizes.iter().filter(|size| self.lengths.contains(&size.length()));
                cases.extend(sizes.map(|size| (family, size)));
            }
        }
        cases
    }

    /// The sizes in a few words.
    pub fn sizes(&self, suite: &[Line]) -> String {
        size::span(self.list(suite).into_iter().map(|(_, size)| size))
    }

    /// The mean, if the run has every case. A mean over fewer could not stand beside another run's.
    fn figure(&self, suite: &[Line], run: &Run) -> Option<String> {
        let find = |(family, size): (&str, &Size)| {
            run.rows.iter().find(|row| {
                (&*row.operation, &*row.family, &row.size) == (self.operation, family, size)
                    && row.is_against(self.peer)
                    && row.has_usual_threads()
            })
        };
        let rows: Vec<&Row> = self.list(suite).into_iter().map(find).collect::<Option<_>>()?;
        let mean = row::mean(&rows)?;
        let decimals = usize::from(mean < 9.95) + usize::from(mean < 1.995);
        let is_generic = rows.iter().any(|row| row.peer.ends_with("-generic"));
        Some(format!("{mean:.decimals$}{}", if is_generic { " (generic)" } else { "" }))
    }
}

/// A table whose columns of figures repeat for each run.
#[derive(Debug)]
pub struct Grid {
    /// The heads of the columns that say what a line is.
    pub heads: &'static [&'static str],
    pub columns: Vec<String>,
    /// A text for each head, and cases for each column.
    pub lines: Vec<(Vec<String>, Vec<Cases>)>,
}

impl Grid {
    /// Leaves out the runs and the lines that have no figure. `None` if nothing is left.
    pub fn render(&self, suite: &[Line], runs: &[Run]) -> Option<String> {
        let all = || self.lines.iter().flat_map(|(_, cases)| cases);
        let has_figure = |run: &&Run| all().any(|cases| cases.figure(suite, run).is_some());
        let runs: Vec<&Run> = runs.iter().filter(has_figure).collect();
        let mut header: Vec<String> = self.heads.iter().map(|&head| head.into()).collect();
        for run in &runs {
            header.extend(self.columns.iter().map(|column| match column.as_str() {
                "" => run.label(),
                _ => format!("{}<br>{column}", run.label()),
            }));
        }
        let lines = self.lines.iter().filter_map(|(texts, cases)| {
            let of_run = |&run| cases.iter().map(move |cases| cases.figure(suite, run));
            let figures: Vec<Option<String>> = runs.iter().flat_map(of_run).collect();
            let cells = figures.iter().map(|figure| figure.as_deref().unwrap_or("–").into());
            figures
                .iter()
                .any(Option::is_some)
                .then(|| texts.iter().cloned().chain(cells).collect())
        });
        (!runs.is_empty()).then(|| markdown::table(&header, lines))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::tests::run;
    use crate::suite;

    #[test]
    fn a_figure_needs_all_its_cases_and_names_a_generic_peer() {
        let suite = suite::parse("header\nmul\ttiny small\t4 16\tntl\t-").unwrap();
        let line =
            |family: &'static str| (vec![family.into()], vec![Cases::new("mul", "ntl").of(family)]);
        let lines = ["tiny", "small", "ternary"].map(line).into();
        let grid = Grid { heads: &["Family"], columns: vec![String::new()], lines };
        let runs = [
            run(
                "a-avx2",
                &[
                    "mul tiny 4 1 ntl-tuned 1 1",
                    "mul tiny 16 1 ntl-tuned 1 9",
                    "mul small 4 1 ntl-tuned 1 9",
                ],
            ),
            run("b-avx2", &["mul small 4 1 ntl-generic 1 20", "mul small 16 1 ntl-generic 1 20"]),
            run("c-avx2", &["mul tiny 4 2 ntl-tuned 1 1", "mul tiny 16 2 ntl-tuned 1 1"]),
        ];
        let expected = "| Family | AVX2, A | AVX2, B |\n|---|---|---|\n| tiny | 3.0 | – |\n| small | – | 20 (generic) |";
        assert_eq!(grid.render(&suite, &runs).unwrap(), expected);
        assert_eq!(grid.render(&suite, &runs[2..]), None);
    }
}
