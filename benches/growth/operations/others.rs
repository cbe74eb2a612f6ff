//! Recurrences, sparse interpolation and complex evaluation.

use papilio::approx::{self, Complex64};
use papilio::dfinite::{
    self, ConstantRecurrence, Equation, GuessLimits, Rationals, Recurrence, Sequence, Series,
};
use papilio::sparse::{
    self, Batch, BlackBox, Method, Options, Program, ProgramBuilder, SparsePoly,
    TransposedVandermonde,
};
use papilio::{IntPoly, Poly, Rational};

use super::{operation as op, *};

/// Apéry's numbers.
fn apery() -> Sequence<Rationals> {
    let coeffs = [[1, 3, 3, 1], [-117, -231, -153, -34], [8, 12, 6, 1]].map(IntPoly::new);
    Sequence::new(Recurrence::new(Rationals, coeffs).unwrap(), vec![1.into(), 5.into()]).unwrap()
}

/// The search at order 0 alone, with one unknown for each degree.
fn up_to_degree(degree: usize) -> GuessLimits {
    let mut limits = GuessLimits::default();
    (limits.max_order, limits.max_degree) = (0, degree);
    limits
}

/// A series with an equation of order 3 and degree n.
fn solution(i: &mut Input) -> Series<papilio::Field> {
    let equation = Equation::new(i.field, [(); 4].map(|()| i.one())).unwrap();
    Series::new(equation, i.elems(3)).unwrap()
}

#[rustfmt::skip]
pub(super) fn recurrences() -> Vec<Operation> {
    vec![
        op("factorial", 1 << 30, Cost(0.5, 1), PRIMES, job!(i: let (field, n) = (i.field, i.n as u64);
            => dfinite::factorial(field, n))),
        op("int-factorial", 50_000, TREE, PLAIN, job!(i: let n = i.n as u64; => dfinite::integer_factorial(n))),
        op("nth", 1 << 24, Cost(0.5, 1), PRIMES, job!(i: let (a, n) = (apery().reduce(i.field).unwrap(), i.n as u64);
            => a.nth(n))),
        op("nth-rational", 2_000, Cost(1.0, 3), PLAIN, job!(i: let (a, n) = (apery(), i.n as u64); => a.nth(n))),
        op("terms", 50_000, LINEAR, PLAIN, job!(i: let (a, n) = (apery().reduce(i.field).unwrap(), i.n); => a.terms(n))),
        op("terms-rational", 500, QUADRATIC, PLAIN, job!(i: let (a, n) = (apery(), i.n); => a.terms(n))),
        op("sequence-degree", 1_000, Cost(1.0, 3), SIZES, job!(i: let (field, f) = (i.field, i.one());
            => Recurrence::new(field, [Poly::one(field), f.shift_left(0).unwrap()]).and_then(|it| Sequence::new(it, Vec::new())))),
        op("linear-recurrence", 2_000, PRODUCT, SIZES, job!(i: let c = i.one().into_coeffs();
            let a = ConstantRecurrence::new(i.field, c.clone(), c).unwrap(); => a.nth(1u64 << 40))),
        op("linear-recurrence-rational", 1 << 18, TREE, PLAIN, job!(i: let (ones, n) = (vec![Rational::ONE; 2], i.n);
            let a = ConstantRecurrence::new(Rationals, ones.clone(), ones).unwrap(); => a.nth(n))),
        op("shortest-recurrence", 3_000, TREE, PRIMES, job!(i: let (field, terms) = (i.field, i.elems(i.n));
            => ConstantRecurrence::shortest(field, &terms))),
        op("guess", 50, Cost(3.0, 0), PLAIN, job!(i: let (field, terms) = (i.field, i.elems(2 * i.n)); let limits = up_to_degree(i.n);
            => Sequence::guess(field, &terms, limits).err())),
        op("to-recurrence", 30, Cost(3.0, 0), PLAIN, job!(i: let a = Equation::new(i.field, (0..i.n).map(|_| i.poly(4))).unwrap();
            => a.to_recurrence())),
        op("to-equation", 30, Cost(3.0, 0), PLAIN, job!(i: let a = Recurrence::new(i.field, (0..i.n).map(|_| i.poly(4))).unwrap();
            => a.to_equation())),
        op("series-product", 20, QUADRATIC, PLAIN, job!(i: let [a, b] = [0, 1].map(|_| solution(i)); => a.try_mul(&b))),
    ]
}

