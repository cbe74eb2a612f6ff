//! Which method a product takes, and what that costs, in [levels](crate::size).

use std::ops::Range;

use papilio_field::Field;
use papilio_runtime::internal::Entry;

use super::bound::{Bound, Magnitude};
use super::modulus::Modulus;
use super::route::{Numbers, Primes};
use super::{parts, schoolbook};
use crate::fourier::is_truncated;
use crate::size::SizeCosts;
use crate::transform::{MIN_SIZE, cyclic_size};

/// An operand up to this long always goes by the schoolbook.
const ALWAYS_SCHOOLBOOK: usize = 16;

/// A short operand meets the long one in transforms of this many times its length.
const BLOCK_RATIO: usize = 6;

/// The lengths of a product in which every coefficient of both operands counts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) short: usize,
    pub(super) long: usize,
    pub(super) start: usize,
    pub(super) len: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Schoolbook,
    /// One product of this size, in which nothing wraps onto the coefficients wanted.
    Whole(usize),
    /// A cyclic product of a size that is a little too small, and short products that find what
    /// has wrapped around.
    Wrapped(usize),
    /// The same as `Wrapped`, for a truncated complex FFT.
    Overhanging(usize),
    /// Cyclic products of this size, with the short operand transformed once.
    Blocks(usize),
    /// Both operands in [`parts`], for transforms of this size modulo the prime itself.
    Parts(usize),
}

impl Shape {
    /// The shape of the coefficients in `range` of a product, and the parts of the operands that
    /// reach them. `None` if the product has no coefficient there.
    #[inline(always)]
    pub(super) fn of([a, b]: [usize; 2], range: Range<usize>) -> Option<(Self, [Range<usize>; 2])> {
        let full = if a == 0 || b == 0 { 0 } else { a + b - 1 };
        let (start, end) = (range.start, range.end.min(full));
        if start >= end {
            return None;
        }
        let (a, b) = (a.min(end), b.min(end));
        let skipped = [(start + 1).saturating_sub(b), (start + 1).saturating_sub(a)];
        let lens = [a - skipped[0], b - skipped[1]];
        let shape = Self {
            short: lens[0].min(lens[1]),
            long: lens[0].max(lens[1]),
            start: start - skipped[0] - skipped[1],
            len: end - start,
        };
        Some((shape, [skipped[0]..a, skipped[1]..b]))
    }

    /// That of a whole product of lengths that are not zero.
    fn whole([a, b]: [usize; 2]) -> Self {
        Self::low([a.min(b), a.max(b)], a + b - 1)
    }

    /// That of the first `len` coefficients, which both operands lie within.
    #[inline(always)]
    pub(super) fn low([short, long]: [usize; 2], len: usize) -> Self {
        Self { short, long, start: 0, len }
    }

    pub(super) fn full(self) -> usize {
        self.short + self.long - 1
    }

    /// Whether the schoolbook is sure to be the cheapest method.
    #[inline(always)]
    pub(super) fn is_short(self, field: &Field) -> bool {
        self.short <= ALWAYS_SCHOOLBOOK
            || self.short.saturating_mul(self.long.min(self.len))
                <= field.tuning().get(Entry::SchoolbookProducts)
    }

