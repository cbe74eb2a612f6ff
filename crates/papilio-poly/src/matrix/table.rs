//! The values of many polynomials at many points, laid out for arithmetic with a point in each lane.

use papilio_field::Elem;
use papilio_field::internal::{Arith, MAX_LANES};
use papilio_ntt::internal::{Buffer, Convolver, Evaluator};

/// The values of one polynomial at a *strip* of neighbouring points.
pub(crate) type Line = [Elem; MAX_LANES];

/// For each strip of points, a line for each polynomial.
pub(crate) struct Table {
    buffer: Buffer,
    width: usize,
}

impl Table {
    /// Unspecified values of `width` polynomials at `points` points, a multiple of a strip.
    pub(crate) fn new(width: usize, points: usize) -> Self {
        debug_assert!(points.is_multiple_of(MAX_LANES));
        Self { buffer: Buffer::new((width | 1) * points), width }
    }

    /// The values of `polys` at the first `size` points of a transform.
    pub(crate) fn evaluate<'a>(
        evaluator: Evaluator<'_>,
        polys: impl ExactSizeIterator<Item = &'a [Elem]>,
        size: usize,
    ) -> Self {
        let (mut table, mut values) = (Self::new(polys.len(), size), Buffer::new(size));
        for (index, coeffs) in polys.enumerate() {
            evaluator.evaluate(coeffs, values.elems_mut());
            table.set(index, values.elems());
        }
        table
    }

    /// Fills `out` with the coefficients of polynomial `index`, from a table for each prime.
    pub(crate) fn interpolate(
        convolver: &Convolver,
        tables: &[Self],
        index: usize,
        out: &mut [Elem],
    ) {
        let size = tables[0].buffer.len() / tables[0].stride();
        let mut values = Buffer::new(size * tables.len());
        for (table, values) in tables.iter().zip(values.elems_mut().chunks_exact_mut(size)) {
            for (line, strip) in values.as_chunks_mut().0.iter_mut().zip(table.strips()) {
                *line = strip[index];
            }
        }
        convolver.interpolate(values.elems()).read(0, out);
    }

    /// The lines from one strip to the next: an odd number, which spreads the values of a
    /// polynomial over the cache sets.
    fn stride(&self) -> usize {
        self.width | 1
    }

    #[inline]
    pub(crate) fn strip(&self, index: usize) -> &[Line] {
        &self.buffer.elems().as_chunks().0[index * self.stride()..][..self.width]
    }

    #[inline]
    pub(crate) fn strip_mut(&mut self, index: usize) -> &mut [Line] {
        let start = index * self.stride();
        &mut self.buffer.elems_mut().as_chunks_mut().0[start..][..self.width]
    }

    pub(crate) fn strips(&self) -> impl Iterator<Item = &[Line]> {
        let strips = self.buffer.elems().as_chunks().0.chunks_exact(self.stride());
        strips.map(|strip| &strip[..self.width])
    }

    pub(crate) fn strips_mut(&mut self) -> impl Iterator<Item = &mut [Line]> {
        let (stride, width) = (self.stride(), self.width);
        let strips = self.buffer.elems_mut().as_chunks_mut().0.chunks_exact_mut(stride);
        strips.map(move |strip| &mut strip[..width])
    }

    /// Stores the values of polynomial `index`.
    pub(crate) fn set(&mut self, index: usize, values: &[Elem]) {
        for (strip, line) in self.strips_mut().zip(values.as_chunks().0) {
            strip[index] = *line;
        }
    }
}

/// The dot product of each row with each column, at each point of a strip. The rows are at least as
/// long as the first column, and so are the other columns.
#[inline(always)]
pub(crate) fn dot_products<A: Arith, const ROWS: usize, const COLUMNS: usize>(
    a: A,
    mut rows: [&[Line]; ROWS],
    mut columns: [&[Line]; COLUMNS],
) -> [[Line; COLUMNS]; ROWS] {
    let mut totals = [[[Elem::ZERO; MAX_LANES]; COLUMNS]; ROWS];
    let mut is_first = true;
    while !columns[0].is_empty() {
        let len = columns[0].len().min(A::MAX_TERMS);
        let (mut left, mut right) = (rows, columns);
        for i in 0..ROWS {
            (left[i], rows[i]) = rows[i].split_at(len);
        }
        for j in 0..COLUMNS {
            (right[j], columns[j]) = columns[j].split_at(len);
        }
        for lane in (0..MAX_LANES / A::LANES).map(|vector| vector * A::LANES) {
            let mut sums = [[a.empty_sum(); COLUMNS]; ROWS];
            for k in 0..len {
                for i in 0..ROWS {
                    for j in 0..COLUMNS {
                        let (x, y) = (a.load(&left[i][k][lane..]), a.load(&right[j][k][lane..]));
                        sums[i][j] = a.add_product(sums[i][j], x, y);
                    }
                }
            }
            for (total, &sum) in totals.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
                let (total, sum) = (&mut total[lane..], a.total(sum));
                a.store(total, if is_first { sum } else { a.add(sum, a.load(total)) });
            }
        }
        is_first = false;
    }
    totals
}
