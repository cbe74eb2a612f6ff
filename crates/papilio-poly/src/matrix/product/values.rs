//! The product by evaluation and interpolation: one transform of each entry, and a product of
//! matrices at each point.
//!
//! The points are roots of unity. A field that has too few borrows those of the helper primes.

use papilio_field::internal::{Arith, MAX_LANES};
use papilio_field::{Elem, Result, with_arith};
use papilio_ntt::internal::{Convolution, truncated_size};
use papilio_runtime::internal::{Entry, Need, at_once, checkpoint, for_each_chunk};

use super::factors::Factors;
use crate::dense::table::{Line, Table, Tables, dot_products};

/// Rows of the product that are made at a time, or half as many on each thread. Only the right
/// factor is ever transformed whole.
const BAND_ROWS: usize = 16;

/// The rows and columns whose sums are held in registers together.
pub(super) const TILE: [usize; 2] = [4, 2];

/// Fills `out` with the product of the entries that are not long.
pub(super) fn mul(factors: Factors<'_>, out: &mut [Vec<Elem>]) -> Result<()> {
    let (Factors { field, lens: [left_len, right_len], .. }, [rows, inner, columns]) =
        (factors, factors.shape());
    let len = left_len + right_len - 1;
    let size = truncated_size(len);
    let plan = Convolution::new(field, size, factors.lens).summing(inner).modular();
    let (primes, width) = (plan.primes(), inner.max(columns));
    let parallel =
        field.tuning().forks(Entry::TransformThreads, size * (inner * columns + rows * columns));
    let band_rows = if parallel { BAND_ROWS / 2 } else { BAND_ROWS };
    let band = Tables::need(rows.min(band_rows) * primes, width, size)
        + Table::need(TILE[0] * columns, MAX_LANES);
    let held = Tables::need(primes * columns, inner, size) + Need::words(len).times(out.len());
    let transforms = Table::transform_need(plan).times(at_once(parallel, usize::MAX));
    (held + band.times(at_once(parallel, rows.div_ceil(band_rows))) + transforms).request()?;

    let convolver = plan.convolver();
    let pointwise = convolver.pointwise(factors.lens, inner);
    let evaluators: Vec<_> = (0..primes).map(|i| pointwise.evaluators(i)).collect();
    let mut right = Tables::new(primes * columns, inner, size);
    let mut right = right.each();
    for_each_chunk(parallel, &mut right, 1, |index, table| {
        table[0].evaluate(evaluators[index / columns][1], factors.column(index % columns));
    });
    for_each_chunk(parallel, out, band_rows * columns, |start, out| {
        let mut band = Tables::new(out.len() / columns * primes, width, size);
        // Each row has a table for each prime.
        let (mut band, mut sums) = (band.each(), Table::new(TILE[0] * columns, MAX_LANES));
        for (prime, (&[evaluator, _], right)) in
            evaluators.iter().zip(right.chunks(columns)).enumerate()
        {
            let mut left: Vec<_> = band[prime..].iter_mut().step_by(primes).collect();
            for (i, table) in (start / columns..).zip(&mut left) {
                table.evaluate(evaluator, factors.row(i));
            }
            with_arith!(evaluator.field(), a => {
                            for strip in 0..size / MAX_LANES {
                                checkpoint(inner * columns * left.len());
            for rows in left.chunks_mut(TILE[0]) {
                                    mul_at_strip(a, rows, right, strip, sums.strip_mut(0));
                                }
                            }
                        });
        }
        for (out, tables) in out.chunks_exact_mut(columns).zip(band.chunks(primes)) {
            for (j, entry) in out.iter_mut().enumerate() {
                *entry = Table::interpolate(pointwise, tables, j, len);
            }
        }
    });
    Ok(())
}

/// Replaces the rows of a tile by their products with the columns, while they are in the cache. A
/// tile that overhangs the matrix repeats its last row or column.
#[inline(always)]
fn mul_at_strip<A: Arith>(
    a: A,
    rows: &mut [&mut Table<&mut [u64]>],
    columns: &[Table<&mut [u64]>],
    strip: usize,
    sums: &mut [Line],
) {
    const ROWS: usize = TILE[0];
    const COLUMNS: usize = TILE[1];
    let left: [_; ROWS] = std::array::from_fn(|k| rows[k.min(rows.len() - 1)].strip(strip));
    for j in (0..columns.len()).step_by(COLUMNS) {
        let places: [_; COLUMNS] = std::array::from_fn(|k| (j + k).min(columns.len() - 1));
        let right: [_; COLUMNS] = std::array::from_fn(|k| columns[places[k]].strip(strip));
        for (i, lines) in dot_products(a, left, right).iter().enumerate() {
            for (place, line) in places.iter().zip(lines) {
                sums[i * columns.len() + place] = *line;
            }
        }
    }
    for (row, sums) in rows.iter_mut().zip(sums.chunks_exact(columns.len())) {
        row.strip_mut(strip)[..sums.len()].copy_from_slice(sums);
    }
}
