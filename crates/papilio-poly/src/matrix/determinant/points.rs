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

/// The determinant, which has at most `len` < p coefficients.
pub(super) fn determinant(matrix: &PolyMatrix, len: usize) -> Result<Poly> {
    let (field, entries) = (matrix.field, &matrix.entries[..]);
    Buffer::need(len).request()?;
    let dot_len = dot_len(field);
    let (ratio, points) = distinct_points(field, len);
    let longest = entries.iter().map(Poly::len).max().unwrap_or(0);
    let mean = entries.iter().map(Poly::len).sum::<usize>().div_ceil(entries.len());
    let batch = (BATCH_WORDS / entries.len()).clamp(1, MAX_BATCH).next_multiple_of(MAX_LANES);
    let chunk = if longest <= dot_len {
        batch
    } else {
        let filling = cyclic_size(longest + 2 * mean) - longest + 1;
        (filling.min(8 * mean) / MAX_LANES * MAX_LANES).max(batch).max(MAX_BATCH / 4)
    };
    let count = len.next_multiple_of(MAX_LANES);
    let parallel = field.tuning().forks(Entry::PassThreads, entries.len().saturating_mul(len));
    let (chunk_len, batch_len) = (chunk.min(count), batch.min(count));
    let chirp = (longest > dot_len)
        .then(|| Chirp::footprint(field, longest, chunk_len, Uses::Many).total());
    let batches =
        Table::need(longest.min(dot_len), batch_len).or(determinants_need(matrix.rows, batch_len));
    let chunks = Table::need(entries.len(), chunk_len) + batches.or(chirp.unwrap_or_default());
    let chunks = chunks.times(at_once(parallel, count.div_ceil(chunk)));
    (Need::words(count) + chunks.or(points.interpolate_need())).request()?;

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
