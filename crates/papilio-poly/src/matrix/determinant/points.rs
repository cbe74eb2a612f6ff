//! The determinant by evaluation and interpolation at geometric points.
//!
//! The points go in chunks of a few times the mean length of an entry. That keeps the memory in
//! proportion to the matrix, and a chirp transform of each entry for each chunk still costs only
//! O(log d) for each value.

use papilio_field::internal::{Arith, MAX_LANES, kernels};
use papilio_field::{Elem, Field, Result, with_arith};
use papilio_ntt::internal::cyclic_size;
use papilio_runtime::internal::{Buffer, Entry, Need, at_once, for_each_chunk, zeroed};

use crate::dense::lanes::{determinants, determinants_need};
use crate::dense::table::{Line, Table};
use crate::geometric::Chirp;
use crate::sequence::{Progression, Uses};
use crate::{GeometricPoints, Poly, PolyMatrix};

/// A value of a short entry is one unreduced sum, which limits its length.
const MAX_DOT_LEN: usize = 1000;

/// The values of the matrices that are eliminated together: a part of the second-level cache.
const BATCH_WORDS: usize = 1 << 15;

/// With this many points in a batch, the shared inversion no longer counts.
const MAX_BATCH: usize = 256;

/// How the points are taken.
struct Plan {
    field: Field,
    rows: usize,
    /// The coefficients of the longest entry.
    longest: usize,
    count: usize,
    batch: usize,
    chunk: usize,
    parallel: bool,
}

impl Plan {
    /// For entries of these lengths, and a determinant of `len` coefficients.
    fn new(
        field: Field,
        rows: usize,
        lens: impl Iterator<Item = usize> + Clone,
        len: usize,
    ) -> Self {
        let (entries, longest) = (rows * rows, lens.clone().max().unwrap_or(0));
        let mean = lens.sum::<usize>().div_ceil(entries);
        let batch = (BATCH_WORDS / entries).clamp(1, MAX_BATCH).next_multiple_of(MAX_LANES);
        let chunk = if longest <= dot_len(field) {
            batch
        } else {
            let filling = cyclic_size(longest + 2 * mean) - longest + 1;
            (filling.min(8 * mean) / MAX_LANES * MAX_LANES).max(batch).max(MAX_BATCH / 4)
        };
        let parallel = field.tuning().forks(Entry::PassThreads, entries.saturating_mul(len));
        Self {
            field,
            rows,
            longest,
            count: len.next_multiple_of(MAX_LANES),
            batch,
            chunk,
            parallel,
        }
    }

    fn need(&self, points: &GeometricPoints) -> Need {
        let Self { field, rows, longest, count, batch, chunk, parallel } = *self;
        let (dot_len, chunk_len, batch_len) = (dot_len(field), chunk.min(count), batch.min(count));
        let chirp = (longest > dot_len)
            .then(|| Chirp::footprint(field, longest, chunk_len, Uses::Many).total());
        let batches =
            Table::need(longest.min(dot_len), batch_len).or(determinants_need(rows, batch_len));
        let chunks = Table::need(rows * rows, chunk_len) + batches.or(chirp.unwrap_or_default());
        let chunks = chunks.times(at_once(parallel, count.div_ceil(chunk)));
        Need::words(count) + chunks.or(points.interpolate_need())
    }
}

/// The need of a determinant of `len` < p coefficients, from the lengths of the entries.
pub fn determinant_at_points_need(
    field: Field,
    rows: usize,
    lens: impl Iterator<Item = usize> + Clone,
    len: usize,
) -> Need {
    let points = GeometricPoints::unchecked(field, field.one(), field.elem(2), len);
    Plan::new(field, rows, lens, len).need(&points)
}

/// The determinant, which has at most `len` < p coefficients.
pub(super) fn determinant(matrix: &PolyMatrix, len: usize) -> Result<Poly> {
    let (field, entries) = (matrix.field, &matrix.entries[..]);
    Buffer::need(len).request()?;
    let (dot_len, (ratio, points)) = (dot_len(field), distinct_points(field, len));
    let plan = Plan::new(field, matrix.rows, entries.iter().map(Poly::len), len);
    plan.need(&points).request()?;
    let Plan { longest, count, batch, chunk, parallel, .. } = plan;

    let mut values = zeroed(count);
    for_each_chunk(parallel, &mut values, chunk, |first, values| {
        let terms = [field.pow(ratio, first as u64), ratio];
        let mut table = Table::new(entries.len(), values.len());
        if longest > dot_len {
            let chirp = Chirp::new(field, terms, longest, values.len(), Uses::Many);
            for (index, entry) in entries.iter().enumerate().filter(|(_, f)| f.len() > dot_len) {
                chirp.evaluate(entry.coeffs(), values);
                table.set(index, values);
            }
        }
        // `values` holds the points until their determinants replace them.
        Progression::geometric(field, terms[0], ratio).fill(values);
        let mut strips: Vec<&mut [Line]> = table.strips_mut().collect();
        for (strips, values) in strips.chunks_mut(batch / MAX_LANES).zip(values.chunks_mut(batch)) {
            evaluate_short_entries(field, entries, values, strips);
            determinants(field, strips, matrix.rows, values);
        }
    });
    points.interpolate(&values[..len])
}

/// Up to this length, an entry is evaluated as a dot product with the powers of the points.
fn dot_len(field: Field) -> usize {
    field.tuning().get(Entry::DeterminantDots).min(MAX_DOT_LEN)
}

/// The least ratio of order at least `len` < p, and its first `len` powers.
fn distinct_points(field: Field, len: usize) -> (Elem, GeometricPoints) {
    for ratio in (2..field.modulus()).map(|ratio| field.elem(ratio)) {
        let points = GeometricPoints::unchecked(field, field.one(), ratio, len);
        if points.gaps().is_ok() {
            return (ratio, points);
        }
    }
    unreachable!("a generator has the order p − 1")
}

fn evaluate_short_entries(
    field: Field,
    entries: &[Poly],
    points: &[Elem],
    strips: &mut [&mut [Line]],
) {
    let dot_len = dot_len(field);
    let Some(len) = entries.iter().map(Poly::len).filter(|&len| len <= dot_len).max() else {
        return;
    };
    let (mut powers, mut power) = (Table::new(len, points.len()), Buffer::new(points.len()));
    power.elems_mut().fill(field.one());
    for exponent in 0..len {
        powers.set(exponent, power.elems());
        kernels::mul(field, power.elems_mut(), points);
    }
    with_arith!(field, a => {
        for (strip, powers) in strips.iter_mut().zip(powers.strips()) {
            for (line, entry) in strip.iter_mut().zip(entries).filter(|(_, f)| f.len() <= dot_len) {
                combine(a, entry.coeffs(), powers, line);
            }
        }
    });
}

/// out = Σ coeffs\[k\]·powers\[k\].
#[inline(always)]
fn combine<A: Arith>(a: A, coeffs: &[Elem], powers: &[Line], out: &mut Line) {
    const { assert!(MAX_DOT_LEN <= A::MAX_TERMS) };
    for lane in (0..MAX_LANES).step_by(A::LANES) {
        let mut sum = a.empty_sum();
        for (&c, power) in coeffs.iter().zip(powers) {
            sum = a.add_product(sum, a.splat(c), a.load(&power[lane..]));
        }
        a.store(&mut out[lane..], a.total(sum));
    }
}
