//! Integers, fractions and polynomials over them.

use std::fmt::{self, Write};

use papilio::*;

use super::{operation as op, *};

fn fields(count: usize) -> Vec<Field> {
    ntt_primes(50, 10).unwrap().take(count).collect()
}

/// Unlike `io::sink`, this has its text formatted.
struct Discard;

impl Write for Discard {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }
}

/// 1/1, 1/2, and so on.
fn reciprocals(count: usize) -> Vec<Rational> {
    (1..=count).map(|k| Rational::new(1, k).unwrap()).collect()
}

#[rustfmt::skip]
pub(super) fn integers() -> Vec<Operation> {
    vec![
        op("int-pow", 20_000, PRODUCT, PLAIN, job!(i: let e = 40 * i.n as u64; => Rational::from(3).pow(e))),
        op("int-gcd", 2_000, TREE, SHAPES, job!(i: let [a, b] = [i.n, i.second()].map(|words| IntPoly::new([i.natural(words)]));
            => a.gcd(&b))),
        op("decimal", 4_000, TREE, EVEN_OR_NOT, job!(i: let a = Rational::from(i.natural(i.n));
            => write!(Discard, "{a}"))),
        op("crt", 2_000, TREE, EVEN_OR_NOT, job!(i: let (fields, a) = (fields(i.n), IBig::from(i.natural(i.second())));
            => CrtBasis::new(&fields).and_then(|basis| basis.reconstruct(&basis.reduce(&a))))),
        op("crt-many", 8_000, LINEAR, EVEN_OR_NOT, job!(i: let basis = CrtBasis::new(&fields(16)).unwrap();
            let values = i.int_poly(i.n, 10).coeffs().collect::<Vec<_>>();
            => basis.reconstruct_many(&basis.reduce_many(&values).unwrap()))),
        op("crt-incremental", 8_000, LINEAR, PLAIN, job!(i:
            let images = fields(8).into_iter().map(|f| (f, f.random_elems(i.n, 0).unwrap())).collect::<Vec<_>>();
            => images.iter().try_fold(IncrementalCrt::new(images[0].1.len()), |mut crt, (f, x)| crt.push(*f, x).map(|_| crt)))),
        op("congruences-primes", 2_000, TREE, PLAIN, job!(i:
            let moduli = fields(i.n).iter().map(|f| UBig::from(f.modulus())).collect::<Vec<_>>();
            let residues = i.int_poly(i.n, 1).coeffs().collect::<Vec<_>>(); => Congruence::solve(&residues, &moduli))),
        op("congruences", 500, Cost(1.0, 3), EVEN_OR_NOT, job!(i: let a = IBig::from(i.natural(i.n));
            let moduli = i.parts(4).iter().map(|&words| i.natural(words + 2)).collect::<Vec<_>>();
            let residues = moduli.iter().map(|modulus| &a % modulus).collect::<Vec<_>>();
            => Congruence::solve(&residues, &moduli))),
        op("reconstruct", 1_000, TREE, SHAPES, job!(i: let (m, a) = (i.natural(i.n), i.natural(i.n - 1).into());
            let bounds = FractionBounds::balanced(&m);
            => Rational::reconstruct_with_errors(&a, &m, &bounds).map(drop)
                .or_else(|error| if error == Error::NoFraction { Ok(()) } else { Err(error) }))),
        op("reconstruct-unbounded", 1_000, TREE, PLAIN, job!(i: let (m, a) = (i.natural(i.n), i.natural(i.n / 2).into());
            => Rational::reconstruct_unbounded(&a, &m, 16))),
        op("reconstruct-vector", 4_000, LINEAR, EVEN_OR_NOT, job!(i: let m = i.natural(30); let bounds = FractionBounds::balanced(&m);
            let residues = i.int_poly(i.n, 10).coeffs().chain([((&m + 1u8) >> 1).into()]).collect::<Vec<_>>();
            => Rational::reconstruct_vector(&residues, &m, &bounds))),
        op("lift-rationals", 200, TREE, PLAIN, job!(i: let e = 40 * i.n as u64;
            => Lift::until_stable().rationals(|f| Ok::<_, Error>(Some(Image::new(vec![f.pow(f.div(f.elem(2), f.elem(3))?, e)])))))),
        op("lift", 500, TREE, PLAIN, job!(i: let e = 40 * i.n as u64;
            => Lift::until_stable().integers(|f| Ok::<_, Error>(Some(Image::new(vec![f.pow(f.elem(3), e)])))))),
    ]
}

fn products(i: &mut Input, len: usize, words: usize) -> [IntPoly; 3] {
    let [a, b, c] = [(); 3].map(|()| i.int_poly(len, words));
    [&a * &c, &b * &c, c]
}

