//! The conformance suite of transforms and products, on every back end and boundary prime.

use std::sync::Barrier;

use papilio_field::{Elem, Error, Field, ntt_primes};
use papilio_ntt::internal::{Convolver, cyclic_size, product_range, truncated_size};
use papilio_ntt::{Order, Plan, Route, Transformed, convolve};
use papilio_testing::{
    Case, GOLDILOCKS, boundary_primes, largest_word, naive, on_every_backend, primes, property,
};

fn product(field: Field, a: &[Elem], b: &[Elem]) -> Vec<Elem> {
    let mut out = vec![field.one(); a.len() + b.len() - 1];
    product_range(field, a, b, 0, &mut out);
    out
}

/// Checks a product that is too long for the schoolbook: its ends, and its value at three points.
fn check_long_product(field: Field, a: &[Elem], b: &[Elem], product: &[Elem]) {
    let ([a, b, product], p) = ([a, b, product].map(|list| field.values(list)), field.modulus());
    for k in [0, 1, product.len() / 2, product.len() - 2, product.len() - 1] {
        assert_eq!(
            product[k],
            naive::product_coeff(&a, &b, k, p),
            "{field} on {}",
            field.backend()
        );
    }
    for x in [1, 5 % p, 1_234_567 % p] {
        let [a, b, product] = [&a, &b, &product].map(|f| naive::evaluate(f, x, p));
        assert_eq!(naive::mul(a, b, p), product, "{field} on {}", field.backend());
    }
}

/// A plan of any kind, of length up to 2^`max_bits`, and its shift.
fn any_plan(case: &mut Case, max_bits: u32) -> (Plan, Elem) {
    let field = case.field;
    let bits = case.random.below(u64::from(max_bits.min(field.two_adicity())) + 1) as u32;
    let shift = case.elem();
    match case.random.below(3) {
        0 if bits < field.two_adicity() => {
            (Plan::negacyclic(field, 1 << bits).unwrap(), field.root_of_unity(2 << bits).unwrap())
        }
        1 if !shift.is_zero() => (Plan::coset(field, 1 << bits, shift).unwrap(), shift),
        _ => (Plan::cyclic(field, 1 << bits).unwrap(), field.one()),
    }
}

/// Compares some values with Horner's rule at the plan's points.
fn check_values(case: &mut Case, plan: &Plan, coeffs: &[Elem], values: &[Elem]) {
    let (field, coeffs) = (case.field, case.field.values(coeffs));
    for sample in 0..values.len().min(24) {
        let i = if sample == 0 {
            values.len() - 1
        } else {
            case.random.below(values.len() as u64) as usize
        };
        let expected = naive::evaluate(&coeffs, field.value(plan.point(i)), field.modulus());
        assert_eq!(field.value(values[i]), expected, "index {i} of {}", values.len());
    }
}

#[test]
fn transforms_evaluate_at_their_points_and_invert() {
    property(1600, |mut case| {
        let (field, (plan, shift)) = (case.field, any_plan(&mut case, 15));
        let natural = plan.clone().with_order(Order::Natural);
        let (root, i) =
            (field.root_of_unity(plan.len() as u64).unwrap(), case.random.below(plan.len() as u64));
        assert_eq!(natural.point(i as usize), field.mul(shift, field.pow(root, i)));
        let reversed = i.reverse_bits().unbounded_shr(64 - plan.len().ilog2());
        assert_eq!(plan.point(reversed as usize), natural.point(i as usize));

        let plan = if case.random.below(2) == 0 { plan } else { natural };
        let coeffs = case.elems(plan.len());
        let mut data = coeffs.clone();
        plan.forward(&mut data).unwrap();
        check_values(&mut case, &plan, &coeffs, &data);
        plan.inverse(&mut data).unwrap();
        assert_eq!(data, coeffs);
        // Extreme values strain the inverse as extreme coefficients strain the forward transform.
        plan.inverse(&mut data).unwrap();
        check_values(&mut case, &plan, &data, &coeffs);
    });
}

