//! Sums of products of 52-bit limbs: the one kernel behind every small Chinese remaindering.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::internal::{Arith, Portable, Simd, Wide};
#[cfg(target_arch = "x86_64")]
use papilio_field::internal::{Avx2, Avx512, Ifma, Simd52};
use papilio_runtime::internal::{Buffer, Need};

pub(crate) const LIMB_BITS: usize = 52;
pub(crate) const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;

/// The most products in a sum. Each is below 2^104, so 2^10 of them are below 2^114: written as
/// low + 2^52·high, that leaves both parts below 2^63, and a word can take a carry on top.
pub(crate) const MAX_TERMS: usize = 1024;

/// Vectors that are worked on side by side, to hide the latency of the multiplier.
pub(crate) const CHAINS: usize = 4;

/// The lanes of a row.
pub(crate) const TILE: usize = 32;

pub(crate) type Row = [u64; TILE];

/// Rows that start on a cache line.
#[derive(Clone, Debug)]
pub(crate) struct Rows(Buffer);

impl Rows {
    /// `count` rows of unspecified content.
    pub(crate) fn new(count: usize) -> Self {
        Self(Buffer::new(count * TILE))
    }

    pub(crate) fn need(count: usize) -> Need {
        Buffer::need(count * TILE)
    }

    pub(crate) fn zeroed(count: usize) -> Self {
        let mut rows = Self::new(count);
        rows.0.fill(0);
        rows
    }
}

impl std::ops::Deref for Rows {
    type Target = [Row];

    #[inline(always)]
    fn deref(&self) -> &[Row] {
        cast_slice(&self.0)
    }
}

impl std::ops::DerefMut for Rows {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Row] {
        cast_slice_mut(&mut self.0)
    }
}

/// A back end's way to add up at most [`MAX_TERMS`] products of limbs.
pub(crate) trait Limbs: Simd {
    /// The fastest field arithmetic in which one factor of a product may be any limb.
    type Fast: Arith<Simd = Self, Vector = Self::Vector>;
    type Sum: Copy;

    fn no_products(self) -> Self::Sum;
    fn add_limb_product(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// The sum as low + 2^52·high, with both below 2^63.
    fn low_and_high(self, sum: Self::Sum) -> [Self::Vector; 2];
}

impl Limbs for Portable {
    type Fast = Wide<Self, 62>;
    type Sum = u128;

    #[inline(always)]
    fn no_products(self) -> u128 {
        0
    }

    #[inline(always)]
    fn add_limb_product(self, sum: u128, a: u64, b: u64) -> u128 {
        sum + u128::from(a) * u128::from(b)
    }

    #[inline(always)]
    fn low_and_high(self, sum: u128) -> [u64; 2] {
        [sum as u64 & LIMB_MASK, (sum >> LIMB_BITS) as u64]
    }
}

#[cfg(target_arch = "x86_64")]
impl Limbs for Avx512<true> {
    type Fast = Ifma<Self>;
    type Sum = [Self::Vector; 2];

    #[inline(always)]
    fn no_products(self) -> Self::Sum {
        [self.splat(0); 2]
    }

    #[inline(always)]
    fn add_limb_product(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum {
        [self.add_low52(sum[0], a, b), self.add_high52(sum[1], a, b)]
    }

    #[inline(always)]
    fn low_and_high(self, sum: Self::Sum) -> Self::Sum {
        sum
    }
}

/// A back end that multiplies a limb as two halves of 26 bits.
pub(crate) trait ByHalves: Simd {}

#[cfg(target_arch = "x86_64")]
impl ByHalves for Avx2 {}
#[cfg(target_arch = "x86_64")]
impl ByHalves for Avx512<false> {}

const HALF_BITS: u32 = 26;

impl<S: ByHalves> Limbs for S {
    type Fast = Wide<S, 62>;
    /// The parts at 1, 2^26 and 2^52. A product of halves is below 2^52, and the middle part gains
    /// two of them for each product of limbs. So after 2^10 products every part is below 2^63.
    type Sum = [S::Vector; 3];

    #[inline(always)]
    fn no_products(self) -> Self::Sum {
        [self.splat(0); 3]
    }

    #[inline(always)]
    fn add_limb_product(self, sum: Self::Sum, a: S::Vector, b: S::Vector) -> Self::Sum {
        let (s, mask) = (self, self.splat((1 << HALF_BITS) - 1));
        let (a0, a1) = (s.and(a, mask), s.shr(a, HALF_BITS));
        let (b0, b1) = (s.and(b, mask), s.shr(b, HALF_BITS));
        [
            s.add(sum[0], s.mul_halves(a0, b0)),
            s.add(sum[1], s.add(s.mul_halves(a0, b1), s.mul_halves(a1, b0))),
            s.add(sum[2], s.mul_halves(a1, b1)),
        ]
    }

    #[inline(always)]
    fn low_and_high(self, [low, middle, high]: Self::Sum) -> [S::Vector; 2] {
        let below = self.and(self.shl(middle, HALF_BITS), self.splat(LIMB_MASK));
        [self.add(low, below), self.add(high, self.shr(middle, HALF_BITS))]
    }
}

/// Σ scalar·row in each lane, as low + 2^52·high.
#[inline(always)]
pub(crate) fn combine<S: Limbs>(
    s: S,
    scalars: impl Iterator<Item = u64> + Clone,
    rows: &[Row],
) -> [Row; 2] {
    debug_assert!(rows.len() <= MAX_TERMS);
    let mut parts = [[0; TILE]; 2];
    for group in 0..TILE / (CHAINS * S::LANES) {
        let lane = |chain: usize| (group * CHAINS + chain) * S::LANES;
        let mut sums = [s.no_products(); CHAINS];
        for (scalar, row) in scalars.clone().zip(rows) {
            for (chain, sum) in sums.iter_mut().enumerate() {
                *sum = s.add_limb_product(*sum, s.splat(scalar), s.load(&row[lane(chain)..]));
            }
        }
        for (chain, &sum) in sums.iter().enumerate() {
            let [low, high] = s.low_and_high(sum);
            s.store(&mut parts[0][lane(chain)..], low);
            s.store(&mut parts[1][lane(chain)..], high);
        }
    }
    parts
}

/// Writes the numbers whose digits of `FROM` bits are in `source` with digits of `TO` bits, one
/// number in each of `N` lanes. Missing digits are zero.
#[inline(always)]
pub(crate) fn regroup<const FROM: usize, const TO: usize, const N: usize>(
    source: &[[u64; N]],
    target: &mut [[u64; N]],
) {
    for (index, out) in target.iter_mut().enumerate() {
        let (first, skipped) = (index * TO / FROM, index * TO % FROM);
        let mut digit = [0; N];
        if let Some(part) = source.get(first) {
            for lane in 0..N {
                digit[lane] = part[lane] >> skipped;
            }
        }
        for next in 1..=2 {
            let shift = next * FROM - skipped;
            if let (true, Some(part)) = (shift < TO, source.get(first + next)) {
                for lane in 0..N {
                    digit[lane] |= part[lane] << shift;
                }
            }
        }
        for lane in 0..N {
            out[lane] = digit[lane] & (u64::MAX >> (64 - TO));
        }
    }
}

/// [`regroup`] for one number, with `len` digits in the result.
pub(crate) fn regrouped<const FROM: usize, const TO: usize>(
    digits: &[u64],
    len: usize,
) -> Vec<u64> {
    let mut target = vec![0; len];
    regroup::<FROM, TO, 1>(cast_slice(digits), cast_slice_mut(&mut target));
    target
}
