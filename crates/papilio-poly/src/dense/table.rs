//! The values of many polynomials at many points, laid out for arithmetic with a point in each lane.

use std::ops::DerefMut;

use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::Elem;
use papilio_field::internal::{Arith, MAX_LANES};
use papilio_ntt::internal::{Convolution, Evaluator, Pointwise};
use papilio_runtime::internal::{Buffer, Need, zeroed};

/// The values of one polynomial at a *strip* of neighbouring points.
pub(crate) type Line = [Elem; MAX_LANES];

/// For each strip of points, a line for each polynomial.
#[derive(Debug)]
pub struct Table<Words = Buffer> {
    words: Words,
    width: usize,
}

/// The lines from one strip to the next: an odd number, which spreads the values of a polynomial
/// over the cache sets.
fn stride(width: usize) -> usize {
    width | 1
}

impl Table {
    /// Unspecified values of `width` polynomials at `points` points, a multiple of a strip.
    pub fn new(width: usize, points: usize) -> Self {
        debug_assert!(points.is_multiple_of(MAX_LANES));
        Self { words: Buffer::new(stride(width) * points), width }
    }

    /// The need of [`new`](Self::new).
    pub fn need(width: usize, points: usize) -> Need {
        Tables::need(1, width, points)
    }

    /// The need of [`evaluate`](Self::evaluate) or of [`interpolate`](Self::interpolate), without the result.
    pub(crate) fn transform_need(plan: Convolution) -> Need {
        Buffer::need(plan.size() * plan.primes()) + plan.inverse_need()
    }
}

/// Many tables of one shape in one allocation, which can then lie in huge pages.
pub(crate) struct Tables {
    words: Buffer,
    width: usize,
    points: usize,
}

impl Tables {
    pub(crate) fn new(count: usize, width: usize, points: usize) -> Self {
        Self { words: Buffer::new(count * stride(width) * points), width, points }
    }

    pub(crate) fn need(count: usize, width: usize, points: usize) -> Need {
        Buffer::need(count.saturating_mul(stride(width)).saturating_mul(points))
    }

    pub(crate) fn each(&mut self) -> Vec<Table<&mut [u64]>> {
        let parts = self.words.chunks_exact_mut(stride(self.width) * self.points);
        parts.map(|words| Table { words, width: self.width }).collect()
    }
}

impl<Words: DerefMut<Target = [u64]>> Table<Words> {
    /// Makes the values of `polys` at the first points of a transform the first of the table.
    pub(crate) fn evaluate<'a>(
        &mut self,
        evaluator: Evaluator<'_>,
        polys: impl Iterator<Item = &'a [Elem]>,
    ) {
        let mut values = Buffer::new(self.points());
        for (index, coeffs) in polys.enumerate() {
            evaluator.evaluate(coeffs, values.elems_mut());
            self.set(index, values.elems());
        }
    }

    /// The first `len` coefficients of polynomial `index`, from a table for each prime.
    pub(crate) fn interpolate(
        pointwise: Pointwise<'_>,
        tables: &[Self],
        index: usize,
        len: usize,
    ) -> Vec<Elem> {
        let size = tables[0].points();
        let mut values = Buffer::new(size * tables.len());
        for (table, values) in tables.iter().zip(values.elems_mut().chunks_exact_mut(size)) {
            for (line, strip) in values.as_chunks_mut().0.iter_mut().zip(table.strips()) {
                *line = strip[index];
            }
        }
        let mut coeffs = zeroed(len);
        pointwise.interpolate(values.elems()).read(0, &mut coeffs);
        coeffs
    }

    fn points(&self) -> usize {
        self.words.len() / stride(self.width)
    }

    #[inline]
    fn lines(&self) -> &[Line] {
        cast_slice(&self.words).as_chunks().0
    }

    #[inline]
    fn lines_mut(&mut self) -> &mut [Line] {
        cast_slice_mut(&mut self.words).as_chunks_mut().0
    }

    #[inline]
    pub(crate) fn strip(&self, index: usize) -> &[Line] {
        &self.lines()[index * stride(self.width)..][..self.width]
    }

    #[inline]
    pub(crate) fn strip_mut(&mut self, index: usize) -> &mut [Line] {
        let width = self.width;
        &mut self.lines_mut()[index * stride(width)..][..width]
    }

    pub(crate) fn strips(&self) -> impl Iterator<Item = &[Line]> {
        self.lines().chunks_exact(stride(self.width)).map(|strip| &strip[..self.width])
    }

    /// The lines of each strip.
    pub fn strips_mut(&mut self) -> impl Iterator<Item = &mut [Line]> {
        let width = self.width;
        self.lines_mut().chunks_exact_mut(stride(width)).map(move |strip| &mut strip[..width])
    }

    /// Stores the values of polynomial `index`.
    pub fn set(&mut self, index: usize, values: &[Elem]) {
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