    /// The cheapest method, and its cost.
    pub(super) fn method(self, modulus: Modulus) -> (Method, f64) {
        let (Self { short, long, start, len }, costs) = (self, SizeCosts::new());
        let needed = (start + len).max(self.full() - start);
        let cyclic = cyclic_size(needed);
        // The weights of a level for a truncated size and for a power of two, and the primes.
        let weights = |size, long| {
            let primes = Primes::choose(modulus, size, short);
            let (sum, modular) =
                (Magnitude::of([short, long].map(Bound::of), size), primes.weight(modulus));
            let complex = Numbers::complex(modulus, primes, size, sum);
            (modular, complex.map_or(modular, |(_, weight)| weight.min(modular)), primes)
        };
        let (truncated, whole, primes) = weights(cyclic, long);
        let mut best = (Method::Whole(cyclic), whole * costs.of(cyclic), primes);
        let mut consider = |method: Method, cost: f64, primes: Primes| {
            if cost < best.1 {
                best = (method, cost, primes);
            }
        };
        if self.full() < cyclic - cyclic / 16 && truncated < 1.5 * whole {
            let size = costs.cheapest(self.full());
            consider(Method::Whole(size), truncated * costs.of(size), primes);
        }
        let (size, excess) = (cyclic / 4 * 3, self.full().saturating_sub(cyclic / 4 * 3));
        if is_truncated(size) && excess <= cyclic / 16 {
            let sum = Magnitude::of([short, long].map(Bound::of), size);
            if let Some((_, weight)) = Numbers::complex(modulus, primes, size, sum) {
                let (method, correction) = match excess {
                    0 => (Method::Whole(size), 0.0),
                    _ => (Method::Overhanging(size), correction_cost(costs, excess)),
                };
                consider(method, weight * (costs.of_complex(size) + correction), primes);
            }
        }
        let half = cyclic / 2;
        if half >= MIN_SIZE && needed - half <= half / 4 && self.full() <= cyclic {
            let excess = (self.full() - start)
                .saturating_sub(half)
                .max(start.min((start + len).saturating_sub(half)));

            let (_, weight, primes) = weights(half, long);
            consider(
                Method::Wrapped(half),
                weight * (costs.of(half) + correction_cost(costs, excess)),
                primes,
            );
        }
        let block = cyclic_size(BLOCK_RATIO * short);
        for block in
            [block / 2, block].into_iter().filter(|block| (MIN_SIZE..cyclic).contains(block))
        {
            let transforms = (2 * len.div_ceil(block - short + 1) + 1) as f64 / 3.0;
            let (_, weight, primes) = weights(block, block);
            consider(Method::Blocks(block), weight * costs.of(block) * transforms, primes);
        }
        if let Some(size) = parts::size(modulus, cyclic, long) {
            consider(Method::Parts(size), parts::cost(modulus, size, [short, long]), primes);
        }
        let products = short as f64 * long.min(len).max(MIN_SIZE) as f64;
        let schoolbook = products * schoolbook::cost(modulus, best.2.tuning(modulus), short, len);
        if modulus.field().is_some_and(|field| self.is_short(&field)) || schoolbook <= best.1 {
            (Method::Schoolbook, schoolbook)
        } else {
            (best.0, best.1)
        }
    }
}

/// The cost of finding so many coefficients at one end of a product.
fn correction_cost(costs: SizeCosts, len: usize) -> f64 {
    costs.of(cyclic_size(2 * len)).min((len as f64).powi(2)) + costs.of(MIN_SIZE) / 2.0
}

/// Whether a product of these lengths is faster without transforms.
pub fn prefers_schoolbook(field: Field, a_len: usize, b_len: usize) -> bool {
    a_len.min(b_len) <= ALWAYS_SCHOOLBOOK
        || Shape::whole([a_len, b_len]).is_short(&field)
        || Shape::whole([a_len, b_len]).method(Modulus::Field(field)).0 == Method::Schoolbook
}

/// The cost of a product of lengths that are not zero.
pub fn product_cost(field: Field, lens: [usize; 2]) -> f64 {
    Shape::whole(lens).method(Modulus::Field(field)).1
}

/// The cost of one transform of this size modulo one prime.
pub fn transform_cost(size: usize) -> f64 {
    SizeCosts::new().of(size) / 3.0
}

/// Whether an operand of this length should meet a stored transform of this size. A shorter one is
/// faster in blocks, without it.
#[inline]
pub fn repays_transform(len: usize, size: usize) -> bool {
    len > longest_without_transform(size)
}

/// The longest operand that does not [repay](repays_transform) a transform of this size.
#[inline]
pub fn longest_without_transform(size: usize) -> usize {
    const SHORT_FRACTION: usize = 16;
    (size - 1) / SHORT_FRACTION
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The property tests count on reaching each method at lengths like these.
    #[test]
    fn each_method_has_its_shapes() {
        let modulus = Modulus::Field(Field::new(998_244_353).unwrap());
        let method = |short, long| Shape::whole([short, long]).method(modulus).0;
        assert_eq!(method(20, 20), Method::Schoolbook);
        assert_eq!(method(1024, 1024), Method::Whole(2048));
        assert_eq!(method(3072, 3072), Method::Whole(6144));
        assert_eq!(method(1025, 1025), Method::Wrapped(2048));
        assert!(matches!(method(100, 20_000), Method::Blocks(_)));
        assert_eq!(method(40_000, 1_500_000), Method::Blocks(262_144));
        assert_eq!(method(8_000_000, 8_000_000), Method::Parts(1 << 23));
        // A prime of 44 bits with roots of order 2^10.
        let modulus = Modulus::Field(Field::new(8_796_093_027_329).unwrap());
        assert_eq!(Shape::whole([1000, 1500]).method(modulus).0, Method::Parts(1024));
    }

    #[test]
    fn the_complex_transform_has_its_shapes() {
        for field in papilio_testing::on_every_backend(32_003)
            .filter(|field| crate::fourier::is_available(field.token()))
        {
            let method = |len| Shape::whole([len; 2]).method(Modulus::Field(field)).0;
            let methods = [Method::Whole(1536), Method::Overhanging(1536), Method::Whole(2048)];
            assert_eq!([768, 790, 1024].map(method), methods);
        }
    }
}
