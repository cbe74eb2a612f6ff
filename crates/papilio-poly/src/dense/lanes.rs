//! Many determinants of elements at once, with a matrix in each lane.
//!
//! In Crout's order each entry of L and U is one dot product, and so is reduced once. The strips of
//! a batch advance together, so that all their pivots share one inversion.

use papilio_field::internal::{Arith, MAX_LANES, kernels};
use papilio_field::{Elem, Field, with_arith};
use papilio_runtime::internal::{Buffer, Need, checkpoint};

use super::table::{Line, Table, dot_products};

/// The rows whose dot products with one column are summed side by side.
const TILE_ROWS: usize = 4;

/// Fills `out` with the determinants of the `size` × `size` matrices in `strips`, which it ruins.
pub fn determinants(field: Field, strips: &mut [&mut [Line]], size: usize, out: &mut [Elem]) {
    debug_assert_eq!(out.len(), strips.len() * MAX_LANES);
    // L takes the place of the matrix, and U is stored by columns.
    let (mut uppers, mut pivots) = (Table::new(size * size, out.len()), Buffer::new(out.len()));
    let (pivots, mut sums) = (pivots.elems_mut(), Table::new(size, MAX_LANES));
    let sums = sums.strip_mut(0);
    out.fill(field.one());
    for k in 0..size {
        for (s, matrix) in strips.iter_mut().enumerate() {
            checkpoint(size * size);
            let upper = uppers.strip_mut(s);
            if k > 0 {
                // The rest of row k − 1 of U, divided by its pivot, and then column k of L.
                let row = &matrix[(k - 1) * size..][..size];
                subtract_dots(field, &upper[k * size..], size, &row[..k - 1], &row[k..], 1, sums);
                let inverses = &pivots[s * MAX_LANES..][..MAX_LANES];
                scale_into_column(
                    field,
                    &sums[..size - k],
                    inverses,
                    &mut upper[k * size + k - 1..],
                    size,
                );
                let (rows, column) = (&matrix[k * size..], &upper[k * size..][..k]);
                subtract_dots(field, rows, size, column, &rows[k..], size, sums);
                let places = matrix[k * size + k..].iter_mut().step_by(size);
                places.zip(&*sums).for_each(|(place, line)| *place = *line);
            }
            let lanes = s * MAX_LANES..(s + 1) * MAX_LANES;
            find_pivots(field, &mut matrix[k * size..], size, k, &mut out[lanes.clone()]);
            pivots[lanes].copy_from_slice(&matrix[k * size + k]);
        }
        kernels::mul(field, out, pivots);
        if k + 1 < size {
            kernels::invert(field, pivots);
        }
    }
}

/// The need of [`determinants`] for `count` matrices.
pub fn determinants_need(size: usize, count: usize) -> Need {
    Table::need(size * size, count) + Buffer::need(count) + Table::need(size, MAX_LANES)
}

/// out\[i\] = minuends\[i·`step`\] − row i · `vector`, for each row of `size` lines.
fn subtract_dots(
    field: Field,
    rows: &[Line],
    size: usize,
    vector: &[Line],
    minuends: &[Line],
    step: usize,
    out: &mut [Line],
) {
    let count = rows.len() / size;
    with_arith!(field, a => {
        for first in (0..count).step_by(TILE_ROWS) {
            let tile: [_; TILE_ROWS] =
                std::array::from_fn(|i| &rows[(first + i).min(count - 1) * size..]);
            for (i, [dot]) in (first..count).zip(&dot_products(a, tile, [vector])) {
                out[i] = minuends[i * step];
                kernels::update(a, &mut out[i], dot, #[inline(always)] |x, y| a.sub(x, y));
            }
        }
    });
}

/// column\[i·`size`\] = lines\[i\]·factors.
fn scale_into_column(
    field: Field,
    lines: &[Line],
    factors: &[Elem],
    column: &mut [Line],
    size: usize,
) {
    with_arith!(field, a => {
        for (place, line) in column.iter_mut().step_by(size).zip(lines) {
            *place = *line;
            kernels::update(a, place, &factors[..MAX_LANES], #[inline(always)] |x, y| a.mul(x, y));
        }
    });
}

/// Makes entry k of the first row a unit in each lane, by a swap with a later row. A lane with no
/// such row is singular: its determinant becomes zero, and it goes on with a pivot of 1.
fn find_pivots(field: Field, rows: &mut [Line], size: usize, k: usize, determinants: &mut [Elem]) {
    let (first, below) = rows.split_at_mut(size);
    for (lane, determinant) in determinants.iter_mut().enumerate() {
        if !first[k][lane].is_zero() {
            continue;
        }
        if let Some(row) = below.chunks_exact_mut(size).find(|row| !row[k][lane].is_zero()) {
            first.iter_mut().zip(row).for_each(|(x, y)| std::mem::swap(&mut x[lane], &mut y[lane]));
            *determinant = field.neg(*determinant);
        } else {
            (first[k][lane], *determinant) = (field.one(), Elem::ZERO);
        }
    }
}
