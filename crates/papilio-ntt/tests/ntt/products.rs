//! Full, low and middle products.

use papilio_field::{Elem, Field};
use papilio_ntt::internal::{product_range, residue_product};
use papilio_testing::{
    GOLDILOCKS, boundary_primes, largest_word, naive, on_every_backend, primes, property,
};

use crate::{check_long_product, product};

#[test]
fn any_run_of_a_product_matches_the_schoolbook() {
    property(3200, |mut case| {
        let (field, max) = (case.field, [18, 40, 300, 2200][case.random.below(4) as usize]);
        let (a, b) = (case.up_to(max), case.up_to(max));
        let b = if case.random.below(6) == 0 { &a } else { &b };
        let full = a.len() + b.len();
        let (start, len) = match case.random.below(4) {
            0 => (0, case.len(full + 3)),
            1 => (case.len(full + 3), case.len(full)),
            2 => (a.len().min(b.len()).saturating_sub(1), a.len().abs_diff(b.len()) + 1),
            _ => (0, [full, a.len().max(b.len())][case.random.below(2) as usize]),
        };
        let mut out = vec![field.one(); len];
        product_range(field, &a, b, start, &mut out);
        let (a, b) = (field.values(&a), field.values(b));
        let expected =
            (start..start + len).map(|k| naive::product_coeff(&a, &b, k, field.modulus()));
        assert!(out == field.elems(expected), "{} by {}, {len} from {start}", a.len(), b.len());
    });
}

#[test]
fn products_of_plain_residues_match_the_schoolbook() {
    property(1600, |mut case| {
        let (field, max) = (case.field, [5, 17, 60, 900][case.random.below(4) as usize]);
        let [a, b] = [(); 2].map(|()| {
            let len = case.len(max) + 1;
            field.values(&case.elems(len))
        });
        let b = if case.random.below(4) == 0 { &a } else { &b };
        let expected = naive::product(&a, b, field.modulus());
        for len in [expected.len(), a.len().max(b.len()), case.len(expected.len() - 1) + 1] {
            let mut out = vec![1; len];
            residue_product(&field, &a, b, &mut out);
            assert!(out == expected[..len], "{} by {}, {len}", a.len(), b.len());
        }
    });
}

/// The first two have roots of unity of order 2^10, and the others of 2^12 and 2^16.
#[test]
fn products_beyond_the_roots_of_unity_are_right() {
    let cases = [(8_796_093_027_329, 700), (1_073_738_753, 700), (12_289, 2500), (65_537, 40_000)];
    for (prime, unit) in cases {
        for field in on_every_backend(prime) {
            for (n, m) in [(unit, unit), (unit + 1, 2 * unit), (3 * unit / 2, 3 * unit - 7)] {
                let (a, b) = (field.random_elems(n, 1).unwrap(), field.random_elems(m, 2).unwrap());
                let b = if n == m { &a } else { &b };
                let whole = product(field, &a, b);
                check_long_product(field, &a, b, &whole);
                let mut residues = vec![1; whole.len()];
                residue_product(&field, &field.values(&a), &field.values(b), &mut residues);
                assert!(residues == field.values(&whole));
                if unit < 1000 {
                    assert!(residues == naive::product(&field.values(&a), &field.values(b), prime));
                }
                for range in [0..m, n - 1..m + 9, 5..whole.len() - 5, m / 2..whole.len()] {
                    let mut out = vec![field.one(); range.len()];
                    product_range(field, &a, b, range.start, &mut out);
                    assert!(out == whole[range.clone()], "{field}: {n} by {m}, {range:?}");
                }
            }
        }
    }
}

