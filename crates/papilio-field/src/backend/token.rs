//! The token of a back end that is chosen at run time, and the dispatch on it.

#[cfg(target_arch = "aarch64")]
use super::Neon;
use super::Portable;
#[cfg(target_arch = "x86_64")]
use super::{Avx2, Avx512};
use crate::{Backend, Result};

/// The token of a back end chosen at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the variants are those of `Backend`")]
// With this width a field has no padding, which would be copied in pieces.
#[repr(u32)]
pub enum Token {
    Portable(Portable),
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512<false>),
    #[cfg(target_arch = "x86_64")]
    Avx512Ifma(Avx512<true>),
}

impl Token {
    /// Every back end that this CPU has, the best last.
    pub fn available() -> impl Iterator<Item = Self> {
        let detected = [
            Some(Self::Portable(Portable)),
            #[cfg(target_arch = "aarch64")]
            Neon::detect().map(Self::Neon),
            #[cfg(target_arch = "x86_64")]
            Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Self::Avx512Ifma),
        ];
        detected.into_iter().flatten()
    }

    /// The token of [`Backend::current`].
    ///
    /// # Errors
    /// As there.
    pub fn current() -> Result<Self> {
        let backend = Backend::current()?;
        Ok(Self::available()
            .find(|token| token.backend() == backend)
            .unwrap_or(Self::Portable(Portable)))
    }

    /// The 64-bit lanes of its vectors.
    #[inline]
    pub fn lanes(self) -> usize {
        match self.backend() {
            Backend::Avx512 | Backend::Avx512Ifma => 8,
            Backend::Avx2 => 4,
            Backend::Neon => 2,
            _ => 1,
        }
    }

    /// Which back end this is.
    #[inline]
    pub fn backend(self) -> Backend {
        match self {
            Self::Portable(_) => Backend::Portable,
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => Backend::Neon,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => Backend::Avx2,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => Backend::Avx512,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Ifma(_) => Backend::Avx512Ifma,
        }
    }
}

/// `with_simd!(token, simd => expression)` compiles the expression for every back end and runs the
/// token's. What it calls must be `#[inline(always)]`, or it loses the CPU features.
#[doc(hidden)]
#[macro_export]
macro_rules! with_simd {
    ($token:expr, $simd:ident => $body:expr) => {
        match $token {
            $crate::internal::Token::Portable($simd) => $crate::with_simd!(@enter $simd, $body),
            #[cfg(target_arch = "aarch64")]
            $crate::internal::Token::Neon($simd) => $crate::with_simd!(@enter $simd, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::internal::Token::Avx2($simd) => $crate::with_simd!(@enter $simd, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::internal::Token::Avx512($simd) => $crate::with_simd!(@enter $simd, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::internal::Token::Avx512Ifma($simd) => $crate::with_simd!(@enter $simd, $body),
        }
    };
    (@enter $simd:ident, $body:expr) => {
        $crate::internal::Simd::vectorize($simd, #[inline(always)] || $body)
    };
}
