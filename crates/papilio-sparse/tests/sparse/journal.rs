//! Interrupted runs, damaged journals, and those of other runs.

use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use papilio_field::{Elem, Field};
use papilio_sparse::{
    Error, Interpolation, JournalError, Method, Options, ProbeError, SparsePoly, interpolate,
};

const PRIME: u64 = 998_244_353;

/// Interpolates (x + y + shift)^6, which has some poles, and fails after `budget` probes. Returns
/// also how many were finished.
fn run(
    prime: u64,
    shift: u64,
    budget: u64,
    options: Options<'_>,
) -> (Result<Interpolation<SparsePoly>, Error>, u64) {
    let calls = AtomicU64::new(0);
    let black_box = |field: Field, x: &[Elem]| match calls.fetch_add(1, Relaxed) {
        count if count >= budget => Err(ProbeError::failed("interrupted")),
        _ if field.value(field.add(x[0], x[1])).is_multiple_of(20) => Err(ProbeError::Pole),
        _ => Ok(field.pow(field.add(field.add(x[0], x[1]), field.elem(shift)), 6)),
    };
    let outcome = interpolate(Field::new(prime).unwrap(), &black_box, 2, &options);
    (outcome, calls.into_inner().min(budget))
}

fn labelled(path: &Path) -> Options<'_> {
    Options::new().journal(path, Some("f"))
}

#[test]
fn no_finished_probe_is_repeated() {
    let folder = tempfile::tempdir().unwrap();
    for (name, method) in [("z", Method::Zippel), ("b", Method::BenOrTiwari)] {
        let path = folder.path().join(name);
        let expected = run(PRIME, 1, u64::MAX, Options::new().method(method)).0.unwrap();
        let mut total = 0;
        let found = loop {
            let (outcome, calls) = run(PRIME, 1, 7, labelled(&path).method(method));
            total += calls;
            assert!(total <= expected.probes);
            match outcome {
                Ok(found) => break found,
                Err(error) => assert!(matches!(error, Error::BlackBox(_)), "{error}"),
            }
        };
        assert_eq!((found.poly, found.probes), (expected.poly, expected.probes));
        assert!(found.replayed + 7 >= found.probes);
    }
}

#[test]
fn damage_costs_only_the_records_that_it_hits() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("j");
    let expected = run(PRIME, 1, u64::MAX, labelled(&path)).0.unwrap();
    let whole = fs::read(&path).unwrap();
    assert_eq!(whole.len() as u64, 32 * (expected.probes + 1));
    let resume = |bytes: &[u8], lost: u64| {
        fs::write(&path, bytes).unwrap();
        for lost in [lost, 0] {
            let (found, calls) = run(PRIME, 1, u64::MAX, labelled(&path));
            assert_eq!((&found.unwrap().poly, calls), (&expected.poly, lost));
        }
    };
    for cut in 0..=32 {
        resume(&whole[..whole.len() - cut], cut.min(1) as u64);
        resume(&whole[..cut], expected.probes);
        let mut flipped = whole.clone();
        flipped[100 + cut] ^= 4;
        resume(&flipped, 1);
    }
    resume(&[&whole[..], &[0; 100]].concat(), 0);
}

#[test]
fn the_journal_of_another_run_is_refused_and_kept() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("j");
    let options = Options::new().journal(&path, None);
    run(PRIME, 1, u64::MAX, options).0.unwrap();
    let problem = |prime, shift, options| {
        let before = fs::read(&path).unwrap();
        let Err(Error::Journal { problem, .. }) = run(prime, shift, u64::MAX, options).0 else {
            panic!("the journal was accepted");
        };
        assert_eq!(fs::read(&path).unwrap(), before);
        problem
    };
    assert_eq!(run(PRIME, 1, u64::MAX, options).1, 1);
    assert!(matches!(problem(PRIME, 2, options), JournalError::OtherValues));
    assert!(matches!(problem(469_762_049, 1, options), JournalError::OtherRun));
    let zippel = options.method(Method::Zippel);
    for other in [options.seed(1), options.degrees(&[6, 6]), zippel, labelled(&path)] {
        assert!(matches!(problem(PRIME, 1, other), JournalError::OtherRun));
    }
    fs::write(&path, b"papilioJ\x02\0\0\0\0\0\0\0").unwrap();
    assert!(matches!(problem(PRIME, 1, options), JournalError::Version { found: 2 }));
    fs::write(&path, "notes").unwrap();
    assert!(matches!(problem(PRIME, 1, options), JournalError::NotAJournal));
}
