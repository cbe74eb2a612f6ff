//! The product by Kronecker's substitution y = x^w, where w is the length of a row of the result.

use papilio_field::Elem;
use papilio_ntt::internal::product_range;
use papilio_runtime::internal::Buffer;

use super::Factors;
use crate::Poly;

/// The rows of the product.
pub(super) fn mul(factors: Factors<'_>) -> Vec<Poly> {
    let (field, width) = (factors.field, factors.width());
    let [a, b] = [0, 1].map(|side| {
        let rows = factors.rows[side];
        let mut packed = Buffer::new((rows.len() - 1) * width + factors.widths[side]);
        for (places, row) in packed.elems_mut().chunks_mut(width).zip(rows) {
            places[..row.len()].copy_from_slice(row.coeffs());
            places[row.len()..].fill(Elem::ZERO);
        }
        packed
    });
    let mut product = Buffer::new(width * factors.height());
    product_range(field, a.elems(), b.elems(), 0, product.elems_mut());
    product.elems().chunks(width).map(|row| Poly::new(field, row.to_vec())).collect()
}
