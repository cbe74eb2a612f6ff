//! Geometric points, shifts, Hermite interpolation and polynomial matrices.

use std::hint::black_box;

use criterion::Criterion;
use papilio::{Field, GeometricPoints, HermitePoints, Poly, PolyMatrix, Result};

use crate::sweep;

/// 16 × 16 entries of this length.
fn matrix(field: Field, len: usize) -> Result<PolyMatrix> {
    let entries = (0..256).map(|seed| Ok(Poly::new(field, field.random_elems(len, seed)?)));
    PolyMatrix::new(field, 16, 16, entries.collect::<Result<_>>()?)
}

pub(crate) fn benches(criterion: &mut Criterion) {
    let (families, sizes) = (["ntt30", "ntt50", "any60"], [1 << 10, 1 << 16]);
    sweep(criterion, "geom-eval-prepared", &families, &sizes, |bencher, field, n| {
        let f = Poly::new(field, field.random_elems(n, 1)?);
        let points = GeometricPoints::new(field, field.one(), field.generator(), n)?;
        bencher.iter(|| points.evaluate(black_box(&f)));
        Ok(())
    });
    sweep(criterion, "shift", &families, &sizes, |bencher, field, n| {
        let f = Poly::new(field, field.random_elems(n, 1)?);
        bencher.iter(|| black_box(&f).taylor_shift(field.elem(7)));
        Ok(())
    });
    sweep(criterion, "hermite-interp-prepared", &families, &sizes, |bencher, field, n| {
        let points = HermitePoints::new(field, &field.elems(0..n / 16), &vec![16; n / 16])?;
        let values = field.random_elems(n, 1)?;
        bencher.iter(|| points.interpolate(black_box(&values)));
        Ok(())
    });
    sweep(criterion, "matmul", &families, &[4, 256], |bencher, field, len| {
        let (a, b) = (matrix(field, len)?, matrix(field, len)?.transpose());
        bencher.iter(|| black_box(&a) * black_box(&b));
        Ok(())
    });
    sweep(criterion, "matdet", &families, &[4, 256], |bencher, field, len| {
        let a = matrix(field, len)?;
        bencher.iter(|| black_box(&a).determinant());
        Ok(())
    });
}
