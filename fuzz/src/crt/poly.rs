//! Polynomials and matrices over Z and Q, against their images modulo a prime that no lift takes.

use papilio::{Error, Field, IBig, IntPoly, Poly, RatPoly, Rational};
use papilio_testing::naive;

use super::fraction::fraction;
use super::{any_integer, integer, positive, word_modulo};
use crate::input::{Input, trace};
use crate::twin::determinant;

/// A prime with no special form.
const P: u64 = 0x9e37_79b9_7f4a_7c55;

fn image(f: &IntPoly) -> Poly {
    Poly::from_ints(Field::new(P).unwrap(), f.coeffs().map(|c| word_modulo(&c, P)))
}

fn rational_image(f: &RatPoly) -> Poly {
    let (top, bottom) = (image(f.numerator()), word_modulo(&f.denominator().clone().into(), P));
    top.scale(top.field().elem(naive::inv(bottom, P)))
}

/// Up to `lens` coefficients with `bits` in all: even, all extreme, mostly zero, or one long.
fn int_poly(input: &mut Input<'_>, lens: [usize; 3], bits: [usize; 3]) -> IntPoly {
    let (len, shape) = (input.len(lens), input.below(4));
    let each = input.len(bits.map(|bits| bits / len.max(1) + 1));
    let extreme = (IBig::ONE << each) - input.below(2);
    let coeff = |_| match shape {
        1 => -&extreme,
        2 if input.random.below(32) > 0 => IBig::ZERO,
        _ => integer(input, each),
    };
    let mut coeffs: Vec<IBig> = (0..len).map(coeff).collect();
    if len > 0 && input.one_in(4) {
        coeffs[input.below(len)] = any_integer(input, bits.map(|bits| bits / 8));
    }
    trace("polynomial", IntPoly::new(coeffs))
}

fn rat_poly(input: &mut Input<'_>, f: IntPoly) -> RatPoly {
    RatPoly::from_parts(f, positive(input, [70; 3])).unwrap()
}

pub(super) fn products(input: &mut Input<'_>) {
    let [a, b] = [(); 2].map(|()| int_poly(input, [40, 600, 8000], [2000, 60_000, 600_000]));
    if (a.len() + b.len()) * (a.height_bits() + b.height_bits()) > 1 << 24 {
        return;
    }
    let (f, g) = (image(&a), image(&b));
    assert!(image(&(&a * &b)) == &f * &g);
    assert!(image(&(&a - &b)) == &f - &g && image(&(&a + &b)) == &f + &g);
    assert!(image(&a.derivative()) == f.derivative());
    let exponent = input.below(input.scaled([5, 3, 3])) as u64;
    assert!(image(&a.pow(exponent).unwrap()) == f.pow(exponent).unwrap());
    let residues = a.coeffs().map(|c| word_modulo(&c, input.p()));
    assert!(a.reduce(input.field) == Poly::from_ints(input.field, residues));
    let x = any_integer(input, [100, 70, 10]);
    let value = word_modulo(&a.evaluate(&x).unwrap(), P);
    assert_eq!(value, naive::evaluate(&f.to_ints(), word_modulo(&x, P), P));
}

