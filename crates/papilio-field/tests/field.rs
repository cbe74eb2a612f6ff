//! The conformance suite of the field: every property runs on every back end and boundary prime.

use papilio_field::internal::{
    Limbs, Simd, are_reduced, checked_sum, is_prime, kernels, prime_factors,
};
use papilio_field::{Elem, Error, Field, ntt_primes, with_simd};
use papilio_testing::{largest_word, naive, on_every_backend, primes, property};

#[test]
fn scalar_arithmetic_matches_u128() {
    property(2000, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        let (a, b, exponent) = (case.elem(), case.elem(), case.random.word());
        let (x, y) = (field.value(a), field.value(b));
        assert_eq!(field.elem(x), a);
        assert_eq!(field.value(field.add(a, b)), naive::add(x, y, p));
        assert_eq!(field.value(field.sub(a, b)), naive::sub(x, y, p));
        assert_eq!(field.value(field.mul(a, b)), naive::mul(x, y, p));
        assert_eq!(field.value(field.pow(a, exponent)), naive::pow(x, exponent, p));
        let inverse = if x == 0 { Err(Error::DivisionByZero) } else { Ok(naive::inv(x, p)) };
        assert_eq!(field.inv(a).map(|inverse| field.value(inverse)), inverse);
        let formula = -field.scalar(a) * field.scalar(b) + 5;
        assert_eq!(formula.value(), naive::mul_add(p - x, y, 5, p));
    });
}

/// Its value means nothing, but the call must end.
#[test]
fn a_word_of_another_field_has_some_inverse_modulo_two() {
    let foreign = largest_word(Field::new(u64::MAX - 58).unwrap());
    let odd = bytemuck::cast(bytemuck::cast::<_, u64>(foreign) - 1);
    assert!([foreign, odd].iter().all(|&word| Field::new(2).unwrap().inv(word).is_ok()));
}

#[test]
fn integers_of_every_width_convert() {
    for p in primes() {
        let field = Field::new(p).unwrap();
        for n in [0, -1, i64::MIN.into(), u64::MAX.into(), 1 << 64, i128::MIN, i128::MAX] {
            assert_eq!(field.value(field.elem(n)), n.rem_euclid(p.into()) as u64);
        }
        assert_eq!(field.value(field.elem(u128::MAX)), (u128::MAX % p as u128) as u64);
        assert_eq!(field.elem(i8::MIN), field.elem(-128i64));
    }
}

#[test]
fn slice_kernels_match_u128() {
    property(640, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        let (x, c) = (case.up_to(200), case.elem());
        let (y, k) = (case.elems(x.len()), field.value(c));
        let check = |kernel: &dyn Fn(&mut [Elem]), twin: &dyn Fn(u64, u64, u64) -> u64| {
            let mut result = x.clone();
            kernel(&mut result);
            let expected =
                (0..x.len()).map(|i| twin(field.value(x[i]), field.value(y[i]), i as u64));
            assert_eq!(result, field.elems(expected));
        };
        check(&|x| field.add_slice(x, &y).unwrap(), &|x, y, _| naive::add(x, y, p));
        check(&|x| field.sub_slice(x, &y).unwrap(), &|x, y, _| naive::sub(x, y, p));
        check(&|x| field.mul_slice(x, &y).unwrap(), &|x, y, _| naive::mul(x, y, p));
        check(&|x| field.scale_slice(x, c), &|x, _, _| naive::mul(x, k, p));
        check(&|x| field.add_scaled_slice(x, &y, c).unwrap(), &|x, y, _| {
            naive::mul_add(y, k, x, p)
        });
        check(&|x| kernels::neg(field, x), &|x, _, _| naive::sub(0, x, p));
        check(&|x| kernels::scale_by_powers(field, x, c, c), &|x, _, i| {
            naive::mul(x, naive::pow(k, i + 1, p), p)
        });
        check(&|out| kernels::sum(field, out, [&y, &x]), &|x, y, _| naive::add(x, y, p));
        check(&|out| kernels::difference(field, out, [&y, &x]), &|x, y, _| naive::sub(y, x, p));
        check(&|out| kernels::scaled(field, out, &y, c), &|_, y, _| naive::mul(y, k, p));
        check(&|out| assert!(checked_sum(&field, [&y, &x], false, out)), &|x, y, _| {
            naive::add(x, y, p)
        });
        check(&|out| assert!(checked_sum(&field, [&y, &x], true, out)), &|x, y, _| {
            naive::sub(y, x, p)
        });
        assert_eq!(field.values(&x), x.iter().map(|&x| field.value(x)).collect::<Vec<_>>());
    });
}

