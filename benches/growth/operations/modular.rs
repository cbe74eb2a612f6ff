//! Polynomials over a prime field.

use std::sync::Mutex;

use papilio::ntt::{Plan, Transformed, convolve};
use papilio::*;

use super::{operation as op, *};

#[rustfmt::skip]
pub(super) fn arithmetic() -> Vec<Operation> {
    vec![
        op("ntt", 20_000, PRODUCT, PLAIN, job!(i: let (field, data) = (i.field, Mutex::new(i.one().into_coeffs()));
            => data.lock().map(|mut data| Plan::cyclic(field, data.len().next_power_of_two())
                .and_then(|plan| plan.forward_truncated(&mut data).and(plan.inverse_truncated(&mut data))).unwrap()))),
        op("ntt-u32", 20_000, PRODUCT, &[(998_244_353, Random)], job!(i: let plan = Plan::coset(i.field, i.n.next_power_of_two(), i.field.elem(3)).unwrap();
            let data = Mutex::new(vec![1; plan.len()]); => data.lock().map(|mut data| plan.forward_u32(&mut data)).unwrap())),
        op("add", 65_000, LINEAR, EVEN_OR_NOT, job!(i: let (a, b) = i.pair(); => b.try_add(&a))),
        op("reverse", 65_000, LINEAR, PLAIN, job!(i: let f = i.one(); => f.reverse(2 * f.len()))),
        op("mul", 65_000, PRODUCT, ALL, job!(i: let (a, b) = i.pair(); => a.try_mul(&b))),
        op("mul-in-parts", 65_000, PRODUCT, &[(65_537, Random), (65_537, Uneven)], job!(i: let (a, b) = i.pair(); => a.try_mul(&b))),
        op("mul-into", 65_000, PRODUCT, EVEN_OR_NOT, job!(i: let (a, b) = i.pair(); => a.mul_into(&b, &mut Poly::zero(a.field())))),
        op("mul-low", 65_000, PRODUCT, SIZES, job!(i: let (a, b) = (i.one(), i.one()); => a.mul_low(&b, a.len()))),
        op("mul-middle", 65_000, PRODUCT, SIZES, job!(i: let (a, b) = i.pair(); => a.mul_middle(&b, b.len()..a.len()))),
        op("square", 65_000, PRODUCT, NARROW_OR_NOT, job!(i: let f = i.one(); => f.try_mul(&f))),
        op("convolve", 40_000, PRODUCT, EVEN_OR_NOT, job!(i: let (a, b) = (i.one().to_ints(), i.poly(i.second()).to_ints());
            => convolve(1 << 60, &a, &b))),
        op("mul-prepared", 40_000, PRODUCT, SIZES, job!(i: let (a, b) = i.pair();
            => Transformed::new(a.field(), b.coeffs(), a.len()).map(|b| b.mul(a.coeffs())))),
        op("pow", 40_000, PRODUCT, SIZES, job!(i: let f = i.poly(8); let e = i.n as u64 / 7; => f.pow(e))),
        op("divrem", 40_000, PRODUCT, ALL, job!(i: let (a, b) = i.pair(); => a.div_rem(&b))),
        op("divrem-into", 40_000, PRODUCT, EVEN_OR_NOT, job!(i: let (a, b) = i.pair();
            => a.div_rem_into(&b, &mut Poly::zero(a.field()), &mut Poly::zero(a.field())))),
        op("divrem-prepared", 40_000, PRODUCT, SIZES, job!(i: let (a, b) = i.pair();
            => Divisor::new(&b).and_then(|b| b.div_rem(&a)))),
        op("div", 40_000, PRODUCT, EVEN_OR_NOT, job!(i: let (a, b) = i.pair(); => a.try_div(&b))),
        op("rem", 40_000, PRODUCT, EVEN_OR_NOT, job!(i: let (a, b) = i.pair(); => a.try_rem(&b))),
        op("remove", 8_000, TREE, PRIMES, job!(i: let g = i.poly(3); let f = g.pow(i.n as u64 / 2).unwrap() * i.one();
            => f.remove_factor(&g))),
        op("inflate", 65_000, LINEAR, PLAIN, job!(i: let f = i.one(); => f.inflate(2).and_then(|f| f.deflate(f.deflation())))),
        op("hgcd", 3_000, TREE, SHAPES, job!(i: let (a, b) = i.pair(); => a.half_gcd(&b))),
        op("gcd", 3_000, TREE, ALL, job!(i: let (a, b) = i.pair(); => a.gcd(&b))),
        op("xgcd", 3_000, TREE, ALL, job!(i: let (a, b) = i.pair(); => a.xgcd(&b))),
        op("resultant", 3_000, TREE, ALL, job!(i: let (a, b) = i.pair(); => a.resultant(&b))),
        op("discriminant", 3_000, TREE, PRIMES, job!(i: let f = i.one(); => f.discriminant())),
        op("invmod", 3_000, TREE, LARGE_SIZES, job!(i: let (f, a) = i.pair(); => a.inv_mod(&f))),
        op("ratrec", 3_000, TREE, ALL, job!(i: let (a, b) = i.pair();
            => b.rational_reconstruct(&a, a.len() / 8).map(drop).or_else(no_fraction))),
        op("pade", 3_000, TREE, ALL, job!(i: let f = i.one(); let m = i.second();
            => f.pade(m, f.len() - m).map(drop).or_else(no_fraction))),
        op("berlekamp-massey", 3_000, TREE, ALL, job!(i: let f = i.one();
            => Poly::try_minimal_polynomial(f.field(), f.coeffs()))),
        op("mulmod", 20_000, PRODUCT, SIZES, job!(i: let (f, a) = i.pair();
            => Modulus::new(&f).and_then(|f| f.mul(&a, &a)))),
        op("powmod", 2_000, PRODUCT, ALL, job!(i: let (f, a) = i.pair(); => a.pow_mod(0xfedc_ba98, &f))),
        op("compose-mod", 500, QUADRATIC, SIZES, job!(i: let (f, a) = i.pair();
            => Modulus::new(&f).and_then(|f| f.compose(&a, &a)))),
        op("compose-many", 300, QUADRATIC, PRIMES, job!(i: let (f, a) = i.pair(); let outers = vec![a.clone(); 8];
            => Modulus::new(&f).and_then(|f| f.compose_many(&outers, &a)))),
        op("minpoly", 400, QUADRATIC, SIZES, job!(i: let (f, a) = i.pair();
            => Modulus::new(&f).and_then(|f| f.minimal_polynomial(&a)))),
        op("charpoly", 400, QUADRATIC, PRIMES, job!(i: let (f, a) = i.pair();
            => Modulus::new(&f).and_then(|f| f.characteristic_polynomial(&a)))),
        op("trace-and-norm", 3_000, TREE, PLAIN, job!(i: let (f, a) = i.pair();
            => Modulus::new(&f).and_then(|f| f.trace(&a).and(f.norm(&a))))),
        op("equal-degree", 300, Cost(1.5, 3), PLAIN, job!(i: let irreducible = |seed| Poly::random_irreducible(i.field, 3, seed).unwrap();
            let f = (0..i.n as u64 / 3).map(irreducible).product::<Poly>(); => f.equal_degree_factors(3))),
        op("square-free", 3_000, TREE, ALL, job!(i: let f = i.one(); => f.square_free_factors())),
        op("roots", 1_000, Cost(1.0, 3), ALL, job!(i: let f = i.one(); => f.roots())),
        op("roots-split", 300, Cost(1.0, 3), SIZES, job!(i: let roots = i.elems(i.n);
            let f = Poly::from_roots(i.field, &roots); => f.roots())),
        op("factor", 128, Cost(2.5, 0), ALL, job!(i: let f = i.one(); => f.factor())),
        op("irreducible", 200, QUADRATIC, ALL, job!(i: let f = i.one(); let x = Poly::x(i.field);
            => f.is_irreducible().and(Modulus::new(&f)).and_then(|f| f.frobenius(&x, 64)))),
    ]
}

