//! 512-bit vectors, with or without the 52-bit multiplier.
#![cfg_attr(feature = "emulate-avx512", expect(unused_unsafe, reason = "the stand-ins are safe"))]

#[cfg(not(feature = "emulate-avx512"))]
use std::arch::x86_64::*;

use bytemuck::{Pod, cast, cast_slice, pod_read_unaligned};
use papilio_runtime::internal::{EMULATES_AVX512, is_supported};

use super::simd::{
    add_fraction_by_halves, add_product_with_carries, mul_high_by_halves, mul_high_rough_by_halves,
    split_fraction_by_halves,
};
#[cfg(feature = "emulate-avx512")]
use super::stand_ins::*;
use super::{Simd, Simd32, Simd52, SimdF64};
use crate::Backend;

type V = __m512i;

// Otherwise `is_supported` would vouch for instructions that the CPU may lack.
const _: () = assert!(EMULATES_AVX512 == cfg!(feature = "emulate-avx512"));

/// Proof that the CPU has AVX-512 F, DQ, BW and VL, and IFMA too if `IFMA` is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx512<const IFMA: bool>(());

impl<const IFMA: bool> Avx512<IFMA> {
    pub(super) fn detect() -> Option<Self> {
        is_supported(if IFMA { Backend::Avx512Ifma } else { Backend::Avx512 }).then_some(Self(()))
    }

    /// The lesser token, so that code with no use for the multiplier is compiled once.
    pub fn without_ifma(self) -> Avx512<false> {
        Avx512(())
    }

    #[inline(always)]
    fn ifma(self) -> Option<Avx512<true>> {
        if IFMA { Some(Avx512(())) } else { None }
    }

    intrinsics! {
        fn permute64(a: V, b: V, from: [u64; 8]) -> V = _mm512_permutex2var_epi64(a, cast(from), b);
        fn permute32(a: V, b: V, from: [u32; 16]) -> V = _mm512_permutex2var_epi32(a, cast(from), b);
    }
}

#[inline(never)]
#[cfg_attr(
    not(feature = "emulate-avx512"),
    target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,bmi2")
)]
fn enter<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

#[inline(never)]
#[cfg_attr(
    not(feature = "emulate-avx512"),
    target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,bmi2,avx512ifma")
)]
fn enter_with_ifma<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

#[cfg(not(feature = "emulate-avx512"))]
opaque!("avx512f", zmm_reg);
#[cfg(feature = "emulate-avx512")]
use std::convert::identity as opaque;

#[inline(always)]
fn first_lanes(count: usize) -> __mmask8 {
    ((1u32 << count.min(8)) - 1) as __mmask8
}

impl<const IFMA: bool> Simd for Avx512<IFMA> {
    type Vector = V;
    const REGISTERS: usize = 32;
    const LIMB_BITS: u32 = if IFMA { 52 } else { 64 };
    const MULTIPLIER_BITS: u32 = if IFMA { 52 } else { 32 };

