//! The cutting of residues, and the proof that their products round to the right integers.
//!
//! Let u = 2^-53. A complex sum has a relative error of at most u, a twiddle has one below u, and a
//! complex product by fused multiply-adds one of at most 2u (Jeannerod, Kornerup, Louvet and Muller).
//! So two levels in radix 4 add at most 5u, a single one 4u, and a real one u. For a size of 2^n,
//! that sums to e = (2.5n − 2.5)·u on the way to any value of the chain, and to (n + 12)·u in the tail.
//!
//! As in Percival's analysis, a forward transform then errs by at most e times its Euclidean norm. An
//! output of the inverse errs by at most e times the sum of the sizes of its inputs, and a sum of t
//! pointwise products by 3t·u times the sum of their sizes. By the Cauchy–Schwarz inequality, a
//! coefficient of Σ a·b is therefore off by at most (3e + 3t·u)·Σ ‖a‖·‖b‖, to the first order.
//!
//! A [truncated](is_truncated) product takes the mean of its residue modulo x^m + 1, and of the sum of
//! the two parts of that modulo x^m − i. With at most 3.25m coefficients in both operands together,
//! the product of their norms grows by at most 2 in the first, and by √2 in the second, where the sum
//! of the parts adds √2. So the error is at most twice as large.

use super::sizes::{is_truncated, span};

/// The most pieces of a residue.
pub(super) const MAX_PIECES: usize = 5;

/// The most bits of a piece. A modulus of up to three pieces is thus at most 2^63.
const MAX_BITS: u32 = 21;

/// The share of 1/2 that the error may reach. The rest covers the terms of higher order, the sum of a
/// concatenation, and the rounding of the bound itself.
const MARGIN: f64 = 0.98;

/// A residue as Σ d·2^(i·`bits`), with digits d on both sides of zero.
///
/// They are the ordinary digits of the residue plus an offset, less those of the offset. The digits
/// of the offset lie in the middle of their ranges, and zero has no digits but zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pieces {
    count: u8,
    bits: u8,
}

impl Pieces {
    /// The fewest pieces that [`hold`](Self::hold) a sum.
    #[inline]
    pub(crate) fn choose(modulus: u64, size: usize, products: usize, norms: f64) -> Option<Self> {
        let len = (modulus - 1).ilog2() + 1;
        (len.div_ceil(MAX_BITS)..=MAX_PIECES as u32)
            .map(|count| Self { count: count as u8, bits: len.div_ceil(count) as u8 })
            .find(|pieces| pieces.hold(modulus, size, products, norms))
    }

    /// Whether a sum of so many `products` is exact at this `size`. `norms` is Σ ‖a‖·‖b‖, with 1 in
    /// the place of each residue. The coefficients of such a sum are less than 2^47 in size.
    #[inline]
    pub(crate) fn hold(self, modulus: u64, size: usize, products: usize, norms: f64) -> bool {
        let (count, top) = (f64::from(self.count), self.top(modulus));
        let (low, high) = ((1u32 << (self.bits - 1)) as f64, top.div_ceil(2) as u32 as f64);
        // The largest sum of products of the largest digits that one piece of the result takes.
        let weight = match self.count {
            1 => high * high,
            _ if top < 2 => return false,
            _ => low * ((count - 2.0) * low + low.max(2.0 * high)),
        };
        let levels = f64::from(span(size).ilog2());
        let transform = (2.5 * levels - 2.5).max(levels + 12.0);
        let error = 3.0 * (transform + count * products as f64) * (f64::EPSILON / 2.0);
        let growth = if is_truncated(size) { 2.0 } else { 1.0 };
        error * weight * norms * growth <= MARGIN / 2.0
    }

    /// Their number.
    #[inline]
    pub(crate) fn count(self) -> usize {
        self.count.into()
    }

    /// The number of pieces of a product.
    #[inline]
    pub(crate) fn of_product(self) -> usize {
        2 * self.count() - 1
    }

    #[inline]
    pub(super) fn bits(self) -> u32 {
        self.bits.into()
    }

    /// The largest ordinary digit of the highest piece.
    #[inline]
    fn top(self, modulus: u64) -> u64 {
        (modulus - 1) >> (self.bits() * u32::from(self.count - 1))
    }

    /// The digit of the offset for this piece. With a highest digit of 2 or more, or with one piece,
    /// the offset is less than the modulus.
    pub(super) fn offset(self, modulus: u64, piece: usize) -> u64 {
        if piece + 1 < self.count() { 1 << (self.bits - 1) } else { self.top(modulus) / 2 }
    }
}
