//! Factorials, and the terms of recurrences.

use std::hint::black_box;

use criterion::Criterion;
use papilio::dfinite::{ConstantRecurrence, Elementary, Series, factorial};

use crate::sweep;

pub(crate) fn benches(criterion: &mut Criterion) {
    let families = ["ntt30", "ntt50", "any60"];
    sweep(criterion, "factorial", &families, &[100_000_000], |bencher, field, n| {
        bencher.iter(|| factorial(field, black_box(n as u64)));
        Ok(())
    });
    sweep(criterion, "constant-nth", &families, &[1 << 10, 1 << 14], |bencher, field, n| {
        let (coeffs, initial) = (field.random_elems(n, 1)?, field.random_elems(n, 2)?);
        let recurrence = ConstantRecurrence::new(field, coeffs, initial).expect("equal lengths");
        bencher.iter(|| recurrence.nth(black_box(u64::MAX)));
        Ok(())
    });
    sweep(criterion, "dfinite-terms", &families, &[1 << 16], |bencher, field, n| {
        let square = Series::elementary(field, Elementary::Asin).and_then(|series| series.pow(2));
        let square = square.expect("a small equation");
        bencher.iter(|| square.terms(black_box(n)));
        Ok(())
    });
}