    #[inline(always)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves the CPU features.
        unsafe { if IFMA { enter_with_ifma(kernel) } else { enter(kernel) } }
    }

    intrinsics! {
        fn splat(x: u64) -> V = _mm512_set1_epi64(x as i64);
        fn add(a: V, b: V) -> V = _mm512_add_epi64(a, b);
        fn sub(a: V, b: V) -> V = _mm512_sub_epi64(a, b);
        fn and(a: V, b: V) -> V = _mm512_and_si512(a, b);
        fn shl(a: V, bits: u32) -> V = _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into()));
        fn shr(a: V, bits: u32) -> V = _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into()));
        fn mul_halves(a: V, b: V) -> V = opaque(_mm512_mul_epu32(a, b));
        fn opaque(v: V) -> V = opaque(v);
        fn mul_low(a: V, b: V) -> V = _mm512_mullo_epi64(a, b);
        fn upper_bound(a: V, b: V) -> V = _mm512_max_epu64(a, b);
        fn reduce_once(x: V, bound: V) -> V = _mm512_min_epu64(x, _mm512_sub_epi64(x, bound));
        fn add_if_less(a: V, b: V, x: V, y: V) -> V =
            _mm512_mask_add_epi64(x, _mm512_cmplt_epu64_mask(a, b), x, y);
    }

    #[inline(always)]
    fn zip(self, a: V, b: V) -> [V; 2] {
        let low = self.permute64(a, b, [0, 8, 1, 9, 2, 10, 3, 11]);
        [low, self.permute64(a, b, [4, 12, 5, 13, 6, 14, 7, 15])]
    }

    #[inline(always)]
    fn unzip(self, a: V, b: V) -> [V; 2] {
        let even = self.permute64(a, b, [0, 2, 4, 6, 8, 10, 12, 14]);
        [even, self.permute64(a, b, [1, 3, 5, 7, 9, 11, 13, 15])]
    }

    #[inline(always)]
    fn slide(self, low: V, high: V, start: usize) -> V {
        let i = start as u64;
        self.permute64(low, high, [i, i + 1, i + 2, i + 3, i + 4, i + 5, i + 6, i + 7])
    }

    #[inline(always)]
    fn load_repeated<T: Pod>(self, pattern: &[T]) -> V {
        let bytes: &[u8] = cast_slice(pattern);
        // SAFETY: `self` proves the CPU features.
        unsafe {
            match bytes.len() {
                8 => _mm512_set1_epi64(pod_read_unaligned(bytes)),
                16 => _mm512_broadcast_i32x4(pod_read_unaligned(bytes)),
                32 => _mm512_broadcast_i64x4(pod_read_unaligned(bytes)),
                _ => pod_read_unaligned(bytes),
            }
        }
    }

    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> V {
        // SAFETY: `self` proves the CPU features, and the mask keeps the read inside `words`.
        unsafe { _mm512_maskz_loadu_epi64(first_lanes(words.len()), words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_partial(self, words: &mut [u64], v: V) {
        // SAFETY: `self` proves the CPU features, and the mask keeps the write inside `words`.
        unsafe { _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), first_lanes(words.len()), v) }
    }

    /// Write a = a0 + 2^52·a1 and b·2^40 = b0 + 2^52·b1, with all four parts below 2^52. Then
    /// a·b/2^64 = a1·b1 + (a0·b1 + a1·b0)/2^52 + a0·b0/2^104.
    ///
    /// The rough product has the whole parts of these terms. Their fractions, in units of 2^-52,
    /// add up to less than 3·2^52, and the whole part of that sum is all that it lacks.
    #[inline(always)]
    fn mul_high(self, a: V, b: V) -> V {
        let Some(s) = self.ifma() else { return mul_high_by_halves(self, a, b) };
        let (a1, b0, b1) = (s.shr(a, 52), s.shl(b, 40), s.shr(b, 12));
        let fraction = s.add_low52(s.add_low52(s.add_high52(s.splat(0), a, b0), a, b1), a1, b0);
        s.add(s.mul_high_rough(a, b), s.shr(fraction, 52))
    }

    /// Of the terms in `mul_high`, this drops a0·b0/2^104 and rounds down the two middle ones. Each
    /// of the three loses less than 1.
    #[inline(always)]
    fn mul_high_rough(self, a: V, b: V) -> V {
        let Some(s) = self.ifma() else { return mul_high_rough_by_halves(self, a, b) };
        let (a1, b0, b1) = (s.shr(a, 52), s.shl(b, 40), s.shr(b, 12));
        s.add_high52(s.add_high52(s.mul_low(a1, b1), a, b1), a1, b0)
    }

    /// With 52-bit limbs, one product adds at most three numbers below 2^52 to each limb. After
    /// 1024 products a limb is less than 3·2^62, so no carries are needed.
    #[inline(always)]
    fn add_product(self, limbs: [V; 3], a: V, b: V) -> [V; 3] {
        let Some(s) = self.ifma() else { return add_product_with_carries(self, limbs, a, b) };
        let ([low, middle, top], a1, b1) = (limbs, s.shr(a, 52), s.shr(b, 52));
        // Starting from zero keeps the multiplier's latency out of a loop's dependency chain.
        let to_middle = s.add_low52(s.add_low52(s.add_high52(s.splat(0), a, b), a, b1), a1, b);
        let to_top = s.add_low52(s.add_high52(s.add_high52(s.splat(0), a, b1), a1, b), a1, b1);
        [s.add_low52(low, a, b), s.add(middle, to_middle), s.add(top, to_top)]
    }

    #[inline(always)]
    fn add_fraction(self, sum: [V; 2], a: V, fraction: u64) -> [V; 2] {
        let Some(s) = self.ifma() else { return add_fraction_by_halves(self, sum, a, fraction) };
        let fraction = s.splat(fraction >> 12);
        [s.add_low52(sum[0], a, fraction), s.add_high52(sum[1], a, fraction)]
    }

    #[inline(always)]
    fn split_fraction(self, sum: [V; 2]) -> [V; 2] {
        let Some(s) = self.ifma() else { return split_fraction_by_halves(self, sum) };
        [s.shl(sum[0], 12), s.add(sum[1], s.shr(sum[0], 52))]
    }
}

