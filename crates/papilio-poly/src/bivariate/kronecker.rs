//! The product by Kronecker's substitution y = x^w, where w is the length of a row of the result.

use papilio_field::Elem;
use papilio_ntt::internal::{product_need, product_range};
use papilio_runtime::internal::{Buffer, Need};

use super::factors::Factors;
use crate::Poly;

/// The rows of the product.
pub(super) fn mul(factors: Factors<'_>) -> Vec<Poly> {
    let (field, width) = (factors.field, factors.width());
    let [a, b] = [0, 1].map(|side| {
        let rows = factors.rows[side];
        let mut packed = Buffer::new(packed_len(factors, side));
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

fn packed_len(factors: Factors<'_>, side: usize) -> usize {
    (factors.rows[side].len() - 1) * factors.width() + factors.widths[side]
}

pub(super) fn mul_need(factors: Factors<'_>) -> Need {
    let (lens, len) =
        ([0, 1].map(|side| packed_len(factors, side)), factors.width() * factors.height());
    let packed = Buffer::need(lens[0]) + Buffer::need(lens[1]) + Buffer::need(len);
    packed + product_need(factors.field, lens, 0..len).or(factors.result_need())
}
