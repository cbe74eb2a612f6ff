//! Transforms in place, with the plan made beforehand.

use std::hint::black_box;

use criterion::Criterion;
use papilio::ntt::Plan;

use crate::sweep;

pub(crate) fn benches(criterion: &mut Criterion) {
    let families = ["ntt30", "ntt50", "ntt62", "goldilocks"];
    let sizes = [1 << 10, 1 << 16, 1 << 20];
    sweep(criterion, "ntt-forward", &families, &sizes, |bencher, field, n| {
        let (plan, mut values) = (Plan::cyclic(field, n)?, field.random_elems(n, 1)?);
        bencher.iter(|| plan.forward(black_box(&mut values)));
        Ok(())
    });
    sweep(criterion, "ntt-inverse", &families, &sizes, |bencher, field, n| {
        let (plan, mut values) = (Plan::cyclic(field, n)?, field.random_elems(n, 1)?);
        bencher.iter(|| plan.inverse(black_box(&mut values)));
        Ok(())
    });
}
