//! 256-bit vectors.

use std::arch::x86_64::*;

use bytemuck::{Pod, cast, cast_slice, pod_read_unaligned};
use papilio_runtime::internal::is_supported;

use super::{Simd, Simd32, SimdF64};
use crate::Backend;

type V = __m256i;

/// Proof that the CPU has AVX2, FMA and BMI2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        is_supported(Backend::Avx2).then_some(Self(()))
    }

    intrinsics! {
        fn first_lanes(count: usize) -> V =
            _mm256_cmpgt_epi64(_mm256_set1_epi64x(count as i64), _mm256_setr_epi64x(0, 1, 2, 3));
        // AVX2 compares signed lanes only.
        fn less(a: V, b: V) -> V = {
            let sign = _mm256_set1_epi64x(i64::MIN);
            _mm256_cmpgt_epi64(_mm256_xor_si256(b, sign), _mm256_xor_si256(a, sign))
        };
        // Shuffles stay within 128 bits, so `zip` ends and `unzip` starts with this one.
        fn zip_halves(a: V, b: V) -> [V; 2] =
            [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)];
        fn unpack64(a: V, b: V) -> [V; 2] = [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)];
        fn unpack32(a: V, b: V) -> [V; 2] = [_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)];
        fn pack32(a: V, b: V) -> [V; 2] = [
            cast(_mm256_shuffle_ps::<0b10_00_10_00>(cast(a), cast(b))),
            cast(_mm256_shuffle_ps::<0b11_01_11_01>(cast(a), cast(b))),
        ];
    }
}

#[inline(never)]
#[target_feature(enable = "avx2,fma,bmi2")]
fn enter<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

opaque!("avx2", ymm_reg);

impl Simd for Avx2 {
    type Vector = V;
    const REGISTERS: usize = 16;

    #[inline(always)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        if cfg!(feature = "emulate-avx512") {
            unreachable!("this build has no AVX2 token, and is spared its kernels");
        }
        // SAFETY: `self` proves the CPU features.
        unsafe { enter(kernel) }
    }

    intrinsics! {
        fn splat(x: u64) -> V = _mm256_set1_epi64x(x as i64);
        fn add(a: V, b: V) -> V = _mm256_add_epi64(a, b);
        fn sub(a: V, b: V) -> V = _mm256_sub_epi64(a, b);
        fn and(a: V, b: V) -> V = _mm256_and_si256(a, b);
        fn shl(a: V, bits: u32) -> V = _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn shr(a: V, bits: u32) -> V = _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn mul_halves(a: V, b: V) -> V = opaque(_mm256_mul_epu32(a, b));
        fn opaque(v: V) -> V = opaque(v);
        fn upper_bound(a: V, b: V) -> V = _mm256_max_epu32(a, b);
        // Since x < 2·bound ≤ 2^64, x − bound lies in [−2^63, 2^63), and its sign bit is right.
        fn reduce_once(x: V, bound: V) -> V = {
            let difference = cast(_mm256_sub_epi64(x, bound));
            cast(_mm256_blendv_pd(difference, cast(x), difference))
        };
    }

    #[inline(always)]
    fn add_if_less(self, a: V, b: V, x: V, y: V) -> V {
        self.add(x, self.and(self.less(a, b), y))
    }

    #[inline(always)]
    fn zip(self, a: V, b: V) -> [V; 2] {
        let [a, b] = self.unpack64(a, b);
        self.zip_halves(a, b)
    }

    #[inline(always)]
    fn unzip(self, a: V, b: V) -> [V; 2] {
        let [a, b] = self.zip_halves(a, b);
        self.unpack64(a, b)
    }

    #[inline(always)]
    fn slide(self, low: V, high: V, start: usize) -> V {
        // SAFETY: `self` proves the CPU features.
        unsafe {
            let middle = _mm256_permute2x128_si256::<0x21>(low, high);
            let (first, third) =
                (_mm256_alignr_epi8::<8>(middle, low), _mm256_alignr_epi8::<8>(high, middle));
            [low, first, middle, third, high][start]
        }
    }

    #[inline(always)]
    fn load_repeated<T: Pod>(self, pattern: &[T]) -> V {
        let bytes: &[u8] = cast_slice(pattern);
        // SAFETY: `self` proves the CPU features.
        unsafe {
            match bytes.len() {
                8 => _mm256_set1_epi64x(pod_read_unaligned(bytes)),
                16 => _mm256_broadcastsi128_si256(pod_read_unaligned(bytes)),
                _ => pod_read_unaligned(bytes),
            }
        }
    }

    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> V {
        // An empty list may point nowhere. Some emulators fault on lanes that the mask leaves out.
        if words.is_empty() {
            return self.splat(0);
        }
        // SAFETY: `self` proves the CPU features, and the mask keeps the read inside `words`.
        unsafe { _mm256_maskload_epi64(words.as_ptr().cast(), self.first_lanes(words.len())) }
    }

    #[inline(always)]
    fn store_partial(self, words: &mut [u64], v: V) {
        // A masked store takes AMD's CPUs many times as long as these.
        let lanes: [u64; 4] = cast(v);
        match words {
            [] => {}
            [first] => *first = lanes[0],
            [_, _] => words.copy_from_slice(&lanes[..2]),
            [_, _, _] => words.copy_from_slice(&lanes[..3]),
            _ => self.store(words, v),
        }
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [V; 4]) -> [V; 4] {
        let ([ab_even, ab_odd], [cd_even, cd_odd]) = (self.unpack64(a, b), self.unpack64(c, d));
        let ([first, third], [second, fourth]) =
            (self.zip_halves(ab_even, cd_even), self.zip_halves(ab_odd, cd_odd));
        [first, second, third, fourth]
    }
}