/// That there is none is an answer too.
fn no_fraction(error: Error) -> Result<()> {
    if matches!(error, Error::NoRationalFunction { .. }) { Ok(()) } else { Err(error) }
}

#[rustfmt::skip]
pub(super) fn series() -> Vec<Operation> {
    vec![
        op("inv-series", 40_000, PRODUCT, SIZES, job!(i: let f = i.poly(i.second()); let n = i.n; => f.inv_series(n))),
        op("div-series", 20_000, PRODUCT, SIZES, job!(i: let (a, b) = i.pair(); => a.div_series(&b, a.len()))),
        op("integral", 65_000, LINEAR, PLAIN, job!(i: let f = i.one(); => f.integral())),
        op("log", 20_000, PRODUCT, LARGE, job!(i: let f = i.poly(i.second()); let n = i.n; => f.log_series(n))),
        op("exp", 20_000, PRODUCT, LARGE, job!(i: let f = i.inner(); let n = i.n; => f.exp_series(n))),
        op("sqrt", 20_000, PRODUCT, SIZES, job!(i: let f = i.poly(i.second()).pow(2).unwrap(); let n = i.n;
            => f.sqrt_series(n))),
        op("sqrt-exact", 20_000, PRODUCT, SIZES, job!(i: let f = i.one().square(); => f.sqrt())),
        op("sin", 10_000, PRODUCT, PRIMES, job!(i: let g = i.inner(); let n = i.n; => g.trig_series(Trig::Sin, n))),
        op("power-sums", 20_000, PRODUCT, PRIMES, job!(i: let f = i.one();
            => f.power_sums(f.len()).and_then(|sums| Poly::from_power_sums(f.field(), &sums)))),
        op("pow-series", 8_000, TREE, ALL, job!(i: let f = i.poly(i.second()); let n = i.n;
            => f.pow_series(u64::MAX, n))),
        op("compose", 2_000, TREE, SIZES, job!(i: let (f, g) = (i.one(), i.inner()); => f.compose_series(&g, f.len()))),
        op("compose-whole", 2_000, TREE, PRIMES, job!(i: let (f, g) = (i.poly(i.n / 8), i.poly(9)); => f.compose(&g))),
        op("revert", 2_000, TREE, SIZES, job!(i: let g = i.inner(); let n = i.n; => g.revert_series(n))),
        op("shift", 20_000, PRODUCT, ALL, job!(i: let f = i.one(); => f.try_taylor_shift(f.field().one()))),
    ]
}

