//! Complex evaluation and Cauchy sums at ε = 10^−9.

use std::hint::black_box;

use criterion::Criterion;
use papilio::approx::{Complex64, cauchy_sum_at_nodes, evaluate};

pub(crate) fn benches(criterion: &mut Criterion) {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    for n in [1 << 10, 1 << 16] {
        let circle: Vec<_> = (0..n).map(|j| Complex64::cis(GOLDEN_ANGLE * f64::from(j))).collect();
        let disk: Vec<_> =
            (0..n).zip(&circle).map(|(j, z)| z * (f64::from(j) / f64::from(n)).sqrt()).collect();
        for (shape, points) in [("circle", &circle), ("disk", &disk)] {
            criterion.bench_function(&format!("approx-eval/{shape}/{n}"), |bencher| {
                bencher.iter(|| evaluate(black_box(&disk), points, 1e-9).expect("valid inputs"));
            });
            criterion.bench_function(&format!("approx-cauchy/{shape}/{n}"), |bencher| {
                bencher.iter(|| {
                    cauchy_sum_at_nodes(black_box(points), &disk, 1e-9).expect("valid inputs")
                });
            });
        }
    }
}
