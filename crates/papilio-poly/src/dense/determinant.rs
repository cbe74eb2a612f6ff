//! The determinant of a matrix of elements, by Gaussian elimination in panels of columns.

use papilio_field::internal::{Arith, kernels};
use papilio_field::{Elem, Field, with_arith};
use papilio_runtime::internal::{Need, zeroed};

use super::product;

/// The columns that are eliminated before the rest of the matrix is updated by one product.
const PANEL: usize = 32;

/// The determinant of `size` × `size` elements.
pub(crate) fn determinant(field: Field, mut matrix: Vec<Elem>, mut size: usize) -> Elem {
    let mut determinant = field.one();
    while size > 0 {
        let width = PANEL.min(size);
        for k in 0..width {
            let Some(row) = (k..size).find(|&i| !matrix[i * size + k].is_zero()) else {
                return Elem::ZERO;
            };
            let (pivot_row, below) = matrix[k * size..].split_at_mut(size);
            if row > k {
                pivot_row.swap_with_slice(&mut below[(row - k - 1) * size..][..size]);
                determinant = field.neg(determinant);
            }
            determinant = field.mul(determinant, pivot_row[k]);
            let minus_inverse = field.neg(field.inv(pivot_row[k]).unwrap_or_default());
            with_arith!(field, a => {
                for row in below.chunks_exact_mut(size) {
                    // The place of the new zero keeps the multiple that was added.
                    row[k] = field.mul(row[k], minus_inverse);
                    let multiple = a.factor(row[k]);
                    kernels::update(a, &mut row[k + 1..], &pivot_row[k + 1..width], #[inline(always)] |x, y| {
                        a.settle(a.mul_add_lazy(y, multiple, x))
                    });
                }
            });
        }
        matrix = schur_complement(field, &matrix, size, width);
        size -= width;
    }
    determinant
}

/// The need of [`determinant`], with its matrix.
pub(crate) fn determinant_need(size: usize) -> Need {
    let rest = size.saturating_sub(PANEL);
    Need::words(size * size) + Need::words(rest * (2 * PANEL + rest))
}

/// Does the row operations of the first `width` columns on the others, and drops the pivots' rows.
fn schur_complement(field: Field, matrix: &[Elem], size: usize, width: usize) -> Vec<Elem> {
    let rest = size - width;
    if rest == 0 {
        return Vec::new();
    }
    let (top, bottom) = matrix.split_at(width * size);
    let mut upper: Vec<Elem> = Vec::with_capacity(width * rest);
    for (k, row) in top.chunks_exact(size).enumerate() {
        upper.extend_from_slice(&row[width..]);
        let (above, new) = upper.split_at_mut(k * rest);
        for (source, &multiple) in above.chunks_exact(rest).zip(row) {
            kernels::add_scaled(field, new, source, multiple);
        }
    }
    let mut multiples = Vec::with_capacity(rest * width);
    bottom.chunks_exact(size).for_each(|row| multiples.extend_from_slice(&row[..width]));
    let mut complement = zeroed(rest * rest);
    product::mul(field, &multiples, &upper, [rest, width, rest], &mut complement);
    for (new, row) in complement.chunks_exact_mut(rest).zip(bottom.chunks_exact(size)) {
        kernels::add(field, new, &row[width..]);
    }
    complement
}
