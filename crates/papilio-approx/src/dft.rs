//! The values of a polynomial at all the roots of unity of one order.
//!
//! A long transform is a matrix of short ones, which are rustfft's. They stay in the cache, run on
//! all threads, and need no long table of twiddles, which would cost more than the transform.

use std::fmt;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use num_complex::Complex64;
use papilio_runtime::internal::{ensure_allocatable, thread_count, zeroed};
use rustfft::{Fft, FftPlanner};

use crate::Result;
use crate::parallel::{self, for_chunks, pays};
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

/// The memory for each term of a transform, and for each of one row.
const WORDS_PER_TERM: u64 = 8;
const WORDS_PER_ROW_TERM: u64 = 32;

type Plan = Arc<dyn Fft<f64>>;

/// Only short lengths with a tiny odd part are kept, so the cache is bounded by a few MiB.
fn plan(len: usize) -> Plan {
    static KEPT: LazyLock<Mutex<FftPlanner<f64>>> = LazyLock::new(|| FftPlanner::new().into());
    if len <= WHOLE && len >> len.trailing_zeros() <= 5 {
        KEPT.lock().unwrap_or_else(PoisonError::into_inner).plan_fft_inverse(len)
    } else {
        FftPlanner::new().plan_fft_inverse(len)
    }
}

fn scratch(plan: &Plan) -> Vec<Complex64> {
    vec![Complex64::ZERO; plan.get_inplace_scratch_len()]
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
    pub(crate) fn new(len: usize, terms: usize) -> Self {
        let rows = Self::shortened_rows(len, terms).unwrap_or_else(|| Self::square_rows(len));
        let along = (terms > rows).then(|| plan(len / rows));
        Self { len, rows, along, across: (rows > 1).then(|| plan(rows)) }
    }

    /// Checks that there is memory for a transform of this length, with its input and its output.
    pub(crate) fn ensure_room(len: usize) -> Result<()> {
        // A row with a large prime factor goes through a convolution of several times its length.
        let row = len / Self::square_rows(len);
        Ok(ensure_allocatable(WORDS_PER_TERM * len as u64 + WORDS_PER_ROW_TERM * row as u64)?)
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
    pub(crate) fn run(&self, input: &[Complex64], wrapped: usize) -> Vec<Complex64> {
        let mut values = zeroed(self.len + wrapped);
        self.run_on_zeros(input, &mut values[..self.len]);
        values.copy_within(..wrapped, self.len);
        values
    }

    fn run_on_zeros(&self, input: &[Complex64], out: &mut [Complex64]) {
        let columns = self.len / self.rows;
        let parallel = self.rows > 1 && pays(self.len / 4);
        for_chunks(out, ROWS_AT_ONCE * columns, parallel, &|start, rows| {
            self.transform_rows(input, start / columns, rows);
        });
        let Some(across) = &self.across else { return };
        let tasks = if parallel { 4 * thread_count() } else { 1 };
        let width = columns.div_ceil(tasks).next_multiple_of(COLUMNS_AT_ONCE);
        let mut strips: Vec<_> = (0..columns.div_ceil(width)).map(|_| Vec::new()).collect();
        for row in out.chunks_mut(columns) {
            strips.iter_mut().zip(row.chunks_mut(width)).for_each(|(strip, part)| strip.push(part));
        }
        parallel::map(strips, parallel, |mut strip| transform_columns(across, &mut strip));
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

fn transform_columns(plan: &Plan, rows: &mut [&mut [Complex64]]) {
    // A stride that is no power of two spreads the columns over the sets of the cache.
    let (height, width) = (rows.len(), rows[0].len());
    let stride = height + 4;
    let (mut columns, mut scratch) =
        (vec![Complex64::ZERO; COLUMNS_AT_ONCE * stride], scratch(plan));
    for first in (0..width).step_by(COLUMNS_AT_ONCE) {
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
