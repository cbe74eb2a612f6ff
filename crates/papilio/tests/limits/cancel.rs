//! Cancellation. A call that does not look at its token fails here, or never ends and is killed.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use papilio::ntt::{Plan, convolve};
use papilio::*;
use papilio_runtime::internal::{catch, set_poll};
use papilio_testing::memory::held;
use rayon::prelude::*;

use crate::{ROUGH, SMOOTH, isolated, random};

/// Asserts that `work` sees a token that is cancelled as it starts, and one that another thread
/// cancels while it is under way. It may be work that takes hours.
#[track_caller]
pub(crate) fn stops<T>(work: impl Fn() -> T) {
    let token = CancelToken::new();
    let at_once = token.run(|| {
        token.cancel();
        work();
    });
    let token = CancelToken::new();
    let later = std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(Duration::from_millis(20));
            token.cancel();
        });
        token.run(|| {
            while std::hint::black_box(true) {
                work();
            }
        })
    });
    assert_eq!([at_once, later], [Err(Error::Cancelled), Err(Error::Cancelled)]);
}

fn long_work_stops(prime: u64) {
    let (field, n) = (Field::new(prime).unwrap(), 1 << 17);
    let (f, g, points) = (random(field, n, 0), random(field, n / 2, 1), field.elems(0..n));
    let (one, small) = (field.one(), random(field, 6, 2));
    let (inner, unit) = (f.shift_left(1).unwrap(), f.shift_left(1).unwrap() + Poly::one(field));
    stops(|| &f * &g);
    stops(|| &f * &random(field, 20, 0));
    stops(|| convolve(1 << 40, &[1; 1 << 17], &[1; 100]));
    stops(|| f.div_rem(&g));
    stops(|| f.div_rem(&small));
    stops(|| f.xgcd(&g));
    stops(|| f.factor());
    stops(|| f.roots());
    stops(|| f.half_gcd(&g));
    stops(|| f.remove_factor(&g));
    stops(|| Poly::random_irreducible(field, n, 0));
    stops(|| Modulus::new(&f.truncate(1 << 13)).unwrap().minimal_polynomial(&g));
    stops(|| Modulus::new(&small).unwrap().project_powers(&[one], &small.derivative(), 1 << 22));
    stops(|| inner.trig_series(Trig::Tan, n));
    stops(|| inner.exp_series(n));
    stops(|| unit.sqrt_series(n));
    stops(|| inner.revert_series(n));
    stops(|| f.taylor_shift(one));
    stops(|| f.evaluate_many(&points));
    stops(|| f.evaluate_many(&points[..40]));
    stops(|| Poly::interpolate(field, &points, &points));
    stops(|| Poly::interpolate_low_space(field, &points, &points, Space::Constant));
    stops(|| NewtonBasis::new(field, &points));
    stops(|| Poly::minimal_polynomial(field, f.coeffs()));
    let exponent = vec![u64::MAX; 1 << 20];
    stops(|| Modulus::new(&small).unwrap().pow_words(&Poly::x(field), &exponent));
    for len in [1, 3] {
        let entries = (0..200 * 200).map(|seed| random(field, len, seed));
        let matrix = PolyMatrix::new(field, 200, 200, entries.collect()).unwrap();
        stops(|| matrix.determinant());
        stops(|| matrix.try_mul(&matrix));
    }
}

#[test]
fn long_work_stops_on_one_thread() {
    isolated("1", || long_work_stops(ROUGH));
}

#[test]
fn long_work_stops_on_all_threads() {
    isolated("3", || {
        long_work_stops(SMOOTH);
        let field = Field::new(SMOOTH).unwrap();
        stops(|| Plan::cyclic(field, 1 << 18).unwrap().forward(&mut field.elems(0..1 << 18)));
    });
}

#[test]
fn stopped_work_leaves_its_objects_whole_and_its_memory_free() {
    isolated("1", || {
        set_cache_budget(0);
        let field = Field::new(ROUGH).unwrap();
        let (f, points) = (random(field, 1 << 13, 0), field.elems(0..1 << 13));
        let tree = SubproductTree::new(field, &points);
        let values = f.evaluate_many(&points);
        let mut recurrence = BerlekampMassey::new(field);
        recurrence.extend(&values[..100]);
        let before = held();
        for in_recurrence in [false, true] {
            let token = CancelToken::new();
            let outcome = token.run(|| {
                token.cancel();
                if in_recurrence {
                    recurrence.extend(&values[100..])
                } else {
                    drop(tree.interpolate(&values))
                }
            });
            assert_eq!(outcome, Err(Error::Cancelled));
        }
        assert!(held() < before + (1 << 14), "from {before} to {} bytes", held());
        assert!(tree.interpolate(&values).unwrap() == f);
        recurrence.extend(&values[100..]);
        assert!(recurrence.minimal_polynomial() == Poly::minimal_polynomial(field, &values));
    });
}

/// The threads of the pool steal the tasks of both kinds of caller.
#[test]
fn a_token_stops_its_own_work_alone() {
    isolated("3", || {
        let f = random(Field::new(SMOOTH).unwrap(), 1 << 16, 0);
        let square = f.square();
        (0..60).into_par_iter().for_each(|index| {
            if index % 2 == 0 {
                return assert!(f.square() == square);
            }
            let (outer, inner) = (CancelToken::new(), CancelToken::new());
            let outcome = outer.run(|| {
                outer.cancel();
                inner.run(|| f.square())
            });
            assert!(outcome == Ok(Err(Error::Cancelled)));
        });
    });
}

#[test]
fn a_poll_runs_on_the_calling_thread_while_the_pool_works() {
    static POLLS: AtomicUsize = AtomicUsize::new(0);
    isolated("2", || {
        let field = Field::new(SMOOTH).unwrap();
        let f = random(field, 1 << 17, 0);
        set_poll(Some(|| {
            assert_eq!(rayon::current_thread_index(), None);
            POLLS.fetch_add(1, Relaxed) == 3
        }));
        assert!(catch(|| f.factor()) == Err(Error::Cancelled));
        assert_eq!(POLLS.load(Relaxed), 4);
        assert_eq!(catch(|| f.square().len()), Ok((1 << 18) - 1));
    });
}
