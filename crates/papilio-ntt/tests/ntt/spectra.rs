//! Operands that are transformed once.

use papilio_field::Elem;
use papilio_ntt::Transformed;
use papilio_ntt::internal::{Convolution, cyclic_size, product_range, truncated_size};
use papilio_testing::{boundary_primes, naive, on_every_backend, property};

use crate::{check_long_product, product};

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
        let size = 2 * cyclic_size(2 * n);
        let convolver = Convolution::new(field, size, [n, size]).summing(2).convolver();

        let [sa, sb, mut sc] =
            [&a, &b, &c].map(|f| convolver.forward_at(f, truncated_size(2 * n - 1)));
        convolver.negate(&mut sc);
        let mut out = vec![Elem::ZERO; 2 * n - 1];
        convolver.sum_of_products(&[[&sa, &sb], [&sa, &sc]]).read(0, &mut out);
        assert!(out == field.elems(xy.iter().zip(&xz).map(|(&s, &t)| naive::sub(s, t, p))));

        let [sa, sb] = [&a, &b].map(|f| convolver.forward_at(f, cyclic_size(2 * n - 1)));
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
            let upper = convolver
                .upper_half_of_product(&doubled, &convolver.forward_at(&c, doubled.size()));
            let mut out = vec![Elem::ZERO; upper.size()];
            convolver.times(&[field.one()], &upper).read(0, &mut out);
            assert!(field.values(&out) == expected[upper.size()..]);
        }
    });
}

#[test]
#[ignore = "slow"]
fn spectra_beyond_the_twiddle_table_are_right() {
    let size = 1 << 18;
    for field in [998_244_353, boundary_primes(20)[6], boundary_primes(20)[8]]
        .into_iter()
        .flat_map(on_every_backend)
    {
        let [a, b] = [1, 2].map(|seed| field.random_elems(size / 2, seed).unwrap());
        let expected = product(field, &a, &b);
        check_long_product(field, &a, &b, &expected);
        let convolver = Convolution::new(field, size, [size / 2; 2]).convolver();
        let [a_values, b_values] = [&a, &b].map(|f| convolver.forward_at(f, size));
        let mut out = vec![Elem::ZERO; size - 1];
        convolver.times(&a, &b_values).read(0, &mut out);
        assert!(out == expected);
        convolver.times_factor(&a, &convolver.factor(&b)).read(0, &mut out);
        assert!(out == expected);
        let larger = Convolution::new(field, 2 * size, [size, 1]).convolver();
        let doubled = larger.sum_doubled(&[[&a_values, &b_values]], &mut out);
        assert!(out == expected);
        larger.times(&[field.one()], &doubled).read(0, &mut out);
        assert!(out == expected);
        let upper = convolver.upper_half_of_product(&a_values, &b_values);
        convolver.times(&[field.one()], &upper).read(0, &mut out[..size / 2 - 1]);
        assert!(out[..size / 2 - 1] == expected[size / 2..]);
        convolver.product(&a, &a).read(0, &mut out);
        check_long_product(field, &a, &a, &out);
    }
}

/// A new thread has only the least tables, so these sizes go through sections.
#[test]
fn products_in_borrowed_memory_match_the_usual_ones() {
    property(60, |mut case| {
        let (field, size) = (case.field, 32 << case.random.below(11));
        let [a, b, before] = [size / 2; 3].map(|max| case.up_to(max));
        let (start, skipped) = (case.len(size / 2), case.len(7));
        let plan = Convolution::new(field, size, [a.len(), b.len()]);
        let (mut out, mut work) =
            (before.clone(), case.elems(skipped + plan.work_len(before.len())));
        std::thread::scope(|scope| {
            scope.spawn(|| plan.add_product([&a, &b], start, &mut out, &mut work[skipped..]));
        });
        let mut expected = before.clone();
        product_range(field, &a, &b, start, &mut expected);
        field.add_slice(&mut expected, &before).unwrap();
        assert!(out == expected);
    });
}
