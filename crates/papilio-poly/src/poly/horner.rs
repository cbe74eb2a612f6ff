//! Horner's rule: in rectangular splitting for one point, or across the points.

use papilio_field::internal::{Arith, kernels};
use papilio_field::{Elem, Field, with_arith, with_sum};
use papilio_runtime::internal::{Entry, Scratch, checkpoint, for_each_chunk};

/// Fewer points than this may each be faster alone.
const FEW_POINTS: usize = 32;

/// Vectors of points that are evaluated side by side, to hide the multiplier's latency.
const VECTORS: usize = 8;

/// Points that a thread takes at a time.
const PARALLEL_POINTS: usize = 256;

#[inline]
fn vector_len(field: Field) -> usize {
    field.tuning().get(Entry::VectorHorner)
}

/// The coefficients that share a reduction in scalar code.
const RUN: usize = 4;

/// The most coefficients of a row in the rectangular splitting.
const MAX_ROW: usize = 512;

/// f(point).
#[inline]
pub fn evaluate_at(field: Field, f: &[Elem], point: Elem) -> Elem {
    if f.len() < 2 * RUN {
        f.iter().rev().fold(Elem::ZERO, |sum, &c| field.add(field.mul(sum, point), c))
    } else if f.len() < vector_len(field) {
        in_runs(field, f, point)
    } else {
        in_rows(field, f, point)
    }
}

/// Horner's rule for the fourth power of the point.
fn in_runs(field: Field, f: &[Elem], x: Elem) -> Elem {
    let ((runs, top), square) = (f.as_chunks::<RUN>(), field.mul(x, x));
    let (cube, fourth) = (field.mul(square, x), field.mul(square, square));
    let top = top.iter().rev().fold(Elem::ZERO, |sum, &c| field.add(field.mul(sum, x), c));
    with_sum!(field, RUN, empty => runs.iter().rev().fold(top, |value, &[a, b, c, d]| {
        let sum = empty.plus(b, x).plus(c, square).plus(d, cube).plus(value, fourth);
        field.add(sum.total(field.ring()), a)
    }))
}

/// Paterson and Stockmeyer's splitting: each row is a dot product with the first powers of the point.
fn in_rows(field: Field, f: &[Elem], point: Elem) -> Elem {
    let (width, mut scratch) = (MAX_ROW.min(4 << (f.len().ilog2() / 2)), Scratch::new());
    let (powers, mut stride) = (scratch.take(width), point);
    powers[0] = field.one();
    for bit in 0..width.ilog2() {
        let (known, next) = powers[..2 << bit].split_at_mut(1 << bit);
        kernels::scaled(field, next, known, stride);
        stride = field.mul(stride, stride);
    }
    let rows = f.chunks(width).rev();
    rows.fold(Elem::ZERO, |value, row| {
        field.add(field.mul(value, stride), kernels::dot(field, row, powers))
    })
}

/// Replaces each point by f(point), in O(len·points).
pub fn evaluate_at_each(field: Field, f: &[Elem], points: &mut [Elem]) {
    if points.len() < FEW_POINTS && f.len() >= vector_len(field) * points.len() {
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
