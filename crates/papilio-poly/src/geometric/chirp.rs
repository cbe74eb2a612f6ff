//! Evaluation at a·q^i by Bluestein's chirp transform.
//!
//! With C(k) = k(k − 1)/2, the identity ij = C(i) + C(j + 1) − C(i − j) turns Σ f\[j\]·q^(ij) into
//! a convolution, and needs no square root of q.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_ntt::internal::Buffer;

use crate::sequence::{FixedFactor, Uses, chirp, weighted};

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
        let first = pow_binomial(field, inverse, len);
        let kernel =
            chirp(field, first, field.pow(ratio, len as u64 - 1), inverse, len - 1 + count);
        Self {
            field,
            weights: chirp(field, one, field.mul(start, ratio), ratio, len),
            kernel: FixedFactor::new(field, kernel, len, len - 1..len - 1 + count, uses),
            scales: chirp(field, one, one, ratio, count),
        }
    }

    /// Fills `values` with those of `f` at the first points.
    pub(crate) fn evaluate(&self, f: &[Elem], values: &mut [Elem]) {
        self.kernel.mul(weighted(self.field, f, &self.weights).elems(), values);
        kernels::mul(self.field, values, &self.scales.elems()[..values.len()]);
    }
}

/// base^C(k). The exponent may not fit a word, but its two factors do.
pub(super) fn pow_binomial(field: Field, base: Elem, k: usize) -> Elem {
    let odd = if k.is_multiple_of(2) { k.saturating_sub(1) } else { k };
    field.pow(field.pow(base, k as u64 / 2), odd as u64)
}
