//! The vector back ends.
//!
//! A back end is a zero-sized token that can be made only after the CPU has shown its features.
//! That proof is what makes the token's methods safe, and the crate's `unsafe` code stays in this folder.
#![allow(unsafe_code)]

/// Defines token methods that are one expression of intrinsics.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsics {
    ($($visibility:vis fn $name:ident($($arg:ident: $type:ty),*) -> $out:ty = $body:expr;)*) => {$(
        #[inline(always)]
        $visibility fn $name(self, $($arg: $type),*) -> $out {
            // SAFETY: `self` proves the CPU features, and these intrinsics touch no memory.
            unsafe { $body }
        }
    )*};
}

/// Defines [`Simd::opaque`] for a class of registers. Products of halves pass through it too, or the
/// optimiser would join two of them into a 64-bit product, which takes three.
#[cfg(target_arch = "x86_64")]
macro_rules! opaque {
    ($feature:literal, $class:ident) => {
        #[inline]
        #[target_feature(enable = $feature)]
        fn opaque(mut v: V) -> V {
            // SAFETY: there is no instruction.
            unsafe {
                std::arch::asm!("/* {} */", inout($class) v, options(pure, nomem, nostack, preserves_flags));
            }
            v
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
mod simd;
#[cfg(all(target_arch = "x86_64", any(test, feature = "emulate-avx512")))]
mod stand_ins;
mod token;

#[cfg(target_arch = "x86_64")]
pub use avx2::Avx2;
#[cfg(target_arch = "x86_64")]
pub use avx512::Avx512;
#[cfg(target_arch = "aarch64")]
pub use neon::Neon;
pub use portable::Portable;
pub use simd::{MAX_LANES, Simd, Simd32, Simd52, SimdF64};
pub use token::Token;
