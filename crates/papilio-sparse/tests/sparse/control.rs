//! Refusals, limits, progress and cancellation.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use papilio_field::internal::Random;
use papilio_field::{Elem, Field};
use papilio_sparse::{
    Batch, BlackBox, Error, Method, Options, ProbeError, Progress, SparsePoly, Stage, interpolate,
};

use super::{SMOOTH, field, random_poly};

/// Asserts that both methods refuse a function of two variables with this error.
macro_rules! refused {
    ($black_box:expr, $prime:expr, $options:expr, $error:pat) => {
        for method in [Method::BenOrTiwari, Method::Zippel] {
            let outcome = interpolate(field($prime), &$black_box, 2, &$options.method(method));
            assert!(matches!(outcome, Err($error)), "{method:?}: {outcome:?}");
        }
    };
}

fn sample() -> SparsePoly {
    random_poly(field(SMOOTH), &[30, 30], 200, &mut Random::new(1))
}

#[test]
fn functions_that_are_no_polynomials_are_refused() {
    let few = Options::new().max_probes(200);
    let fraction = |field: Field, x: &[Elem]| Ok(field.div(x[0], field.add(x[1], field.one()))?);
    refused!(fraction, SMOOTH, few, Error::Denominator { variable: 1 });
    let inverse = |field: Field, x: &[Elem]| Ok(field.inv(x[0])?);
    refused!(inverse, SMOOTH, few, Error::DegreeTooHigh { variable: 0, limit: 65536 });
    let noise = |field: Field, x: &[Elem]| Ok(field.elem(field.value(x[0]) ^ field.value(x[1])));
    refused!(noise, SMOOTH, few.max_degree(50), Error::DegreeTooHigh { variable: 0, limit: 50 });
    refused!(
        noise,
        SMOOTH,
        Options::new().degrees(&[9, 9]),
        Error::NoFit | Error::DegreeTooHigh { .. }
    );
    let nowhere = |_: Field, _: &[Elem]| Err(ProbeError::Pole);
    refused!(nowhere, SMOOTH, few, Error::Poles);
}

#[test]
fn wrong_bounds_give_no_wrong_answer() {
    let options = Options::new().degrees(&[20, 60]);
    refused!(sample(), SMOOTH, options, Error::NoFit | Error::DegreeTooHigh { variable: 0, .. });
    refused!(sample(), SMOOTH, Options::new().degrees(&[30]), Error::Engine(_));
    refused!(sample(), 998_244_353, Options::new(), Error::Engine(_));
}

#[test]
fn fields_that_are_too_small_or_too_rough_are_refused() {
    let frobenius = |field: Field, x: &[Elem]| Ok(field.sub(field.pow(x[0], 17), x[0]));
    refused!(frobenius, 17, Options::new(), Error::FieldTooSmall { modulus: 17, .. });
    refused!(
        frobenius,
        17,
        Options::new().degrees(&[17, 0]),
        Error::FieldTooSmall { degree: 17, .. }
    );
    // Twice a prime, plus 1.
    let safe = 18_446_744_073_709_550_147;
    refused!(frobenius, safe, Options::new().degrees(&[1 << 58, 0]), Error::HardLogarithm { .. });
    let crowded = random_poly(field(257), &[9; 5], 1000, &mut Random::new(2));
    for method in [Method::BenOrTiwari, Method::Zippel] {
        let outcome =
            interpolate(field(257), &crowded, 5, &Options::new().degrees(&[9; 5]).method(method));
        assert!(matches!(outcome, Err(Error::Collisions { .. } | Error::NoFit)), "{outcome:?}");
    }
    let outcome = interpolate(field(SMOOTH), &frobenius, 2, &Options::new().method(Method::Slp));
    assert!(matches!(outcome, Err(Error::NeedsProgram)));
    assert!(interpolate(field(SMOOTH), &frobenius, usize::MAX, &Options::new()).is_err());
}

#[test]
fn bad_luck_in_a_tiny_field_is_not_taken_for_a_high_degree() {
    for seed in 0..3000 {
        let f = random_poly(field(23), &[10], 30, &mut Random::new(!seed));
        let options = Options::new().max_degree(10).batch(2).seed(seed).failure_bound(1e-9);
        assert_eq!(interpolate(f.field(), &f, 1, &options).unwrap().poly, f, "seed {seed}");
    }
}

