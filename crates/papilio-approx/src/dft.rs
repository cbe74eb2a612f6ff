//! The values of a polynomial at all the roots of unity of one order.
//!
//! A long transform is a matrix of short ones, which are rustfft's. They stay in the cache, run on
//! all threads, and need no long table of twiddles, which would cost more than the transform.

use std::fmt;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use num_complex::Complex64;
use papilio_runtime::internal::{
    Entry, Need, Tuning, at_once, checkpoint, for_each_chunk, on_release, thread_count, zeroed,
};
use rustfft::{Fft, FftPlanner};

use crate::error::Result;
use crate::polar::Roots;

/// The longest transform that is done in one piece.
const WHOLE: usize = 1 << 15;

/// The least length of a row of a longer one. A row of length k takes 2√k sines.
const MIN_ROW: usize = 1 << 11;

/// The most terms for which the transforms along the rows are left out.
const SHORTENED: usize = 1 << 12;

/// How many rows, and how many columns, are moved at once: some cache lines of each.
const ROWS_AT_ONCE: usize = 8;
const COLUMNS_AT_ONCE: usize = 16;

type Plan = Arc<dyn Fft<f64>>;

/// Only short lengths with a tiny odd part are kept, so the cache is bounded by a few MiB.
static KEPT: LazyLock<Mutex<FftPlanner<f64>>> = LazyLock::new(|| {
    on_release(|| *kept() = FftPlanner::new());
    FftPlanner::new().into()
});

fn kept() -> MutexGuard<'static, FftPlanner<f64>> {
    KEPT.lock().unwrap_or_else(PoisonError::into_inner)
}

fn plan(len: usize) -> Result<Plan> {
    if len <= WHOLE && len >> len.trailing_zeros() <= 5 {
        return Ok(kept().plan_fft_inverse(len));
    }
    plan_need(len).request()?;
    Ok(FftPlanner::new().plan_fft_inverse(len))
}

/// What rustfft takes while it plans. Its stages have under two twiddles for each term. A large
/// factor becomes a convolution, which has such twiddles too, a kernel, its spectrum and scratch.
fn plan_need(len: usize) -> Need {
    let Some(large) = large_factor(len) else { return Need::of::<Complex64>(2 * len) };
    let is_prime = || (2..=large.isqrt()).all(|divisor| !large.is_multiple_of(divisor));
    let convolution = if rough_part(large - 1) == 1 && is_prime() {
        // Rader's.
        large - 1
    } else {
        // Bluestein's, of a length 3·2^k or 2^k at most.
        let power = (2 * large).next_power_of_two();
        if power / 4 * 3 >= 2 * large { power / 4 * 3 } else { power }
    };
    Need::of::<Complex64>(2 * len + (2 + 3) * convolution)
}

/// What is left of a length without the radices of rustfft.
fn rough_part(mut len: usize) -> usize {
    for prime in [2, 3, 5, 7, 11] {
        while len.is_multiple_of(prime) {
            len /= prime;
        }
    }
    len
}

/// That part if it has no butterfly. It makes a transform several times slower.
pub(crate) fn large_factor(len: usize) -> Option<usize> {
    Some(rough_part(len)).filter(|&part| part > 31)
}

fn scratch(plan: &Plan) -> Vec<Complex64> {
    vec![Complex64::ZERO; plan.get_inplace_scratch_len()]
}

fn scratch_need(plan: &Plan) -> Need {
    Need::of::<Complex64>(plan.get_inplace_scratch_len())
}

/// Value k is Σ c_j·e^(2πi·jk/len). Row r of the matrix takes the j ≡ r modulo `rows`.
#[derive(Clone)]
pub(crate) struct Dft {
    len: usize,
    rows: usize,
    /// `None` if a row holds one term at most, so that its transform is constant.
    along: Option<Plan>,
    /// `None` if there is one row.
    across: Option<Plan>,
}

impl fmt::Debug for Dft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Dft({} x {})", self.rows, self.len / self.rows)
    }
}

impl Dft {
    /// The transform of a positive length, for inputs of at most `terms` ≤ `len` terms.
    pub(crate) fn new(len: usize, terms: usize) -> Result<Self> {
        let rows = Self::shortened_rows(len, terms).unwrap_or_else(|| Self::square_rows(len));
        let along = (terms > rows).then(|| plan(len / rows)).transpose()?;
        Ok(Self { len, rows, along, across: (rows > 1).then(|| plan(rows)).transpose()? })
    }

    /// The most rows that divide the length and leave them long enough.
    fn square_rows(len: usize) -> usize {
        let most = if len <= WHOLE { 1 } else { len.isqrt().min(len / MIN_ROW) };
        (1..=most).rfind(|&rows| len.is_multiple_of(rows)).unwrap_or(1)
    }

