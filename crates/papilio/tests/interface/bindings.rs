//! Every function of the facade is called from C or from Python, or `unbound.txt` says why not.
//!
//! The sources are read as rustfmt lays them out. A binding counts as calling `Type::name` if it names
//! that type somewhere, and has `name` after a dot or a path.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

const ENGINE: [&str; 9] = [
    "papilio",
    "papilio-runtime",
    "papilio-field",
    "papilio-ntt",
    "papilio-poly",
    "papilio-crt",
    "papilio-sparse",
    "papilio-dfinite",
    "papilio-approx",
];

fn source(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| source(&entry.unwrap().path())).collect();
    }
    let text = if path.extension().is_some_and(|it| it == "rs") {
        fs::read_to_string(path).unwrap()
    } else {
        String::new()
    };
    text.lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(|line| [line, "\n"])
        .collect()
}

fn crate_source(path: &str) -> String {
    source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// `Type::name` for each method of an exported type, and `name` for each exported function.
fn operations() -> BTreeSet<String> {
    // The facade takes all of papilio-approx but what that hides.
    let approx = crate_source("papilio-approx/src/lib.rs");
    let lists = crate_source("papilio/src/lib.rs") + approx.split("#[doc(hidden)]").next().unwrap();
    let statements = lists.split("pub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let exported: BTreeSet<_> = statements.flat_map(words).collect();
    let engine: String = ENGINE.map(|name| crate_source(&format!("{name}/src"))).concat();
    let (mut found, mut owner, mut is_hidden) = (BTreeSet::new(), None, false);
    for line in engine.lines() {
        let name = line
            .trim_start()
            .strip_prefix("pub fn ")
            .or(line.trim_start().strip_prefix("pub const fn "));
        if let Some(head) = line.strip_prefix("impl") {
            let head = if head.starts_with('<') {
                head.split_once("> ").map_or("", |it| it.1)
            } else {
                head
            };
            owner = words(head).next().filter(|_| !head.contains(" for "));
        } else if line.starts_with('}') {
            owner = None;
        } else if let Some(name) = name.and_then(|rest| words(rest).next()).filter(|_| !is_hidden) {
            match owner {
                Some(owner) if exported.contains(owner) => found.insert(format!("{owner}::{name}")),
                None if !line.starts_with(' ') && exported.contains(name) => {
                    found.insert(name.to_owned())
                }
                _ => false,
            };
        }
        is_hidden =
            line.contains("#[doc(hidden)]") || (is_hidden && line.trim_start().starts_with("#["));
    }
    found
}

/// Those of `operations` that this source calls.
fn called<'a>(operations: &'a BTreeSet<String>, source: &str) -> BTreeSet<&'a String> {
    let all: BTreeSet<_> = words(source).collect();
    let members: BTreeSet<_> = source
        .split('.')
        .flat_map(|part| part.split("::"))
        .filter_map(|part| words(part).next().filter(|word| part.starts_with(word)))
        .collect();
    let is_called = |operation: &&String| match operation.split_once("::") {
        Some((owner, name)) => all.contains(owner) && members.contains(name),
        None => all.contains(operation.as_str()),
    };
    operations.iter().filter(is_called).collect()
}

#[test]
fn every_operation_is_bound_or_deliberately_left_out() {
    let operations = operations();
    for known in ["Poly::half_gcd", "Sequence::nth", "ntt_primes", "cauchy_sum"] {
        assert!(operations.contains(known), "{known} was not found");
    }
    assert!(!operations.contains("Field::ring") && !operations.contains("divide_residues"));

    let [c, python] = ["papilio-c/src", "papilio-python/src"]
        .map(|path| called(&operations, &crate_source(path)));
    let unbound: Vec<_> =
        operations.iter().filter(|it| !c.contains(it) && !python.contains(it)).collect();
    let lines = include_str!("unbound.txt").lines().filter(|line| !line.starts_with('#'));
    let listed: Vec<_> = lines.flat_map(str::split_whitespace).collect();
    let covers = |entry: &str, operation: &str| {
        entry == operation
            || entry.strip_suffix('*').is_some_and(|owner| operation.starts_with(owner))
    };
    let missing: Vec<_> =
        unbound.iter().filter(|it| !listed.iter().any(|entry| covers(entry, it))).collect();
    assert!(missing.is_empty(), "bind these, or give the reason in unbound.txt: {missing:?}");
    let stale: Vec<_> =
        listed.iter().filter(|entry| !unbound.iter().any(|it| covers(entry, it))).collect();
    assert!(
        stale.is_empty(),
        "these are bound or gone, so take them out of unbound.txt: {stale:?}"
    );
}