#[test]
fn truncated_transforms_give_the_first_values_and_invert() {
    property(1600, |mut case| {
        let (plan, _) = any_plan(&mut case, 14);
        let coeffs = case.up_to(plan.len());
        let mut data = coeffs.clone();
        plan.forward_truncated(&mut data).unwrap();
        check_values(&mut case, &plan, &coeffs, &data);
        plan.inverse_truncated(&mut data).unwrap();
        assert_eq!(data, coeffs);
    });
}

#[test]
fn transforms_beyond_the_twiddle_table_are_right() {
    for field in [
        998_244_353,
        boundary_primes(20)[6],
        1_108_307_720_798_209,
        4_179_340_454_199_820_289,
        GOLDILOCKS,
    ]
    .into_iter()
    .flat_map(on_every_backend)
    {
        let plan = Plan::negacyclic(field, 1 << 19).unwrap();
        for len in [1 << 19, (1 << 18) + 70_001] {
            let coeffs = field.random_elems(len, 1).unwrap();
            let (mut data, values) = (coeffs.clone(), field.values(&coeffs));
            if len == plan.len() {
                plan.forward(&mut data)
            } else {
                plan.forward_truncated(&mut data)
            }
            .unwrap();
            for i in [0, 77_777, len - 1] {
                let point = field.value(plan.point(i));
                assert_eq!(field.value(data[i]), naive::evaluate(&values, point, field.modulus()));
            }
            if len == plan.len() {
                plan.inverse(&mut data)
            } else {
                plan.inverse_truncated(&mut data)
            }
            .unwrap();
            assert!(data == coeffs);
        }
    }
}

