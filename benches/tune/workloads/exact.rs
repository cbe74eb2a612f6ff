//! Integers, recurrences and sparse interpolation.

use papilio::dfinite::{self, Rationals, Recurrence, Sequence};
use papilio::sparse::{
    self, Method, Options, Program, ProgramBuilder, SparsePoly, TransposedVandermonde,
};
use papilio::*;
use papilio_runtime::internal::Entry::*;

use super::workload::{EACH_KIND as EACH, GENERAL, Workload, workload as w};
use crate::input::Input;

fn fields(count: usize) -> Vec<Field> {
    ntt_primes(50, 10).unwrap().take(count).collect()
}

/// An integer of so many words, as a constant.
fn constant(i: &mut Input, words: usize) -> IntPoly {
    IntPoly::new([i.natural(words)])
}

fn integers_of(i: &mut Input, count: usize, words: usize) -> Vec<IBig> {
    (0..count).map(|_| i.natural(words).into()).collect()
}

/// Two polynomials of each shape: a length, and the words of a coefficient.
fn pairs<const N: usize>(i: &mut Input, shapes: [(usize, usize); N]) -> [[IntPoly; 2]; N] {
    shapes.map(|(len, words)| [(); 2].map(|()| IntPoly::new(integers_of(i, len, words))))
}

/// The middle coefficient of each product.
fn products(pairs: &[[IntPoly; 2]]) -> Vec<IBig> {
    pairs.iter().map(|[a, b]| (a * b).coeff(a.len() - 1)).collect()
}

#[rustfmt::skip]
pub(super) fn integers() -> Vec<Workload> {
    vec![
        w(IntegerTransformWords, GENERAL, [30, 400], job!(i: let [a, b] = [(); 2].map(|()| Rational::from(i.natural(i.n))); => &a * &b)),
        w(IntegerNewtonWords, GENERAL, [80, 1500], job!(i: let [a, b] = [(); 2].map(|()| constant(i, i.n)); let c = &a * &b; => c.div_exact(&b))),
        w(LehmerWords, GENERAL, [20, 600], job!(i: let (m, a) = (i.natural(i.n), i.natural(i.n).into()); let bounds = FractionBounds::balanced(&m);
            => Rational::reconstruct(&a, &m, &bounds))),
        w(IntegerHalfGcdWords, GENERAL, [600, 8000], job!(i: let [a, b] = [(); 2].map(|()| constant(i, i.n)); => a.gcd(&b))),
        w(CrtTablePrimes, GENERAL, [140, 500], job!(i: let (basis, a) = (CrtBasis::new(&fields(i.n)).unwrap(), i.natural(i.n / 2).into());
            => basis.reconstruct(&basis.reduce(&a)))),
        w(CrtTreeWords, GENERAL, [30, 500], job!(i: let [[a, b]] = pairs(i, [(3, i.n)]); let (c, b) = (&a * &b, b.primitive_part()); => c.div_exact(&b))),
        w(IntLevelCost, GENERAL, [8, 48], job!(i: let f = pairs(i, [(2000, i.n)]); => products(&f))),
        w(IntPassCost, GENERAL, [8, 48], job!(i: let f = pairs(i, [(200, i.n)]); => products(&f))),
        w(IntConversionCost, GENERAL, [8, 48], job!(i: let f = pairs(i, [(200, i.n), (2000, i.n)]); => products(&f))),
        w(IntPrimeCost, GENERAL, [2, 16], job!(i: let f = pairs(i, [(i.n, 1), (i.n, 4)]); => products(&f))),
        w(IntTableCost, GENERAL, [4, 16], job!(i: let f = pairs(i, [(30, i.n), (100, i.n)]); => products(&f))),
        w(IntTwiddleCost, GENERAL, [4, 24], job!(i: let f = pairs(i, [(4000, i.n)]); => products(&f))),
        w(IntPairCost, GENERAL, [2, 16], job!(i: let f = pairs(i, [(i.n, 1), (i.n, 3)]); => products(&f))),
        w(IntWordPairCost, GENERAL, [2, 16], job!(i: let f = pairs(i, [(i.n, 10), (i.n, 40)]); => products(&f))),
        w(IntLongWordCost, GENERAL, [100, 3000], job!(i: let f = pairs(i, [(2, i.n), (3, i.n)]); => products(&f))),
        w(IntegerPassThreads, GENERAL, [1000, 30_000], job!(i: let (basis, a) = (CrtBasis::new(&fields(8)).unwrap(), integers_of(i, i.n, 5));
            => basis.reconstruct_many(&basis.reduce_many(&a).unwrap()).unwrap().pop())),
        w(CrtTreeThreads, GENERAL, [520, 5000], job!(i: let (basis, a) = (CrtBasis::new(&fields(i.n)).unwrap(), i.natural(i.n / 2).into());
            => basis.reconstruct(&basis.reduce(&a)))),
        w(CongruenceThreads, GENERAL, [40, 1000], job!(i: let moduli = (0..i.n).map(|_| i.natural(3)).collect::<Vec<_>>();
            let residues = vec![IBig::NEG_ONE; i.n]; => Congruence::solve(&residues, &moduli))),
        w(LiftThreads, GENERAL, [20, 600], job!(i: let [[a, b]] = pairs(i, [(i.n, 2)]); let c = &a * &b; => c.div_exact(&b))),
    ]
}

