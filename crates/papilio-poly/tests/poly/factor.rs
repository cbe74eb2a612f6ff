use std::collections::BTreeMap;

use papilio_field::{Elem, Error, Field};
use papilio_poly::{Modulus, Poly};
use papilio_testing::{Case, GOLDILOCKS, naive, property};

/// Ben-Or's test, which shares neither compositions nor baby steps with the factoring.
fn has_no_small_factor(f: &Poly) -> bool {
    let (modulus, x) = (Modulus::new(f).unwrap(), Poly::x(f.field()));
    let mut power = x.clone();
    (0..(f.len() - 1) / 2).all(|_| {
        power = modulus.pow(&power, f.field().modulus()).unwrap();
        (&power - &x).gcd(f).unwrap().len() == 1
    })
}

fn product(field: Field, factors: &[(Poly, usize)]) -> Poly {
    factors.iter().fold(Poly::one(field), |f, (g, count)| f * g.pow(*count as u64).unwrap())
}

/// The products of the factors that share a key, by ascending key.
fn grouped(factors: &[(Poly, usize)], key: fn(&(Poly, usize)) -> usize) -> Vec<(Poly, usize)> {
    let mut groups = BTreeMap::new();
    for factor in factors {
        let group = groups.entry(key(factor)).or_insert_with(|| Poly::one(factor.0.field()));
        *group = &*group * &factor.0;
    }
    groups.into_iter().map(|(key, group)| (group, key)).collect()
}

/// Shifts of one polynomial have factors of equal degrees, and some are raised to powers.
fn composite(case: &mut Case) -> Poly {
    let field = case.field;
    let mut f = Poly::constant(field, field.elem(-1));
    for _ in 0..case.random.below(4) {
        let g = Poly::new(field, [case.up_to(24), vec![field.one()]].concat());
        for _ in 0..=case.random.below(3) {
            let exponent = if case.random.below(3) == 0 { case.random.below(19) } else { 1 };
            f *= g.taylor_shift(case.elem()).pow(exponent).unwrap();
        }
    }
    f
}

#[test]
fn factors_are_irreducible_distinct_and_complete() {
    property(160, |mut case| {
        let (field, f) = (case.field, composite(&mut case));
        let factors = f.factor_with_seed(case.random.word()).unwrap();
        assert!(product(field, &factors) == f.monic());
        assert!(factors.iter().all(|(g, _)| g.len() > 1 && *g == g.monic()));
        assert!(factors.iter().all(|(g, _)| has_no_small_factor(g)));
        let key = |g: &Poly| (g.len(), g.to_ints().into_iter().rev().collect::<Vec<_>>());
        assert!(factors.is_sorted_by(|(a, _), (b, _)| key(a) < key(b)));

        assert!(f.square_free_factors().unwrap() == grouped(&factors, |factor| factor.1));
        assert!(f.distinct_degree_factors().unwrap() == grouped(&factors, |it| it.0.len() - 1));
        let linear = factors.iter().filter(|(g, _)| g.len() == 2);
        let mut roots: Vec<_> = linear.map(|(g, count)| (field.neg(g.coeff(0)), *count)).collect();
        roots.sort_by_key(|&(root, _)| field.value(root));
        assert!(f.roots().unwrap() == roots);

        assert_eq!(f.is_irreducible().unwrap(), matches!(factors[..], [(_, 1)]));
        assert_eq!(f.is_square_free().unwrap(), factors.iter().all(|(_, count)| *count == 1));
        for (part, degree) in grouped(&factors, |it| it.0.len() - 1) {
            let expected = factors.iter().map(|(g, _)| g).filter(|g| g.len() == degree + 1);
            assert!(part.equal_degree_factors(degree).unwrap().iter().eq(expected));
            let wrong = [(part.square(), degree), (part.clone(), 2 * degree), (part, degree - 1)];
            for (g, degree) in wrong {
                assert_eq!(g.equal_degree_factors(degree), Err(Error::NotEqualDegree { degree }));
            }
        }
        for pair in factors.windows(2).take(4) {
            assert!(pair[1].0.is_irreducible().unwrap());
            assert!(!(&pair[0].0 * &pair[1].0).is_irreducible().unwrap());
        }
    });
}

#[test]
fn long_polynomials_are_factored() {
    for (prime, degree) in [(2, 1500), (3, 900), (998_244_353, 700), (u64::MAX - 58, 300)] {
        let field = Field::new(prime).unwrap();
        let half = Poly::new(field, field.random_elems(degree / 2 + 1, prime).unwrap()).monic();
        let f = &half * half.taylor_shift(field.one());
        let factors = f.factor().unwrap();
        assert!(product(field, &factors) == f);
        assert!(factors.iter().all(|(g, _)| g.is_irreducible().unwrap()));
    }
}

#[test]
fn the_polynomial_of_a_field_has_every_irreducible_factor() {
    // The numbers of irreducible polynomials whose degree divides the exponent.
    for (prime, exponent, count) in
        [(2u64, 10, 2 + 1 + 6 + 99), (3, 6, 3 + 3 + 8 + 116), (31, 2, 496)]
    {
        let x = Poly::x(Field::new(prime).unwrap());
        let f = x.pow(prime.pow(exponent)).unwrap() - &x;
        let factors = f.factor().unwrap();
        assert!(factors.len() == count && product(f.field(), &factors) == f);
        assert_eq!(f.roots().unwrap().len() as u64, prime);
    }
}