#[test]
fn one_unreduced_word_is_found_in_any_place() {
    property(640, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        let mut lists = [(); 2].map(|()| {
            let len = case.len(100);
            (0..len)
                .map(|i| if i % 3 == 0 { p - 1 } else { case.random.below(p) })
                .collect::<Vec<_>>()
        });
        let passes = |[a, b]: &[Vec<u64>; 2]| are_reduced(field.token(), p, a, b);
        assert!(passes(&lists));
        for (side, index) in [0, 1].into_iter().flat_map(|side| (0..100).map(move |i| (side, i))) {
            let bad = [p, u64::MAX, p.max(1 << 32), p.max(1 << 63)][case.random.below(4) as usize];
            let Some(kept) = lists[side].get_mut(index).map(|word| std::mem::replace(word, bad))
            else {
                continue;
            };
            assert!(!passes(&lists), "{bad} at {index}");
            lists[side][index] = kept;
        }
    });
}

#[test]
fn dot_products_match_u128() {
    property(320, |mut case| {
        let (field, x) = (case.field, case.up_to(20_000));
        let y = case.elems(x.len());
        let expected = x.iter().zip(&y).fold(0, |sum, (&x, &y)| {
            naive::mul_add(field.value(x), field.value(y), sum, field.modulus())
        });
        assert_eq!(field.dot(&x, &y), Ok(field.elem(expected)));
    });
}

#[test]
fn full_sums_of_the_largest_words_do_not_overflow() {
    for field in primes().into_iter().flat_map(on_every_backend) {
        let largest = largest_word(field);
        let x = vec![largest; 17_001];
        let expected = field.mul(field.mul(largest, largest), field.elem(x.len()));
        assert_eq!(field.dot(&x, &x), Ok(expected));
    }
}

#[test]
fn three_products_in_limbs_match_u128() {
    property(2000, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        if p == 2 || p >> 62 != 0 {
            return;
        }
        // The largest residue, or the largest whose low limb is full.
        let extremes = [p - 1, (p >> 31 << 31).saturating_sub(1)];
        let mut word =
            || extremes.get(case.random.below(3) as usize).copied().unwrap_or(case.random.below(p));
        let [c, x] = [[word(), word(), word()], [word(), word(), word()]];
        let mut sum = [0];
        with_simd!(field.token(), s => {
            let limbs = Limbs::new(s, field.ring());
            let factors = [limbs.factor(c[0]), limbs.factor(c[1]), limbs.factor(c[2])];
            s.store_partial(&mut sum, limbs.combine(factors, [s.splat(x[0]), s.splat(x[1]), s.splat(x[2])]));
        });
        let expected = (0..3).fold(0, |sum, i| naive::mul_add(c[i], x[i], sum, p));
        assert!(sum[0] < p && naive::mul(sum[0], 1 << 62, p) == expected);
    });
}

#[test]
fn batch_inverse_inverts_or_changes_nothing() {
    property(320, |mut case| {
        let (field, mut x) = (case.field, case.up_to(5000));
        if let Some(index) = x.iter().position(|x| x.is_zero()) {
            let before = x.clone();
            assert_eq!(field.inv_slice(&mut x), Err(Error::NotInvertible { index }));
            assert_eq!(x, before);
            x.retain(|x| !x.is_zero());
        }
        let mut inverses = x.clone();
        field.inv_slice(&mut inverses).unwrap();
        for (x, inverse) in field.values(&x).into_iter().zip(field.values(&inverses)) {
            assert_eq!(naive::mul(x, inverse, field.modulus()), 1);
        }
    });
}