/// Apéry's numbers.
fn apery() -> Sequence<Rationals> {
    let coeffs = [[1, 3, 3, 1], [-117, -231, -153, -34], [8, 12, 6, 1]].map(IntPoly::new);
    Sequence::new(Recurrence::new(Rationals, coeffs).unwrap(), vec![1.into(), 5.into()]).unwrap()
}

/// n terms in three variables of degree below 32.
fn terms(i: &mut Input) -> SparsePoly {
    let exponents = |k: u64| [0, 5, 10].map(|shift| (k * 7919) >> shift & 31);
    let terms = i.elems(i.n).into_iter().zip((0..).map(exponents));
    SparsePoly::from_terms(i.field, 3, terms).unwrap()
}

/// The square of 1 + x + … + x^n.
fn program(n: usize) -> Program {
    let mut builder = ProgramBuilder::new();
    let (x, one) = (builder.variable(0), builder.constant(1));
    let sum = (1..=n as u64).fold(one, |sum, k| {
        let power = builder.pow(x, k);
        builder.add(sum, power)
    });
    let square = builder.pow(sum, 2);
    builder.finish(1, square).unwrap()
}

#[rustfmt::skip]
pub(super) fn recurrences_and_sparse() -> Vec<Workload> {
    vec![
        w(GiantStepFactors, EACH, [4200, 15_000], job!(i: let (field, n) = (i.field, i.n as u64); => dfinite::factorial(field, n))),
        w(SplittingSteps, GENERAL, [20, 400], job!(i: let (a, n) = (apery(), i.n as u64); => a.nth(n))),
        w(SplittingThreads, GENERAL, [500, 10_000], job!(i: let (a, n) = (apery(), i.n as u64); => a.nth(n))),
        w(VandermondeQuadraticLen, EACH, [50, 800], job!(i: let (field, x, y) = (i.field, i.field.elems(1..=i.n), i.elems(i.n));
            => TransposedVandermonde::new(field, &x).and_then(|system| system.solve(&y)))),
        w(PowerSumsDirectLen, EACH, [40, 600], job!(i: let (f, x) = (terms(i), i.elems(3)); => f.evaluate_geometric(&x, &x, f.len()))),
        w(CyclicPairs, EACH, [12, 200], job!(i: let (field, f) = (i.field, program(i.n));
            => sparse::interpolate(field, &f, 1, &Options::new().method(Method::Slp)))),
        w(SparseValueThreads, EACH, [2000, 32_000], job!(i: let (f, x) = (terms(i), i.elems(3)); => f.evaluate(&x))),
        w(LogarithmThreads, &EACH[..5], [520, 3000], job!(i: let f = terms(i);
            => sparse::interpolate(f.field(), &f, 3, &Options::new().degrees(&[31; 3]).overshoot(0.25)))),
    ]
}