#[test]
fn multiplicities_around_powers_of_the_characteristic() {
    for prime in [2, 3, 5] {
        let field = Field::new(prime).unwrap();
        let (x, one) = (Poly::x(field), Poly::one(field));
        for (i, j) in (1..30).flat_map(|i| (1..30).map(move |j| (i, j))) {
            let factors = [(x.clone(), i), (&x + &one, j)];
            assert_eq!(product(field, &factors).factor().unwrap(), factors);
        }
    }
}

fn assert_roots(field: Field, roots: &[Elem], cofactor: &Poly, seed: u64) {
    let mut expected = BTreeMap::new();
    roots.iter().for_each(|&root| *expected.entry(field.value(root)).or_insert(0) += 1);
    let found = (Poly::from_roots(field, roots) * cofactor).roots_with_seed(seed).unwrap();
    assert!(found.into_iter().map(|(root, count)| (field.value(root), count)).eq(expected));
}

#[test]
fn roots_are_found_with_their_multiplicities() {
    property(160, |mut case| {
        let (field, mut roots) = (case.field, case.up_to(150));
        roots.extend_from_within(..case.len(roots.len()) / 2);
        let (x, f) = (Poly::x(field), Poly::new(field, case.up_to(60)) + Poly::x(field).square());
        let rootless = x.pow_mod(field.modulus(), &f).and_then(|power| (power - &x).gcd(&f));
        let cofactor = if rootless.is_ok_and(|gcd| gcd.len() == 1) { f } else { Poly::one(field) };
        assert_roots(field, &roots, &cofactor, case.random.word());
    });
}

#[test]
fn roots_match_a_search_of_a_small_field() {
    for (prime, seed) in [2, 3, 17, 257, 769, 1009].into_iter().flat_map(|p| [(p, 1), (p, 2)]) {
        let field = Field::new(prime).unwrap();
        for len in [5, 40, 700] {
            let f = Poly::new(
                field,
                [field.random_elems(len, seed).unwrap(), vec![field.one()]].concat(),
            );
            let expected = (0..prime).filter(|&x| naive::evaluate(&f.to_ints(), x, prime) == 0);
            assert!(f.roots().unwrap().into_iter().map(|(root, _)| field.value(root)).eq(expected));
        }
    }
}

#[test]
fn many_roots_for_every_shape_of_the_group() {
    for prime in [7681, 86_093_443, 998_244_353, 1_000_000_007, 1_108_307_720_798_209, GOLDILOCKS] {
        let field = Field::new(prime).unwrap();
        assert_roots(field, &field.random_elems(2048, prime).unwrap(), &Poly::one(field), 1);
    }
    // Without the shift, all of these would have the same power.
    let field = Field::new(998_244_353).unwrap();
    let root = field.root_of_unity(1024).unwrap();
    let roots: Vec<_> = (0..1024).map(|i| field.pow(root, i)).collect();
    assert_roots(field, &roots, &Poly::one(field), 0);
}

#[test]
fn zero_is_refused_and_constants_have_no_factors() {
    let field = Field::new(17).unwrap();
    let (zero, constant) = (Poly::zero(field), Poly::from_ints(field, [3]));
    assert_eq!(zero.roots(), Err(Error::ZeroPolynomial));
    for method in [Poly::factor, Poly::square_free_factors, Poly::distinct_degree_factors] {
        assert_eq!((method(&zero), method(&constant)), (Err(Error::ZeroPolynomial), Ok(vec![])));
    }
    assert_eq!(constant.roots(), Ok(vec![]));
    assert_eq!((zero.is_irreducible(), constant.is_irreducible()), (Ok(false), Ok(false)));
}

#[test]
fn random_irreducibles_are_irreducible_and_cover_all() {
    property(80, |mut case| {
        let (degree, seed) = (1 + case.len(24), case.random.word());
        let f = Poly::random_irreducible(case.field, degree, seed).unwrap();
        assert!(f.degree() == Some(degree) && f == f.monic() && has_no_small_factor(&f));
    });
    // Gauss's formula gives 9 of degree 6 modulo 2.
    let field = Field::new(2).unwrap();
    let found = (0..200).map(|seed| Poly::random_irreducible(field, 6, seed).unwrap());
    assert_eq!(found.collect::<std::collections::HashSet<_>>().len(), 9);
    assert!(matches!(Poly::random_irreducible(field, 0, 0), Err(Error::ZeroArgument { .. })));
    assert!(matches!(
        Poly::random_irreducible(field, usize::MAX, 0),
        Err(Error::OutOfMemory { .. })
    ));
}

/// No factor is small enough for the search that comes before Rabin's test.
#[test]
fn a_product_of_two_large_factors_is_reducible() {
    for (prime, degrees) in [(2, [66, 66]), (2, [61, 71]), (998_244_353, [12, 12]), (3, [44, 88])] {
        let field = Field::new(prime).unwrap();
        let [f, g] = [0, 1].map(|i| Poly::random_irreducible(field, degrees[i], i as u64).unwrap());
        assert!(
            Poly::random_irreducible(Field::new(2).unwrap(), 132, prime)
                .is_ok_and(|h| has_no_small_factor(&h))
        );
        assert!(
            f != g && !(&f * g).is_irreducible().unwrap() && !f.square().is_irreducible().unwrap()
        );
    }
}
