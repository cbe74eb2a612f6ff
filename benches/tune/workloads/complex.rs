//! Complex evaluation and Cauchy sums. Another method changes the last digits, so the work of such an
//! entry checks the error contract in place of showing its result.

use papilio::approx::{self, Complex64};
use papilio_runtime::internal::Entry::*;

use super::workload::{GENERAL, Workload, workload as w};
use crate::input::Input;

const EPS: f64 = 1e-9;

/// The first value, as the sum of its terms, and the error that the contract allows it.
fn first_value(terms: impl Iterator<Item = Complex64> + Clone) -> (Complex64, f64) {
    (terms.clone().sum(), EPS * terms.map(Complex64::norm).sum::<f64>())
}

fn assert_within(values: approx::Result<Vec<Complex64>>, (first, bound): (Complex64, f64)) {
    assert!((values.unwrap()[0] - first).norm() <= bound, "the error contract is broken");
}

/// Points of the unit circle.
fn circle(i: &mut Input, count: usize) -> Vec<Complex64> {
    i.elems(count).into_iter().map(|x| Complex64::cis(i.field.value(x) as f64)).collect()
}

#[rustfmt::skip]
pub(super) fn complex() -> Vec<Workload> {
    vec![
        w(GridCellCost, GENERAL, [140, 4000], job!(i: let (f, z) = (i.complex(), circle(i, 1024));
            let first = first_value((0..).zip(&f).map(|(j, c)| c * z[0].powu(j))); => assert_within(approx::evaluate(&f, &z, EPS), first))),
        w(CauchyLeafLen, GENERAL, [500, 8000], job!(i: let (a, z) = (i.complex(), i.complex());
            let first = first_value(a.iter().map(|a| a / (z[0] - a))); => assert_within(approx::cauchy_sum(&a, &a, &z, EPS), first))),
        w(ComplexPassThreads, GENERAL, [4000, 64_000], job!(i: let f = i.complex(); let x = Vec::from_iter(f.iter().map(|z| z.re));
            => approx::evaluate_on_interval(&f, &x, EPS))),
        w(FftThreads, GENERAL, [40_000, 300_000], job!(i: let f = i.complex(); let len = f.len().next_multiple_of(1 << 13);
            => approx::evaluate_at_roots_of_unity(&f, len, EPS))),
        w(HornerThreads, GENERAL, [4000, 64_000], job!(i: let z = i.complex(); => approx::evaluate(&z[..128], &z, EPS))),
        w(CauchyThreads, GENERAL, [300, 8000], job!(i: let (a, z) = (i.complex(), i.complex()); => approx::cauchy_sum(&a, &a, &z, EPS))),
    ]
}
