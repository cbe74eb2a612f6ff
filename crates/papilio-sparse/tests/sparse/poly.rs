use std::collections::BTreeMap;

use papilio_sparse::{Error, SparsePoly};
use papilio_testing::{naive, property};

use super::random_poly;

type Terms = Vec<(Vec<u64>, u64)>;

fn terms(f: &SparsePoly) -> Terms {
    f.terms().map(|(coeff, exponents)| (exponents.to_vec(), f.field().value(coeff))).collect()
}

/// Descending, merged and without zeros.
fn normal(terms: impl IntoIterator<Item = (Vec<u64>, u64)>, p: u64) -> Terms {
    let mut sums = BTreeMap::new();
    for (exponents, coeff) in terms {
        let sum = sums.entry(exponents).or_insert(0);
        *sum = naive::add(*sum, coeff, p);
    }
    sums.into_iter().rev().filter(|&(_, sum)| sum != 0).collect()
}

#[test]
fn arithmetic_matches_a_map_of_terms() {
    property(100, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        let degrees: Vec<u64> =
            (0..case.len(4)).map(|_| [0, 3, 3, 1 << 61][case.random.below(4) as usize]).collect();
        let [f, g] =
            [case.len(30), case.len(12)].map(|n| random_poly(field, &degrees, n, &mut case.random));
        assert_eq!(terms(&f), normal(terms(&f), p));
        assert_eq!(terms(&(&f + &g)), normal([terms(&f), terms(&g)].concat(), p));
        assert_eq!(&(&f - &g) + &g, f);
        let products = terms(&f).into_iter().flat_map(|(a, c)| {
            terms(&g).into_iter().map(move |(b, d)| {
                (a.iter().zip(b).map(|(a, b)| a + b).collect(), naive::mul(c, d, p))
            })
        });
        assert_eq!(terms(&(&f * &g)), normal(products, p));
        assert_eq!(g.pow(3).unwrap(), &(&g * &g) * &g);
        assert!(f.terms().all(|(coeff, exponents)| f.coeff(exponents) == coeff));
        assert!(f.coeff(&[u64::MAX; 5]).is_zero());
    });
}

#[test]
fn values_along_a_progression_match_naive_ones() {
    property(50, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        let (len, count) = (case.len(1500), case.len(700));
        let f = random_poly(field, &[5, u64::MAX - 1, 1000], len, &mut case.random);
        let [start, ratio] = [(); 2].map(|()| [case.elem(), case.random.elem(field), case.elem()]);
        let mut expected = vec![0; count];
        for (exponents, coeff) in terms(&f) {
            let [first, step] = [start, ratio].map(|point| {
                let powers =
                    point.iter().zip(&exponents).map(|(&x, &e)| naive::pow(field.value(x), e, p));
                powers.fold(1, |product, power| naive::mul(product, power, p))
            });
            expected.iter_mut().fold(naive::mul(coeff, first, p), |term, sum| {
                *sum = naive::add(*sum, term, p);
                naive::mul(term, step, p)
            });
        }
        let values = f.evaluate_geometric(&start, &ratio, count).unwrap();
        assert_eq!(field.values(&values), expected);
        assert!(values.first().is_none_or(|&first| f.evaluate(&start) == Ok(first)));
    });
}

#[test]
fn powers_with_several_digits_match_repeated_products() {
    for prime in [2, 3, 5, 101] {
        let field = super::field(prime);
        let terms = [(1, [0, 0]), (-1, [1, 0]), (7, [1, 2]), (1, [0, 1])];
        let f = SparsePoly::from_terms(field, 2, terms.map(|(c, e)| (field.elem(c), e))).unwrap();
        let mut power = SparsePoly::constant(field, 2, field.one()).unwrap();
        for exponent in 0..30 {
            assert_eq!(f.pow(exponent).unwrap(), power);
            power = &power * &f;
        }
    }
}

#[test]
fn printing_and_misuse() {
    let field = super::field(17);
    let terms = [(1, [0, 0]), (-1, [2, 1]), (1, [0, 3])].map(|(c, e)| (field.elem(c), e));
    let f = SparsePoly::from_terms(field, 2, terms).unwrap();
    assert_eq!(f.to_string_with(&["a"]), "16*a^2*x2 + x2^3 + 1");
    assert_eq!((&f - &f).to_string(), "0");
    assert!(SparsePoly::from_terms(field, 3, terms).is_err());
    assert!(f.try_add(&SparsePoly::zero(field, 3).unwrap()).is_err());
    assert!(f.try_mul(&SparsePoly::zero(super::field(19), 2).unwrap()).is_err());
    assert!(matches!(f.pow(1 << 63), Err(Error::ExponentOverflow)));
    assert!(f.evaluate_geometric(&field.elems([1, 1]), &field.elems([1, 1]), usize::MAX).is_err());
}
