//! Products, division, evaluation and interpolation.

use std::hint::black_box;

use criterion::Criterion;
use papilio::{Field, Poly, Result, SubproductTree};

use crate::{FAMILIES, sweep};

pub(crate) fn random(field: Field, len: usize, seed: u64) -> Result<Poly> {
    Ok(Poly::new(field, field.random_elems(len, seed)?))
}

pub(crate) fn benches(criterion: &mut Criterion) {
    let every_family = FAMILIES.map(|(name, _)| name);
    sweep(
        criterion,
        "mul",
        &every_family,
        &[16, 256, 4096, 1 << 16, 1 << 20],
        |bencher, field, n| {
            let (a, b) = (random(field, n, 1)?, random(field, n, 2)?);
            bencher.iter(|| black_box(&a) * black_box(&b));
            Ok(())
        },
    );

    let (families, sizes) = (["ntt30", "ntt50", "any60"], [1 << 10, 1 << 16]);
    sweep(criterion, "divrem", &families, &sizes, |bencher, field, n| {
        let (a, b) = (random(field, 2 * n, 1)?, random(field, n, 2)?);
        bencher.iter(|| black_box(&a).div_rem(&b));
        Ok(())
    });
    sweep(criterion, "tree", &families, &sizes, |bencher, field, n| {
        let points = field.elems(0..n);
        bencher.iter(|| SubproductTree::new(field, black_box(&points)));
        Ok(())
    });
    sweep(criterion, "eval", &families, &sizes, |bencher, field, n| {
        let (f, points) = (random(field, n, 1)?, field.elems(0..n));
        bencher.iter(|| black_box(&f).evaluate_many(&points));
        Ok(())
    });
    sweep(criterion, "interp", &families, &sizes, |bencher, field, n| {
        let (points, values) = (field.elems(0..n), field.random_elems(n, 1)?);
        bencher.iter(|| Poly::interpolate(field, &points, black_box(&values)));
        Ok(())
    });
}
