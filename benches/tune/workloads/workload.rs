//! What a workload is made of.

use papilio_runtime::internal::Entry;

use crate::input::{Input, Shape};

/// A prime of each kind.
pub(super) const EACH_KIND: &[u64] = &[
    998_244_353,
    2_013_265_921,
    1_108_307_720_798_209,
    4_179_340_454_199_820_289,
    0xffff_ffff_0000_0001,
    32_003,
    1_000_000_007,
    (1 << 50) - 27,
    1_152_921_504_606_846_883,
    u64::MAX - 58,
];

/// For an entry that is read from `Tuning::general()`: a prime of that column.
pub(super) const GENERAL: &[u64] = &[1_108_307_720_798_209];

/// The sizes of a workload.
const SIZES: i32 = 7;

/// Does the work once. If asked to, it shows the result.
pub(crate) type Job = Box<dyn Fn(bool) -> String>;

pub(crate) struct Workload {
    pub(crate) entry: Entry,
    pub(crate) primes: &'static [u64],
    /// The least size and the greatest.
    sizes: [usize; 2],
    prepare: fn(&mut Input) -> Job,
}

pub(super) fn workload(
    entry: Entry,
    primes: &'static [u64],
    sizes: [usize; 2],
    prepare: fn(&mut Input) -> Job,
) -> Workload {
    Workload { entry, primes, sizes, prepare }
}

impl Workload {
    /// At sizes in geometric progression.
    pub(crate) fn jobs(&self, prime: u64) -> Vec<Job> {
        let [least, most] = self.sizes.map(|size| size as f64);
        let ratio = (most / least).powf(1.0 / f64::from(SIZES - 1));
        let sizes = (0..SIZES).map(|step| (least * ratio.powi(step)).round() as usize);
        sizes.map(|size| (self.prepare)(&mut Input::new(prime, Shape::Random, size))).collect()
    }
}
