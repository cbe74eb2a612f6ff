//! Sparse interpolation over Z and Q against the polynomial that was hidden.

use std::collections::BTreeMap;
use std::sync::Mutex;

use papilio_crt::{IBig, Rational};
use papilio_field::{Elem, Field};
use papilio_sparse::{Error, Options, ProbeError, interpolate_over_rationals};
use papilio_testing::big::{integer, natural};
use papilio_testing::property;

type Terms = BTreeMap<[u64; 2], Rational>;

/// Interpolates the terms, and checks the result. Gives the primes used, and the probes in each field.
fn recover(terms: &Terms) -> (usize, Vec<(u64, usize)>) {
    let calls = Mutex::new(Vec::new());
    let black_box = |field: Field, point: &[Elem]| {
        calls.lock().unwrap().push(field.modulus());
        terms.iter().try_fold(Elem::ZERO, |sum, (&[i, j], coeff)| {
            let monomial = field.mul(field.pow(point[0], i), field.pow(point[1], j));
            Ok::<_, ProbeError>(field.add(sum, field.mul(coeff.reduce(field)?, monomial)))
        })
    };
    let found =
        interpolate_over_rationals(&black_box, 2, &Options::new().degrees(&[99, 99])).unwrap();
    let expected = terms.iter().rev().filter(|(_, c)| !c.is_zero()).map(|(e, c)| (c, &e[..]));
    assert!(found.poly.terms().eq(expected), "{}", found.poly);
    assert!(terms.iter().all(|(exponents, coeff)| found.poly.coeff(exponents) == *coeff));
    assert!(found.poly.coeff(&[100, 0]).is_zero());
    let support = || terms.iter().filter(|(_, c)| !c.is_zero()).map(|(e, _)| e);
    assert_eq!(found.poly.total_degree(), support().map(|[i, j]| u128::from(i + j)).max());
    assert_eq!(found.poly.degrees(), [0, 1].map(|k| support().map(|e| e[k]).max().unwrap_or(0)));
    assert!(found.failure_bound > 0.0 && found.failure_bound < 1e-18);
    let calls = calls.into_inner().unwrap();
    assert_eq!(found.probes, calls.len() as u64);
    (found.primes, calls.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect())
}

fn integers<const N: usize>(coeffs: [IBig; N]) -> Terms {
    (0..).zip(coeffs).map(|(k, coeff)| ([k, 2 * k], coeff.into())).collect()
}

#[test]
fn integers_and_fractions_of_any_length_come_back() {
    property(25, |mut case| {
        let (bits, below) = (case.len(500), case.len(200) * case.random.below(2) as usize);
        let terms: Terms = (0..case.len(30))
            .map(|_| {
                let coeff =
                    Rational::new(integer(&mut case, bits), natural(&mut case, below) + 1u8);
                ([case.random.below(100), case.random.below(100)], coeff.unwrap())
            })
            .collect();
        recover(&terms);
    });
}

#[test]
fn each_further_prime_takes_a_probe_for_each_term_and_a_check() {
    let (primes, calls) = recover(&integers([3, 5, 7, 11, 13].map(|c| IBig::from(c).pow(55))));
    // 13^55 has 204 bits.
    assert_eq!(primes, 4);
    let probes: Vec<usize> = calls.iter().map(|&(_, probes)| probes).collect();
    assert_eq!(probes, [14 + 2, 5 + 2, 5 + 2, 5 + 2, 2, 2]);
}

#[test]
fn terms_that_vanish_at_the_first_primes_and_denominators_that_do_are_recovered() {
    let (_, calls) = recover(&integers([IBig::from(3).pow(100)]));
    let [first, second] = [0, 1].map(|index| IBig::from(calls[index].0));
    recover(&integers([first.clone()]));
    recover(&integers([
        IBig::ONE,
        &first * &second,
        IBig::from(-5),
        second.clone(),
        first.clone(),
    ]));
    recover(&Terms::from([([1, 0], Rational::new(1, first * second).unwrap())]));
}

#[test]
fn values_that_belong_to_no_rational_polynomial_meet_a_limit() {
    let root = |field: Field, _: &[Elem]| Ok(field.elem(field.modulus().isqrt()));
    let outcome = interpolate_over_rationals(&root, 1, &Options::new().max_primes(20));
    assert!(matches!(outcome, Err(Error::Engine(papilio_field::Error::PrimeLimit { limit: 20 }))));
    let nowhere = |_: Field, _: &[Elem]| Err(ProbeError::Pole);
    assert!(matches!(interpolate_over_rationals(&nowhere, 1, &Options::new()), Err(Error::Poles)));
}
