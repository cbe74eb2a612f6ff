use papilio_field::{Elem, Error, Field};
use papilio_poly::{BerlekampMassey, Poly};
use papilio_testing::{Case, naive, property};

/// A pair built from its remainder sequence backwards, with quotients of any degree.
fn pair_with_degree_drops(case: &mut Case, max: usize) -> (Poly, Poly) {
    let field = case.field;
    let (mut a, mut b) = (Poly::new(field, case.up_to(max / 3)), Poly::zero(field));
    let (len, longest) = (case.len(max), 2 + case.len(max / 4) as u64);
    while !a.is_zero() && a.len() < len {
        let extra = if case.random.below(8) == 0 { case.random.below(longest) } else { 0 };
        let mut quotient = case.elems(1 + extra as usize);
        quotient.push(field.one());
        (a, b) = (Poly::new(field, quotient) * &a + b, a);
    }
    (a, b)
}

fn pair(case: &mut Case, max: usize) -> (Poly, Poly) {
    let field = case.field;
    let len = case.len(max);
    let (a, b) = match case.random.below(5) {
        // Polynomials in x^k, whose quotients are all long.
        4 => {
            let k = 32 + case.random.below(60) as usize;
            let mut spread = |len: usize| {
                let coeffs = (0..len).map(|i| if i % k == 0 { case.elem() } else { Elem::ZERO });
                Poly::new(field, coeffs.collect())
            };
            (spread(max), spread(len))
        }
        0 => (Poly::new(field, case.elems(len)), Poly::new(field, case.up_to(max))),
        1 => (Poly::new(field, case.elems(len)), Poly::new(field, case.elems(len))),
        _ => pair_with_degree_drops(case, max),
    };
    if case.random.below(2) == 0 { (a, b) } else { (b, a) }
}

#[test]
fn gcd_and_resultant_match_euclid() {
    property(320, |mut case| {
        let (field, (a, b)) = (case.field, pair(&mut case, 1100));
        let (gcd, resultant) = naive::euclid(&a.to_ints(), &b.to_ints(), field.modulus());
        assert!(a.gcd(&b).unwrap().to_ints() == gcd);
        assert_eq!(field.value(a.resultant(&b).unwrap()), resultant);

        let (g, s, t) = a.xgcd(&b).unwrap();
        assert!(g.to_ints() == gcd && &s * &a + &t * &b == g);
        // These bounds leave one choice of cofactors.
        assert!(s.len() + g.len() <= b.len() || b.is_zero() && s.len() <= 1);
        assert!(t.len() + g.len() <= a.len() || s.is_zero() && t.len() <= 1);

        match a.inv_mod(&b) {
            Ok(inverse) => assert!(g.len() == 1 && inverse == s),
            Err(Error::ZeroModulus) => assert!(b.is_zero()),
            Err(error) => {
                assert!(error == Error::NotCoprime { degree: g.len() - 1 } && g.len() > 1)
            }
        }
    });
}

#[test]
fn long_operands_keep_their_common_factor() {
    for prime in [2, 998_244_353, u64::MAX - 58] {
        let field = Field::new(prime).unwrap();
        let random = |len, seed| Poly::new(field, field.random_elems(len, seed).unwrap());
        let common = random(3000, 1);
        let (a, b) = (random(9000, 2) * &common, random(8990, 3) * &common);
        let (g, s, t) = a.xgcd(&b).unwrap();
        assert!(s * &a + t * &b == g && a.gcd(&b).unwrap() == g);
        assert!(a.div_rem(&g).unwrap().1.is_zero() && b.div_rem(&g).unwrap().1.is_zero());

        let binomial = |n| Poly::one(field).shift_left(n).unwrap() - Poly::one(field);
        assert!(binomial(35 * 899).gcd(&binomial(22 * 899)).unwrap() == binomial(899));
    }
}

#[test]
fn the_discriminant_is_the_product_of_squared_differences() {
    property(320, |mut case| {
        let (field, lead, len) = (case.field, case.elem(), case.len(20));
        let roots = case.distinct(len);
        let mut expected = field.pow(lead, (2 * roots.len() as u64).saturating_sub(2));
        for (i, &r) in roots.iter().enumerate() {
            for &s in &roots[..i] {
                expected = field.mul(expected, field.pow(field.sub(r, s), 2));
            }
        }
        let is_constant = roots.is_empty() || lead.is_zero();
        let f = Poly::from_roots(field, &roots).scale(lead);
        assert_eq!(f.discriminant(), Ok(if is_constant { Elem::ZERO } else { expected }));
        assert_eq!(f.square().discriminant(), Ok(Elem::ZERO));
    });
}

