//! The journals here were written by the command of release 0.1.0 (commit 2bfd4d1), with the
//! arguments below. Never write them again: a later release gets files of its own.

use std::fs;
use std::process::Command;

const HEADER_BYTES: usize = 32;
const RECORD_BYTES: usize = 32;

/// The run must take every record, add none, and answer as a run without a journal does.
#[track_caller]
fn assert_replays(stored: &[u8], program: &str, options: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("journal");
    fs::write(&path, stored).unwrap();

    let mut command = Command::new(env!("CARGO_BIN_EXE_papilio"));
    command.args(["sparse", program]).args(options.split_whitespace());
    let fresh = command.output().unwrap();
    let resumed = command.arg("--stats").arg("--journal").arg(&path).output().unwrap();
    let stats = String::from_utf8(resumed.stderr).unwrap();
    assert!(fresh.status.success() && resumed.status.success(), "{stats}");
    assert_eq!(String::from_utf8(resumed.stdout), String::from_utf8(fresh.stdout));

    let records = (stored.len() - HEADER_BYTES) / RECORD_BYTES;
    assert!(stats.contains(&format!("probes from the journal: {records}\n")), "{stats}");
    assert!(fs::read(path).unwrap() == stored);
}

#[test]
fn the_default_method_resumes() {
    let program = "det([[a,b,c], [b,c,d], [c,d,a]])";
    assert_replays(include_bytes!("auto.journal"), program, "-p 4179340454199820289");
}

#[test]
fn zippels_method_resumes_with_a_seed() {
    let options = "-p 998244353 --method zippel --seed 7";
    assert_replays(include_bytes!("zippel.journal"), "(x + 2y - z)^3", options);
}

#[test]
fn a_run_over_three_primes_resumes() {
    assert_replays(include_bytes!("rational.journal"), "(10^20*x - y/3^30)^2", "");
}