#[test]
fn limits_hold_exactly() {
    let (f, calls) = (sample(), AtomicU64::new(0));
    let counted = |field: Field, point: &[Elem]| {
        calls.fetch_add(1, Ordering::Relaxed);
        f.probe(field, point)
    };
    for method in [Method::BenOrTiwari, Method::Zippel] {
        let options = Options::new().method(method).max_terms(f.len());
        let probes = interpolate(f.field(), &counted, 2, &options).unwrap().probes;
        assert_eq!(calls.swap(0, Ordering::Relaxed), probes);
        assert!(interpolate(f.field(), &f, 2, &options.max_probes(probes)).is_ok());
        let outcome = interpolate(f.field(), &counted, 2, &options.max_probes(probes - 1));
        assert!(matches!(outcome, Err(Error::TooManyProbes { .. })));
        assert!(calls.swap(0, Ordering::Relaxed) < probes);
    }
    refused!(f, SMOOTH, Options::new().max_terms(f.len() - 1), Error::TooManyTerms { .. });
}

#[test]
fn the_error_of_a_black_box_comes_back() {
    let broken = |_: Field, _: &[Elem]| Err(ProbeError::failed(std::fmt::Error));
    let outcome = interpolate(field(SMOOTH), &broken, 2, &Options::new());
    assert!(matches!(outcome, Err(Error::BlackBox(error)) if error.is::<std::fmt::Error>()));
}

#[test]
fn progress_is_reported_and_either_way_cancels() {
    let (f, seen) = (sample(), Mutex::new(Vec::new()));
    let record = |progress: &Progress| {
        seen.lock().unwrap().push(*progress);
        ControlFlow::Continue(())
    };
    let found = interpolate(f.field(), &f, 2, &Options::new().observer(&record)).unwrap();
    let seen = seen.into_inner().unwrap();
    let last = seen.last().unwrap();
    assert_eq!((last.stage, last.probes, last.terms), (Stage::Checking, found.probes, f.len()));
    assert!(seen.is_sorted_by_key(|progress| progress.probes));
    assert!(seen.iter().any(|progress| progress.stage == Stage::Solving));

    let stop = |_: &Progress| ControlFlow::Break(());
    refused!(f, SMOOTH, Options::new().observer(&stop), Error::Cancelled);
    let (flag, calls) = (AtomicBool::new(false), AtomicU64::new(0));
    let stopping = |field: Field, point: &[Elem]| {
        flag.store(true, Ordering::Relaxed);
        calls.fetch_add(1, Ordering::Relaxed);
        f.probe(field, point)
    };
    refused!(stopping, SMOOTH, Options::new().batch(10_000).cancel_flag(&flag), Error::Cancelled);
    assert!(calls.into_inner() <= rayon::current_num_threads() as u64);
}

/// Keeps the points of each batch.
struct Recorder(SparsePoly, Mutex<Vec<Vec<Vec<Elem>>>>);

impl BlackBox for Recorder {
    fn probe(&self, _: Field, _: &[Elem]) -> Result<Elem, ProbeError> {
        panic!("a run asks only for batches");
    }

    fn probe_batch(&self, batch: &Batch<'_>) -> Result<Vec<Option<Elem>>, Error> {
        self.1.lock().unwrap().push(batch.points().map(<[Elem]>::to_vec).collect());
        self.0.probe_batch(batch)
    }
}

#[test]
fn batches_have_the_chosen_length_and_depend_only_on_the_seed() {
    let batches = |seed: u64, threads: usize| {
        let recorder = Recorder(sample(), Mutex::default());
        let options = Options::new().degrees(&[30, 30]).batch(100).seed(seed);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| interpolate(field(SMOOTH), &recorder, 2, &options)).unwrap();
        recorder.1.into_inner().unwrap()
    };
    assert_eq!(batches(1, 1).iter().map(Vec::len).collect::<Vec<_>>(), [100, 100, 100, 100, 2]);
    assert_eq!(batches(1, 1), batches(1, 3));
    assert_ne!(batches(1, 1), batches(2, 1));
}
