//! A fixed run of coefficients of the product by a fixed polynomial: a Toeplitz matrix.

use std::ops::Range;
use std::sync::Arc;

use papilio_field::{Elem, Field};
use papilio_ntt::internal::{
    Convolver, Factor, cyclic_size, prefers_schoolbook, product_range, repays_transform,
    truncated_size,
};
use papilio_runtime::internal::Buffer;

/// Two transforms beat the three of a plain product if they are filled to this many sixteenths.
const LEAST_FILL: usize = 9;

/// Whether a precomputation will serve more than one call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Uses {
    One,
    Many,
}

#[derive(Clone, Debug)]
pub(crate) struct FixedFactor {
    field: Field,
    coeffs: Buffer,
    start: usize,
    transform: Option<(Arc<Convolver>, Factor)>,
}

impl FixedFactor {
    /// Prepares for the coefficients in `range` of products with at most `other_len` coefficients.
    pub(crate) fn new(
        field: Field,
        coeffs: Buffer,
        other_len: usize,
        range: Range<usize>,
        uses: Uses,
    ) -> Self {
        let full = (coeffs.len() + other_len).saturating_sub(1);
        let needed = range.end.max(full.saturating_sub(range.start)).max(coeffs.len());
        let size = cyclic_size(needed).min(truncated_size(full.max(needed)));
        let pays = uses == Uses::Many
            && 16 * needed >= LEAST_FILL * size
            && repays_transform(other_len, size)
            && !prefers_schoolbook(field, other_len, range.len());
        let transform = pays.then(|| {
            let convolver = Convolver::get(field, size, other_len);
            let factor = convolver.factor(coeffs.elems(), size);
            (convolver, factor)
        });
        Self { field, coeffs, start: range.start, transform }
    }

    /// Fills `out` with the first coefficients in the range of the product with `other`.
    pub(crate) fn mul(&self, other: &[Elem], out: &mut [Elem]) {
        match &self.transform {
            Some((convolver, factor)) if repays_transform(other.len(), factor.size()) => {
                convolver.times_factor(other, factor).read(self.start, out);
            }
            _ => product_range(self.field, self.coeffs.elems(), other, self.start, out),
        }
    }
}