    /// A number of rows with which the transform costs O(len·log terms).
    fn shortened_rows(len: usize, terms: usize) -> Option<usize> {
        let most = SHORTENED.min(len / 64).min(16 * terms.max(1));
        (terms.max(1)..=most).find(|&rows| len.is_multiple_of(rows))
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The transform, followed by its first `wrapped` values once more.
    pub(crate) fn run(&self, input: &[Complex64], wrapped: usize) -> Result<Vec<Complex64>> {
        let parallel = self.rows > 1 && Tuning::general().forks(Entry::FftThreads, self.len);
        (Need::of::<Complex64>(self.len + wrapped) + self.need(parallel)).request()?;
        let mut values = zeroed(self.len + wrapped);
        self.run_on_zeros(input, &mut values[..self.len], parallel);
        values.copy_within(..wrapped, self.len);
        Ok(values)
    }

    /// The width of the strips of columns that are the tasks of the second stage, and their number.
    fn strips(&self, parallel: bool) -> (usize, usize) {
        let (columns, tasks) =
            (self.len / self.rows, if parallel { 4 * thread_count() } else { 1 });
        let width = columns.div_ceil(tasks).next_multiple_of(COLUMNS_AT_ONCE);
        (width, columns.div_ceil(width))
    }

    /// That of [`run_on_zeros`](Self::run_on_zeros).
    fn need(&self, parallel: bool) -> Need {
        let row_tasks = at_once(parallel, self.rows.div_ceil(ROWS_AT_ONCE));
        let along = self.along.as_ref().map_or(Need::NONE, scratch_need).times(row_tasks);
        let Some(across) = &self.across else { return along };
        let (_, strips) = self.strips(parallel);
        let parts = Need::of::<&mut [Complex64]>(strips * self.rows);
        along.or(parts + columns_need(across).times(at_once(parallel, strips)))
    }

    fn run_on_zeros(&self, input: &[Complex64], out: &mut [Complex64], parallel: bool) {
        let columns = self.len / self.rows;
        for_each_chunk(parallel, out, ROWS_AT_ONCE * columns, |start, rows| {
            self.transform_rows(input, start / columns, rows);
        });
        let Some(across) = &self.across else { return };
        let (width, strips) = self.strips(parallel);
        let mut strips: Vec<_> = (0..strips).map(|_| Vec::with_capacity(self.rows)).collect();
        for row in out.chunks_mut(columns) {
            strips.iter_mut().zip(row.chunks_mut(width)).for_each(|(strip, part)| strip.push(part));
        }
        for_each_chunk(parallel, &mut strips, 1, |_, one| transform_columns(across, &mut one[0]));
    }

    fn transform_rows(&self, input: &[Complex64], first: usize, rows: &mut [Complex64]) {
        let columns = self.len / self.rows;
        let mut scratch = self.along.as_ref().map(scratch).unwrap_or_default();
        // The rows are still zero where the input ends.
        for (column, terms) in input.chunks(self.rows).enumerate() {
            let terms = terms.iter().skip(first);
            rows[column..]
                .iter_mut()
                .step_by(columns)
                .zip(terms)
                .for_each(|(to, from)| *to = *from);
        }
        for (index, row) in (first..input.len()).zip(rows.chunks_mut(columns)) {
            match &self.along {
                Some(along) => along.process_with_scratch(row, &mut scratch),
                None => row.fill(input[index]),
            }
            if index > 0 {
                twiddle(row, Roots::new(self.len), index);
            }
        }
    }
}

/// Multiplies entry k by the power k·`exponent` of the root, as a product of two exact powers.
fn twiddle(row: &mut [Complex64], roots: Roots, exponent: usize) {
    let stride = row.len().isqrt().next_power_of_two();
    let near: Vec<_> = (0..stride).map(|k| roots.power(k * exponent)).collect();
    crate::simd::dispatch!(|_simd| {
        for (block, entries) in row.chunks_mut(stride).enumerate() {
            let far = roots.power(block * stride * exponent);
            for (entry, near) in entries.iter_mut().zip(&near) {
                *entry *= far * near;
            }
        }
    });
}

/// A stride that is no power of two spreads the columns over the sets of the cache.
fn column_stride(height: usize) -> usize {
    height + 4
}

fn columns_need(plan: &Plan) -> Need {
    Need::of::<Complex64>(COLUMNS_AT_ONCE * column_stride(plan.len())) + scratch_need(plan)
}

fn transform_columns(plan: &Plan, rows: &mut [&mut [Complex64]]) {
    let (height, width) = (rows.len(), rows[0].len());
    let stride = column_stride(height);
    let (mut columns, mut scratch) =
        (vec![Complex64::ZERO; COLUMNS_AT_ONCE * stride], scratch(plan));
    for first in (0..width).step_by(COLUMNS_AT_ONCE) {
        checkpoint(COLUMNS_AT_ONCE * height);
        let range = first..width.min(first + COLUMNS_AT_ONCE);
        for (index, row) in rows.iter().enumerate() {
            for (column, &entry) in row[range.clone()].iter().enumerate() {
                columns[column * stride + index] = entry;
            }
        }
        for column in columns.chunks_mut(stride).take(range.len()) {
            plan.process_with_scratch(&mut column[..height], &mut scratch);
        }
        for (index, row) in rows.iter_mut().enumerate() {
            for (column, entry) in row[range.clone()].iter_mut().enumerate() {
                *entry = columns[column * stride + index];
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_release_frees_the_plans_that_are_kept() {
        let kept = Arc::downgrade(&plan(5 << 3).unwrap());
        assert!(kept.upgrade().is_some());
        papilio_runtime::release_caches();
        assert!(kept.upgrade().is_none());
    }
}
