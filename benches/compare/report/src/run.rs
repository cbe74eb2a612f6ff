//! A saved run: one CPU and one back end.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};

use crate::row::{HEADER, Row};

#[derive(Debug)]
pub struct Run {
    /// The file's name without `.tsv`: the CPU, a hyphen and the back end, as in `zen3-avx2`.
    pub name: String,
    /// The CPU, the back end, the commit and the builds, by name.
    pub setup: BTreeMap<String, String>,
    pub rows: Vec<Row>,
}

impl Run {
    /// Reads rows and `# name: value` lines. Of two rows for one case the later counts, so a part
    /// can be measured again and appended. The setups must then agree.
    pub fn parse(name: &str, text: &str) -> Result<Self> {
        let mut run = Self { name: name.into(), setup: BTreeMap::new(), rows: Vec::new() };
        for (line, number) in text.lines().zip(1..) {
            run.add_line(line).with_context(|| format!("line {number}"))?;
        }
        for key in ["CPU", "Back end", "Commit"] {
            ensure!(run.setup.contains_key(key), "no `# {key}:` line: record the run with --save");
        }
        ensure!(!run.setup.contains_key("Samples"), "a run under --quick is not for the docs");
        let backend = &run.setup["Back end"];
        ensure!(
            name.split_once('-').is_some_and(|(cpu, rest)| !cpu.is_empty() && rest == backend),
            "the file's name should be like zen3-{backend}.tsv"
        );
        Ok(run)
    }

    fn add_line(&mut self, line: &str) -> Result<()> {
        if let Some(comment) = line.strip_prefix('#') {
            if let Some((name, value)) = comment.trim().split_once(": ") {
                let known = self.setup.entry(name.into()).or_insert_with(|| value.into());
                ensure!(known == value, "{name} is `{value}`, but `{known}` further up");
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

    /// The instructions and the CPU, as in `AVX2, Zen 3`.
    pub fn label(&self) -> String {
        let (cpu, backend) = self.name.split_once('-').unwrap_or_default();
        let instructions = match backend {
            "avx512-ifma" => "AVX-512".into(),
            "avx512" => "AVX-512 without IFMA".into(),
            other => other.to_uppercase(),
        };
        let (word, number) = cpu.split_at(cpu.find(char::is_numeric).unwrap_or(cpu.len()));
        let mut letters = word.chars();
        let initial: String = letters.next().into_iter().flat_map(char::to_uppercase).collect();
        format!("{instructions}, {}", format!("{initial}{} {number}", letters.as_str()).trim())
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    const SETUP: &str = "# CPU: one\n# Back end: avx2\n# Commit: abc\n";

    /// A run of these rows, whose cells are parted by spaces.
    pub fn run(name: &str, rows: &[&str]) -> Run {
        Run::parse(name, &format!("{SETUP}{}", rows.join("\n").replace(' ', "\t"))).unwrap()
    }

    #[test]
    fn a_later_row_replaces_its_case_alone() {
        let rows = ["mul tiny 4 1 flint 1 2", "mul tiny 16 1 flint 1 3", HEADER];
        let run = run("zen3-avx2", &[&rows[..], &["mul tiny 4 1 flint 0.5 2\r"]].concat());
        let speedups: Vec<_> = run.rows.iter().map(Row::speedup).collect();
        assert_eq!(speedups, [Some(4.0), Some(3.0)]);
        assert_eq!(run.rows[0].to_string().parse::<Row>().unwrap(), run.rows[0]);
        assert_eq!(run.label(), "AVX2, Zen 3");
    }

    #[test]
    fn a_run_that_would_be_mislabelled_is_refused() {
        assert!(Run::parse("zen3-avx2", &SETUP.repeat(2)).is_ok());
        assert!(Run::parse("zen3-avx2", &format!("{SETUP}# CPU: another")).is_err());
        assert!(Run::parse("zen3-avx2", &format!("{SETUP}# Samples: few")).is_err());
        assert!(Run::parse("zen3-avx512", SETUP).is_err());
        assert!(Run::parse("zen3-avx2", "").is_err());
    }
}
