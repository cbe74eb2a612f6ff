//! Setting a field up, and work on slices of elements.

use std::hint::black_box;

use criterion::Criterion;
use papilio::Field;

use crate::sweep;

pub(crate) fn benches(criterion: &mut Criterion) {
    let families = ["ntt30", "ntt50", "goldilocks"];
    sweep(criterion, "field-new", &families, &[1], |bencher, field, _| {
        bencher.iter(|| Field::new(black_box(field.modulus())));
        Ok(())
    });
    sweep(criterion, "inv-slice", &families, &[4096], |bencher, field, n| {
        let mut units = field.elems(1..=n);
        field.inv_slice(&mut units)?;
        bencher.iter(|| field.inv_slice(black_box(&mut units)));
        Ok(())
    });
}
