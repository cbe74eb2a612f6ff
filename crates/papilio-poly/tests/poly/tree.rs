use papilio_field::{Error, Field};
use papilio_poly::{Poly, SubproductTree};
use papilio_testing::{naive, property};
use rayon::prelude::*;

#[test]
fn products_and_numerators_match_their_definitions() {
    property(320, |mut case| {
        let (field, p, points) = (case.field, case.field.modulus(), case.up_to(700));
        let (tree, weights) = (SubproductTree::new(field, &points), case.elems(points.len()));
        let product = naive::from_roots(&field.values(&points), p);
        assert_eq!(tree.product().to_ints(), product);
        assert_eq!(Poly::from_roots(field, &points).to_ints(), product);

        let mut numerator = vec![0; points.len()];
        for (point, weight) in field.values(&points).into_iter().zip(field.values(&weights)) {
            let (cofactor, _) = naive::div_rem(&product, &[naive::sub(0, point, p), 1], p);
            for (sum, c) in numerator.iter_mut().zip(cofactor) {
                *sum = naive::mul_add(c, weight, *sum, p);
            }
        }
        assert_eq!(tree.numerator(&weights).unwrap().to_ints(), naive::trim(numerator));
    });
}

#[test]
fn evaluation_matches_horner() {
    property(640, |mut case| {
        let (field, points) = (case.field, case.up_to(2600));
        let f = Poly::new(field, case.up_to(2600));
        let values = f.evaluate_many(&points);
        assert!(SubproductTree::new(field, &points).evaluate(&f) == values);
        assert_eq!(values.len(), points.len());
        let coeffs = f.to_ints();
        for (&point, &value) in points.iter().zip(&values).rev().step_by(1 + points.len() / 100) {
            assert_eq!(
                field.value(value),
                naive::evaluate(&coeffs, field.value(point), field.modulus())
            );
        }
    });
}

#[test]
fn interpolation_takes_the_values() {
    property(320, |mut case| {
        let (field, len) = (case.field, case.len(1200));
        let points = case.distinct(len);
        let values = case.elems(points.len());
        let f = Poly::interpolate(field, &points, &values).unwrap().to_ints();
        assert!(f.len() <= points.len());
        let taken =
            field.values(&points).into_iter().map(|x| naive::evaluate(&f, x, field.modulus()));
        assert!(field.elems(taken) == values);
    });
}

#[test]
fn bad_points_get_errors_with_their_indices() {
    let field = Field::new(1009).unwrap();
    for (points, first, second) in [
        (vec![1, 2, 1010], 0, 2),
        ((0..900).chain([700]).collect(), 700, 900),
        ((0..2000).collect(), 0, 1009),
    ] {
        let points = field.elems(points);
        assert_eq!(
            Poly::interpolate(field, &points, &points),
            Err(Error::RepeatedPoint { first, second })
        );
    }
    let mismatch = Err(Error::LengthMismatch { expected: 1, found: 0 });
    assert_eq!(Poly::interpolate(field, &[field.one()], &[]), mismatch);
    assert_eq!(SubproductTree::new(field, &[field.one()]).numerator(&[]), mismatch);
}

#[test]
#[ignore = "slow"]
fn a_long_tree_serves_many_rayon_tasks_at_once() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    for prime in [998_244_353, (1 << 61) - 1] {
        let field = Field::new(prime).unwrap();
        let tree = pool.install(|| SubproductTree::new(field, &field.elems(0..40_001)));
        let round_trip = |seed| {
            let f = Poly::new(field, field.random_elems(40_001, seed).unwrap());
            let values = tree.evaluate(&f);
            assert_eq!(field.value(values[39_999]), naive::evaluate(&f.to_ints(), 39_999, prime));
            assert!(tree.interpolate(&values) == Ok(f));
        };
        pool.install(|| (0..6).into_par_iter().for_each(round_trip));
    }
}
