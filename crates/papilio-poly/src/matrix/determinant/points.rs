//! The determinant by evaluation and interpolation at geometric points.
//!
//! The points go in chunks of a few times the mean length of an entry. That keeps the memory in
//! proportion to the matrix, and a chirp transform of each entry for each chunk still costs only
//! O(log d) for each value.

use papilio_field::internal::{Arith, MAX_LANES, kernels};
use papilio_field::{Elem, Field, Result, with_arith};
use papilio_ntt::internal::cyclic_size;
use papilio_runtime::internal::{
    Buffer, ensure_allocatable, for_each_chunk, worth_threads, zeroed,
};

use super::elimination::determinants;
use crate::geometric::Chirp;
use crate::matrix::table::{Line, Table};
use crate::sequence::{Progression, Uses};
use crate::{GeometricPoints, Poly, PolyMatrix};

/// Up to this length, an entry is evaluated as a dot product with the powers of the points.
const DOT_LEN: usize = 96;

/// The values of the matrices that are eliminated together: a part of the second-level cache.
const BATCH_WORDS: usize = 1 << 15;

/// With this many points in a batch, the shared inversion no longer counts.
const MAX_BATCH: usize = 256;

/// The determinant, which has at most `len` < p coefficients.
pub(super) fn determinant(matrix: &PolyMatrix, len: usize) -> Result<Poly> {
    let (field, entries) = (matrix.field, &matrix.entries[..]);
    let (ratio, points) = distinct_points(field, len)?;
    let longest = entries.iter().map(Poly::len).max().unwrap_or(0);
    let mean = entries.iter().map(Poly::len).sum::<usize>().div_ceil(entries.len());
    let batch = (BATCH_WORDS / entries.len()).clamp(1, MAX_BATCH).next_multiple_of(MAX_LANES);
    let chunk = if longest <= DOT_LEN {
        batch
    } else {
        let filling = cyclic_size(longest + 2 * mean) - longest + 1;
        (filling.min(8 * mean) / MAX_LANES * MAX_LANES).max(batch).max(MAX_BATCH / 4)
    };
    let mut values = zeroed(len.next_multiple_of(MAX_LANES));
    ensure_allocatable(entries.len().saturating_mul(chunk.min(values.len()) + batch) as u64)?;

    let parallel = worth_threads(entries.len().saturating_mul(len) / 4);
    for_each_chunk(parallel, &mut values, chunk, |first, values| {
        let terms = [field.pow(ratio, first as u64), ratio];
        let mut table = Table::new(entries.len(), values.len());
        if longest > DOT_LEN {
            let chirp = Chirp::new(field, terms, longest, values.len(), Uses::Many);
            for (index, entry) in entries.iter().enumerate().filter(|(_, f)| f.len() > DOT_LEN) {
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

/// The least ratio of order at least `len` < p, and its first `len` powers.
fn distinct_points(field: Field, len: usize) -> Result<(Elem, GeometricPoints)> {
    for ratio in (2..field.modulus()).map(|ratio| field.elem(ratio)) {
        let points = GeometricPoints::new(field, field.one(), ratio, len)?;
        if points.gaps().is_ok() {
            return Ok((ratio, points));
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
    let Some(len) = entries.iter().map(Poly::len).filter(|&len| len <= DOT_LEN).max() else {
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
            for (line, entry) in strip.iter_mut().zip(entries).filter(|(_, f)| f.len() <= DOT_LEN) {
                combine(a, entry.coeffs(), powers, line);
            }
        }
    });
}

/// out = Σ coeffs\[k\]·powers\[k\].
#[inline(always)]
fn combine<A: Arith>(a: A, coeffs: &[Elem], powers: &[Line], out: &mut Line) {
    const { assert!(DOT_LEN <= A::MAX_TERMS) };
    for lane in (0..MAX_LANES).step_by(A::LANES) {
        let mut sum = a.empty_sum();
        for (&c, power) in coeffs.iter().zip(powers) {
            sum = a.add_product(sum, a.splat(c), a.load(&power[lane..]));
        }
        a.store(&mut out[lane..], a.total(sum));
    }
}
