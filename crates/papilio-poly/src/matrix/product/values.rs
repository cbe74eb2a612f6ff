//! The product by evaluation and interpolation: one transform of each entry, and a product of
//! matrices at each point.
//!
//! The points are roots of unity. A field that has too few borrows those of the helper primes.

use papilio_field::internal::{Arith, MAX_LANES, ensure_allocatable, zeroed};
use papilio_field::{Elem, Result, with_arith};
use papilio_ntt::internal::{Convolver, for_each_chunk, truncated_size, worth_threads};

use super::Factors;
use crate::matrix::table::{Table, dot_products};

/// Rows of the product that are made at a time. Only the right factor is ever transformed whole.
const BAND_ROWS: usize = 8;

/// The rows and columns whose sums are held in registers together.
pub(super) const TILE: [usize; 2] = [4, 2];

/// Fills `out` with the product of the entries that are not long.
pub(super) fn mul(factors: Factors<'_>, out: &mut [Vec<Elem>]) -> Result<()> {
    let (Factors { field, lens: [left_len, right_len], .. }, [rows, inner, columns]) =
        (factors, factors.shape());
    let len = left_len + right_len - 1;
    let size = truncated_size(len);
    let convolver = Convolver::get(field, size, inner * left_len.min(right_len));
    let held = (inner + 1) * (columns + rows.min(BAND_ROWS)) + rows.min(BAND_ROWS) * (columns + 1);
    ensure_allocatable(held.saturating_mul(size * convolver.primes()) as u64)?;
    let evaluators: Vec<_> = (0..convolver.primes()).map(|i| convolver.evaluators(i)).collect();
    let parallel = worth_threads(size * (inner * columns + rows * columns));

    let mut right: Vec<Table> = (0..evaluators.len() * columns).map(|_| Table::new(0, 0)).collect();
    for_each_chunk(parallel, &mut right, 1, |index, table| {
        let [_, evaluator] = evaluators[index / columns];
        table[0] = Table::evaluate(evaluator, factors.column(index % columns), size);
    });
    for_each_chunk(parallel, out, BAND_ROWS * columns, |start, out| {
        let band = start / columns..(start + out.len()) / columns;
        let mut products: Vec<Vec<Table>> = band.clone().map(|_| Vec::new()).collect();
        for (&[evaluator, _], right) in evaluators.iter().zip(right.chunks(columns)) {
            let left: Vec<Table> =
                band.clone().map(|i| Table::evaluate(evaluator, factors.row(i), size)).collect();
            let mut product: Vec<Table> = band.clone().map(|_| Table::new(columns, size)).collect();
            with_arith!(evaluator.field(), a => {
                for strip in 0..size / MAX_LANES {
                    mul_at_strip(a, &left, right, strip, &mut product);
                }
            });
            products.iter_mut().zip(product).for_each(|(tables, table)| tables.push(table));
        }
        for (out, tables) in out.chunks_exact_mut(columns).zip(&products) {
            for (j, entry) in out.iter_mut().enumerate() {
                *entry = zeroed(len);
                Table::interpolate(&convolver, tables, j, entry);
            }
        }
    });
    Ok(())
}

/// A tile that overhangs the matrix repeats its last row or column.
#[inline(always)]
fn mul_at_strip<A: Arith>(
    a: A,
    rows: &[Table],
    columns: &[Table],
    strip: usize,
    out: &mut [Table],
) {
    const ROWS: usize = TILE[0];
    const COLUMNS: usize = TILE[1];
    for j in (0..columns.len()).step_by(COLUMNS) {
        let right: [_; COLUMNS] =
            std::array::from_fn(|k| columns[(j + k).min(columns.len() - 1)].strip(strip));
        for (rows, out) in rows.chunks(ROWS).zip(out.chunks_mut(ROWS)) {
            let left: [_; ROWS] = std::array::from_fn(|k| rows[k.min(rows.len() - 1)].strip(strip));
            for (out, lines) in out.iter_mut().zip(&dot_products(a, left, right)) {
                for (out, line) in out.strip_mut(strip)[j..].iter_mut().zip(lines) {
                    *out = *line;
                }
            }
        }
    }
}
