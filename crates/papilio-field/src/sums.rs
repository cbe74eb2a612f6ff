//! Scalar sums of products that are reduced once.

use std::hint::select_unpredictable;

use crate::Elem;
use crate::montgomery::Montgomery;

/// The ranges of a [`ProductSum`], from the cheapest.
pub mod range {
    /// Less than 2^64.
    pub const WORD: u8 = 0;
    /// Less than p·2^64, as Montgomery's reduction takes it.
    pub const REDUCIBLE: u8 = 1;
    /// Less than 2^128.
    pub const TWO_WORDS: u8 = 2;
    /// Fewer than 2^32 products.
    pub const THREE_WORDS: u8 = 3;
}

/// A sum of products of elements that stays in one of the [ranges](range).
/// [`with_sum!`](crate::with_sum) picks the cheapest.
#[derive(Clone, Copy, Debug, Default)]
pub struct ProductSum<const RANGE: u8> {
    low: u128,
    top: u64,
}

impl<const RANGE: u8> ProductSum<RANGE> {
    /// The sum with a·b added.
    #[inline(always)]
    #[must_use]
    pub fn plus(self, a: Elem, b: Elem) -> Self {
        if RANGE == range::WORD {
            return Self { low: (self.low as u64 + a.0 * b.0).into(), top: 0 };
        }
        let (low, carry) = self.low.overflowing_add(u128::from(a.0) * u128::from(b.0));
        Self { low, top: self.top + u64::from(RANGE == range::THREE_WORDS && carry) }
    }

    /// The sum with the products of `a` from its start and `b` from its end added, as far as both go.
    #[inline(always)]
    #[must_use]
    pub fn plus_convolution(self, a: &[Elem], b: &[Elem]) -> Self {
        a.iter().zip(b.iter().rev()).fold(self, |sum, (&a, &b)| sum.plus(a, b))
    }

    /// The sum with Σ x\[i\]·y\[i\] added, for equal lengths. Below 2^63 four products fit two words,
    /// and share one carry into the third.
    #[inline(always)]
    #[must_use]
    pub(crate) fn plus_dot(mut self, modulus: u64, mut x: &[Elem], mut y: &[Elem]) -> Self {
        if RANGE == range::THREE_WORDS && modulus >> 63 == 0 {
            let (xs, ys);
            ((xs, x), (ys, y)) = (x.as_chunks::<4>(), y.as_chunks::<4>());
            for (x, y) in xs.iter().zip(ys) {
                let run = x.iter().zip(y).map(|(a, b)| u128::from(a.0) * u128::from(b.0)).sum();
                let (low, carry) = self.low.overflowing_add(run);
                self = Self { low, top: self.top + u64::from(carry) };
            }
        }
        x.iter().zip(y).fold(self, |sum, (&a, &b)| sum.plus(a, b))
    }

    /// Twice the sum.
    #[inline(always)]
    #[must_use]
    pub fn doubled(self) -> Self {
        Self { low: self.low << 1, top: 2 * self.top + (self.low >> 127) as u64 }
    }

    /// The element that the sum stands for.
    ///
    /// Beyond p·2^64, the upper words are replaced by their products with 2^64 and 2^128 modulo p. The
    /// first of those factors is less than p, which brings two words back below that bound. It is less
    /// than 2^63 too, and `top` is less than 2^32. So three words give two, with the high one below 2p.
    #[inline(always)]
    pub fn total(self, ring: Montgomery) -> Elem {
        let (low, high) = (u128::from(self.low as u64), self.low >> 64);
        let folded = || low + high * u128::from(ring.encode(1));
        Elem(ring.reduce(match RANGE {
            range::WORD => low,
            range::REDUCIBLE => self.low,
            range::TWO_WORDS => folded(),
            _ => {
                let sum = folded() + u128::from(self.top) * u128::from(ring.r_squared());
                let (high, p) = ((sum >> 64) as u64, ring.modulus());
                let high = select_unpredictable(high < p, high, high.wrapping_sub(p));
                u128::from(high) << 64 | u128::from(sum as u64)
            }
        }))
    }
}

/// The cheapest of the [ranges](range) that holds so many products.
#[inline(always)]
pub fn range_of(modulus: u64, terms: usize) -> u8 {
    let multiple = u128::from(modulus) * terms as u128;
    match (u64::try_from(multiple), (multiple >> 64) as u64) {
        (Ok(multiple), _) if multiple.checked_mul(modulus).is_some() => range::WORD,
        (Ok(_), _) => range::REDUCIBLE,
        (_, high) if (high + 1).checked_mul(modulus).is_some() => range::TWO_WORDS,
        _ => range::THREE_WORDS,
    }
}

/// `with_sum!(field, terms, empty => expression)` runs the expression with an empty [`ProductSum`]
/// that holds so many products, fewer than 2^32.
#[doc(hidden)]
#[macro_export]
macro_rules! with_sum {
    ($field:expr, $terms:expr, $empty:ident => $body:expr) => {
        $crate::with_sum!(@each $field, $terms, $empty => $body; WORD REDUCIBLE TWO_WORDS THREE_WORDS)
    };
    (@each $field:expr, $terms:expr, $empty:ident => $body:expr; $($range:ident)*) => {
        match $crate::internal::range_of($field.modulus(), $terms) {
            $($crate::internal::range::$range => {
                let $empty = $crate::internal::ProductSum::<{ $crate::internal::range::$range }>::default();
                $body
            })*
            _ => unreachable!("there are four ranges"),
        }
    };
}
