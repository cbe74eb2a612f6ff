//! The methods for black boxes, on lucky and unlucky points.

use std::sync::OnceLock;

use papilio_field::internal::Random;
use papilio_field::{Elem, Field};
use papilio_sparse::{
    BlackBox, Method, Options, ProbeError, SparsePoly, interpolate, interpolate_with_support,
};
use papilio_testing::{GOLDILOCKS, property};

use super::{SMOOTH, field, random_poly};

const METHODS: [Method; 2] = [Method::BenOrTiwari, Method::Zippel];

#[test]
fn both_methods_recover_a_polynomial_with_and_without_bounds() {
    property(70, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        let top = [3, 40, 3000][case.random.below(3) as usize].min(p / 1000);
        let degrees: Vec<u64> = (0..case.len(8)).map(|_| case.random.below(top + 1)).collect();
        let f =
            random_poly(field, &degrees, case.len(150.min(p.isqrt() as usize)), &mut case.random);
        for method in METHODS {
            let options = Options::new().method(method).seed(case.random.word());
            for options in [options.degrees(&degrees), options.max_degree(top)] {
                let found = interpolate(field, &f, degrees.len(), &options).unwrap();
                assert_eq!((&found.poly, found.method), (&f, Some(method)));
                assert!(found.failure_bound <= 1e-18);
            }
        }
    });
}

#[test]
fn ben_or_tiwari_takes_at_most_16_probes_more_than_twice_the_terms() {
    let (degrees, mut random) = ([30; 5], Random::new(1));
    for prime in [998_244_353, SMOOTH, GOLDILOCKS, (1 << 60) - 93] {
        for terms in (0..15).chain([1000]) {
            let f = random_poly(field(prime), &degrees, terms, &mut random);
            let found = interpolate(f.field(), &f, 5, &Options::new().degrees(&degrees)).unwrap();
            assert_eq!(found.poly, f);
            assert!(found.probes <= 2 * f.len() as u64 + 16, "{} for {terms}", found.probes);
        }
    }
}

#[test]
fn each_further_word_of_exponents_takes_a_probe_for_each_term() {
    let degrees = [1 << 20; 6];
    let f = random_poly(field(SMOOTH), &degrees, 300, &mut Random::new(2));
    let found = interpolate(f.field(), &f, 6, &Options::new().degrees(&degrees)).unwrap();
    assert_eq!(found.poly, f);
    assert!((900..=916).contains(&found.probes));
}

#[test]
fn terms_that_share_a_node_are_found_by_a_short_second_pass() {
    // About 30 pairs of the terms collide, and the exponents fill three groups.
    let (degrees, options) = ([9; 9], Options::new().overshoot(0.05));
    let f = random_poly(field(65537), &degrees, 2000, &mut Random::new(3));
    let found = interpolate(f.field(), &f, 9, &options.degrees(&degrees)).unwrap();
    assert_eq!(found.poly, f);
    assert!(found.probes < 5 * 2000, "{}", found.probes);
}

#[test]
fn zippel_drops_finished_coefficients() {
    let field = field(SMOOTH);
    let power = |field: Field, x: &[Elem]| {
        Ok(field.pow(x.iter().fold(field.one(), |sum, &x| field.add(sum, x)), 40))
    };
    let found = interpolate(field, &power, 2, &Options::new().method(Method::Zippel)).unwrap();
    assert_eq!(found.poly.len(), 41 * 42 / 2);
    assert_eq!(found.poly.coeff(&[2, 1]), field.elem(780 * 38));
    // Full rows would take 41·40 probes.
    assert!(found.probes < 1200, "{}", found.probes);
}

#[test]
fn an_anchor_at_which_a_coefficient_vanishes_is_drawn_again() {
    // x^5·(y − a) + x·y, where a is the y of the first probe.
    for method in METHODS {
        let (field, anchor) = (field(SMOOTH), OnceLock::new());
        let black_box = |field: Field, point: &[Elem]| {
            let a = field.scalar(*anchor.get_or_init(|| point[1]));
            let [x, y] = [0, 1].map(|i| field.scalar(point[i]));
            Ok((x.pow(5) * (y - a) + x * y).elem())
        };
        let found = interpolate(field, &black_box, 2, &Options::new().method(method)).unwrap();
        let terms = [
            (field.one(), [5, 1]),
            (field.neg(anchor.get().copied().unwrap()), [5, 0]),
            (field.one(), [1, 1]),
        ];
        assert_eq!(found.poly, SparsePoly::from_terms(field, 2, terms).unwrap());
    }
}

#[test]
fn poles_at_one_point_in_thirty_are_worked_around() {
    let f = random_poly(field(998_244_353), &[6; 4], 200, &mut Random::new(4));
    let black_box = |field: Field, point: &[Elem]| {
        let mixed = point.iter().fold(0, |mixed, &x| mixed ^ field.value(x));
        if mixed % 30 == 0 { Err(ProbeError::Pole) } else { f.probe(field, point) }
    };
    for method in METHODS {
        let found = interpolate(f.field(), &black_box, 4, &Options::new().method(method));
        assert_eq!(found.unwrap().poly, f);
    }
}

#[test]
fn a_known_support_takes_a_probe_for_each_term_and_a_wrong_one_is_noticed() {
    for degrees in [[20; 4], [1 << 25; 4]] {
        let f = random_poly(field(SMOOTH), &degrees, 400, &mut Random::new(5));
        // The support overrules the degree that is assumed.
        let options = Options::new();
        let repeated = f.support().chain(f.support());
        let found = interpolate_with_support(f.field(), &f, 4, repeated, &options).unwrap();
        assert_eq!((&found.poly, found.probes, found.method), (&f, f.len() as u64 + 2, None));
        let found =
            interpolate_with_support(f.field(), &f, 4, f.support().take(f.len() - 1), &options)
                .unwrap();
        assert_eq!((&found.poly, found.method), (&f, Some(Method::BenOrTiwari)));
    }
}
