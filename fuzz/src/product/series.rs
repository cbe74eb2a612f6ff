//! Power series, against the equations that define them.

use papilio::{Elem, Error, Poly, Trig};

use crate::input::Input;
use crate::twin::{compose, power};

const LENS: [usize; 3] = [150, 3000, 80_000];
const COMPOSED_LENS: [usize; 3] = [40, 1400, 12_000];

fn low(a: &Poly, b: &Poly, len: usize) -> Poly {
    (a * b).truncate(len)
}

fn with_constant(f: &Poly, constant: Elem) -> Poly {
    f + Poly::constant(f.field(), f.field().sub(constant, f.coeff(0)))
}

pub(super) fn quotients(input: &mut Input<'_>) {
    let (a, b, len) = (input.poly(LENS), input.poly(LENS), input.len(LENS));
    let outcomes = [(a.div_series(&b, len), a), (b.inv_series(len), Poly::one(b.field()))];
    for (outcome, dividend) in outcomes {
        match outcome {
            Ok(q) => assert!(q.len() <= len && low(&q, &b, len) == dividend.truncate(len)),
            Err(error) => assert_eq!((error, b.coeff(0)), (Error::SeriesNotInvertible, Elem::ZERO)),
        }
    }
}

pub(super) fn exp_and_log(input: &mut Input<'_>) {
    let (field, f, len) = (input.field, input.poly(LENS), input.len(LENS));
    let len = (len as u64).min(field.modulus()) as usize;
    let is_pair = |exp: &Poly, log: &Poly| {
        let (exp, log, short) = (exp.truncate(len), log.truncate(len), len.saturating_sub(1));
        let starts_right = len == 0 || (exp.coeff(0), log.coeff(0)) == (field.one(), Elem::ZERO);
        starts_right && exp.derivative() == low(&exp, &log.derivative(), short)
    };
    let (log, exp) = (with_constant(&f, Elem::ZERO), with_constant(&f, field.one()));
    let found = log.exp_series(len).unwrap();
    assert!(found.len() <= len && is_pair(&found, &log));
    let found = exp.log_series(len).unwrap();
    assert!(found.len() <= len && is_pair(&exp, &found));
    let pairs = [
        (Trig::Sin, Trig::Asin),
        (Trig::Tan, Trig::Atan),
        (Trig::Sinh, Trig::Asinh),
        (Trig::Tanh, Trig::Atanh),
    ];
    let (function, inverse) = input.pick(&pairs);
    assert!(
        log.trig_series(function, len).unwrap().trig_series(inverse, len).unwrap()
            == log.truncate(len)
    );
    match exp.power_sums(exp.len()).and_then(|sums| Poly::from_power_sums(field, &sums)) {
        Ok(found) => assert!(found == exp.monic()),
        Err(_) => assert!(exp.len() as u64 > field.modulus()),
    }
}

pub(super) fn square_roots(input: &mut Input<'_>) {
    let (f, len) = (input.poly(LENS).shift_left(input.len([3, 70, 70])).unwrap(), input.len(LENS));
    let (found, expected) = (f.square().sqrt_series(len).unwrap(), f.truncate(len));
    assert!(found == expected || found == -expected);
    let root = f.square().sqrt().unwrap();
    assert!(root == f || root == -&f);
    assert!(
        f.sqrt().is_ok_and(|root| root.square() == f)
            || f.sqrt() == Err(Error::NotSquarePolynomial)
    );
    match f.sqrt_series(len) {
        Ok(root) => assert!(low(&root, &root, len) == f.truncate(len)),
        Err(Error::NoSquareRoot { exponent, .. }) => {
            let (field, c) = (input.field, f.coeff(exponent));
            let is_lowest = f.truncate(exponent).is_zero() || field.modulus() == 2;
            assert!(is_lowest && !c.is_zero() && (exponent % 2 == 1 || field.sqrt(c).is_err()));
        }
        Err(error) => panic!("{error}"),
    }
}

pub(super) fn powers(input: &mut Input<'_>) {
    const LENS: [usize; 3] = [70, 700, 8000];
    let (f, len) = (input.poly(LENS), input.len(LENS));
    let exponent: Vec<u64> = (0..input.below(3)).map(|_| input.edgy_word()).collect();
    let one = Poly::one(input.field).truncate(len);
    let expected = power(one, &f, &exponent, |a, b| low(a, b, len));
    assert!(f.pow_series_words(&exponent, len).unwrap() == expected);
    if let [word] = exponent[..] {
        assert!(f.pow_series(word, len).unwrap() == expected);
    }
}

/// A long outer series is a·b + c with a short b, so Horner's rule ties its result to two others.
pub(super) fn compositions(input: &mut Input<'_>) {
    let [a, c, inner] = [(); 3].map(|()| input.poly(COMPOSED_LENS));
    let (b, len) = (input.poly([40, 20, 6]), input.len(COMPOSED_LENS));
    let inner = with_constant(&inner, Elem::ZERO);
    let at_inner = |f: &Poly| f.compose_series(&inner, len).unwrap();
    let short = compose(&b, &inner, |f| f.truncate(len));
    assert!(at_inner(&b) == short);
    assert!(at_inner(&(&a * &b + &c)) == low(&at_inner(&a), &short, len) + at_inner(&c));
}

pub(super) fn reversions(input: &mut Input<'_>) {
    let f = with_constant(&input.poly(COMPOSED_LENS), Elem::ZERO);
    let (len, x) = (input.len(COMPOSED_LENS), Poly::x(input.field));
    match f.revert_series(len) {
        Ok(g) => assert!(g.len() <= len && f.compose_series(&g, len).unwrap() == x.truncate(len)),
        Err(error) => assert_eq!((error, f.coeff(1)), (Error::SeriesNotRevertible, Elem::ZERO)),
    }
}
