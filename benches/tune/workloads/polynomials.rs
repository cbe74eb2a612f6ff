//! Transforms and polynomials over a prime field.

use papilio::*;
use papilio_runtime::internal::Entry::*;

use super::workload::{EACH_KIND as EACH, GENERAL, Workload, workload as w};
use crate::input::Input;

/// 1, 2, 3 and so on, which any of the primes keeps distinct.
fn points(i: &Input) -> Vec<Elem> {
    i.field.elems(1..=i.n)
}

/// A square matrix with entries of `len` coefficients.
fn matrix(i: &mut Input, rows: usize, len: usize) -> PolyMatrix {
    let entries = (0..rows * rows).map(|_| Poly::new(i.field, i.elems(len))).collect();
    PolyMatrix::new(i.field, rows, rows, entries).unwrap()
}

fn bivariate(i: &mut Input, rows: usize, len: usize) -> BivariatePoly {
    BivariatePoly::new(i.field, (0..rows).map(|_| i.poly(len)).collect()).unwrap()
}

#[rustfmt::skip]
pub(super) fn products() -> Vec<Workload> {
    vec![
        w(UnrolledLen, EACH, [7, 16], job!(i: let (a, b) = (i.one(), i.one()); => (&a * &b, a.mul_low(&b, a.len())))),
        w(ScalarProducts, EACH, [3, 24], job!(i: let (a, b, c) = (i.one(), i.one(), i.poly(3)); => (a.mul_middle(&b, 1..99), &a * &c))),
        w(SchoolbookProducts, EACH, [20, 130], job!(i: let (a, b) = (i.one(), i.one()); => &a * &b)),
        w(NodeCost, GENERAL, [70, 1300], job!(i: let (a, b) = i.pair(); => &a * &b)),
        w(JoinCost, GENERAL, [1300, 90_000], job!(i: let (a, b) = i.pair(); => &a * &b)),
        w(FourierCost, &EACH[4..], [300, 60_000], job!(i: let (a, b) = (i.one(), i.one()); => &a * &b)),
        w(FourierWords, &EACH[4..], [30_000, 1_000_000], job!(i: let (a, b) = (i.one(), i.one()); => (&a * &b).coeff(a.len()))),
        w(NarrowHelperCost, &[17], [300, 300_000], job!(i: let (a, b) = (i.one(), i.one()); => &a * &b)),
        w(SchoolbookCost, EACH, [40, 330], job!(i: let (a, b, c) = (i.one(), i.one(), i.poly(5 * i.n)); => (&a * &b, &a * &c))),
        w(PairedSchoolbookCost, &[17], [100, 1500], job!(i: let (a, b) = (i.one(), i.one()); => &a * &b)),
    ]
}

