//! Evaluation at a·q^i by Bluestein's chirp transform.
//!
//! With C(k) = k(k − 1)/2, the identity ij = C(i) + C(j + 1) − C(i − j) turns Σ f\[j\]·q^(ij) into
//! a convolution, and needs no square root of q.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Buffer, Footprint};

use crate::sequence::{FixedFactor, Uses, chirp, dilate, reverse_into, weighted};

#[derive(Clone, Debug)]
pub(crate) struct Chirp {
    field: Field,
    /// a^j·q^C(j + 1).
    weights: Buffer,
    /// q^−C(k), from k = 1 − len on.
    kernel: FixedFactor,
    /// q^C(i).
    scales: Buffer,
}

impl Chirp {
    /// Prepares for up to `len` ≥ 1 coefficients and `count` points. The ratio is not zero.
    pub(crate) fn new(
        field: Field,
        [start, ratio]: [Elem; 2],
        len: usize,
        count: usize,
        uses: Uses,
    ) -> Self {
        debug_assert!(!ratio.is_zero());
        let (one, inverse) = (field.one(), field.inv(ratio).unwrap_or_default());
        // As C(k) = C(1 − k), one table of each ratio has all the terms.
        let terms = count.max(len + 1);
        let [scales, inverses] = [ratio, inverse].map(|ratio| chirp(field, one, one, ratio, terms));
        let mut kernel = Buffer::new(len - 1 + count);
        let (before, after) = kernel.elems_mut().split_at_mut(len - 1);
        reverse_into(&inverses.elems()[2..len + 1], before);
        after.copy_from_slice(&inverses.elems()[..count]);
        drop(inverses);
        let mut weights = Buffer::copy_of(&scales[1..=len]);
        dilate(field, weights.elems_mut(), start);
        let kernel = FixedFactor::new(field, kernel, len, len - 1..len - 1 + count, uses);
        Self { field, weights, kernel, scales }
    }

    /// That of [`new`](Self::new), whose use is [`evaluate`](Self::evaluate).
    pub(crate) fn footprint(field: Field, len: usize, count: usize, uses: Uses) -> Footprint {
        let kernel =
            FixedFactor::footprint(field, [len - 1 + count, len], len - 1..len - 1 + count, uses);
        let terms = Buffer::need(count.max(len + 1));
        Footprint {
            held: Buffer::need(len) + terms + kernel.held,
            scratch: terms.or(Buffer::need(len) + kernel.scratch),
        }
    }

    /// Fills `values` with those of `f` at the first points.
    pub(crate) fn evaluate(&self, f: &[Elem], values: &mut [Elem]) {
        self.kernel.mul(weighted(self.field, f, &self.weights).elems(), values);
        kernels::mul(self.field, values, &self.scales.elems()[..values.len()]);
    }
}
