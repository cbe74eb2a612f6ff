//! The size of a transform for a product, and what it costs.
//!
//! The unit of all costs of products is the *level*: one level of butterflies over one element, in
//! the three transforms of a product modulo one prime.

use papilio_runtime::internal::{Entry, Tuning};

use crate::fourier;
use crate::transform::{MIN_SIZE, cyclic_size};

/// Each node reads its operands again, so a size has at most this many set bits.
const MAX_NODES: u32 = 3;

/// The cost of a product apart from its butterflies, in levels: conversions and the pointwise product.
const POINTWISE_LEVELS: f64 = 2.0;

/// The costs of the parts of a truncated transform, which has a node for each set bit of its size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SizeCosts {
    /// Of starting a node.
    node: f64,
    /// Of joining a further node, for each element of the size.
    join: f64,
}

impl SizeCosts {
    #[inline]
    pub(crate) fn new() -> Self {
        let tuning = Tuning::general();
        Self { node: tuning.cost(Entry::NodeCost), join: tuning.cost(Entry::JoinCost) }
    }

    /// The cost of a product of `size` values. A join starts a few passes of its own.
    #[inline]
    pub(crate) fn of(self, size: usize) -> f64 {
        let joins = f64::from(size.count_ones() - 1);
        let levels = f64::from(size.ilog2()) + POINTWISE_LEVELS + self.join * joins;
        size as f64 * levels + self.node * (1.0 + 3.25 * joins)
    }

    /// The same for the complex FFT, which has one truncated size between two powers of two.
    #[inline]
    pub(crate) fn of_complex(self, size: usize) -> f64 {
        self.of(fourier::span(size)) * if fourier::is_truncated(size) { 0.79 } else { 1.0 }
    }

    /// As [`truncated_size`].
    pub(crate) fn cheapest(self, len: usize) -> usize {
        let full = cyclic_size(len);
        let sizes = (1..=5).map(|bits| len.max(1).next_multiple_of((full >> bits).max(MIN_SIZE)));
        let allowed = sizes.filter(|size| size.count_ones() <= MAX_NODES);
        allowed.fold(full, |best, size| if self.of(size) < self.of(best) { size } else { best })
    }
}

/// The cheapest transform size for a product of `len` coefficients.
pub fn truncated_size(len: usize) -> usize {
    SizeCosts::new().cheapest(len)
}