/// Each length at which some sum of products takes another word, or another reduction.
#[test]
fn short_products_of_the_largest_words_are_right() {
    let primes = [28, 29, 30, 31, 32, 50, 59, 60, 61, 62, 63, 64]
        .map(|bits| (2..=u64::MAX >> (64 - bits)).rev().find(|&n| Field::new(n).is_ok()).unwrap());
    for field in primes.into_iter().flat_map(on_every_backend) {
        let (a, b) = (vec![largest_word(field); 70], vec![largest_word(field); 70]);
        for n in 1..=70 {
            let term =
                |k: usize| field.mul(field.mul(a[0], a[0]), field.elem((k + 1).min(2 * n - 1 - k)));
            let expected: Vec<Elem> = (0..2 * n - 1).map(term).collect();
            assert!(product(field, &a[..n], &b[..n]) == expected, "{field}, {n}");
            assert!(product(field, &a[..n], &a[..n]) == expected, "{field}, the square of {n}");
        }
    }
}

#[test]
fn every_length_across_the_crossovers_is_right() {
    for field in
        [17, 998_244_353, boundary_primes(1)[12], GOLDILOCKS].into_iter().flat_map(on_every_backend)
    {
        let a = field.random_elems(700, 2).unwrap();
        for n in 2..=300 {
            for (a, b) in [(&a[..n], &a[1..=n]), (&a[..n], &a[300..]), (&a[1..2 * n], &a[..n])] {
                check_long_product(field, a, b, &product(field, a, b));
            }
        }
    }
}

#[test]
fn products_of_the_largest_words_are_right() {
    for field in primes().into_iter().flat_map(on_every_backend) {
        let largest = largest_word(field);
        for (n, m) in [(4096, 4096), (5000, 7000), (2049, 2050), (150, 9000), (30, 30)] {
            let square = field.mul(largest, largest);
            let terms = |k: usize| (k + 1).min(n).min(n + m - 1 - k);
            let expected: Vec<Elem> =
                (0..n + m - 1).map(|k| field.mul(square, field.elem(terms(k)))).collect();
            assert!(
                product(field, &vec![largest; n], &vec![largest; m]) == expected,
                "{field}, {n} by {m}"
            );
        }
    }
}

#[test]
#[ignore = "slow"]
fn long_products_agree_across_back_ends_and_thread_counts() {
    let pools =
        [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for prime in [17, 998_244_353, 1_108_307_720_798_209, (1 << 61) - 1, GOLDILOCKS] {
        for (n, m) in [(131_072, 131_073), (200_000, 150_000), (3000, 300_000)] {
            let field = Field::new(prime).unwrap();
            let (a, b) = (field.random_elems(n, 5).unwrap(), field.random_elems(m, 6).unwrap());
            let expected = pools[0].install(|| product(field, &a, &b));
            check_long_product(field, &a, &b, &expected);
            for field in on_every_backend(prime) {
                assert!(
                    pools[1].install(|| product(field, &a, &b)) == expected,
                    "{field} on {}",
                    field.backend()
                );
            }
        }
    }
}

/// So few coefficients go by the schoolbook, however long the operands are.
#[test]
fn sums_at_the_capacity_of_the_schoolbook_are_right() {
    let primes = [2, 3, 1021, 2039, 8191, 32749, (1 << 32) - 5, (1 << 50) - 27, u64::MAX - 58];
    let few_terms = [(1 << 58) - 27, (1 << 60) - 93, (1 << 62) - 57];
    for field in primes.into_iter().chain(few_terms).flat_map(on_every_backend) {
        let (p, largest) = (field.modulus(), largest_word(field));
        let capacity = match p.ilog2() {
            ..15 => ((1 << 31) / (p * p)).min(3000) as usize,
            57..62 => (u64::MAX / p) as usize,
            _ => 2048,
        };
        for short in [capacity - 1, capacity, capacity + 1] {
            let (a, mut out) = (vec![largest; short + 40], [Elem::ZERO; 41]);
            product_range(field, &a[..short], &a, short - 1, &mut out);
            let expected = field.mul(field.mul(largest, largest), field.elem(short));
            assert_eq!(out, [expected; 41], "{field}, {short}");
        }
    }
}
