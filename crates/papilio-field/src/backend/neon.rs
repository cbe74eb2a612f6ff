//! 128-bit vectors on 64-bit ARM.

use std::arch::aarch64::*;

use bytemuck::{Pod, cast, cast_slice, pod_read_unaligned};
use papilio_runtime::internal::is_supported;

use super::{Simd, Simd32, SimdF64};
use crate::Backend;

type V = uint64x2_t;

/// Proof that the CPU has NEON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Neon(());

impl Neon {
    /// Kernels take the even 32-bit lanes for the low halves of words, hence the byte order.
    pub(super) fn detect() -> Option<Self> {
        is_supported(Backend::Neon).then_some(Self(()))
    }
}

#[inline(never)]
#[target_feature(enable = "neon")]
fn enter<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

impl Simd for Neon {
    type Vector = V;
    const REGISTERS: usize = 32;

    #[inline(always)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves the CPU features.
        unsafe { enter(kernel) }
    }

    intrinsics! {
        fn splat(x: u64) -> V = vdupq_n_u64(x);
        fn add(a: V, b: V) -> V = vaddq_u64(a, b);
        fn sub(a: V, b: V) -> V = vsubq_u64(a, b);
        fn and(a: V, b: V) -> V = vandq_u64(a, b);
        fn shl(a: V, bits: u32) -> V = vshlq_u64(a, vdupq_n_s64(bits.into()));
        fn shr(a: V, bits: u32) -> V = vshlq_u64(a, vdupq_n_s64(-i64::from(bits)));
        fn mul_halves(a: V, b: V) -> V = vmull_u32(vmovn_u64(a), vmovn_u64(b));
        fn upper_bound(a: V, b: V) -> V = cast(vmaxq_u32(cast(a), cast(b)));
        fn reduce_once(x: V, bound: V) -> V = vsubq_u64(x, vandq_u64(vcgeq_u64(x, bound), bound));
        fn add_if_less(a: V, b: V, x: V, y: V) -> V = vaddq_u64(x, vandq_u64(vcltq_u64(a, b), y));
        fn zip(a: V, b: V) -> [V; 2] = [vzip1q_u64(a, b), vzip2q_u64(a, b)];
        fn unzip(a: V, b: V) -> [V; 2] = [vuzp1q_u64(a, b), vuzp2q_u64(a, b)];
        fn slide(low: V, high: V, start: usize) -> V = [low, vextq_u64::<1>(low, high), high][start];
    }

    #[inline(always)]
    fn load_repeated<T: Pod>(self, pattern: &[T]) -> V {
        let bytes: &[u8] = cast_slice(pattern);
        match bytes.len() {
            8 => self.splat(pod_read_unaligned(bytes)),
            _ => pod_read_unaligned(bytes),
        }
    }

    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> V {
        match *words {
            [] => self.splat(0),
            [first] => cast([first, 0]),
            _ => self.load(words),
        }
    }

    #[inline(always)]
    fn store_partial(self, words: &mut [u64], v: V) {
        match words {
            [] => {}
            [first] => *first = cast::<_, [u64; 2]>(v)[0],
            _ => self.store(words, v),
        }
    }
}

impl Simd32 for Neon {
    intrinsics! {
        fn splat32(x: u32) -> V = cast(vdupq_n_u32(x));
        fn add32(a: V, b: V) -> V = cast(vaddq_u32(cast(a), cast(b)));
        fn sub32(a: V, b: V) -> V = cast(vsubq_u32(cast(a), cast(b)));
        fn min32(a: V, b: V) -> V = cast(vminq_u32(cast(a), cast(b)));
        fn mul_low32(a: V, b: V) -> V = cast(vmulq_u32(cast(a), cast(b)));
        // NEON widens the lower or the upper lanes, not the even ones.
        fn mul_high32(a: V, b: V, _odd_b: V) -> V = {
            let (a, b) = (cast(a), cast(b));
            let lower = vmull_u32(vget_low_u32(a), vget_low_u32(b));
            cast(vuzp2q_u32(cast(lower), cast(vmull_high_u32(a, b))))
        };
        fn mul_pairs16(a: V, b: V) -> V = {
            let (a, b) = (cast(a), cast(b));
            cast(vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b)))
        };
        fn odd_lanes(a: V) -> V = cast(vtrn2q_u32(cast(a), cast(a)));
        fn high_halves(even: V, odd: V) -> V = cast(vtrn2q_u32(cast(even), cast(odd)));
        fn zip32(a: V, b: V) -> [V; 2] =
            [cast(vzip1q_u32(cast(a), cast(b))), cast(vzip2q_u32(cast(a), cast(b)))];
        fn unzip32(a: V, b: V) -> [V; 2] =
            [cast(vuzp1q_u32(cast(a), cast(b))), cast(vuzp2q_u32(cast(a), cast(b)))];
    }
}

impl SimdF64 for Neon {
    intrinsics! {
        fn fadd(a: V, b: V) -> V = cast(vaddq_f64(cast(a), cast(b)));
        fn fsub(a: V, b: V) -> V = cast(vsubq_f64(cast(a), cast(b)));
        fn fmul(a: V, b: V) -> V = cast(vmulq_f64(cast(a), cast(b)));
        fn fdiv(a: V, b: V) -> V = cast(vdivq_f64(cast(a), cast(b)));
        fn fmul_add(a: V, b: V, c: V) -> V = cast(vfmaq_f64(cast(c), cast(a), cast(b)));
        // Negating last lets the compiler fold the sign into the sum that follows.
        fn fmul_sub(a: V, b: V, c: V) -> V = cast(vnegq_f64(vfmsq_f64(cast(c), cast(a), cast(b))));
        fn fneg_mul_add(a: V, b: V, c: V) -> V = cast(vfmsq_f64(cast(c), cast(a), cast(b)));
    }
}