/// n terms in six variables. Uneven ones have nearly all their degree in the first.
fn terms(i: &mut Input) -> SparsePoly {
    let (field, is_uneven) = (i.field, i.shape == Uneven);
    let exponents = |word: u64| match is_uneven {
        true => [word % 1_000_003, word >> 30 & 1, 0, 0, 0, 1],
        false => [0, 1, 2, 3, 4, 5].map(|k| word >> (4 * k) & 15),
    };
    let terms = i.elems(i.n).into_iter().map(|c| (c, exponents(field.value(c))));
    SparsePoly::from_terms(field, 6, terms).unwrap()
}

/// A product of two sums of √n powers.
fn program(n: usize) -> Program {
    let mut builder = ProgramBuilder::new();
    let [a, b] = [0, 1].map(|index| {
        let x = builder.variable(index);
        (2..=n.isqrt() as u64).fold(x, |sum, k| {
            let power = builder.pow(x, k * k * k);
            builder.add(sum, power)
        })
    });
    let product = builder.mul(a, b);
    builder.finish(2, product).unwrap()
}

#[rustfmt::skip]
pub(super) fn sparse() -> Vec<Operation> {
    vec![
        op("sparse-new", 8_000, PRODUCT, EVEN_OR_NOT, job!(i: let f = terms(i); => SparsePoly::from_terms(f.field(), 6, f.terms()))),
        op("sparse-sub", 8_000, LINEAR, EVEN_OR_NOT, job!(i: let (a, b) = (terms(i), terms(i)); => a.try_sub(&b))),
        op("sparse-pow", 200, QUADRATIC, PLAIN, job!(i: let e = i.n as u64; let _ = std::mem::replace(&mut i.n, 2);
            let f = terms(i); => f.pow(e))),
        op("sparse-value", 8_000, LINEAR, EVEN_OR_NOT, job!(i: let (f, x) = (terms(i), i.elems(6)); => f.evaluate(&x))),
        op("program-values", 8_000, LINEAR, PLAIN, job!(i: let f = program(100);
            let batch = Batch::new(i.field, 2, i.elems(2 * i.n).chunks(2)).unwrap(); => f.probe_batch(&batch))),
        op("sparse-mul", 2_000, PRODUCT, EVEN_OR_NOT, job!(i: let a = terms(i); let _ = std::mem::replace(&mut i.n, 8);
            let b = terms(i); => a.try_mul(&b))),
        op("sparse-values", 4_000, TREE, LARGE_SIZES, job!(i: let (f, x, m) = (terms(i), i.elems(6), i.second());
            => f.evaluate_geometric(&x, &x, m))),
        op("vandermonde", 4_000, TREE, PRIMES, job!(i: let (field, x) = (i.field, i.elems(i.n));
            => TransposedVandermonde::new(field, &x).and_then(|system| system.solve(&x)))),
        op("known-support", 2_000, TREE, EVEN_OR_NOT, job!(i: let f = terms(i);
            => sparse::interpolate_with_support(f.field(), &f, 6, f.support(), &Options::new()))),
        op("sparse-rational", 400, Cost(1.5, 2), PLAIN, job!(i: let f = program(i.n);
            => sparse::interpolate_over_rationals(&f, 2, &Options::new().method(Method::BenOrTiwari).overshoot(0.0625)))),
        op("sparse-expand-rational", 8_000, PRODUCT, PLAIN, job!(i: let f = program(i.n);
            => sparse::interpolate_over_rationals(&f, 2, &Options::new().method(Method::Expand)))),
        op("sparse-expand", 8_000, PRODUCT, PLAIN, job!(i: let (f, field) = (program(i.n), i.field);
            => sparse::interpolate(field, &f, 2, &Options::new().method(Method::Expand)))),
        op("slp-deterministic", 30, Cost(2.5, 2), PLAIN, job!(i: let (f, field) = (program(i.n), i.field);
            let method = Method::SlpDeterministic { terms: i.n }; => sparse::interpolate(field, &f, 2, &Options::new().method(method)))),
        op("ben-or-tiwari", 1_000, Cost(1.0, 3), EVEN_OR_NOT, job!(i: let f = terms(i); let degrees = f.degrees();
            => sparse::interpolate(f.field(), &f, 6, &Options::new().degrees(&degrees).overshoot(0.25)))),
        op("zippel", 300, Cost(1.0, 3), EVEN_OR_NOT, job!(i: let f = terms(i); let degrees = f.degrees();
            => sparse::interpolate(f.field(), &f, 6, &Options::new().degrees(&degrees).overshoot(0.25).method(Method::Zippel)))),
        op("slp", 400, Cost(1.5, 2), &[(NTT, Random), (17, Random), (2, Random)], job!(i: let (f, field) = (program(i.n), i.field);
            => sparse::interpolate(field, &f, 2, &Options::new().method(Method::Slp)))),
    ]
}