#[rustfmt::skip]
pub(super) fn points() -> Vec<Operation> {
    let cauchy = |size, inputs| op("cauchy", size, TREE, inputs, job!(i: let (field, x, z) = (i.field, i.elems(i.second()), i.elems(i.n));
        => SubproductTree::try_new(field, &x).and_then(|tree| tree.cauchy_sum(&x, &z))));
    vec![
        op("from-roots", 10_000, TREE, SIZES, job!(i: let (field, x) = (i.field, i.elems(i.n));
            => Poly::try_from_roots(field, &x))),
        op("eval", 8_000, TREE, SIZES, job!(i: let (f, x) = (i.one(), i.elems(i.second())); => f.try_evaluate_many(&x))),
        op("eval-short", 8_000, TREE, SIZES, job!(i: let (f, x) = (i.poly(8 * i.n.isqrt()), i.elems(i.n));
            => f.try_evaluate_many(&x))),
        op("interp", 8_000, TREE, PRIMES, job!(i: let (field, x) = (i.field, i.field.elems(0..i.n));
            => Poly::interpolate(field, &x, &x))),
        op("eval-linear-space", 5_000, TREE, SIZES, job!(i: let (f, x) = (i.one(), i.elems(i.second()));
            => f.evaluate_low_space(&x, Space::Linear))),
        op("eval-constant-space", 5_000, TREE, PLAIN, job!(i: let (f, x) = (i.one(), i.elems(i.n));
            => f.evaluate_low_space(&x, Space::Constant))),
        op("interp-linear-space", 5_000, TREE, PLAIN, job!(i: let (field, x) = (i.field, i.elems(i.n));
            => Poly::interpolate_low_space(field, &x, &x, Space::Linear))),
        // Its rounds reach their full cost only at about 200,000 points.
        op("interp-constant-space", 10_000, Cost(1.5, 1), PLAIN, job!(i: let (field, x) = (i.field, i.elems(i.n));
            => Poly::interpolate_low_space(field, &x, &x, Space::Constant))),
        op("geometric-eval", 20_000, PRODUCT, SIZES, job!(i: let (f, m, q) = (i.one(), i.second(), i.field.generator());
            => f.evaluate_geometric(q, q, m))),
        op("geometric", 10_000, PRODUCT, PRIMES, job!(i: let (f, q) = (i.one(), i.field.generator());
            => GeometricPoints::new(f.field(), q, q, f.len())
                .and_then(|x| x.with_offset(q).interpolate(f.coeffs())))),
        op("geometric-interp", 20_000, PRODUCT, PRIMES, job!(i: let (field, y, q) = (i.field, i.elems(i.n), i.field.generator());
            => Poly::interpolate_geometric(field, q, q, &y))),
        op("extrapolate", 20_000, PRODUCT, PRIMES, job!(i: let (field, y, q) = (i.field, i.elems(i.n), i.field.generator());
            let x = GeometricPoints::new(field, q, q, y.len()).unwrap(); => x.extrapolate(&y, y.len()..2 * y.len()))),
        op("geometric-product", 20_000, PRODUCT, SIZES, job!(i: let (f, q) = (i.one(), i.field.generator());
            => GeometricPoints::new(f.field(), q, q, f.len()).map(|x| (x.product().len(), x.evaluate(&f))))),
        op("chebyshev", 4_000, PRODUCT, PRIMES, job!(i: let (f, q) = (i.one(), i.field.generator());
            => ChebyshevPoints::new(f.field(), q, f.len()).and_then(|x| x.interpolate(&x.evaluate(&f))))),
        op("sample-shift", 20_000, PRODUCT, LARGE_SIZES, job!(i: let (field, y, n) = (i.field, i.elems(i.second()), i.n);
            => SampleShift::new(field, y.len(), y[0], n).and_then(|shift| shift.apply(&y)))),
        op("hermite", 4_000, TREE, LARGE_SIZES, job!(i: let (f, orders) = (i.one(), i.parts(8));
            let x = i.elems(orders.len());
            => HermitePoints::new(f.field(), &x, &orders).and_then(|x| x.interpolate(&x.evaluate(&f))))),
        op("newton", 8_000, TREE, SIZES, job!(i: let (f, x) = (i.poly(i.second()), i.elems(i.n));
            => NewtonBasis::new(f.field(), &x).and_then(|x| x.to_poly(&x.to_coeffs(&f)?)))),
        op("poly-crt", 3_000, TREE, LARGE_SIZES, job!(i: let f = i.one();
            let moduli = i.parts(8).iter().map(|d| Poly::new(i.field, i.elems(d + 1))).collect::<Vec<_>>();
            => PolyCrt::new(f.field(), &moduli).and_then(|crt| crt.reconstruct(&crt.reduce(&f)?)))),
        op("cauchy-at-nodes", 4_000, TREE, PRIMES, job!(i: let (field, x) = (i.field, i.elems(i.n));
            => SubproductTree::try_new(field, &x).and_then(|tree| tree.cauchy_sum_at_nodes(&x)))),
        cauchy(4_000, EVEN_OR_NOT),
        // A tree asks for memory from 4,096 points on, and a wide prime reaches the least peak before that.
        cauchy(10_000, &[(WIDE, Random)]),
    ]
}

