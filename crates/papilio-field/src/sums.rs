//! Scalar sums of products that are reduced once.

use std::hint::select_unpredictable;

use crate::Elem;
use crate::montgomery::Montgomery;

/// A sum of products of elements. Without `CARRIES` it must stay below p·2^64, and with them it may
/// have fewer than p products. [`with_sum!`](crate::with_sum) picks the cheaper.
#[derive(Clone, Copy, Debug, Default)]
pub struct ProductSum<const CARRIES: bool> {
    low: u128,
    top: u64,
}

impl<const CARRIES: bool> ProductSum<CARRIES> {
    /// The sum with a·b added.
    #[inline(always)]
    #[must_use]
    pub fn plus(self, a: Elem, b: Elem) -> Self {
        let (low, carry) = self.low.overflowing_add(u128::from(a.0) * u128::from(b.0));
        Self { low, top: self.top + u64::from(CARRIES && carry) }
    }

    /// The sum with a\[i\]·b\[n − 1 − i\] added for all i, where n is the length of both.
    #[inline(always)]
    #[must_use]
    pub fn plus_convolution(self, a: &[Elem], b: &[Elem]) -> Self {
        a.iter().zip(b[..a.len()].iter().rev()).fold(self, |sum, (&a, &b)| sum.plus(a, b))
    }

    /// Twice the sum.
    #[inline(always)]
    #[must_use]
    pub fn doubled(self) -> Self {
        Self { low: self.low << 1, top: 2 * self.top + (self.low >> 127) as u64 }
    }

    /// The element that the sum stands for.
    ///
    /// With carries, the two upper words are replaced by their products with 2^64 and 2^128 modulo
    /// p. The first of those factors is less than 2^63 and than p, and `top` is less than p and far
    /// less than 2^63. So the new sum fits two words, and its high word is less than 2p.
    #[inline(always)]
    pub fn total(self, ring: Montgomery) -> Elem {
        if !CARRIES {
            return Elem(ring.reduce(self.low));
        }
        let (low, high) = (self.low as u64, self.low >> 64);
        let sum = u128::from(low)
            + high * u128::from(ring.encode(1))
            + u128::from(self.top) * u128::from(ring.r_squared());
        let (high, p) = ((sum >> 64) as u64, ring.modulus());
        let high = select_unpredictable(high < p, high, high.wrapping_sub(p));
        Elem(ring.reduce(u128::from(high) << 64 | u128::from(sum as u64)))
    }
}

/// `with_sum!(field, terms, empty => expression)` runs the expression with an empty [`ProductSum`]
/// that holds so many products, fewer than 2^32.
#[doc(hidden)]
#[macro_export]
macro_rules! with_sum {
    ($field:expr, $terms:expr, $empty:ident => $body:expr) => {
        if $field.modulus().checked_mul($terms as u64).is_some() {
            let $empty = $crate::internal::ProductSum::<false>::default();
            $body
        } else {
            let $empty = $crate::internal::ProductSum::<true>::default();
            $body
        }
    };
}