impl Simd32 for Avx2 {
    intrinsics! {
        fn splat32(x: u32) -> V = _mm256_set1_epi32(x as i32);
        fn add32(a: V, b: V) -> V = _mm256_add_epi32(a, b);
        fn sub32(a: V, b: V) -> V = _mm256_sub_epi32(a, b);
        fn min32(a: V, b: V) -> V = _mm256_min_epu32(a, b);
        fn mul_low32(a: V, b: V) -> V = _mm256_mullo_epi32(a, b);
        fn mul_pairs16(a: V, b: V) -> V = _mm256_madd_epi16(a, b);
        fn odd_lanes(a: V) -> V = _mm256_shuffle_epi32::<0b11_11_01_01>(a);
        fn high_halves(even: V, odd: V) -> V =
            _mm256_blend_epi32::<0b1010_1010>(_mm256_srli_epi64::<32>(even), odd);
    }

    #[inline(always)]
    fn zip32(self, a: V, b: V) -> [V; 2] {
        let [a, b] = self.unpack32(a, b);
        self.zip_halves(a, b)
    }

    #[inline(always)]
    fn unzip32(self, a: V, b: V) -> [V; 2] {
        let [a, b] = self.zip_halves(a, b);
        self.pack32(a, b)
    }
}

impl SimdF64 for Avx2 {
    intrinsics! {
        fn fadd(a: V, b: V) -> V = cast(_mm256_add_pd(cast(a), cast(b)));
        fn fsub(a: V, b: V) -> V = cast(_mm256_sub_pd(cast(a), cast(b)));
        fn fmul(a: V, b: V) -> V = cast(_mm256_mul_pd(cast(a), cast(b)));
        fn fdiv(a: V, b: V) -> V = cast(_mm256_div_pd(cast(a), cast(b)));
        fn fmul_add(a: V, b: V, c: V) -> V = cast(_mm256_fmadd_pd(cast(a), cast(b), cast(c)));
        fn fmul_sub(a: V, b: V, c: V) -> V = cast(_mm256_fmsub_pd(cast(a), cast(b), cast(c)));
        fn fneg_mul_add(a: V, b: V, c: V) -> V = cast(_mm256_fnmadd_pd(cast(a), cast(b), cast(c)));
    }
}
