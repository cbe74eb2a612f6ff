//! Products and division, and what is built from them alone.

mod matrix;
mod modulus;
mod series;

use papilio::{Divisor, Error, Poly};

use crate::input::{Input, run};
use crate::twin::{assert_products, power};

const LENS: [usize; 3] = [100, 4000, 200_000];

pub fn check(bytes: &[u8]) {
    run(
        bytes,
        &[
            products,
            squares_and_powers,
            sums,
            divisions,
            series::quotients,
            series::exp_and_log,
            series::square_roots,
            series::powers,
            series::compositions,
            series::reversions,
            modulus::products,
            modulus::powers,
            modulus::compositions,
            matrix::products,
            matrix::determinants,
        ],
    );
}

fn products(input: &mut Input<'_>) {
    let (a, b) = (input.poly(LENS), input.poly(LENS));
    let whole = &a * &b;
    assert_products(input, &whole, &[[&a, &b]]);
    let [start, len] = [(); 2].map(|()| input.len([whole.len() + 3; 3]));
    let mut out = a.clone();
    a.mul_low_into(&b, len, &mut out).unwrap();
    assert!(a.mul_low(&b, len).unwrap() == out && out == whole.truncate(len));
    let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
    for range in [start..start + len, short.saturating_sub(1)..long] {
        let expected = whole.truncate(range.end).shift_right(range.start);
        assert!(a.mul_middle(&b, range).unwrap() == expected);
    }
}

fn squares_and_powers(input: &mut Input<'_>) {
    let a = input.poly(LENS);
    assert_products(input, &a.square(), &[[&a, &a]]);
    let exponent = input.len(LENS.map(|len| 2 * len / a.len().max(1))) as u64;
    let expected = power(Poly::one(input.field), &a, &[exponent], |a, b| a * b);
    assert!(a.pow(exponent).unwrap() == expected);
}

fn sums(input: &mut Input<'_>) {
    let (field, a, b, c) = (input.field, input.poly(LENS), input.poly(LENS), input.elem());
    let [one, minus, factor] = [field.one(), field.elem(-1), c].map(|c| Poly::constant(field, c));
    assert_products(input, &(&a + &b), &[[&a, &one], [&b, &one]]);
    assert_products(input, &(&a - b.clone()), &[[&a, &one], [&b, &minus]]);
    assert_products(input, &-a.scale(c), &[[&a, &(factor * minus)]]);
    let mut out = b.clone();
    a.sub_into(&b, &mut out).unwrap();
    assert!(out == a.clone() - &b);
    let terms = a.coeffs().iter().enumerate().skip(1).map(|(i, &c)| field.mul(c, field.elem(i)));
    assert!(a.derivative() == Poly::new(field, terms.collect()));
}

fn divisions(input: &mut Input<'_>) {
    let (mut a, b) = (input.poly(LENS), input.poly(LENS));
    if input.one_in(2) {
        a = a * &b + input.poly([b.len(); 3]);
    }
    if b.is_zero() {
        return assert_eq!(a.div_rem(&b), Err(Error::DivisionByZero));
    }
    let (quotient, remainder) = a.div_rem(&b).unwrap();
    assert!(remainder.len() < b.len());
    assert_products(input, &a, &[[&quotient, &b], [&remainder, &Poly::one(a.field())]]);
    let (mut first, mut second) = (b.clone(), a.clone());
    a.div_rem_into(&b, &mut first, &mut second).unwrap();
    assert!(first == quotient && second == remainder);
    let divisor = Divisor::new(&b).unwrap();
    assert!(divisor.rem(&a).unwrap() == remainder);
    assert!(divisor.div_rem(&a).unwrap() == (quotient, remainder));
}