#[rustfmt::skip]
pub(super) fn algorithms() -> Vec<Workload> {
    vec![
        w(VectorHorner, EACH, [24, 400], job!(i: let (f, x) = (i.one(), i.field.elem(7)); => f.evaluate(x))),
        w(SyntheticShift, EACH, [8, 100], job!(i: let (f, x) = (i.one(), i.field.elem(7)); => f.taylor_shift(x))),
        w(SeriesByInverse, EACH, [40, 700], job!(i: let (a, b) = (i.one(), i.one()); => a.div_series(&b, a.len()))),
        w(SeriesByTerms, EACH, [24, 400], job!(i: let (f, g) = (i.poly(i.n).shift_left(1).unwrap(), i.one());
            => (f.exp_series(f.len()), g.sqrt_series(g.len())))),
        w(HornerComposition, EACH, [4, 60], job!(i: let (f, g) = (i.one(), i.poly(200).shift_left(1).unwrap());
            => f.compose_series(&g, 200))),
        w(LagrangeReversion, EACH, [400, 3000], job!(i: let g = i.inner(); let n = i.n; => g.revert_series(n))),
        w(LongDivision, EACH, [40, 700], job!(i: let (a, b) = (i.poly(2 * i.n), i.one()); => a.div_rem(&b))),
        w(HalfGcdLeaf, EACH, [45, 3000], job!(i: let (a, b) = (i.one(), i.poly(i.n - 1)); => a.xgcd(&b))),
        w(EuclidSteps, EACH, [200, 3000], job!(i: let (a, b) = (i.one(), i.poly(i.n - 1)); => a.gcd(&b))),
        w(ReductionTable, EACH, [24, 400], job!(i: let (f, x) = (i.one(), Poly::x(i.field)); => x.pow_mod(1 << 30, &f))),
        w(TreeLeaf, EACH, [300, 4000], job!(i: let (field, x) = (i.field, points(i)); => Poly::interpolate(field, &x, &x))),
        w(FewRoots, EACH, [8, 100], job!(i: let (field, x) = (i.field, points(i)); => Poly::from_roots(field, &x))),
        w(HornerOrTree, EACH, [40, 600], job!(i: let (f, tree) = (i.one(), SubproductTree::new(i.field, &points(i)));
            => tree.evaluate(&f))),
        w(HornerOrNewTree, EACH, [100, 1600], job!(i: let (f, x) = (i.one(), points(i)); => f.evaluate_many(&x))),
        w(HornerOrChirp, EACH, [8, 120], job!(i: let (f, q) = (i.one(), i.field.generator());
            let x = GeometricPoints::new(i.field, q, q, i.n).unwrap(); => (x.evaluate(&f), f.evaluate_geometric(q, q, f.len())))),
        w(HornerOrPalindrome, EACH, [100, 1600], job!(i: let f = i.one();
            let x = ChebyshevPoints::new(i.field, i.field.generator(), i.n).unwrap(); => x.evaluate(&f))),
        w(BivariateWidth, EACH, [25, 500], job!(i: let f = bivariate(i, 12, i.n); let g = f.clone(); => &f * &g)),
        w(BivariateRows, EACH, [12, 200], job!(i: let f = bivariate(i, i.n, 128); let g = f.clone(); => &f * &g)),
        w(DeterminantDots, EACH, [24, 400], job!(i: let a = matrix(i, 5, i.n); => a.determinant())),
        w(MoveCost, EACH, [2, 24], job!(i: let (a, b) = (matrix(i, 4, i.n), matrix(i, 12, i.n)); => (&a * &a, &b * &b))),
        w(DenseCost, EACH, [2, 16], job!(i: let a = matrix(i, 24, i.n); => &a * &a)),
        w(PointwiseCost, EACH, [2, 12], job!(i: let a = matrix(i, 48, i.n); => &a * &a)),
    ]
}

#[rustfmt::skip]
pub(super) fn threads() -> Vec<Workload> {
    vec![
        w(TransformThreads, EACH, [8000, 130_000], job!(i: let (a, b) = (i.one(), i.one()); => (&a * &b).coeff(a.len()))),
        w(PassThreads, &EACH[..5], [1 << 15, 1 << 20], job!(i: let plan = ntt::Plan::cyclic(i.field, 1 << i.n.ilog2()).unwrap();
            let x = i.elems(plan.len()); => { let mut y = x.clone(); (plan.inverse(&mut y), y[1]) })),
        w(PairThreads, EACH, [3000, 20_000], job!(i: let f = i.one(); => Poly::minimal_polynomial(f.field(), f.coeffs()).coeff(0))),
        w(TreeThreads, EACH, [1000, 12_000], job!(i: let (field, x) = (i.field, points(i)); => Poly::from_roots(field, &x).coeff(9))),
        w(SumThreads, EACH, [2500, 40_000], job!(i: let (f, x) = (i.poly(100), points(i)); => f.evaluate_many(&x)[9])),
        w(SplitThreads, &EACH[6..], [64, 600], job!(i: let f = Poly::from_roots(i.field, &i.elems(i.n)); => f.roots())),
    ]
}
