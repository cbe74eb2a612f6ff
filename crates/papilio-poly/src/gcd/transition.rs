//! The 2 × 2 matrices of Euclid's algorithm, with each entry transformed once.

use std::ops::Range;

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field, Result};
use papilio_ntt::internal::{Convolution, Convolver, Spectrum, cyclic_size, prefers_schoolbook};
use papilio_runtime::internal::{Entry, Need, at_once, join_if, map_pair, zeroed};

use crate::poly::trimmed;
use crate::product::{mul_range, mul_range_need};

/// A transform is at most this many times as long as the entries. Longer operands go in blocks.
const BLOCK_RATIO: usize = 4;

/// Two polynomials: a row or a column.
pub(super) type Pair = [Vec<Elem>; 2];

/// The rows of a matrix. No entry has trailing zeros.
#[derive(Clone, Debug)]
pub(super) struct Transition(pub(super) [Pair; 2]);

/// A matrix that is ready for products.
pub(super) struct Prepared<'a> {
    field: Field,
    matrix: &'a Transition,
    /// None where the schoolbook is faster.
    transform: Option<(Convolver, [[Spectrum; 2]; 2])>,
}

pub(super) fn slices(pair: &Pair) -> [&[Elem]; 2] {
    [&pair[0], &pair[1]]
}

/// The length of the longer polynomial.
pub(super) fn longer(pair: [&[Elem]; 2]) -> usize {
    pair[0].len().max(pair[1].len())
}

/// Whether transforms of this size repay running side by side.
pub(super) fn forks(field: Field, size: usize) -> bool {
    field.tuning().forks(Entry::PairThreads, size)
}

/// The transforms for entries of `len` coefficients, and products that find `block` at a time. None
/// where the schoolbook is faster.
fn plan(field: Field, len: usize, block: usize) -> Option<Convolution> {
    // An entry's transform serves four products, and so pays earlier than for one.
    (!prefers_schoolbook(field, 2 * len, 2 * block)).then(|| {
        let size = cyclic_size((len + block - 1).min(BLOCK_RATIO * len));
        Convolution::new(field, size, [len, size]).summing(2)
    })
}

/// The need of a product with a prepared matrix, for `count` coefficients of each result.
fn product_need(field: Field, plan: Option<Convolution>, lens: [usize; 2], count: usize) -> Need {
    let scratch = match plan {
        Some(plan) => {
            plan.spectrum_need().times(2)
                + plan.inverse_need().times(at_once(forks(field, plan.size()), 2))
        }
        None => mul_range_need(field, lens, 0..count),
    };
    Need::words(2 * count) + scratch
}

impl Transition {
    /// The length of the longest entry.
    pub(super) fn len(&self) -> usize {
        longer(slices(&self.0[0])).max(longer(slices(&self.0[1])))
    }

    /// The need of a matrix with entries of `len` coefficients, and of its product with a column.
    pub(super) fn need(field: Field, len: usize, column: usize) -> Need {
        let plan = plan(field, len, column);
        let spectra = plan.map_or(Need::NONE, Convolution::spectrum_need);
        (Need::words(len) + spectra).times(4) + product_need(field, plan, [len, column], column)
    }

    /// Prepares for products that find `block` coefficients at a time.
    ///
    /// The length of the entries depends on the data, so this and each product ask for their own memory.
    pub(super) fn prepare(&self, field: Field, block: usize) -> Result<Prepared<'_>> {
        let Some(plan) = plan(field, self.len(), block) else {
            return Ok(Prepared { field, matrix: self, transform: None });
        };
        Need::request_for(4 * plan.size(), || plan.spectrum_need().times(4) + plan.inverse_need())?;
        let convolver = plan.convolver();
        let spectra = map_pair(forks(field, plan.size()), [(); 2], |i, ()| {
            slices(&self.0[i]).map(|f| convolver.forward(f))
        });
        Ok(Prepared { field, matrix: self, transform: Some((convolver, spectra)) })
    }
}

impl Prepared<'_> {
    /// The coefficients in `range` of matrix·column, trimmed.
    pub(super) fn times_column(&self, column: [&[Elem]; 2], range: Range<usize>) -> Result<Pair> {
        self.product(column, range, |i, j| (i, j))
    }

    /// row·matrix, trimmed.
    pub(super) fn row_times(&self, row: [&[Elem]; 2]) -> Result<Pair> {
        self.product(row, 0..usize::MAX, |i, j| (j, i))
    }

    /// other·matrix.
    pub(super) fn after(&self, Transition([top, bottom]): Transition) -> Result<Transition> {
        Ok(Transition([self.row_times(slices(&top))?, self.row_times(slices(&bottom))?]))
    }

    /// Result i is the sum over j of vector\[j\] times the entry at `place(i, j)`.
    fn product(
        &self,
        vector: [&[Elem]; 2],
        range: Range<usize>,
        place: fn(usize, usize) -> (usize, usize),
    ) -> Result<Pair> {
        let len = self.matrix.len();
        let range = range.start..range.end.min(len + longer(vector) - 1);
        let plan = self.transform.as_ref().map(|(convolver, _)| convolver.plan());
        Need::request_for(2 * (len + range.len()), || {
            product_need(self.field, plan, [len, longer(vector)], range.len())
        })?;
        let mut result = match &self.transform {
            Some((convolver, spectra)) => {
                let entry = |i, j| &spectra[place(i, j).0][place(i, j).1];
                let rows = [0, 1].map(|i| [entry(i, 0), entry(i, 1)]);
                in_blocks(convolver, forks(self.field, convolver.size()), rows, len, vector, range)
            }
            None => [0, 1].map(|i| {
                let [mut sum, other] = [0, 1].map(|j| {
                    let entry = &self.matrix.0[place(i, j).0][place(i, j).1];
                    mul_range(self.field, entry, vector[j], range.clone())
                });
                kernels::add(self.field, &mut sum, &other);
                sum
            }),
        };
        result.iter_mut().for_each(|f| f.truncate(trimmed(f).len()));
        Ok(result)
    }
}

/// Overlap-save, for entries of at most `len` coefficients.
fn in_blocks(
    convolver: &Convolver,
    parallel: bool,
    rows: [[&Spectrum; 2]; 2],
    len: usize,
    vector: [&[Elem]; 2],
    range: Range<usize>,
) -> Pair {
    let size = rows[0][0].size();
    let mut result = [zeroed(range.len()), zeroed(range.len())];
    let mut first = range.start;
    while first < range.end {
        let from = (first + 1).saturating_sub(len);
        // A window may be long if the vector ends before anything wraps onto the block.
        let fits = longer(vector).min(range.end) + len - 1 <= first + size;
        let end = range.end.min(if fits { from + size } else { first + size + 1 - len });
        let [x, y] = map_pair(parallel, [(); 2], |j, ()| {
            let window = vector[j].get(from..end.min(vector[j].len()));
            convolver.forward(window.unwrap_or_default())
        });
        let block = |[u, v]: [&Spectrum; 2], out: &mut [Elem]| {
            let out = &mut out[first - range.start..end - range.start];
            convolver.sum_of_products(&[[u, &x], [v, &y]]).read(first - from, out);
        };
        let [top, bottom] = &mut result;
        join_if(parallel, || block(rows[0], top), || block(rows[1], bottom));
        first = end;
    }
    result
}
