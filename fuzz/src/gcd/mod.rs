//! Euclid's algorithm and its kin: gcds, resultants, fractions, factors and recurrences.

mod factor;
mod recurrence;
mod residue;

use papilio::{Error, Poly};
use papilio_testing::naive;

use crate::input::{Input, run};
use crate::twin::{assert_products, rem};

const LENS: [usize; 3] = [60, 1600, 30_000];

/// The longest polynomials that the quadratic twin is given.
const NAIVE_LEN: usize = 300;

pub fn check(bytes: &[u8]) {
    run(
        bytes,
        &[
            gcds,
            resultants,
            fractions,
            factor::factors,
            factor::roots,
            recurrence::shortest,
            recurrence::constant,
            recurrence::far_terms,
            recurrence::closures,
            half_gcds,
            removals,
            residue::invariants,
        ],
    );
}

/// Two polynomials with a chosen gcd and chosen first quotients, whose degrees may jump.
fn pair(input: &mut Input<'_>) -> [Poly; 2] {
    let (mut a, mut b) = (input.poly(LENS), input.poly(LENS));
    for _ in 0..input.below(6) {
        (a, b) = (&a * input.poly(LENS.map(|len| len / 6)) + b, a);
    }
    let common = if input.one_in(2) { input.poly(LENS) } else { Poly::one(input.field) };
    [a * &common, b * &common]
}

/// A common divisor that is a combination of the two is their gcd.
fn gcds(input: &mut Input<'_>) {
    let [a, b] = pair(input);
    let (g, s, t) = a.xgcd(&b).unwrap();
    assert_products(input, &g, &[[&s, &a], [&t, &b]]);
    assert!(a.gcd(&b).unwrap() == g);
    if g.is_zero() {
        return assert!(a.is_zero() && b.is_zero());
    }
    assert!(g == g.monic() && rem(&a, &g).is_zero() && rem(&b, &g).is_zero());
    let limit = |other: &Poly| other.len().saturating_sub(g.len()).max(1);
    assert!(s.len() <= limit(&b) && t.len() <= limit(&a));
    match a.inv_mod(&b) {
        Ok(inverse) => assert!(g.len() == 1 && inverse == rem(&s, &b)),
        Err(Error::NotCoprime { degree, .. }) => assert!(degree > 0 && degree + 1 == g.len()),
        Err(error) => assert!(error == Error::ZeroModulus && b.is_zero()),
    }
}

/// Short rows with the determinant 1 that lead across the middle are those of Euclid's algorithm.
fn half_gcds(input: &mut Input<'_>) {
    let [a, b] = pair(input);
    let ([[s, t], [u, v]], [c, d]) = a.half_gcd(&b).unwrap();
    assert_products(input, &c, &[[&s, &a], [&t, &b]]);
    assert_products(input, &d, &[[&u, &a], [&v, &b]]);
    assert_products(input, &Poly::one(a.field()), &[[&s, &v], [&-&t, &u]]);
    let len = a.len().max(b.len());
    assert!(c == c.monic() && d.len() <= len / 2 && (len == 0 || len / 2 < c.len()));
    assert!([s, t, u, v].iter().all(|entry| entry.len() + c.len() <= len + 1));
}

fn removals(input: &mut Input<'_>) {
    let (factor, planted) = (input.poly([5, 20, 100]), input.len([9, 70, 300]));
    let f = factor.pow(planted as u64).unwrap() * input.poly(LENS);
    match f.remove_factor(&factor) {
        Ok((rest, count)) => {
            assert!(count >= planted && !rem(&rest, &factor).is_zero());
            assert!(factor.pow(count as u64).unwrap() * rest == f);
        }
        Err(_) => assert!(f.is_zero() || factor.len() <= 1),
    }
}

fn resultants(input: &mut Input<'_>) {
    let (field, p, [a, b]) = (input.field, input.p(), pair(input));
    let found = a.resultant(&b).unwrap();
    if a.len().max(b.len()) <= NAIVE_LEN {
        assert_eq!(field.value(found), naive::euclid(&a.to_ints(), &b.to_ints(), p).1);
    }
    // A factor x − r multiplies it by b(r), and changes every quotient.
    let root = input.random.elem(field);
    let longer = &a * Poly::from_roots(field, &[root]);
    assert_eq!(longer.resultant(&b).unwrap(), field.mul(found, b.evaluate(root)));
    if a.len() > 1 {
        let expected = field.mul(a.discriminant().unwrap(), field.pow(a.evaluate(root), 2));
        assert_eq!(longer.discriminant().unwrap(), expected);
    }
}

fn fractions(input: &mut Input<'_>) {
    let (top, bottom) = (input.poly(LENS), input.nonzero_poly(LENS));
    let degrees = [top.len().max(1) - 1, bottom.len() - 1].map(|degree| degree + input.below(3));
    let len = degrees[0] + degrees[1] + 1;
    if let Ok(series) = top.div_series(&bottom, len) {
        let (n, d) = series.pade(degrees[0], degrees[1]).unwrap();
        assert!(d.coeff(0) == input.field.one() && n.gcd(&d).unwrap().len() == 1);
        assert!(n * &bottom == d * &top);
    }
    let modulus = input.poly_of_len(len + 1);
    let planted = bottom.inv_mod(&modulus).map(|inverse| inverse * &top);
    let residue = planted.as_ref().unwrap_or(&top);
    let (n, d) = residue.rational_reconstruct(&modulus, degrees[0]).unwrap();
    assert!(d == d.monic() && n.gcd(&d).unwrap().len() == 1);
    assert!(if planted.is_ok() { n * &bottom == d * &top } else { n == top && d.len() == 1 });

    let any = input.poly([len; 3]);
    match any.rational_reconstruct(&modulus, degrees[0]) {
        Ok((n, d)) => {
            assert!(n.len() <= degrees[0] + 1 && d.len() <= degrees[1] + 1);
            assert!(d.inv_mod(&modulus).is_ok() && rem(&(any * d - n), &modulus).is_zero());
        }
        Err(error) => assert!(matches!(error, Error::NoRationalFunction { .. })),
    }
}
