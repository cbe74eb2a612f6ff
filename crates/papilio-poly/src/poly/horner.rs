//! Horner's rule on vectors: across the coefficients for one point, or across the points.

use papilio_field::internal::{Arith, kernels};
use papilio_field::{Elem, Field, with_arith, with_sum};
use papilio_runtime::internal::{Entry, checkpoint, for_each_chunk};

/// The interleaved parts that one point splits a polynomial into.
const PARTS: usize = 32;

/// Vectors of points that are evaluated side by side, to hide the multiplier's latency.
const VECTORS: usize = 8;

/// Points that a thread takes at a time.
const PARALLEL_POINTS: usize = 256;

#[inline]
fn vector_len(field: Field) -> usize {
    field.tuning().get(Entry::VectorHorner)
}

/// The most coefficients that share a reduction in scalar code.
const RUN: usize = 16;

/// f(point).
pub fn evaluate_at(field: Field, f: &[Elem], point: Elem) -> Elem {
    if f.len() < vector_len(field) || kernels::prefers_scalar(field) {
        return in_runs(field, f, point);
    }
    // f = Σ x^j·f_j(x^PARTS), with one f_j in each lane.
    let (rows, top) = f.as_chunks::<PARTS>();
    let mut parts = [Elem::ZERO; PARTS];
    parts[..top.len()].copy_from_slice(top);
    let stride = field.pow(point, PARTS as u64);
    with_arith!(field, a => horner_on_rows(a, rows, stride, &mut parts));
    in_runs(field, &parts, point)
}

/// Horner's rule for a power of the point, on runs of coefficients that each take one reduction.
fn in_runs(field: Field, f: &[Elem], point: Elem) -> Elem {
    match f.len() {
        ..8 => f.iter().rev().fold(Elem::ZERO, |sum, &c| field.add(field.mul(sum, point), c)),
        8..128 => with_runs_of::<4>(field, f, point),
        _ => with_runs_of::<RUN>(field, f, point),
    }
}

#[inline]
fn with_runs_of<const N: usize>(field: Field, f: &[Elem], point: Elem) -> Elem {
    // The powers from the first up.
    let mut powers = [point; N];
    for i in 1..N {
        powers[i] = field.mul(powers[i / 2], powers[(i - 1) / 2]);
    }
    let (runs, top) = f.as_chunks::<N>();
    with_sum!(field, N, empty => {
        let above_first = |run: &[Elem]| run.iter().skip(1).zip(&powers).fold(empty, |sum, (&c, &x)| sum.plus(c, x));
        let mut value = field.add(above_first(top).total(field.ring()), top.first().copied().unwrap_or_default());
        for run in runs.iter().rev() {
            value = field.add(above_first(run).plus(value, powers[N - 1]).total(field.ring()), run[0]);
        }
        value
    })
}

#[inline(always)]
fn horner_on_rows<A: Arith>(a: A, rows: &[[Elem; PARTS]], point: Elem, sums: &mut [Elem; PARTS]) {
    let (point, mut lazy) = (a.factor(point), *sums);
    for row in rows.iter().rev() {
        for (sum, c) in lazy.chunks_exact_mut(A::LANES).zip(row.chunks_exact(A::LANES)) {
            a.store(sum, a.mul_add_lazy(a.load(sum), point, a.load(c)));
        }
    }
    for (sum, lazy) in sums.chunks_exact_mut(A::LANES).zip(lazy.chunks_exact(A::LANES)) {
        a.store(sum, a.settle(a.load(lazy)));
    }
}

/// Replaces each point by f(point), in O(len·points).
pub fn evaluate_at_each(field: Field, f: &[Elem], points: &mut [Elem]) {
    if points.len() < PARTS && f.len() >= vector_len(field) * points.len() {
        for point in points {
            checkpoint(f.len());
            *point = evaluate_at(field, f, *point);
        }
        return;
    }
    let parallel = field.tuning().forks(Entry::SumThreads, f.len().saturating_mul(points.len()));
    for_each_chunk(parallel, points, PARALLEL_POINTS, |_, points| {
        with_arith!(field, a => horner_on_points(a, f, points));
    });
}

#[inline(always)]
fn horner_on_points<A: Arith>(a: A, f: &[Elem], mut points: &mut [Elem]) {
    while !points.is_empty() {
        checkpoint(VECTORS * f.len());
        let done = if A::BITS <= 52 && points.len() > VECTORS / 2 * A::LANES {
            horner_on_vectors::<A, VECTORS>(a, f, points)
        } else {
            horner_on_vectors::<A, { VECTORS / 2 }>(a, f, points)
        };
        points = &mut points[done..];
    }
}

/// Evaluates at up to `N` vectors of points, and returns how many points that is.
#[inline(always)]
fn horner_on_vectors<A: Arith, const N: usize>(a: A, f: &[Elem], points: &mut [Elem]) -> usize {
    let mut factors = [a.factor(Elem::ZERO); N];
    for (factor, points) in factors.iter_mut().zip(points.chunks(A::LANES)) {
        *factor = a.factors(a.load_partial(points));
    }
    let mut sums = [a.zero(); N];
    for &c in f.iter().rev() {
        for i in 0..N {
            sums[i] = a.mul_add_lazy(sums[i], factors[i], a.splat(c));
        }
    }
    for (sum, values) in sums.into_iter().zip(points.chunks_mut(A::LANES)) {
        a.store_partial(values, a.settle(sum));
    }
    points.len().min(N * A::LANES)
}