#[test]
fn fractions_are_recovered() {
    property(320, |mut case| {
        let (field, (top, bottom)) = (case.field, pair(&mut case, 700));
        let degrees = [&top, &bottom].map(|f| f.len().saturating_sub(1) + case.len(40));
        let precision = degrees[0] + degrees[1] + 1;
        let same = |(n, d): &(Poly, Poly)| n * &bottom == d * &top && n.gcd(d).unwrap().len() == 1;
        if let Ok(inverse) = bottom.inv_series(precision) {
            let fraction = (&top * inverse).pade(degrees[0], degrees[1]).unwrap();
            assert!(same(&fraction) && fraction.1.coeff(0) == field.one());
        }
        let modulus = Poly::new(field, [case.elems(precision), vec![field.one()]].concat());
        if let Ok(inverse) = bottom.inv_mod(&modulus) {
            let fraction = (&top * inverse).rational_reconstruct(&modulus, degrees[0]).unwrap();
            assert!(same(&fraction) && fraction.1.leading_coeff() == field.one());
        }
    });
}

#[test]
fn impossible_requests_name_their_cause() {
    let field = Field::new(17).unwrap();
    let (f, zero) = (Poly::from_ints(field, [1, 0, 1]), Poly::zero(field));
    let none = Err(Error::NoRationalFunction { numerator_degree: 1, denominator_degree: 1 });
    assert_eq!(f.pade(1, 1), none);
    assert_eq!(f.rational_reconstruct(&Poly::from_ints(field, [0, 0, 0, 1]), 1), none);
    assert_eq!(f.rational_reconstruct(&zero, 1), Err(Error::ZeroModulus));
    assert!(matches!(f.pade(usize::MAX, 1), Err(Error::OutOfMemory { .. })));
    assert_eq!(f.inv_mod(&Poly::one(field)), Ok(zero));
    let foreign = Poly::one(Field::new(19).unwrap());
    assert_eq!(f.gcd(&foreign), Err(Error::FieldMismatch { left: 17, right: 19 }));
}

#[test]
fn recurrences_match_berlekamp_massey() {
    property(320, |mut case| {
        let (field, (top, bottom), len) = (case.field, pair(&mut case, 350), case.len(800));
        let mut terms = match bottom.inv_series(len) {
            Ok(inverse) => inverse.mul_low(&top, len).unwrap().into_coeffs(),
            Err(_) => [vec![Elem::ZERO; case.len(len)], case.elems(len)].concat(),
        };
        terms.resize(len, Elem::ZERO);
        let expected = naive::minimal_polynomial(&field.values(&terms), field.modulus());
        assert!(Poly::minimal_polynomial(field, &terms).to_ints() == expected);

        let (mut online, longest) = (BerlekampMassey::new(field), case.len(600) + 2);
        while online.terms().len() < len {
            let rest = &terms[online.terms().len()..];
            online.extend(&rest[..rest.len().min(case.random.below(longest as u64) as usize)]);
        }
        assert!(online.minimal_polynomial().to_ints() == expected);
        assert_eq!(online.order() + 1, expected.len());
    });
}

#[test]
fn the_half_gcd_stops_in_the_middle_of_euclids_algorithm() {
    property(480, |mut case| {
        let (field, p) = (case.field, case.field.modulus());
        // Built from the end, so that quotients of any degree occur.
        let (mut a, mut b) = (Poly::new(field, case.up_to(6)), Poly::new(field, case.up_to(6)));
        let longest = [2, 3, 50][case.random.below(3) as usize];
        for _ in 0..case.len(600 / longest) {
            let len = longest - case.random.below(longest as u64 - 1) as usize;
            (a, b) = (Poly::new(field, case.elems(len)) * &a + b, a);
        }
        if case.random.below(4) == 0 {
            (a, b) = (b + a.scale(case.elem()), a);
        }
        let ([[s, t], [u, v]], [c, d]) = a.half_gcd(&b).unwrap();
        assert!(&s * &a + &t * &b == c && &u * &a + &v * &b == d);
        assert!(s * v - t * u == Poly::one(field));
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (mut earlier, mut later) = (long.to_ints(), short.to_ints());
        while later.len() > long.len() / 2 {
            (later, earlier) = (naive::div_rem(&earlier, &later, p).1, later);
        }
        assert!(c == Poly::from_ints(field, earlier).monic());
        assert!(d.monic() == Poly::from_ints(field, later).monic());
    });
}