#[rustfmt::skip]
pub(super) fn polynomials() -> Vec<Operation> {
    vec![
        op("zx-mul-length", 8_000, PRODUCT, SHAPES, job!(i: let a = i.int_poly(i.n, 4); => a.try_mul(&a))),
        op("zx-mul-height", 1_000, PRODUCT, SHAPES, job!(i: let a = i.int_poly(16, i.n); => a.try_mul(&a))),
        op("zx-mul-lopsided", 4_000, PRODUCT, &[(NTT, Uneven)], job!(i:
            let (a, b) = (i.int_poly(i.n, i.n), i.int_poly(4, 1)); => a.try_mul(&b))),
        op("zx-scale", 8_000, LINEAR, SHAPES, job!(i: let (a, c) = (i.int_poly(i.n, 4), i.natural(3).into()); => a.scale(&c))),
        op("zx-pow", 300, QUADRATIC, PLAIN, job!(i: let e = i.n as u64; => IntPoly::new([1, 1]).pow(e))),
        op("zx-div-length", 2_000, PRODUCT, SHAPES, job!(i: let [a, _, c] = products(i, i.n, 3); => a.div_exact(&c))),
        op("zx-div-height", 300, TREE, SHAPES, job!(i: let [a, _, c] = products(i, 8, i.n); => a.div_exact(&c))),
        op("zx-divrem", 1_000, TREE, EVEN_OR_NOT, job!(i: let [a, _, c] = products(i, i.n, 3); => a.div_rem(&c))),
        op("zx-mul-low", 8_000, PRODUCT, EVEN_OR_NOT, job!(i: let (a, n) = (i.int_poly(i.n, 4), i.n); => a.mul_low(&a, n))),
        op("zx-pow-series", 2_000, PRODUCT, PLAIN, job!(i: let (a, n) = (i.int_poly(i.n, 1), i.n); => a.pow_series(5, n))),
        op("zx-sqrt", 1_000, TREE, EVEN_OR_NOT, job!(i: let a = i.int_poly(i.n, 3).pow(2).unwrap(); => a.sqrt())),
        op("zx-compose", 200, QUADRATIC, EVEN_OR_NOT, job!(i: let (f, g) = (i.int_poly(i.n, 1), IntPoly::new([5, -7, 3]));
            => f.compose(&g))),
        op("zx-gcd-length", 500, TREE, SHAPES, job!(i: let [a, b, _] = products(i, i.n, 3); => a.gcd(&b))),
        op("zx-gcd-height", 200, TREE, SHAPES, job!(i: let [a, b, _] = products(i, 8, i.n); => a.gcd(&b))),
        op("zx-resultant", 50, QUADRATIC, SHAPES, job!(i: let (a, b) = (i.int_poly(i.n, 1), i.int_poly(i.second(), 1));
            => a.resultant(&b))),
        op("zx-eval", 4_000, TREE, SHAPES, job!(i: let (f, x) = (i.int_poly(i.n, 2), u64::MAX.into()); => f.evaluate(&x))),
        op("int-det", 12, Cost(4.0, 0), EVEN_OR_NOT, job!(i:
            let rows = (0..i.n).map(|_| i.int_poly(i.n, 2).coeffs().collect()).collect::<Vec<Vec<_>>>();
            => integers::determinant(&rows))),
        op("zx-det", 200, PRODUCT, EVEN_OR_NOT, job!(i: let rows = [(); 4].map(|()| [(); 4].map(|()| i.int_poly(i.n, 1)));
            => IntPoly::determinant(&rows))),
        op("qx-det", 8, Cost(5.0, 0), PLAIN, job!(i: let entries = reciprocals(2 * i.n).into_iter().map(|x| RatPoly::new([x]).unwrap());
            let rows = entries.collect::<Vec<_>>().windows(i.n).take(i.n).map(<[_]>::to_vec).collect::<Vec<_>>();
            => RatPoly::determinant(&rows))),
        op("qx-new", 1_000, QUADRATIC, PLAIN, job!(i: let c = reciprocals(i.n); => RatPoly::new(c.iter().cloned()))),
        op("qx-add", 8_000, LINEAR, EVEN_OR_NOT, job!(i:
            let [a, b] = [0, 1].map(|_| RatPoly::from_parts(i.int_poly(i.n, 4), i.natural(2)).unwrap()); => a.try_add(&b))),
        op("qx-eval", 1_000, Cost(1.0, 3), EVEN_OR_NOT, job!(i:
            let (f, x) = (RatPoly::from(i.int_poly(i.n, 2)), Rational::new(u64::MAX, 1u64 << 61 | 5).unwrap()); => f.evaluate(&x))),
        op("qx-eval-many", 2_000, LINEAR, PLAIN, job!(i: let f = RatPoly::from(i.int_poly(20, 2));
            let x = i.int_poly(i.n, 1).coeffs().map(Rational::from).collect::<Vec<_>>(); => f.evaluate_many(&x))),
        op("qx-divrem", 60, QUADRATIC, SHAPES, job!(i: let a = RatPoly::from(i.int_poly(i.n, 1));
            let b = RatPoly::new([5, 7, 1_000_003]).unwrap(); => a.div_rem(&b))),
        op("qx-integral", 3_000, QUADRATIC, PLAIN, job!(i: let f = RatPoly::from(i.int_poly(i.n, 1)); => f.integral())),
        op("qx-interp", 50, QUADRATIC, PLAIN, job!(i: let x = (0..i.n).map(Rational::from).collect::<Vec<_>>();
            let y = i.int_poly(i.n, 1).coeffs().map(Rational::from).collect::<Vec<_>>();
            => RatPoly::interpolate(&x, &y))),
    ]
}
