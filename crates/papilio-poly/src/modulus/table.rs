//! Reduction by a modulus of low degree n, as one product with the residues of x^n to x^(2n).

use papilio_field::internal::{Arith, MAX_LANES, kernels};
use papilio_field::{Elem, Field, with_arith};
use papilio_runtime::internal::{Entry, zeroed};

use crate::Poly;

/// A coefficient of the residue is one unreduced sum, which limits the degree.
const MAX_DEGREE: usize = 1000;

/// Rows are padded to a multiple of this: two of the widest vectors.
const ROW_STEP: usize = 2 * MAX_LANES;

#[derive(Clone, Debug)]
pub(super) struct Table {
    field: Field,
    degree: usize,
    /// Row i is x^(degree + i).
    rows: Vec<Elem>,
}

impl Table {
    /// Whether a table serves this degree, for a polynomial of `len` coefficients.
    pub(super) fn serves(field: Field, degree: usize, len: usize) -> bool {
        (1..=field.tuning().get(Entry::ReductionTable).min(MAX_DEGREE)).contains(&degree)
            && len <= 2 * degree + 1
    }

    pub(super) fn new(modulus: &Poly) -> Self {
        let (field, degree) = (modulus.field(), modulus.len() - 1);
        let width = degree.next_multiple_of(ROW_STEP);
        let mut rows = zeroed((degree + 1) * width);
        kernels::sub(field, &mut rows, &modulus.monic().coeffs()[..degree]);
        for start in (width..rows.len()).step_by(width) {
            let (known, row) = rows.split_at_mut(start);
            let previous = &known[start - width..];
            row[1..degree].copy_from_slice(&previous[..degree - 1]);
            kernels::add_scaled(field, row, &known[..width], previous[degree - 1]);
        }
        Self { field, degree, rows }
    }

    /// Leaves the residue in the first coefficients. There are more of them than the degree.
    pub(super) fn reduce(&self, coeffs: &mut [Elem]) {
        let (low, high) = coeffs.split_at_mut(self.degree);
        with_arith!(self.field, a => self.add_rows(a, high, low));
    }

    #[inline(always)]
    fn add_rows<A: Arith>(&self, a: A, factors: &[Elem], target: &mut [Elem]) {
        const { assert!(MAX_DEGREE < A::MAX_TERMS) };
        let rows = self.rows.chunks_exact(self.degree.next_multiple_of(ROW_STEP));
        for (i, tile) in target.chunks_mut(2 * A::LANES).enumerate() {
            // Two sums halve the wait for the multiplier.
            let mut sums = [a.empty_sum(); 2];
            for (&factor, row) in factors.iter().zip(rows.clone()) {
                let row = &row[2 * i * A::LANES..][..2 * A::LANES];
                sums[0] = a.add_product(sums[0], a.splat(factor), a.load(row));
                sums[1] = a.add_product(sums[1], a.splat(factor), a.load(&row[A::LANES..]));
            }
            for (part, sum) in tile.chunks_mut(A::LANES).zip(sums) {
                a.store_partial(part, a.add(a.load_partial(part), a.total(sum)));
            }
        }
    }
}
