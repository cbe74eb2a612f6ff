//! The 2 × 2 matrices of Euclid's algorithm, with each entry transformed once.

use std::ops::Range;
use std::sync::Arc;

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_ntt::internal::{Convolver, Spectrum, cyclic_size, prefers_schoolbook};
use papilio_runtime::internal::{join_if, map_pair, worth_threads, zeroed};

use crate::poly::trimmed;
use crate::product::mul_range;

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
    transform: Option<(Arc<Convolver>, [[Spectrum; 2]; 2])>,
}

pub(super) fn slices(pair: &Pair) -> [&[Elem]; 2] {
    [&pair[0], &pair[1]]
}

/// The length of the longer polynomial.
pub(super) fn longer(pair: [&[Elem]; 2]) -> usize {
    pair[0].len().max(pair[1].len())
}

/// Whether transforms of this size repay running side by side.
pub(super) fn forks(size: usize) -> bool {
    worth_threads(8 * size)
}

impl Transition {
    /// The length of the longest entry.
    pub(super) fn len(&self) -> usize {
        longer(slices(&self.0[0])).max(longer(slices(&self.0[1])))
    }

    /// Prepares for products that find `block` coefficients at a time.
    pub(super) fn prepare(&self, field: Field, block: usize) -> Prepared<'_> {
        let len = self.len();
        // An entry's transform serves four products, and so pays earlier than for one.
        let transform = (!prefers_schoolbook(field, 2 * len, 2 * block)).then(|| {
            let size = cyclic_size((len + block - 1).min(BLOCK_RATIO * len));
            let convolver = Convolver::get(field, size, 2 * len);
            let spectra = map_pair(forks(size), [(); 2], |i, ()| {
                slices(&self.0[i]).map(|f| convolver.forward(f, size))
            });
            (convolver, spectra)
        });
        Prepared { field, matrix: self, transform }
    }
}

impl Prepared<'_> {
    /// The coefficients in `range` of matrix·column, trimmed.
    pub(super) fn times_column(&self, column: [&[Elem]; 2], range: Range<usize>) -> Pair {
        self.product(column, range, |i, j| (i, j))
    }

    /// row·matrix, trimmed.
    pub(super) fn row_times(&self, row: [&[Elem]; 2]) -> Pair {
        self.product(row, 0..usize::MAX, |i, j| (j, i))
    }

    /// Result i is the sum over j of vector\[j\] times the entry at `place(i, j)`.
    fn product(
        &self,
        vector: [&[Elem]; 2],
        range: Range<usize>,
        place: fn(usize, usize) -> (usize, usize),
    ) -> Pair {
        let len = self.matrix.len();
        let range = range.start..range.end.min(len + longer(vector) - 1);
        let mut result = match &self.transform {
            Some((convolver, spectra)) => {
                let entry = |i, j| &spectra[place(i, j).0][place(i, j).1];
                in_blocks(convolver, [0, 1].map(|i| [entry(i, 0), entry(i, 1)]), len, vector, range)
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
        result
    }
}

/// Overlap-save, for entries of at most `len` coefficients.
fn in_blocks(
    convolver: &Convolver,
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
        let [x, y] = map_pair(forks(size), [(); 2], |j, ()| {
            let window = vector[j].get(from..end.min(vector[j].len()));
            convolver.forward(window.unwrap_or_default(), size)
        });
        let block = |[u, v]: [&Spectrum; 2], out: &mut [Elem]| {
            let out = &mut out[first - range.start..end - range.start];
            convolver.sum_of_products(&[[u, &x], [v, &y]]).read(first - from, out);
        };
        let [top, bottom] = &mut result;
        join_if(forks(size), || block(rows[0], top), || block(rows[1], bottom));
        first = end;
    }
    result
}