#[rustfmt::skip]
pub(super) fn complex() -> Vec<Operation> {
    const EPS: f64 = 1e-8;
    vec![
        op("approx-eval", 20_000, PRODUCT, EVEN_OR_NOT, job!(i: let (f, z) = (i.complex(), i.complex());
            => approx::evaluate(&f, &z, EPS))),
        op("approx-eval-plan", 20_000, PRODUCT, EVEN_OR_NOT, job!(i: let (f, z) = (i.complex(), i.complex());
            => approx::EvaluationPlan::new(f.len(), &z, EPS).and_then(|plan| plan.evaluate(&f)))),
        op("approx-eval-short", 20_000, LINEAR, PLAIN, job!(i: let z = i.complex(); => approx::evaluate(&z[..50], &z, EPS))),
        op("approx-eval-outside", 20_000, PRODUCT, EVEN_OR_NOT, job!(i: let f = i.complex();
            let z = f.iter().map(|z| (z / f.len() as f64).exp()).collect::<Vec<_>>(); => approx::evaluate(&f, &z, EPS))),
        op("approx-reevaluate", 20_000, PRODUCT, EVEN_OR_NOT, job!(i: let (f, z) = (i.complex(), i.complex());
            => approx::reevaluate(&f, &z, EPS))),
        op("approx-circle", 20_000, PRODUCT, EVEN_OR_NOT, job!(i: let f = i.complex();
            let angles = f.iter().map(|z| 3.0 * z.re).collect::<Vec<_>>(); => approx::evaluate_on_circle(&f, 1.0, &angles, EPS))),
        op("approx-arc", 20_000, PRODUCT, PLAIN, job!(i: let f = i.complex();
            => approx::evaluate_on_arc(&f, 1.0, 0.5, 0.1 / f.len() as f64, f.len(), EPS))),
        op("approx-interval", 20_000, LINEAR, EVEN_OR_NOT, job!(i: let f = i.complex();
            let x = f.iter().map(|z| z.re).collect::<Vec<_>>(); => approx::evaluate_on_interval(&f, &x, EPS))),
        op("approx-roots", 20_011, PRODUCT, PLAIN, job!(i: let f = i.complex();
            => approx::evaluate_at_roots_of_unity(&f, f.len(), EPS))),
        op("approx-roots-odd", 20_011, PRODUCT, PLAIN, job!(i: let f = i.complex();
            => approx::evaluate_at_roots_of_unity(&f, f.len() | 1, EPS))),
        op("approx-roots-few", 20_011, PRODUCT, PLAIN, job!(i: let f = i.complex();
            => approx::evaluate_at_roots_of_unity(&f[..1000], f.len(), EPS))),
        op("approx-chirp-shifted", 20_000, PRODUCT, PLAIN, job!(i: let f = i.complex();
            => approx::evaluate_on_shifted_chirp(&f, 0.95.into(), 0.05.into(), Complex64::cis(0.1), f.len(), 1e-6))),
        op("approx-chirp", 20_000, PRODUCT, PLAIN, job!(i: let f = i.complex();
            => approx::evaluate_on_chirp(&f, Complex64::from_polar(1.0 - 1e-9, 0.1), f.len(), EPS))),
        op("approx-chebyshev", 20_011, PRODUCT, PLAIN, job!(i: let f = i.complex();
            => approx::ChebyshevPoints::roots(f.len()).and_then(|x| x.interpolate_chebyshev(&f)))),
        op("approx-chebyshev-values", 20_011, PRODUCT, PLAIN, job!(i: let f = i.complex();
            => approx::ChebyshevPoints::extrema(f.len()).and_then(|x| x.evaluate_chebyshev(&f)))),
        op("approx-cauchy-plan", 10_000, PRODUCT, EVEN_OR_NOT, job!(i: let (a, z) = (i.complex(), i.complex());
            => approx::CauchyPlan::new(&a, &z, 1e-12))),
        op("approx-cauchy-nodes", 10_000, PRODUCT, EVEN_OR_NOT, job!(i: let a = i.complex();
            => approx::cauchy_sum_at_nodes(&a, &a, EPS))),
        op("approx-cauchy", 10_000, PRODUCT, EVEN_OR_NOT, job!(i: let (a, z) = (i.complex(), i.complex());
            => approx::cauchy_sum(&a, &a, &z, EPS))),
    ]
}
