//! The choice of helper primes, and the CRT at their capacity.

use std::panic::{AssertUnwindSafe, catch_unwind};

use papilio_field::{Backend, Elem, Field};
use papilio_ntt::Route;
use papilio_ntt::internal::{Convolution, convolve_on};
use papilio_testing::{largest_word, naive, on_every_backend, property};

use crate::{check_long_product, product};

#[test]
fn coefficients_at_the_capacity_of_each_set_of_helpers_are_right() {
    let len = 1000;
    let count = |modulus: u64| Route::of(prime_at_most(modulus), 2 * len - 1);
    fn prime_at_most(n: u64) -> Field {
        (2..=n)
            .rev()
            .find_map(|n| Field::new(n).ok().filter(|field| field.two_adicity() < 5))
            .unwrap()
    }
    // Bisects for the last prime on the route of `low`.
    let ranges = [3, 1 << 12, 1 << 19, 1 << 30, 1 << 43, 1 << 60];
    for (mut low, mut high) in ranges.into_iter().zip(ranges.into_iter().skip(1)) {
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            *(if count(middle) == count(low) { &mut low } else { &mut high }) = middle;
        }
        for field in
            [low, high].into_iter().flat_map(|n| on_every_backend(prime_at_most(n).modulus()))
        {
            let a = vec![largest_word(field); len];
            let convolver = Convolution::new(field, 2048, [len; 2]).modular().convolver();
            let (plus, mut out) = (convolver.forward(&a), [Elem::ZERO]);
            let mut minus = plus.clone();
            convolver.negate(&mut minus);
            let expected = field.mul(field.mul(a[0], a[0]), field.elem(len));
            for (other, expected) in [(&plus, expected), (&minus, field.neg(expected))] {
                convolver.sum_of_products(&[[&plus, other]]).read(len - 1, &mut out);
                assert_eq!(out, [expected], "{field}");
            }
        }
    }
}

#[test]
fn four_helpers_serve_long_products_of_full_words() {
    let (field, n) = (Field::new(u64::MAX - 58).unwrap(), 2_100_000);
    assert_eq!(Route::of(field, 2 * n - 1).helper_primes(), 4);
    let a = vec![largest_word(field); n];
    let (square, unit) = (product(field, &a, &a), field.mul(a[0], a[0]));
    for k in (0..n).step_by(997).chain([n - 1]) {
        assert_eq!([square[k], square[2 * n - 2 - k]], [field.mul(unit, field.elem(k + 1)); 2]);
    }
    for field in on_every_backend(field.modulus()) {
        let mut out = [Elem::ZERO; 3];
        let plan = Convolution::new(field, 64, [20, 9]).summing(usize::MAX);
        plan.convolver().product(&a[..20], &a[..9]).read(7, &mut out);
        assert_eq!(out, [8, 9, 9].map(|terms| field.mul(unit, field.elem(terms))));
    }
}

#[test]
fn a_product_may_fill_or_pass_the_two_adicity() {
    for field in [257, 7681, 12289, 65537].into_iter().flat_map(on_every_backend) {
        let half = 1 << (field.two_adicity() - 1);
        assert_eq!(Route::of(field, 2 * half).helper_primes(), 0);
        for extra in [0, 1, 2, half / 2, 3 * half] {
            let (a, b) = (
                field.random_elems(half, 3).unwrap(),
                field.random_elems(half + extra, 4).unwrap(),
            );
            check_long_product(field, &a, &b, &product(field, &a, &b));
        }
    }
}

#[test]
fn any_modulus_matches_the_schoolbook() {
    property(600, |mut case| {
        let bits = case.random.below(63) + 1;
        let choices =
            [1 << bits, u64::MAX, (case.random.word() >> bits).max(2), case.field.modulus()];
        let modulus = choices[case.random.below(4) as usize];
        let largest = case.random.below(2) == 0;
        let [a, b] = [900, 400].map(|max| {
            let residues = (0..case.len(max)).map(|_| case.random.below(modulus));
            residues.map(|residue| if largest { modulus - 1 } else { residue }).collect::<Vec<_>>()
        });
        assert_eq!(
            convolve_on(case.field.token(), modulus, &a, &b),
            Ok(naive::product(&a, &b, modulus))
        );
    });
}

