//! The real and complex levels, and the pointwise product, on vectors of four lanes.

use papilio_field::internal::SimdF64;

use super::roots::{Group, Roots};
use super::sizes::LEAD;

/// Four complex numbers: their real parts, and their imaginary parts.
pub(super) type Slot<S> = [<S as papilio_field::internal::Simd>::Vector; 2];

#[inline(always)]
fn add<S: SimdF64>(s: S, a: Slot<S>, b: Slot<S>) -> Slot<S> {
    [s.fadd(a[0], b[0]), s.fadd(a[1], b[1])]
}

#[inline(always)]
fn sub<S: SimdF64>(s: S, a: Slot<S>, b: Slot<S>) -> Slot<S> {
    [s.fsub(a[0], b[0]), s.fsub(a[1], b[1])]
}

/// a + i·b and a − i·b.
#[inline(always)]
fn rotated<S: SimdF64>(s: S, a: Slot<S>, b: Slot<S>) -> [Slot<S>; 2] {
    [[s.fsub(a[0], b[1]), s.fadd(a[1], b[0])], [s.fadd(a[0], b[1]), s.fsub(a[1], b[0])]]
}

/// x times w on the way forward, and times its conjugate on the way back.
#[inline(always)]
fn turn<S: SimdF64, const FORWARD: bool>(s: S, x: Slot<S>, w: Slot<S>) -> Slot<S> {
    if FORWARD {
        [s.fmul_sub(x[0], w[0], s.fmul(x[1], w[1])), s.fmul_add(x[1], w[0], s.fmul(x[0], w[1]))]
    } else {
        [s.fmul_add(x[0], w[0], s.fmul(x[1], w[1])), s.fmul_sub(x[1], w[0], s.fmul(x[0], w[1]))]
    }
}

/// The residues modulo x^(n/4) minus θ, −θ, iθ and −iθ from the rows of a node, or four times the
/// rows from those.
#[inline(always)]
fn radix4<S: SimdF64, const FORWARD: bool>(
    s: S,
    [a, b, c, d]: [Slot<S>; 4],
    w: [Slot<S>; 3],
) -> [Slot<S>; 4] {
    if FORWARD {
        let (c, b, d) =
            (turn::<S, true>(s, c, w[1]), turn::<S, true>(s, b, w[0]), turn::<S, true>(s, d, w[2]));
        let (even, odd) = (add(s, a, c), add(s, b, d));
        let [plus, minus] = rotated(s, sub(s, a, c), sub(s, b, d));
        [add(s, even, odd), sub(s, even, odd), plus, minus]
    } else {
        let (left, right) = (add(s, a, b), add(s, c, d));
        let [plus, minus] = rotated(s, sub(s, a, b), sub(s, c, d));
        [
            add(s, left, right),
            turn::<S, false>(s, minus, w[0]),
            turn::<S, false>(s, sub(s, left, right), w[1]),
            turn::<S, false>(s, plus, w[2]),
        ]
    }
}

/// The twiddles of one node in every lane.
#[inline(always)]
fn broadcast<S: SimdF64>(s: S, groups: &[Group], node: usize) -> [Slot<S>; 3] {
    let (group, mut w) = (&groups[node / 4], [[s.splat(0); 2]; 3]);
    unroll!(i < 3, {
        w[i] = [s.splat(group[i][0][node % 4].to_bits()), s.splat(group[i][1][node % 4].to_bits())];
    });
    w
}

#[inline(always)]
fn quarters<T>(data: &mut [T]) -> [&mut [T]; 4] {
    let len = data.len() / 4;
    let (a, rest) = data.split_at_mut(len);
    let (b, rest) = rest.split_at_mut(len);
    let (c, rest) = rest.split_at_mut(len);
    [a, b, c, &mut rest[..len]]
}

/// The top two levels of a node, on its four rows.
#[inline(always)]
pub(super) fn pass<S: SimdF64, const FORWARD: bool>(
    s: S,
    [a, b, c, d]: [&mut [Slot<S>]; 4],
    groups: &[Group],
    node: usize,
) {
    let w = broadcast(s, groups, node);
    for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
        [*a, *b, *c, *d] = radix4::<S, FORWARD>(s, [*a, *b, *c, *d], w);
    }
}

/// The top level of a node.
#[inline(always)]
fn single_level<S: SimdF64, const FORWARD: bool>(s: S, data: &mut [Slot<S>], w: Slot<S>) {
    let (low, high) = data.split_at_mut(data.len() / 2);
    for (x, y) in low.iter_mut().zip(high) {
        if FORWARD {
            let product = turn::<S, true>(s, *y, w);
            (*x, *y) = (add(s, *x, product), sub(s, *x, product));
        } else {
            (*x, *y) = (add(s, *x, *y), turn::<S, false>(s, sub(s, *x, *y), w));
        }
    }
}

#[inline(always)]
fn transposed<S: SimdF64>(s: S, [a, b, c, d]: [Slot<S>; 4]) -> [Slot<S>; 4] {
    let (re, im) = (s.transpose([a[0], b[0], c[0], d[0]]), s.transpose([a[1], b[1], c[1], d[1]]));
    [[re[0], im[0]], [re[1], im[1]], [re[2], im[2]], [re[3], im[3]]]
}

