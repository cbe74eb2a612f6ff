//! A fixed run of coefficients of the product by a fixed polynomial: a Toeplitz matrix.

use std::ops::Range;

use papilio_field::{Elem, Field};
use papilio_ntt::internal::{
    Convolution, Convolver, Factor, cyclic_size, longest_without_transform, prefers_schoolbook,
    product_need, product_range, repays_transform, truncated_size,
};
use papilio_runtime::internal::{Buffer, Footprint};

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
    transform: Option<(Convolver, Factor)>,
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
        let transform = Self::plan(field, [coeffs.len(), other_len], &range, uses).map(|plan| {
            let convolver = plan.convolver();
            let factor = convolver.factor(coeffs.elems());
            (convolver, factor)
        });
        Self { field, coeffs, start: range.start, transform }
    }

    /// None where plain products are faster.
    fn plan(
        field: Field,
        lens: [usize; 2],
        range: &Range<usize>,
        uses: Uses,
    ) -> Option<Convolution> {
        let full = (lens[0] + lens[1]).saturating_sub(1);
        let needed = range.end.max(full.saturating_sub(range.start)).max(lens[0]);
        let size = cyclic_size(needed).min(truncated_size(full.max(needed)));
        let pays = uses == Uses::Many
            && 16 * needed >= LEAST_FILL * size
            && repays_transform(lens[1], size)
            && !prefers_schoolbook(field, lens[1], range.len());
        pays.then(|| Convolution::new(field, size, lens))
    }

    /// For the lengths of the fixed and the other factor. It holds the fixed one.
    pub(crate) fn footprint(
        field: Field,
        lens: [usize; 2],
        range: Range<usize>,
        uses: Uses,
    ) -> Footprint {
        let held = Buffer::need(lens[0]);
        let Some(plan) = Self::plan(field, lens, &range, uses) else {
            return Footprint { held, scratch: product_need(field, lens, range) };
        };
        let short = product_need(field, [lens[0], longest_without_transform(plan.size())], range);
        Footprint { held: held + plan.spectrum_need(), scratch: plan.inverse_need().or(short) }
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
