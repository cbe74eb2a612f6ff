//! The caches: their release, their budget, and the threads that share them.

use std::sync::Barrier;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use papilio::*;
use papilio_testing::memory::held;

use crate::{ROUGH, SMOOTH, isolated, random};

/// Checks a product at one point.
fn multiply(field: Field, len: usize, seed: u64) {
    let (f, g, point) = (random(field, len, seed), random(field, len, !seed), field.elem(seed + 2));
    assert_eq!((&f * &g).evaluate(point), field.mul(f.evaluate(point), g.evaluate(point)));
}

/// Fills the tables, and the scratch of the caller, of the pool and of the process.
fn work() {
    let field = Field::new(ROUGH).unwrap();
    multiply(field, 1 << 18, 0);
    random(field, 1 << 14, 0).evaluate_many(&field.elems(0..1 << 14));
}

#[test]
fn a_release_frees_what_all_threads_of_the_pool_keep() {
    isolated("3", || {
        let before = held();
        work();
        assert!(held() > before + (16 << 20));
        release_caches();
        assert!(held() < before + (1 << 18), "from {before} to {} bytes", held());
        work();
    });
}

#[test]
fn a_release_frees_the_tables_and_the_primes_of_the_integers() {
    isolated("1", || {
        let before = held();
        let zero = |_| Ok::<_, Error>(Some(Image::new(Vec::new())));
        Lift::bounded(UBig::ONE << 300_000).integers(zero).unwrap();
        for words in 1..24 {
            let f = IntPoly::new(vec![UBig::ones(64 * words); 1000]);
            assert_eq!((&f * &f).len(), 1999);
        }
        release_caches();
        assert!(held() < before + (1 << 14), "from {before} to {} bytes", held());
    });
}

#[test]
fn another_thread_follows_a_release_at_its_next_call() {
    isolated("1", || {
        let (field, before) = (Field::new(SMOOTH).unwrap(), held());
        multiply(field, 1 << 17, 0);
        std::thread::spawn(release_caches).join().unwrap();
        assert!(held() > before + (4 << 20));
        multiply(field, 1 << 9, 0);
        assert!(held() < before + (1 << 18), "from {before} to {} bytes", held());
    });
}

#[test]
fn all_threads_together_keep_to_the_budget() {
    isolated("1", || {
        let (field, budget, barrier) = (Field::new(SMOOTH).unwrap(), 4 << 20, Barrier::new(9));
        let kept = |limit| {
            set_cache_budget(limit);
            let before = held();
            std::thread::scope(|scope| {
                for _ in 0..8 {
                    scope.spawn(|| {
                        random(field, 1 << 13, 0).evaluate_many(&field.elems(0..1 << 13));
                        barrier.wait();
                        barrier.wait();
                    });
                }
                barrier.wait();
                (held() - before, barrier.wait()).0
            })
        };
        // The tables are kept whatever the budget.
        let [tables, limited, free] = [0, budget, usize::MAX].map(kept);
        assert!(
            tables < limited && limited <= tables + budget && tables + 2 * budget < free,
            "{tables} {limited} {free}"
        );
    });
}

/// All that threads share is cold here: the choice of back end, the pool, the large scratch, and the
/// primes and tables of the integers. One more thread keeps taking it away.
#[test]
fn threads_meet_in_what_they_share() {
    isolated("2", || {
        let (barrier, is_done) = (Barrier::new(4), AtomicBool::new(false));
        let user = |seed: u64| {
            barrier.wait();
            for round in 0..3 {
                let number = (IBig::ONE << (3000 * (round + 1))) - seed;
                let image = |field| {
                    Ok::<_, Error>(Some(Image::new(vec![integers::reduce(field, &number)])))
                };
                assert!(Lift::until_stable().integers(image).unwrap().values == [number.clone()]);
                let f = IntPoly::new(vec![number.clone(); 40]);
                assert!((&f * &f).coeff(39) == &number * &number * 40);
                multiply(Field::new(SMOOTH).unwrap(), 600_000, seed);
            }
        };
        std::thread::scope(|scope| {
            scope.spawn(|| {
                for budget in [usize::MAX, 0, 40 << 20]
                    .into_iter()
                    .cycle()
                    .take_while(|_| !is_done.load(Relaxed))
                {
                    set_cache_budget(budget);
                    std::thread::sleep(std::time::Duration::from_millis(30));
                }
            });
            let users = [0, 1, 2, 3].map(|seed| scope.spawn(move || user(seed)));
            let outcomes = users.map(|user| user.join());
            is_done.store(true, Relaxed);
            assert!(outcomes.iter().all(Result::is_ok));
        });
    });
}