#[test]
fn square_roots_follow_eulers_criterion() {
    property(1000, |mut case| {
        let (field, p, a) = (case.field, case.field.modulus(), case.elem());
        let value = field.value(a);
        if value < 2 || naive::pow(value, (p - 1) / 2, p) == 1 {
            let root = field.value(field.sqrt(a).unwrap());
            assert!(naive::mul(root, root, p) == value && root <= p / 2);
        } else {
            assert_eq!(field.sqrt(a), Err(Error::NotSquare { value, modulus: p }));
        }
    });
}

#[test]
fn orders_and_generators_match_a_search() {
    for p in (2..200).filter(|&n| is_prime(n)) {
        let field = Field::new(p).unwrap();
        let order = |a| (1..p).find(|&n| naive::pow(a, n, p) == 1).unwrap();
        assert_eq!(Some(field.value(field.generator())), (1..p).find(|&a| order(a) == p - 1));
        for a in 1..p {
            assert_eq!(field.order_of(field.elem(a)), Ok(order(a)));
            let root = field.root_of_unity(a).ok().map(|root| order(field.value(root)));
            assert_eq!(root, ((p - 1) % a == 0).then_some(a));
        }
        assert!(field.root_of_unity(0).is_err() && field.order_of(Elem::ZERO).is_err());
    }
    let goldilocks = Field::new(papilio_testing::GOLDILOCKS).unwrap();
    assert_eq!(goldilocks.generator(), goldilocks.elem(7));
}

#[test]
fn primality_matches_trial_division_and_sees_through_pseudoprimes() {
    for n in 0..70_000u64 {
        assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
    }
    for modulus in [3_215_031_751, 341_550_071_728_321, 3_825_123_056_546_413_051, u64::MAX] {
        assert_eq!(Field::new(modulus), Err(Error::NotPrime { modulus }));
    }
    // These divide a base of the test.
    assert!(is_prime(407_521) && is_prime(299_210_837) && !is_prime(73 * 193));
}

#[test]
fn words_factor_completely() {
    let hard =
        [59 * 59, 59 * 61, 4_294_967_291u64.pow(2), 4_294_967_291 * 4_294_967_279, 61u64.pow(10)];
    for n in (1..30_000).chain(hard).chain(primes().into_iter().map(|p| p - 1)) {
        let mut rest = n;
        for prime in prime_factors(n) {
            assert!(is_prime(prime) && rest % prime == 0);
            while rest % prime == 0 {
                rest /= prime;
            }
        }
        assert_eq!(rest, 1);
    }
}

#[test]
fn the_search_finds_every_ntt_prime() {
    for (bits, two_adicity) in (0..12).flat_map(|bits| (0..13).map(move |twos| (bits, twos))) {
        let found: Vec<u64> = ntt_primes(bits, two_adicity).unwrap().map(Field::modulus).collect();
        let all = ((1u64 << bits) / 2..1 << bits).rev();
        let expected: Vec<u64> =
            all.filter(|&n| is_prime(n) && (n - 1) % (1 << two_adicity) == 0).collect();
        assert_eq!(found, expected);
    }
    assert_eq!(ntt_primes(64, 0).unwrap().next().unwrap().modulus(), u64::MAX - 58);
    assert_eq!(ntt_primes(64, 32).unwrap().next().unwrap().modulus(), papilio_testing::GOLDILOCKS);
    assert_eq!(ntt_primes(65, 3).unwrap().count() + ntt_primes(64, 64).unwrap().count(), 0);
}

#[test]
fn bad_arguments_get_errors() {
    let field = Field::new(17).unwrap();
    let mismatch = Error::LengthMismatch { expected: 1, found: 2 };
    assert_eq!(field.add_slice(&mut field.elems([1]), &field.elems([1, 2])), Err(mismatch));
    assert!(matches!(field.random_elems(usize::MAX / 9, 0), Err(Error::OutOfMemory { .. })));
    assert!(format!("{:?}", field.elem(5)).contains("montgomery"));
}

#[test]
#[should_panic(expected = "different fields, modulo 5 and modulo 7")]
fn scalars_of_two_fields_do_not_mix() {
    let (a, b) = (Field::new(5).unwrap(), Field::new(7).unwrap());
    let _ = a.scalar(a.one()) + b.scalar(b.one());
}