/// The most terms that three helpers of 48 and of 50 bits take, and a few more.
#[test]
fn sums_of_full_words_at_the_capacity_of_three_helpers_are_right() {
    for (terms, primes) in [(32_056, 3), (32_100, 3), (2_052_826, 3), (2_053_000, 4)] {
        for field in on_every_backend(u64::MAX - 58) {
            let convolver = Convolution::new(field, 64, [terms, 64]).modular().convolver();
            assert_eq!(convolver.primes(), primes);
            let (a, mut out) = (vec![largest_word(field); terms], [Elem::ZERO]);
            // All the terms wrap around onto 64 coefficients, and each meets one of those in `b`.
            let (mut a_values, b) = (convolver.forward(&a), convolver.forward(&a[..64]));
            let mut expected = field.mul(field.mul(a[0], a[0]), field.elem(terms));
            for _ in 0..2 {
                convolver.sum_of_products(&[[&a_values, &b]]).read(7, &mut out);
                assert_eq!(out, [expected], "{terms} terms on {}", field.backend());
                convolver.negate(&mut a_values);
                expected = field.neg(expected);
            }
        }
    }
}

#[test]
fn a_route_ends_with_its_roots_of_unity() {
    let [tiny, own] = [2, 998_244_353].map(|prime| Field::new(prime).unwrap());
    assert_eq!([1 << 23, (1 << 23) + 1].map(|len| Route::of(own, len).helper_primes()), [0, 2]);
    let a = tiny.random_elems(64, 1).unwrap();
    let mut out = [Elem::ZERO];
    let convolver = Convolution::new(tiny, 1 << 24, [64; 2]).convolver();
    convolver.times(&a, &convolver.forward_at(&a, 128)).read(63, &mut out);
    assert_eq!(tiny.value(out[0]), naive::product_coeff(&tiny.values(&a), &tiny.values(&a), 63, 2));
}

#[test]
fn plain_residues_modulo_a_prime_match_the_schoolbook() {
    for field in [2, 3, 65537, 998_244_353, u64::MAX - 58].into_iter().flat_map(on_every_backend) {
        let [a, b] = [900, 200].map(|len| field.values(&field.random_elems(len, 8).unwrap()));
        let p = field.modulus();
        assert_eq!(convolve_on(field.token(), p, &a, &b), Ok(naive::product(&a, &b, p)));
    }
}

/// Each of these would be silently wrong.
#[test]
fn a_product_beyond_its_plan_panics() {
    let field = Field::new(u64::MAX - 58).unwrap();
    let a = vec![largest_word(field); 40_000];
    let [cyclic, truncated] =
        [64, 96].map(|size| Convolution::new(field, size, [40; 2]).modular().convolver());
    let (short, long) = (cyclic.forward(&a[..64]), cyclic.forward(&a));
    let other = Convolution::new(Field::new(1_000_000_007).unwrap(), 64, [1; 2]).convolver();
    let misuses: [(&str, &dyn Fn()); 7] = [
        ("terms: 40,", &|| drop(cyclic.product(&a, &a[..64]))),
        ("terms: 40,", &|| drop(cyclic.times(&a, &short))),
        ("terms: 40,", &|| drop(cyclic.times_factor(&a[..64], &cyclic.factor(&a)))),
        ("terms: 40,", &|| drop(cyclic.sum_of_products(&[[&short, &short]; 1000]))),
        ("terms: 40,", &|| drop(cyclic.sum_of_products(&[[&short, &long]]))),
        ("does not fit", &|| drop(truncated.product(&a[..60], &a[..38]))),
        ("other numbers", &|| drop(other.times(&[], &short))),
    ];
    for (index, (cause, misuse)) in misuses.into_iter().enumerate() {
        let panic = catch_unwind(AssertUnwindSafe(misuse)).expect_err("a wrong result");
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        assert!(text.unwrap().contains(cause), "{index}: {text:?}");
    }
}

#[test]
fn a_complex_product_beyond_its_plan_panics() {
    for field in on_every_backend(32_003).filter(|field| field.backend() == Backend::Avx2) {
        // One operand wraps around a thousand times.
        let (convolver, a) =
            (Convolution::new(field, 4096, [1; 2]).convolver(), vec![field.one(); 1 << 22]);
        assert_eq!(convolver.primes(), 0);
        let long = convolver.forward(&a);
        assert!(
            catch_unwind(AssertUnwindSafe(|| drop(convolver.times(&a[..4096], &long)))).is_err()
        );
    }
}
