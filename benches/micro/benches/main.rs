//! Criterion benchmarks, named `operation/family/size`.

mod algebra;
mod approx;
mod field;
mod integers;
mod poly;
mod recurrences;
mod sparse;
mod structured;
mod transform;

use std::time::Duration;

use criterion::{Bencher, BenchmarkId, Criterion, SamplingMode, Throughput};
use papilio::Field;

/// One prime of each shape that has a route of its own.
const FAMILIES: [(&str, u64); 7] = [
    ("ntt30", 998_244_353),
    ("ntt50", 1_108_307_720_798_209),
    ("ntt62", 4_179_340_454_199_820_289),
    ("goldilocks", 0xffff_ffff_0000_0001),
    ("any30", 1_000_000_007),
    ("any60", 1_152_921_504_606_846_883),
    ("tiny", 17),
];

/// Benchmarks an operation for each of the families and sizes.
fn sweep(
    criterion: &mut Criterion,
    operation: &str,
    families: &[&str],
    sizes: &[usize],
    bench: impl Fn(&mut Bencher, Field, usize) -> papilio::Result<()>,
) {
    let mut group = criterion.benchmark_group(operation);
    group.sampling_mode(SamplingMode::Flat);
    for &family in families {
        let (_, prime) = FAMILIES.iter().find(|(name, _)| *name == family).expect("a known family");
        let field = Field::new(*prime).expect("a prime, and a known back end");
        for &size in sizes {
            group.throughput(Throughput::Elements(size as u64));
            group.bench_function(BenchmarkId::new(family, size), |bencher| {
                bench(bencher, field, size).expect("valid inputs");
            });
        }
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    field::benches(&mut criterion);
    transform::benches(&mut criterion);
    integers::benches(&mut criterion);
    recurrences::benches(&mut criterion);
    poly::benches(&mut criterion);
    sparse::benches(&mut criterion);
    algebra::benches(&mut criterion);
    structured::benches(&mut criterion);
    approx::benches(&mut criterion);
    criterion.final_summary();
}