#[rustfmt::skip]
pub(super) fn matrices() -> Vec<Operation> {
    vec![
        op("matrix-mul-degree", 1_000, PRODUCT, SIZES, job!(i: let a = i.matrix(8); => a.try_mul(&a))),
        op("matrix-mul-rows", 16, Cost(3.0, 0), SIZES, job!(i: let rows = std::mem::replace(&mut i.n, 8);
            let a = i.matrix(rows); => a.try_mul(&a))),
        op("matrix-add", 4_000, LINEAR, PLAIN, job!(i: let a = i.matrix(8); => a.try_add(&a))),
        op("det-constant", 64, Cost(3.0, 0), PLAIN, job!(i: let rows = std::mem::replace(&mut i.n, 1);
            let entries = i.elems(rows * rows).into_iter().map(|c| Poly::constant(i.field, c));
            let a = PolyMatrix::new(i.field, rows, rows, entries.collect()).unwrap(); => a.determinant())),
        op("det-degree", 400, PRODUCT, ALL, job!(i: let a = i.matrix(5); => a.determinant())),
        op("det-rows", 6, Cost(4.0, 0), SIZES, job!(i: let rows = std::mem::replace(&mut i.n, 3);
            let a = i.matrix(rows); => a.determinant())),
        op("bivariate-mul-rows", 100, PRODUCT, SIZES, job!(i: let rows = (0..i.n).map(|_| i.poly(60)).collect();
            let f = BivariatePoly::new(i.field, rows).unwrap(); => f.try_mul(&f))),
        op("bivariate-mul", 1_000, PRODUCT, SIZES, job!(i: let rows = i.matrix(5).into_entries();
            let f = BivariatePoly::new(i.field, rows).unwrap(); => f.try_mul(&f))),
    ]
}
