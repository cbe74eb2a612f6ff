//! Series, gcds, roots and factors.

use std::hint::black_box;

use criterion::Criterion;
use papilio::Poly;

use crate::poly::random;
use crate::sweep;

pub(crate) fn benches(criterion: &mut Criterion) {
    let (families, sizes) = (["ntt30", "ntt50", "any60"], [1 << 10, 1 << 14]);
    sweep(criterion, "exp", &families, &sizes, |bencher, field, n| {
        let f = random(field, n - 1, 1)?.shift_left(1)?;
        bencher.iter(|| black_box(&f).exp_series(n));
        Ok(())
    });
    sweep(criterion, "gcd", &families, &sizes, |bencher, field, n| {
        let (a, b) = (random(field, n, 1)?, random(field, n, 2)?);
        bencher.iter(|| black_box(&a).gcd(&b));
        Ok(())
    });
    sweep(criterion, "roots", &families, &[1 << 10], |bencher, field, n| {
        let f = Poly::from_roots(field, &field.random_elems(n, 1)?);
        bencher.iter(|| black_box(&f).roots());
        Ok(())
    });
    sweep(criterion, "factor", &families, &[256], |bencher, field, n| {
        let f = random(field, n, 1)?;
        bencher.iter(|| black_box(&f).factor());
        Ok(())
    });
}
