//! Factors and roots.

use std::collections::BTreeMap;

use papilio::Poly;

use crate::input::Input;

/// The highest degree that Ben-Or's test is given.
const TESTED_DEGREE: usize = 24;

/// Ben-Or's test: no factor in common with x^(p^k) − x for any k up to half the degree.
fn is_irreducible(f: &Poly) -> bool {
    let (x, p) = (Poly::x(f.field()), f.field().modulus());
    let mut power = x.clone();
    f.len() > 1
        && (0..(f.len() - 1) / 2).all(|_| {
            power = power.pow_mod(p, f).unwrap();
            (&power - &x).gcd(f).unwrap().len() == 1
        })
}

/// A product of powers, of shifts of one polynomial, and of polynomials in x^k.
fn composite(input: &mut Input<'_>) -> Poly {
    let (field, max) = (input.field, input.scaled([20, 120, 500]));
    let mut f = input.nonzero_poly([max; 3]);
    for _ in 0..input.below(5) {
        let (g, count) = (input.nonzero_poly([max / 4; 3]), input.len([5, 10, 30]).max(1));
        let count = count.min(max / g.len());
        f *= match input.below(3) {
            0 => g.pow(count as u64).unwrap(),
            1 => (0..count).fold(Poly::one(field), |h, i| h * g.taylor_shift(field.elem(i))),
            _ => g.inflate(count).unwrap(),
        };
        if f.len() > max {
            break;
        }
    }
    f
}

pub(super) fn factors(input: &mut Input<'_>) {
    let (field, f) = (input.field, composite(input));
    let factors = f.factor_with_seed(input.below(256) as u64).unwrap();
    let powers = factors.iter().map(|(g, count)| g.pow(*count as u64).unwrap());
    assert!(powers.fold(Poly::one(field), |product, g| product * g) == f.monic());
    let key = |g: &Poly| (g.len(), g.to_ints().into_iter().rev().collect::<Vec<_>>());
    assert!(factors.is_sorted_by(|a, b| key(&a.0) < key(&b.0)));
    for (g, count) in &factors {
        assert!(*count > 0 && *g == g.monic() && g.is_irreducible().unwrap());
        assert!(g.len() > TESTED_DEGREE || is_irreducible(g));
    }
    assert_eq!(f.is_irreducible().unwrap(), matches!(factors[..], [(_, 1)]));

    let grouped = |key: fn(&(Poly, usize)) -> usize| {
        let mut groups = BTreeMap::new();
        for factor in &factors {
            let group = groups.entry(key(factor)).or_insert_with(|| Poly::one(field));
            *group = &*group * &factor.0;
        }
        groups.into_iter().map(|(key, group)| (group, key)).collect::<Vec<_>>()
    };
    assert!(f.square_free_factors().unwrap() == grouped(|factor| factor.1));
    assert!(f.distinct_degree_factors().unwrap() == grouped(|factor| factor.0.len() - 1));
    for (part, degree) in f.distinct_degree_factors().unwrap() {
        let expected = factors.iter().map(|(g, _)| g).filter(|g| g.len() == degree + 1);
        assert!(part.equal_degree_factors(degree).unwrap().iter().eq(expected));
    }
    assert_eq!(f.is_square_free().unwrap(), factors.iter().all(|(_, count)| *count == 1));
    let degree = 1 + input.below(TESTED_DEGREE);
    assert!(is_irreducible(&Poly::random_irreducible(field, degree, input.word()).unwrap()));
}

/// Chosen roots, times a cofactor that has few.
pub(super) fn roots(input: &mut Input<'_>) {
    let (field, p) = (input.field, input.p());
    let (planted, cofactor) = (input.points([40, 500, 6000]), input.nonzero_poly([8, 60, 600]));
    let f = Poly::from_roots(field, &planted) * &cofactor;
    let found = f.roots_with_seed(input.below(256) as u64).unwrap();
    assert!(found.is_sorted_by(|a, b| field.value(a.0) < field.value(b.0)));
    assert!(found.iter().all(|&(_, count)| count > 0));
    let listed: Vec<_> = found.iter().flat_map(|&(root, count)| vec![root; count]).collect();
    let (rest, remainder) = f.div_rem(&Poly::from_roots(field, &listed)).unwrap();
    assert!(remainder.is_zero() && rest.len() <= cofactor.len());
    let x = Poly::x(field);
    assert_eq!((x.pow_mod(p, &rest).unwrap() - x).gcd(&rest).unwrap().len(), 1);
}
