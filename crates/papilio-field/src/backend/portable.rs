//! One lane in an ordinary register.

use std::hint::select_unpredictable;

use bytemuck::Pod;

use super::Simd;

/// The back end that every CPU has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Portable;

impl Simd for Portable {
    type Vector = u64;
    const REGISTERS: usize = 16;
    const MULTIPLIER_BITS: u32 = 64;

    #[inline(never)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    #[inline(always)]
    fn splat(self, x: u64) -> u64 {
        x
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn shl(self, a: u64, bits: u32) -> u64 {
        a << bits
    }

    #[inline(always)]
    fn shr(self, a: u64, bits: u32) -> u64 {
        a >> bits
    }

    #[inline(always)]
    fn mul_halves(self, a: u64, b: u64) -> u64 {
        (a as u32 as u64) * (b as u32 as u64)
    }

    #[inline(always)]
    fn mul_low(self, a: u64, b: u64) -> u64 {
        a.wrapping_mul(b)
    }

    #[inline(always)]
    fn mul_high(self, a: u64, b: u64) -> u64 {
        ((a as u128 * b as u128) >> 64) as u64
    }

    #[inline(always)]
    fn mul_high_rough(self, a: u64, b: u64) -> u64 {
        self.mul_high(a, b)
    }

    #[inline(always)]
    fn add_product(self, [low, middle, top]: [u64; 3], a: u64, b: u64) -> [u64; 3] {
        let sum = (middle as u128) << 64 | low as u128;
        let (sum, carry) = sum.overflowing_add(a as u128 * b as u128);
        [sum as u64, (sum >> 64) as u64, top + carry as u64]
    }

    #[inline(always)]
    fn add_fraction(self, [low, high]: [u64; 2], a: u64, fraction: u64) -> [u64; 2] {
        let [low, high, _] = self.add_product([low, high, 0], a, fraction);
        [low, high]
    }

    #[inline(always)]
    fn split_fraction(self, sum: [u64; 2]) -> [u64; 2] {
        sum
    }

    #[inline(always)]
    fn upper_bound(self, a: u64, b: u64) -> u64 {
        a.max(b)
    }

    #[inline(always)]
    fn reduce_once(self, x: u64, bound: u64) -> u64 {
        select_unpredictable(x < bound, x, x.wrapping_sub(bound))
    }

    #[inline(always)]
    fn add_if_less(self, a: u64, b: u64, x: u64, y: u64) -> u64 {
        select_unpredictable(a < b, x.wrapping_add(y), x)
    }

    #[inline(always)]
    fn zip(self, a: u64, b: u64) -> [u64; 2] {
        [a, b]
    }

    #[inline(always)]
    fn unzip(self, a: u64, b: u64) -> [u64; 2] {
        [a, b]
    }

    #[inline(always)]
    fn slide(self, low: u64, high: u64, start: usize) -> u64 {
        [low, high][start]
    }

    #[inline(always)]
    fn load_repeated<T: Pod>(self, pattern: &[T]) -> u64 {
        self.load(pattern)
    }

    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> u64 {
        words.first().copied().unwrap_or(0)
    }

    #[inline(always)]
    fn store_partial(self, words: &mut [u64], v: u64) {
        if let Some(word) = words.first_mut() {
            *word = v;
        }
    }
}
