//! The determinant where the field has too few points: Gaussian elimination on power series.
//!
//! Modulo x^len, an entry of least valuation divides every other, so it serves as a pivot and no
//! precision is lost. Each entry of L and U is transformed once, and is found by one sum of
//! products of spectra.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Result};
use papilio_ntt::internal::{Convolution, Convolver, Spectrum, truncated_size};
use papilio_runtime::internal::{Entry, Need, at_once, for_each_chunk, zeroed};

use crate::product::{mul_range, mul_range_need};
use crate::series::{inverse, inverse_need};
use crate::{Poly, PolyMatrix};

struct Row<'a> {
    entries: &'a [Poly],
    /// The multiples of the pivots' rows that have been subtracted: the row of L.
    multiples: Vec<Spectrum>,
    /// The entry in the column that is being eliminated.
    current: Vec<Elem>,
}

impl Row<'_> {
    /// Finds the entry in `column`, given the entries of U above it.
    fn update(&mut self, convolver: &Convolver, column: usize, upper: &[Spectrum]) {
        let pairs: Vec<_> = self.multiples.iter().zip(upper).map(|(l, u)| [l, u]).collect();
        let entry = &self.entries[column];
        if pairs.is_empty() {
            self.current.fill(Elem::ZERO);
        } else {
            convolver.sum_of_products(&pairs).read(0, &mut self.current);
            kernels::neg(entry.field(), &mut self.current);
        }
        let len = entry.len().min(self.current.len());
        kernels::add(entry.field(), &mut self.current, &entry.coeffs()[..len]);
    }

    fn valuation(&self) -> Option<usize> {
        self.current.iter().position(|c| !c.is_zero())
    }
}

/// The determinant, which has at most `len` coefficients.
pub(super) fn determinant(matrix: &PolyMatrix, len: usize) -> Result<Poly> {
    let (field, n, size) = (matrix.field, matrix.rows, truncated_size(2 * len - 1));
    let plan = Convolution::new(field, size, [len; 2]).summing(n);
    let parallel = field.tuning().forks(Entry::TransformThreads, n * size);
    // L, a column of U and a pivot's inverse are held as spectra, and each row has one entry.
    let held = plan.spectrum_need().times(n * (n + 1) / 2) + Need::words(len).times(n + 1);
    let pivot = inverse_need(field, len, len).or(mul_range_need(field, [len; 2], 0..len));
    (held + pivot.or(plan.inverse_need().times(at_once(parallel, n)))).request()?;

    let convolver = plan.convolver();
    let new_row = |entries| Row { entries, multiples: Vec::new(), current: zeroed(len) };
    let mut rows: Vec<Row<'_>> = matrix.entries.chunks(n).map(new_row).collect();
    let mut determinant = vec![field.one()];
    for k in 0..n {
        let (done, rest) = rows.split_at_mut(k);
        let mut upper = Vec::new();
        for row in done {
            row.update(&convolver, k, &upper);
            upper.push(convolver.forward(&row.current));
        }
        for_each_chunk(parallel, rest, 1, |_, row| row[0].update(&convolver, k, &upper));

        let candidates = rest.iter().enumerate().filter_map(|(i, row)| Some((row.valuation()?, i)));
        let Some((valuation, index)) = candidates.min() else { return Ok(Poly::zero(field)) };
        if index > 0 {
            rest.swap(0, index);
            kernels::neg(field, &mut determinant);
        }
        let (pivot, below) = rest.split_at_mut(1);
        determinant = mul_range(field, &determinant, &pivot[0].current, 0..len);
        let unit = &pivot[0].current[valuation..];
        let reciprocal = convolver.forward(&inverse(field, unit, field.inv(unit[0])?, len));
        for_each_chunk(parallel, below, 1, |_, row| {
            let Row { multiples, current, .. } = &mut row[0];
            convolver.times(&current[valuation..], &reciprocal).read(0, current);
            multiples.push(convolver.forward(current));
        });
    }
    Ok(Poly::new(field, determinant))
}