impl<const IFMA: bool> Simd32 for Avx512<IFMA> {
    intrinsics! {
        fn splat32(x: u32) -> V = _mm512_set1_epi32(x as i32);
        fn add32(a: V, b: V) -> V = _mm512_add_epi32(a, b);
        fn sub32(a: V, b: V) -> V = _mm512_sub_epi32(a, b);
        fn min32(a: V, b: V) -> V = _mm512_min_epu32(a, b);
        fn mul_low32(a: V, b: V) -> V = _mm512_mullo_epi32(a, b);
        fn mul_pairs16(a: V, b: V) -> V = _mm512_madd_epi16(a, b);
        fn odd_lanes(a: V) -> V = _mm512_shuffle_epi32::<0b11_11_01_01>(a);
        fn high_halves(even: V, odd: V) -> V =
            _mm512_mask_shuffle_epi32::<0b11_11_01_01>(odd, 0x5555, even);
    }

    #[inline(always)]
    fn zip32(self, a: V, b: V) -> [V; 2] {
        let low = [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23];
        let high = [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31];
        [self.permute32(a, b, low), self.permute32(a, b, high)]
    }

    #[inline(always)]
    fn unzip32(self, a: V, b: V) -> [V; 2] {
        let even = [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30];
        let odd = [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31];
        [self.permute32(a, b, even), self.permute32(a, b, odd)]
    }
}

impl SimdF64 for Avx512<false> {
    intrinsics! {
        fn fadd(a: V, b: V) -> V = cast(_mm512_add_pd(cast(a), cast(b)));
        fn fsub(a: V, b: V) -> V = cast(_mm512_sub_pd(cast(a), cast(b)));
        fn fmul(a: V, b: V) -> V = cast(_mm512_mul_pd(cast(a), cast(b)));
        fn fdiv(a: V, b: V) -> V = cast(_mm512_div_pd(cast(a), cast(b)));
        fn fmul_add(a: V, b: V, c: V) -> V = cast(_mm512_fmadd_pd(cast(a), cast(b), cast(c)));
        fn fmul_sub(a: V, b: V, c: V) -> V = cast(_mm512_fmsub_pd(cast(a), cast(b), cast(c)));
        fn fneg_mul_add(a: V, b: V, c: V) -> V = cast(_mm512_fnmadd_pd(cast(a), cast(b), cast(c)));
    }
}

impl Simd52 for Avx512<true> {
    intrinsics! {
        fn add_low52(sum: V, a: V, b: V) -> V = _mm512_madd52lo_epu64(sum, a, b);
        fn add_high52(sum: V, a: V, b: V) -> V = _mm512_madd52hi_epu64(sum, a, b);
        fn sub_if_set(x: V, bits: V, y: V) -> V =
            _mm512_mask_sub_epi64(x, _mm512_test_epi64_mask(x, bits), x, y);
    }
}
