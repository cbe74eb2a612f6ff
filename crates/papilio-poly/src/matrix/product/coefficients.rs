//! The product as one of polynomials whose coefficients are matrices: for low degrees.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Result};
use papilio_runtime::internal::{Need, zeroed};

use super::factors::Factors;
use crate::dense;

/// Fills `out` with the product of the entries that are not long.
pub(super) fn mul(factors: Factors<'_>, out: &mut [Vec<Elem>]) -> Result<()> {
    let (Factors { field, lens: [left_len, right_len], .. }, [rows, inner, columns]) =
        (factors, factors.shape());
    // The coefficient matrices of the right factor, and of the product, stand side by side.
    let (width, out_width) = (right_len * columns, (left_len + right_len - 1) * columns);
    // The right factor; and for each row the left one, a term, the sum and the result.
    (Need::words(width).times(inner) + Need::words(inner + width + 2 * out_width).times(rows))
        .request()?;
    let mut right: Vec<Elem> = zeroed(inner * width);
    for j in 0..columns {
        for (row, coeffs) in right.chunks_exact_mut(width).zip(factors.column(j)) {
            row[j..].iter_mut().step_by(columns).zip(coeffs).for_each(|(x, &c)| *x = c);
        }
    }
    let mut left: Vec<Elem> = zeroed(rows * inner);
    let mut term: Vec<Elem> = zeroed(rows * width);
    let mut sum: Vec<Elem> = zeroed(rows * out_width);
    for degree in 0..left_len {
        for (x, coeffs) in left.iter_mut().zip((0..rows).flat_map(|i| factors.row(i))) {
            *x = coeffs.get(degree).copied().unwrap_or_default();
        }
        dense::product::mul(field, &left, &right, [rows, inner, width], &mut term);
        for (sum, term) in sum.chunks_exact_mut(out_width).zip(term.chunks_exact(width)) {
            kernels::add(field, &mut sum[degree * columns..], term);
        }
    }
    for (out, sum) in out.chunks_exact_mut(columns).zip(sum.chunks_exact(out_width)) {
        for (j, entry) in out.iter_mut().enumerate() {
            entry.reserve_exact(out_width / columns);
            entry.extend(sum[j..].iter().step_by(columns));
        }
    }
    Ok(())
}