pub(super) fn divisions(input: &mut Input<'_>) {
    let [a, b, c] = [(); 3].map(|()| int_poly(input, [8, 40, 150], [400, 4000, 30_000]));
    let (ac, bc) = (&a * &c, &b * &c);
    if c.is_zero() {
        return assert_eq!(ac.div_exact(&c), Err(Error::DivisionByZero));
    }
    assert!(ac.div_exact(&c).unwrap() == a);
    let gcd = ac.gcd(&bc).unwrap();
    if !gcd.is_zero() {
        let [u, v] = [&ac, &bc].map(|f| f.div_exact(&gcd).unwrap());
        assert!(&u * &gcd == ac && &v * &gcd == bc && gcd.leading_coeff() > IBig::ZERO);
        assert!(IntPoly::new(u.coeffs().chain(v.coeffs())).content().is_one());
        assert_eq!(image(&u).gcd(&image(&v)).unwrap().len(), 1);
    }
    assert_eq!(gcd.is_zero(), a.is_zero() && b.is_zero());

    let (f, g) = (rat_poly(input, a.clone()), rat_poly(input, c.clone()));
    let (quotient, remainder) = f.div_rem(&g).unwrap();
    assert!(remainder.numerator().len() < c.len());
    assert!(quotient.try_mul(&g).unwrap().try_add(&remainder).unwrap() == f);
    let (quotient, remainder) = RatPoly::from(a.clone()).div_rem(&c.clone().into()).unwrap();
    let is_exact = remainder.numerator().is_zero() && quotient.denominator().is_one();
    assert_eq!(a.div_exact(&c).is_ok(), is_exact);

    let (whole, rest) = a.div_rem(&c).unwrap();
    assert!(&whole * &c + &rest == a);
    assert_eq!(rest.len() < c.len(), quotient.denominator().is_one());
    assert!((&a * &a).sqrt().unwrap() == &a * a.leading_coeff().signum());
    let (outer, inner) = (f.truncate(12).unwrap(), g.truncate(4).unwrap());
    let expected = rational_image(&outer).compose(&rational_image(&inner)).unwrap();
    assert!(rational_image(&outer.compose(&inner).unwrap()) == expected);
}

pub(super) fn resultants(input: &mut Input<'_>) {
    let [a, b] = [(); 2].map(|()| int_poly(input, [8, 30, 80], [300, 2000, 6000]));
    let twin = |a: Poly, b: Poly| naive::euclid(&a.to_ints(), &b.to_ints(), P).1;
    assert_eq!(word_modulo(&a.resultant(&b).unwrap(), P), twin(image(&a), image(&b)));
    let (f, g) = (rat_poly(input, a), rat_poly(input, b));
    let found = rational_image(&RatPoly::new([f.resultant(&g).unwrap()]).unwrap());
    assert_eq!(found.to_ints(), naive::trim(vec![twin(rational_image(&f), rational_image(&g))]));
    let gcd = rational_image(&f).gcd(&rational_image(&g)).unwrap();
    assert!(rational_image(&f.gcd(&g).unwrap()) == gcd);
}

pub(super) fn interpolation(input: &mut Input<'_>) {
    let count = input.len([6, 20, 60]);
    let point = |i| &fraction(input, [12; 3]) + &Rational::from(i);
    let points: Vec<Rational> = (0..count).map(point).collect();
    let f = int_poly(input, [count; 3], [300, 2000, 6000]);
    let (f, is_of_f) = (rat_poly(input, f), count > 20 || input.one_in(2));
    let mut values = f.evaluate_many(&points).unwrap();
    for (x, value) in points.iter().zip(&mut values) {
        assert!(*value == f.coeffs().rev().fold(Rational::default(), |sum, c| &(&sum * x) + &c));
        if !is_of_f {
            *value = fraction(input, [40; 3]);
        }
    }
    match RatPoly::interpolate(&points, &values) {
        Err(Error::RepeatedPoint { first, second, .. }) => {
            assert!(first != second && points[first] == points[second]);
        }
        g => {
            let g = g.unwrap();
            assert!(g.numerator().len() <= count && g.evaluate_many(&points).unwrap() == values);
        }
    }
}

pub(super) fn determinants(input: &mut Input<'_>) {
    let (size, x) = (input.len([4, 9, 24]), input.random.below(P));
    let lens = [input.pick(&[1, 3]); 3];
    let mut entry = |_| match input.one_in(2) {
        true => int_poly(input, lens, [100, 200, 200]),
        false => IntPoly::new([integer(input, 64)]),
    };
    let rows: Vec<Vec<IntPoly>> = (0..size).map(|_| (0..size).map(&mut entry).collect()).collect();
    let twin = |x| {
        let value = |f: &IntPoly| naive::evaluate(&image(f).to_ints(), x, P);
        determinant(rows.iter().map(|row| row.iter().map(value).collect()).collect(), P)
    };
    let found = IntPoly::determinant(&rows).unwrap();
    assert_eq!(naive::evaluate(&image(&found).to_ints(), x, P), twin(x));
    let constants: Vec<Vec<IBig>> =
        rows.iter().map(|row| row.iter().map(|f| f.coeff(0)).collect()).collect();
    assert!(papilio::integers::determinant(&constants).unwrap() == found.coeff(0));
}
