use papilio_field::{Elem, Error, Field};
use papilio_poly::{Modulus, Poly, PolyMatrix};
use papilio_testing::{Case, property};

use crate::modulus::modulus;

/// A modulus with repeated factors, and a residue that often takes one value at several roots.
fn residue(case: &mut Case) -> (Modulus, Poly) {
    let field = case.field;
    let f = modulus(case, 8).poly().pow(case.len(3) as u64).unwrap() * modulus(case, 6).poly();
    let (a, step) = (Poly::new(field, case.up_to(12)), 1 + case.len(1));
    (Modulus::new(&f.inflate(step).unwrap()).unwrap(), a.inflate(step).unwrap())
}

/// The determinant of x less the matrix of the product with `a`.
fn determinant(modulus: &Modulus, a: &Poly) -> Poly {
    let (field, n) = (a.field(), modulus.poly().len() - 1);
    let entries = (0..n).flat_map(|i| {
        let row = -(a.shift_left(i).unwrap() % modulus.poly());
        (0..n).map(move |j| Poly::new(field, vec![row.coeff(j), field.elem(u8::from(i == j))]))
    });
    PolyMatrix::new(field, n, n, entries.collect()).unwrap().determinant().unwrap()
}

#[test]
fn the_invariants_match_those_of_the_matrix() {
    property(160, |mut case| {
        let (field, (modulus, a)) = (case.field, residue(&mut case));
        let (expected, n) = (determinant(&modulus, &a), modulus.poly().len() - 1);
        assert!(modulus.characteristic_polynomial(&a).unwrap() == expected);
        assert_eq!(modulus.trace(&a), Ok(field.neg(expected.coeff(n.wrapping_sub(1)))));
        let sign = field.pow(field.elem(-1), n as u64);
        assert_eq!(modulus.norm(&a), Ok(field.mul(sign, expected.coeff(0))));

        let minimal = modulus.minimal_polynomial(&a).unwrap();
        let vanishes = |g: &Poly| modulus.compose(g, &a).unwrap().is_zero();
        assert!(minimal == minimal.monic() && vanishes(&minimal));
        assert!(
            minimal.factor().unwrap().iter().all(|(factor, _)| !vanishes(&(&minimal / factor)))
        );
    });
}

#[test]
fn projections_match_dot_products_with_the_powers() {
    property(160, |mut case| {
        let (field, modulus, count) = (case.field, modulus(&mut case, 300), case.len(80));
        let (form, a) = (case.up_to(modulus.poly().len() - 1), Poly::new(field, case.up_to(320)));
        let mut power = Poly::one(field) % modulus.poly();
        let expected = (0..count).map(|_| {
            let terms = form.iter().zip(power.coeffs()).map(|(&x, &y)| field.mul(x, y));
            let value = terms.fold(Elem::ZERO, |sum, term| field.add(sum, term));
            power = &power * &a % modulus.poly();
            value
        });
        assert!(modulus.project_powers(&form, &a, count).unwrap().into_iter().eq(expected));
    });
}

/// The values of x² at the roots ±r of f(x²) are the roots of f, twice each.
#[test]
fn a_long_residue_in_a_subalgebra_has_its_polynomials() {
    for prime in [2, 3, 998_244_353, u64::MAX - 58] {
        let field = Field::new(prime).unwrap();
        let f = Poly::new(field, [field.random_elems(200, 1).unwrap(), vec![field.one()]].concat());
        let modulus = Modulus::new(&f.inflate(2).unwrap().taylor_shift(field.one())).unwrap();
        let a = Poly::from_ints(field, [1, 2, 1]);
        assert!(modulus.minimal_polynomial(&a).unwrap() == f);
        assert!(modulus.characteristic_polynomial(&a).unwrap() == f.square());
        let too_long = modulus.project_powers(&[Elem::ZERO; 401], &a, 1);
        assert_eq!(too_long, Err(Error::TooLong { limit: 400, found: 401 }));
    }
}
