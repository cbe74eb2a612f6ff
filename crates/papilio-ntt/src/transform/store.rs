//! Conversion from lanes to residues.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::Elem;
use papilio_field::internal::Simd;

use super::butterflies::{Slot, Slots};
use crate::lanes::{Lanes, Vector};

/// Tight lanes that are ready to be read.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stored<'a> {
    /// Nothing but such lanes.
    Whole(&'a [u64]),
    /// What an inverse transform leaves at an open root: the residues modulo x^(n/2) ∓ 1. Their sum
    /// and difference are the halves of the result, so the last level needs no pass of its own.
    Halves(&'a [u64]),
}

/// out = factor·stored\[start..\] as residues. That range lies in one of the halves, if any.
#[inline(always)]
pub(super) fn store<L: Lanes>(
    l: L,
    stored: Stored<'_>,
    start: usize,
    factor: Elem,
    out: &mut [u64],
) {
    let w = l.constant(factor);
    match stored {
        Stored::Whole(data) => {
            let lanes = &cast_slice::<_, L::Word>(data)[start..];
            if factor == l.field().one() {
                store_with(
                    l,
                    [lanes; 2],
                    out,
                    #[inline(always)]
                    |x, _| x,
                );
            } else {
                store_with(
                    l,
                    [lanes; 2],
                    out,
                    #[inline(always)]
                    |x, _| l.scale(x, w),
                );
            }
        }
        Stored::Halves(data) => {
            let lanes = cast_slice::<_, L::Word>(data);
            let half = lanes.len() / 2;
            let column = start & (half - 1);
            let halves = [&lanes[column..half], &lanes[half + column..]];
            if start < half {
                store_with(
                    l,
                    halves,
                    out,
                    #[inline(always)]
                    |x, y| l.scale(l.add_loose(x, y), w),
                );
            } else {
                store_with(
                    l,
                    halves,
                    out,
                    #[inline(always)]
                    |x, y| l.inverse(x, y, w)[1],
                );
            }
        }
    }
}

/// Fills `out` with the tight lanes that `finish` makes of two rows.
#[inline(always)]
fn store_with<L: Lanes>(
    l: L,
    rows: [&[L::Word]; 2],
    out: &mut [u64],
    finish: impl Fn(Vector<L>, Vector<L>) -> Vector<L>,
) {
    let (s, packed) = (l.simd(), L::LANES > L::Simd::LANES);
    let [xs, ys] = rows.map(|row| row[..out.len()].chunks_exact(L::LANES));
    let whole = xs.len() * L::LANES;
    let mut targets = out.chunks_exact_mut(L::LANES);
    for (target, (x, y)) in (&mut targets).zip(xs.zip(ys)) {
        let [first, second] = l.unpack(finish(s.load(x), s.load(y)));
        s.store(target, first);
        if packed {
            s.store(&mut target[L::Simd::LANES..], second);
        }
    }
    let tail = targets.into_remainder();
    if !tail.is_empty() {
        let last = finish(load_tail(l, &rows[0][whole..]), load_tail(l, &rows[1][whole..]));
        let [first, second] = l.unpack(last);
        s.store_partial(tail, first);
        if let Some(rest) = tail.get_mut(L::Simd::LANES..).filter(|_| packed) {
            s.store_partial(rest, second);
        }
    }
}

/// The first lanes, and zeros where there are none.
#[inline(always)]
fn load_tail<L: Lanes>(l: L, lanes: &[L::Word]) -> Vector<L> {
    if lanes.len() >= L::LANES {
        return l.simd().load(lanes);
    }
    let mut padded = [l.simd().splat(0)];
    cast_slice_mut(&mut padded)[..lanes.len()].copy_from_slice(lanes);
    padded[0]
}

/// Multiplies tight lanes by `factor`, and leaves residues in their place.
#[inline(always)]
pub(super) fn settle<L: Lanes>(l: L, data: &mut [u64], factor: Elem) {
    debug_assert!(L::HOLDS_RESIDUES);
    let (w, slots): (_, &mut Slots<L>) = (l.constant(factor), cast_slice_mut(data));
    for slot in slots {
        *slot = Slot(l.residues(l.scale(slot.0, w)));
    }
}
