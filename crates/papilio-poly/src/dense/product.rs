//! The product of matrices of elements: blocked for the caches, with tiles of unreduced sums in
//! registers.

use papilio_field::internal::{Arith, MAX_LANES, Simd};
use papilio_field::{Elem, Field, with_arith};
use papilio_runtime::internal::{Buffer, Entry, checkpoint, for_each_chunk};

/// Rows of the right factor in a panel, which then fills half of a first-level cache.
const PANEL_DEPTH: usize = 192;

/// Rows of the left factor that meet one panel, and stay in the second-level cache for the next.
const BAND_ROWS: usize = 128;

/// Vectors in a row of a panel, and of a tile.
const VECTORS: usize = 2;

/// out = a·b, where a is `rows` × `inner`, b is `inner` × `columns`, and all are stored row by row.
///
/// Costs rows·inner·columns multiplications, and one reduction for each [`PANEL_DEPTH`] of them.
pub(crate) fn mul(
    field: Field,
    a: &[Elem],
    b: &[Elem],
    [rows, inner, columns]: [usize; 3],
    out: &mut [Elem],
) {
    assert!(a.len() == rows * inner && b.len() == inner * columns && out.len() == rows * columns);
    if inner == 0 || out.is_empty() {
        return out.fill(Elem::ZERO);
    }
    let parallel = rows > BAND_ROWS
        && field.tuning().forks(Entry::SumThreads, out.len().saturating_mul(inner));
    for_each_chunk(parallel, out, BAND_ROWS * columns, |start, out| {
        let a = &a[start / columns * inner..][..out.len() / columns * inner];
        // The one panel is too small to count as a need.
        let mut panel = Buffer::new(inner.min(PANEL_DEPTH) * VECTORS * MAX_LANES);
        let band = Band { a, b, inner, columns };
        with_arith!(field, arith => band.mul(arith, panel.elems_mut(), out));
    });
}

/// Some rows of the left factor, and all of the right one.
#[derive(Clone, Copy)]
struct Band<'a> {
    a: &'a [Elem],
    b: &'a [Elem],
    inner: usize,
    columns: usize,
}

impl Band<'_> {
    #[inline(always)]
    fn mul<A: Arith>(self, arith: A, panel: &mut [Elem], out: &mut [Elem]) {
        let Self { a, b, inner, columns } = self;
        let (rows, width) = (a.len() / inner, VECTORS * A::LANES);
        // As many rows as leave half of the registers free, or a quarter for sums of three limbs.
        let tall = <A::Simd as Simd>::REGISTERS >= 32 && A::LANES > 1;
        for first in (0..inner).step_by(PANEL_DEPTH) {
            let panel = &mut panel[..PANEL_DEPTH.min(inner - first) * width];
            for column in (0..columns).step_by(width) {
                checkpoint(rows * panel.len());
                pack(arith, b[first * columns..].chunks_exact(columns), column, panel);
                let mut row = 0;
                while row < rows {
                    let (a, out) = (&a[row * inner + first..], &mut out[row * columns..]);
                    row += if tall && rows - row >= 4 {
                        self.tile::<A, 4>(arith, a, panel, out, column, first > 0)
                    } else if A::BITS <= 52 && rows - row >= 2 {
                        self.tile::<A, 2>(arith, a, panel, out, column, first > 0)
                    } else {
                        self.tile::<A, 1>(arith, a, panel, out, column, first > 0)
                    };
                }
            }
        }
    }

    /// Writes or adds the product of `ROWS` rows with a panel, and returns `ROWS`.
    #[inline(always)]
    fn tile<A: Arith, const ROWS: usize>(
        self,
        arith: A,
        a: &[Elem],
        panel: &[Elem],
        out: &mut [Elem],
        column: usize,
        accumulate: bool,
    ) -> usize {
        const { assert!(PANEL_DEPTH <= A::MAX_TERMS) };
        let width = VECTORS * A::LANES;
        let depth = panel.len() / width;
        let mut rows = [a; ROWS];
        for (i, row) in rows.iter_mut().enumerate() {
            *row = &a[i * self.inner..][..depth];
        }
        let mut sums = [[arith.empty_sum(); VECTORS]; ROWS];
        for (k, line) in (0..depth).zip(panel.chunks_exact(width)) {
            for (sums, row) in sums.iter_mut().zip(rows) {
                for (j, sum) in sums.iter_mut().enumerate() {
                    let right = arith.load(&line[j * A::LANES..]);
                    *sum = arith.add_product(*sum, arith.splat(row[k]), right);
                }
            }
        }
        for (i, sums) in sums.into_iter().enumerate() {
            let row = &mut out[i * self.columns..][column..self.columns];
            for (j, sum) in sums.into_iter().enumerate() {
                let part = row.get_mut(j * A::LANES..).unwrap_or_default();
                let mut total = arith.total(sum);
                if accumulate {
                    total = arith.add(total, arith.load_partial(part));
                }
                arith.store_partial(part, total);
            }
        }
        ROWS
    }
}

/// Copies `VECTORS` vectors of each row, from `column` on and with zeros past its end.
#[inline(always)]
fn pack<'a, A: Arith>(
    arith: A,
    rows: impl Iterator<Item = &'a [Elem]>,
    column: usize,
    panel: &mut [Elem],
) {
    for (line, row) in panel.chunks_exact_mut(VECTORS * A::LANES).zip(rows) {
        for j in 0..VECTORS {
            let part = row.get(column + j * A::LANES..).unwrap_or_default();
            arith.store(&mut line[j * A::LANES..], arith.load_partial(part));
        }
    }
}

#[cfg(test)]
mod tests {
    use papilio_testing::{naive, property};

    use super::*;

    #[test]
    fn the_product_matches_the_definition() {
        property(480, |mut case| {
            let field = case.field;
            let limits = [[2 * BAND_ROWS + 9, 9, 20], [9, 6 * PANEL_DEPTH, 20], [20, 40, 70]];
            let shape = limits[case.random.below(3) as usize].map(|max| case.len(max));
            let [rows, inner, columns] = shape;
            let (a, b) = (case.elems(rows * inner), case.elems(inner * columns));
            let mut out = vec![field.one(); rows * columns];
            mul(field, &a, &b, shape, &mut out);
            let (a, b) = (field.values(&a), field.values(&b));
            for (index, found) in field.values(&out).into_iter().enumerate() {
                let (i, j) = (index / columns, index % columns);
                let expected = (0..inner).fold(0, |sum, k| {
                    naive::mul_add(a[i * inner + k], b[k * columns + j], sum, field.modulus())
                });
                assert_eq!(found, expected, "entry {i}, {j} of {shape:?}");
            }
        });
    }
}