#[test]
fn any_run_of_a_product_matches_the_schoolbook() {
    property(3200, |mut case| {
        let (field, max) = (case.field, [40, 300, 2200][case.random.below(3) as usize]);
        let (a, b) = (case.up_to(max), case.up_to(max));
        let b = if case.random.below(6) == 0 { &a } else { &b };
        let full = a.len() + b.len();
        let (start, len) = match case.random.below(4) {
            0 => (0, case.len(full + 3)),
            1 => (case.len(full + 3), case.len(full)),
            2 => (a.len().min(b.len()).saturating_sub(1), a.len().abs_diff(b.len()) + 1),
            _ => (0, full),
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
            let convolver = Convolver::get(field, 2048, len);
            let (plus, mut out) = (convolver.forward(&a, 2048), [Elem::ZERO]);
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
fn sums_at_the_capacity_of_the_schoolbook_for_tiny_primes_are_right() {
    for field in [2, 3, 2039, 4093, 8191, 16381, 32749].into_iter().flat_map(on_every_backend) {
        let (p, largest) = (field.modulus(), largest_word(field));
        let capacity = ((1 << 31) / (p * p)).min(600) as usize;
        for short in [capacity - 1, capacity, capacity + 1] {
            let (a, b) = (vec![largest; short], vec![largest; 2500]);
            let expected = naive::product(&field.values(&a), &field.values(&b), p);
            assert!(field.values(&product(field, &a, &b)) == expected, "{field}, {short}");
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
        Convolver::get(field, 64, usize::MAX).product(&a[..20], &a[..9], 64).read(7, &mut out);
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

#[test]
fn many_threads_may_meet_a_new_prime_at_once() {
    for field in ntt_primes(45, 20).unwrap().take(20) {
        let (a, barrier) = (field.random_elems(3000, 7).unwrap(), Barrier::new(8));
        std::thread::scope(|scope| {
            for thread in 0..8 {
                let (a, b, barrier) = (&a, &a[..100 + 400 * thread], &barrier);
                scope.spawn(move || {
                    barrier.wait();
                    check_long_product(field, a, b, &product(field, a, b));
                });
            }
        });
    }
}

#[test]
fn transformed_operands_match_the_schoolbook() {
    property(480, |mut case| {
        let (field, a, announced) = (case.field, case.up_to(400), case.len(4000));
        let transformed = Transformed::new(field, &a, announced).unwrap();
        for b in [case.elems(announced), case.up_to(4000)] {
            let expected = naive::product(&field.values(&a), &field.values(&b), field.modulus());
            assert!(field.values(&transformed.mul(&b)) == expected);
        }
    });
}

#[test]
fn spectra_add_subtract_and_double() {
    property(480, |mut case| {
        let (field, p, n) = (case.field, case.field.modulus(), case.len(700) + 1);
        let [a, b, c] = [(); 3].map(|()| case.elems(n));
        let [x, y, z] = [&a, &b, &c].map(|f| field.values(f));
        let (xy, xz) = (naive::product(&x, &y, p), naive::product(&x, &z, p));
        let convolver = Convolver::get(field, 2 * cyclic_size(2 * n), 2 * n);

        let [sa, sb, mut sc] =
            [&a, &b, &c].map(|f| convolver.forward(f, truncated_size(2 * n - 1)));
        convolver.negate(&mut sc);
        let mut out = vec![Elem::ZERO; 2 * n - 1];
        convolver.sum_of_products(&[[&sa, &sb], [&sa, &sc]]).read(0, &mut out);
        assert!(out == field.elems(xy.iter().zip(&xz).map(|(&s, &t)| naive::sub(s, t, p))));

        let [sa, sb] = [&a, &b].map(|f| convolver.forward(f, cyclic_size(2 * n - 1)));
        let mut out = vec![Elem::ZERO; 3 * n - 2];
        convolver
            .times(&c, &convolver.forward_doubled(&field.elems(&xy), &sa, &sb))
            .read(0, &mut out);
        assert!(out == field.elems(naive::product(&xy, &z, p)));

        if convolver.is_direct() {
            let mut sum = vec![Elem::ZERO; 2 * n - 1];
            let doubled = convolver.sum_doubled(&[[&sa, &sb], [&sb, &sa]], &mut sum);
            let twice: Vec<u64> = xy.iter().map(|&c| naive::mul(c, 2 % p, p)).collect();
            assert!(field.values(&sum) == twice);
            let mut expected = naive::product(&twice, &z, p);
            expected.resize(doubled.size(), 0);
            let upper =
                convolver.upper_half_of_product(&doubled, &convolver.forward(&c, doubled.size()));
            let mut out = vec![Elem::ZERO; upper.size()];
            convolver.times(&[field.one()], &upper).read(0, &mut out);
            assert!(field.values(&out) == expected[upper.size()..]);
        }
    });
}

#[test]
fn bad_arguments_get_errors() {
    let field = Field::new(17).unwrap();
    assert_eq!(Plan::cyclic(field, 0).err(), Some(Error::NotPowerOfTwo { len: 0 }));
    assert_eq!(Plan::cyclic(field, 12).err(), Some(Error::NotPowerOfTwo { len: 12 }));
    assert_eq!(
        Plan::negacyclic(field, 16).err(),
        Some(Error::NoRootOfUnity { order: 32, modulus: 17 })
    );
    assert_eq!(Plan::coset(field, 4, Elem::ZERO).err(), Some(Error::DivisionByZero));
    let huge = Plan::cyclic(Field::new(4_179_340_454_199_820_289).unwrap(), 1 << 56);
    assert!(matches!(huge, Err(Error::OutOfMemory { .. })));

    let (plan, mut data) = (Plan::cyclic(field, 2).unwrap(), field.elems([1, 2, 3]));
    assert_eq!(plan.forward(&mut data), Err(Error::LengthMismatch { expected: 2, found: 3 }));
    assert_eq!(plan.inverse_truncated(&mut data), Err(Error::TooLong { limit: 2, found: 3 }));
    assert_eq!(data, field.elems([1, 2, 3]));

    assert_eq!(convolve(1, &[0], &[0]), Err(Error::ModulusTooSmall { modulus: 1 }));
    assert_eq!(
        convolve(6, &[1], &[2, 6]),
        Err(Error::Unreduced { index: 1, value: 6, modulus: 6 })
    );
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
            papilio_ntt::internal::convolve_on(case.field.token(), modulus, &a, &b),
            Ok(naive::product(&a, &b, modulus))
        );
    });
}
