//! Which cases the filters ask for.

use anyhow::{Result, ensure};
use papilio_report::size::Size;
use papilio_report::suite::Line;

use crate::case::prime_of;
use crate::options::Options;

/// One family and size of a line of the suite.
#[derive(Debug)]
pub struct Job<'a> {
    pub line: &'a Line,
    pub family: String,
    pub size: Size,
}

/// The jobs to run, in the suite's order.
pub fn jobs<'a>(suite: &'a [Line], options: &Options) -> Result<Vec<Job<'a>>> {
    let Options { only, family: families, size: sizes, peer: peers, .. } = options;
    check_known("operation", only, suite.iter().map(|line| line.operation))?;
    check_known("peer", peers, suite.iter().map(|line| line.peer))?;
    let named: Vec<String> = families.iter().filter(|f| prime_of(f).is_none()).cloned().collect();
    check_known("family", &named, suite.iter().flat_map(|line| line.families.clone()))?;

    let mut jobs: Vec<Job> = Vec::new();
    for line in suite {
        let asked_for = only.iter().any(|name| name == line.operation);
        let wanted = asked_for || (only.is_empty() && !line.opt_in);
        if !wanted || !(peers.is_empty() || peers.iter().any(|name| name == line.peer)) {
            continue;
        }
        // With --only, a family or size that no line of this kind lists is run all the same.
        let kind = |line: &Line| (line.operation, line.peer);
        let kin = || suite.iter().filter(|other| kind(other) == kind(line));
        let listed: Vec<String> = line.families.iter().map(|&family| family.into()).collect();
        let families = choose(&listed, families, |family| {
            asked_for && !kin().any(|other| other.families.contains(&family.as_str()))
        });
        let sizes = choose(&line.sizes, sizes, |size| {
            asked_for && !kin().any(|other| other.sizes.contains(size))
        });
        for family in &families {
            for size in &sizes {
                let same = |job: &Job| {
                    (kind(job.line), &job.family, &job.size) == (kind(line), family, size)
                };
                if !jobs.iter().any(same) {
                    jobs.push(Job { line, family: family.clone(), size: size.clone() });
                }
            }
        }
    }
    ensure!(
        !jobs.is_empty(),
        "no case matches: see --list; an unlisted prime or size needs --only"
    );
    Ok(jobs)
}

fn choose<T: Clone + PartialEq>(listed: &[T], filter: &[T], admit: impl Fn(&T) -> bool) -> Vec<T> {
    if filter.is_empty() {
        return listed.to_vec();
    }
    filter.iter().filter(|item| listed.contains(item) || admit(item)).cloned().collect()
}

fn check_known<'a>(
    what: &str,
    names: &[String],
    known: impl Iterator<Item = &'a str>,
) -> Result<()> {
    let mut known: Vec<&str> = known.collect();
    known.sort_unstable();
    known.dedup();
    for name in names {
        ensure!(
            known.contains(&name.as_str()),
            "no {what} `{name}`; there are {}",
            known.join(", ")
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;

    fn selected(arguments: &str) -> Result<String> {
        let suite = papilio_report::suite::parse(
            "header\nmul\ttiny any30\t4\tflint\t-\nmul\ttiny\t16\tflint\t-\n\
             huge\ttiny\t99\tnone\topt-in",
        )?;
        let options =
            Options::parse_from(["compare"].into_iter().chain(arguments.split_whitespace()));
        let name = |job: &Job| format!("{}/{}", job.family, job.size);
        Ok(jobs(&suite, &options)?.iter().map(name).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn filters_narrow_the_suite_and_only_widens_it() -> Result<()> {
        assert_eq!(selected("")?, "tiny/4 any30/4 tiny/16");
        assert_eq!(selected("--only huge")?, "tiny/99");
        assert_eq!(selected("--size 2^4")?, "tiny/16");
        assert_eq!(selected("--only mul --size 5")?, "tiny/5 any30/5");
        assert_eq!(selected("--only mul --family 65537")?, "65537/4 65537/16");
        for bad in ["--size 5", "--only mult", "--peer pari", "--only mul --family big"] {
            assert!(selected(bad).is_err(), "{bad}");
        }
        Ok(())
    }
}
