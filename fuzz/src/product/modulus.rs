//! Arithmetic modulo a polynomial, against products and remainders.

use papilio::{Modulus, Poly};

use crate::input::Input;
use crate::twin::{compose, power, rem};

/// A modulus, and two operands that are about as long, or much longer.
fn operands(input: &mut Input<'_>, lens: [usize; 3]) -> (Modulus, [Poly; 3]) {
    let m = input.nonzero_poly(lens);
    let [a, b] = [(); 2].map(|()| {
        let max = input.pick(&[m.len() - 1, m.len() - 1, 2, 3 * m.len()]);
        input.poly([max; 3])
    });
    (Modulus::new(&m).unwrap(), [m, a, b])
}

fn power_modulo(base: &Poly, exponent: &[u64], m: &Poly) -> Poly {
    power(rem(&Poly::one(m.field()), m), &rem(base, m), exponent, |a, b| rem(&(a * b), m))
}

pub(super) fn products(input: &mut Input<'_>) {
    let (modulus, [m, a, b]) = operands(input, [130, 3000, 70_000]);
    assert!(modulus.reduce(&a).unwrap() == rem(&a, &m));
    assert!(modulus.mul(&a, &b).unwrap() == rem(&(&a * &b), &m));
}

pub(super) fn powers(input: &mut Input<'_>) {
    let (modulus, [m, a, _]) = operands(input, [30, 400, 3000]);
    let base = if input.one_in(3) { Poly::x(input.field) } else { a };
    let exponent: Vec<u64> = (0..input.below(4)).map(|_| input.edgy_word()).collect();
    let expected = power_modulo(&base, &exponent, &m);
    assert!(modulus.pow_words(&base, &exponent).unwrap() == expected);
    if let [word] = exponent[..] {
        assert!(base.pow_mod(word, &m).unwrap() == expected);
    }
}

pub(super) fn compositions(input: &mut Input<'_>) {
    let (modulus, [m, inner, _]) = operands(input, [30, 300, 2500]);
    if input.one_in(2) {
        let count = input.below(5) as u64;
        let expected = (0..count).fold(rem(&inner, &m), |a, _| modulus.pow(&a, input.p()).unwrap());
        assert!(modulus.frobenius(&inner, count).unwrap() == expected);
    } else {
        let outer = input.poly([30, 200, 400]);
        let expected = compose(&outer, &rem(&inner, &m), |f| rem(&f, &m));
        assert!(modulus.compose(&outer, &inner).unwrap() == expected);
        let images = modulus.compose_many(&[-&outer, Poly::x(input.field), outer], &inner).unwrap();
        assert!(images == [-&expected, rem(&inner, &m), expected]);
    }
}
