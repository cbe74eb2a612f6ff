//! The choice of arithmetic for a prime on a back end.

use super::Arith;
use super::small::Small;
use crate::Field;
use crate::backend::{Portable, Simd};

/// A back end with its choices of arithmetic.
pub trait Native: Simd {
    /// The fastest arithmetic, for the primes that it serves.
    type Narrow: Arith<Simd = Self>;
    /// The back end for products of whole words.
    type Words: Simd;

    /// That back end.
    fn words(self) -> Self::Words;

    /// The narrow arithmetic, if it serves the field.
    #[inline(always)]
    fn narrow(self, field: Field) -> Option<Self::Narrow> {
        if field.modulus() >> Self::Narrow::BITS == 0 {
            Some(Arith::new(self, field))
        } else {
            None
        }
    }
}

macro_rules! native {
    ($Simd:ty, $Narrow:ty) => {
        impl Native for $Simd {
            type Narrow = $Narrow;
            type Words = Self;

            #[inline(always)]
            fn words(self) -> Self {
                self
            }
        }
    };
}

native!(Portable, Small<Self>);
#[cfg(target_arch = "x86_64")]
native!(crate::backend::Avx2, Small<Self>);
#[cfg(target_arch = "x86_64")]
native!(crate::backend::Avx512<false>, Small<Self>);
#[cfg(target_arch = "x86_64")]
native!(crate::backend::Avx512<true>, super::Ifma<Self>);

/// Two lanes would build a double-word product from a dozen instructions, and a scalar takes two.
#[cfg(target_arch = "aarch64")]
impl Native for crate::backend::Neon {
    type Narrow = Small<Self>;
    type Words = Portable;

    #[inline(always)]
    fn words(self) -> Portable {
        Portable
    }
}

/// As [`with_simd!`](crate::with_simd), on the token's back end for products of whole words.
#[doc(hidden)]
#[macro_export]
macro_rules! with_words {
    ($token:expr, $simd:ident => $body:expr) => {
        $crate::with_simd!($token, simd => {
            let $simd = $crate::internal::Native::words(simd);
            $body
        })
    };
}

/// `with_arith!(field, arith => expression)` compiles the expression for every [`Arith`] and runs
/// the field's. What it calls must be `#[inline(always)]`, or it loses the CPU features.
#[doc(hidden)]
#[macro_export]
macro_rules! with_arith {
    ($field:expr, $arith:ident => $body:expr) => {{
        let field: $crate::Field = $field;
        match field.token() {
            #[cfg(target_arch = "x86_64")]
            $crate::internal::Token::Avx2(simd) if (1 << 32..1 << 50).contains(&field.modulus()) => {
                $crate::with_simd!(@enter simd, {
                    let $arith: $crate::internal::Medium<_> = $crate::internal::Arith::new(simd, field);
                    $body
                })
            }
            token => $crate::with_simd!(token, simd => {
                let words = $crate::internal::Native::words(simd);
                if let Some($arith) = $crate::internal::Native::narrow(simd, field) {
                    $body
                } else if field.modulus() >> 62 == 0 {
                    let $arith: $crate::internal::Wide<_, 62> = $crate::internal::Arith::new(words, field);
                    $body
                } else {
                    let $arith: $crate::internal::Wide<_, 64> = $crate::internal::Arith::new(words, field);
                    $body
                }
            }),
        }
    }};
}