/// The last four levels, for a node of four slots in each piece. Values stay transposed.
#[inline(always)]
fn leaf<S: SimdF64, const FORWARD: bool>(
    s: S,
    data: &mut [Slot<S>],
    groups: &[Group],
    node: usize,
) {
    let ([a, b, c, d], children) = (quarters(data), &groups[node]);
    for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
        let (between, mut within) = (broadcast(s, groups, node), [[s.splat(0); 2]; 3]);
        unroll!(i < 3, {
            within[i] = [s.load(&children[i][0]), s.load(&children[i][1])];
        });
        let [first, second] = if FORWARD { [between, within] } else { [within, between] };
        let halfway = radix4::<S, FORWARD>(s, [*a, *b, *c, *d], first);
        [*a, *b, *c, *d] = radix4::<S, FORWARD>(s, transposed(s, halfway), second);
    }
}

/// All levels of a node of 2^`levels` slots in each piece, one after another.
#[inline(always)]
pub(super) fn block<S: SimdF64, const FORWARD: bool>(
    s: S,
    data: &mut [Slot<S>],
    groups: &[Group],
    node: usize,
    levels: u32,
) {
    let (single, passes) = (levels % 2, levels / 2);
    if FORWARD && single == 1 {
        single_level::<S, true>(s, data, broadcast(s, groups, node)[1]);
    }
    for step in 0..passes {
        let depth = single + 2 * if FORWARD { step } else { passes - 1 - step };
        let (len, mut rest, mut node) = (data.len() >> depth, &mut *data, node << depth);
        if depth + 2 == levels {
            while let Some(part) = rest.split_off_mut(..len) {
                leaf::<S, FORWARD>(s, part, groups, node);
                node += 1;
            }
        } else {
            while let Some(part) = rest.split_off_mut(..len) {
                pass::<S, FORWARD>(s, quarters(part), groups, node);
                node += 1;
            }
        }
    }
    if !FORWARD && single == 1 {
        single_level::<S, false>(s, data, broadcast(s, groups, node)[1]);
    }
}

/// The real level that splits x^n − 1, or twice the way back.
///
/// A slot of a real residue modulo x^n − 1 holds coefficients that lie n/2 apart. `low` and `high`
/// are the halves of those slots, and become the residues modulo x^(n/2) − 1 and x^(n/4) − i.
#[inline(always)]
pub(super) fn real_level<S: SimdF64, const FORWARD: bool>(
    s: S,
    low: &mut [Slot<S>],
    high: &mut [Slot<S>],
) {
    for (x, y) in low.iter_mut().zip(high) {
        if FORWARD {
            let (first, second) = ([x[0], y[0]], [x[1], y[1]]);
            (*x, *y) = (add(s, first, second), sub(s, first, second));
        } else {
            let (first, second) = (add(s, *x, *y), sub(s, *x, *y));
            (*x, *y) = ([first[0], second[0]], [first[1], second[1]]);
        }
    }
}

/// The residue modulo x^2m − 1 of a truncated product c₀ + c₁·x^m + c₂·x^2m, in the first two rows.
///
/// The second has c₀ − c₁ + c₂, at half the scale. The last two have c₀ − c₂ + i·c₁.
#[inline(always)]
pub(super) fn complete<S: SimdF64>(s: S, [a, b, c, d]: [&mut [Slot<S>]; 4]) {
    let two = s.splat(2f64.to_bits());
    for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter().zip(&*d)) {
        (*a, *b) = ([s.fmul_add(b[0], two, c[1]), c[1]], [s.fmul_add(b[1], two, d[1]), d[1]]);
    }
}

/// Substitutes ζ·x for x in the tail, whose real coefficients fill the upper half of its slots. The
/// way back also halves them, as the tail has one more level than its neighbour in the chain.
#[inline(always)]
pub(super) fn twist<S: SimdF64, const FORWARD: bool>(s: S, tail: &mut [Slot<S>], roots: &Roots) {
    let (width, half) = (tail.len() / (2 * LEAD), s.splat(0.5f64.to_bits()));
    let (low, high) = tail.split_at_mut(LEAD * width);
    for vector in 0..LEAD {
        let (v, w) = (&roots.twist[vector], &roots.twist[LEAD + vector]);
        let (v, w) = ([s.load(&v[0]), s.load(&v[1])], [s.load(&w[0]), s.load(&w[1])]);
        for (x, y) in low[vector * width..][..width].iter_mut().zip(&mut high[vector * width..]) {
            if FORWARD {
                *x = [s.fmul(y[0], v[0]), s.fmul(y[0], v[1])];
                *y = [s.fmul(y[1], w[0]), s.fmul(y[1], w[1])];
            } else {
                let (first, second) = (turn::<S, false>(s, *x, v), turn::<S, false>(s, *y, w));
                *y = [s.fmul(first[0], half), s.fmul(second[0], half)];
            }
        }
    }
}

/// Sets each `WIDTH` slots of `out` to the product of `PIECES` of a and of b as polynomials, or adds it.
#[inline(always)]
pub(super) fn multiply<S: SimdF64, const PIECES: usize, const WIDTH: usize>(
    s: S,
    out: &mut [Slot<S>],
    [a, b]: [&[Slot<S>]; 2],
    accumulate: bool,
) {
    let factors = a.as_chunks::<PIECES>().0.iter().zip(b.as_chunks::<PIECES>().0);
    for (out, (a, b)) in out.as_chunks_mut::<WIDTH>().0.iter_mut().zip(factors) {
        let mut sums = if accumulate { *out } else { [[s.splat(0); 2]; WIDTH] };
        for i in 0..PIECES {
            for j in 0..PIECES {
                let ([re, im], x, y) = (sums[i + j], a[i], b[j]);
                sums[i + j] = [
                    s.fneg_mul_add(x[1], y[1], s.fmul_add(x[0], y[0], re)),
                    s.fmul_add(x[1], y[0], s.fmul_add(x[0], y[1], im)),
                ];
            }
        }
        *out = sums;
    }
}
