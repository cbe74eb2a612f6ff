//! The loops without butterflies: conversion to lanes, and pointwise arithmetic.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::Elem;
use papilio_field::internal::Simd;

use super::job::Source;
use super::table::Table;
use crate::lanes::{Lanes, Vector};

/// The first `LANES` words. If `PARTIAL`, those that are missing count as zero.
#[inline(always)]
fn load_words<L: Lanes, const PARTIAL: bool>(l: L, words: &[u64]) -> [Vector<L>; 2] {
    let s = l.simd();
    let second =
        if L::LANES > L::Simd::LANES { &words[L::Simd::LANES.min(words.len())..] } else { words };
    if PARTIAL {
        [s.load_partial(words), s.load_partial(second)]
    } else {
        [s.load(words), s.load(second)]
    }
}

/// [`load_words`] as lanes.
#[inline(always)]
fn read<L: Lanes, const REDUCED: bool, const PARTIAL: bool>(l: L, words: &[u64]) -> Vector<L> {
    let vectors = load_words::<L, PARTIAL>(l, words);
    if REDUCED { l.pack(vectors) } else { l.pack_words(vectors) }
}

/// The lanes of `source` from `start` on, with zeros past its end.
#[inline(always)]
pub(super) fn read_from<L: Lanes>(l: L, source: Source<'_>, start: usize) -> Vector<L> {
    let words = source.words;
    let vectors = if start < words.len().saturating_sub(L::LANES - 1) {
        load_words::<L, false>(l, &words[start..])
    } else if start < words.len() {
        load_words::<L, true>(l, &words[start..])
    } else {
        return l.simd().splat(0);
    };
    if source.reduced { l.pack(vectors) } else { l.pack_words(vectors) }
}

/// Replaces each vector x that `words` reaches by `merge(x, lanes of words)`.
#[inline(always)]
fn merge_words<L: Lanes, const REDUCED: bool>(
    l: L,
    target: &mut [Vector<L>],
    words: &[u64],
    merge: impl Fn(Vector<L>, Vector<L>) -> Vector<L>,
) {
    let chunks = words.chunks_exact(L::LANES);
    let (whole, tail) = (chunks.len(), chunks.remainder());
    for (x, chunk) in target.iter_mut().zip(chunks) {
        *x = merge(*x, read::<L, REDUCED, false>(l, chunk));
    }
    if !tail.is_empty() {
        target[whole] = merge(target[whole], read::<L, REDUCED, true>(l, tail));
    }
}

#[inline(always)]
fn merge_source<L: Lanes>(
    l: L,
    target: &mut [Vector<L>],
    source: Source<'_>,
    merge: impl Fn(Vector<L>, Vector<L>) -> Vector<L>,
) {
    if source.reduced {
        merge_words::<L, true>(l, target, source.words, merge);
    } else {
        merge_words::<L, false>(l, target, source.words, merge);
    }
}

#[inline(always)]
pub(super) fn load<L: Lanes>(l: L, target: &mut [u64], source: Source<'_>) {
    let target: &mut [Vector<L>] = cast_slice_mut(target);
    merge_source(
        l,
        target,
        source,
        #[inline(always)]
        |_, y| y,
    );
    target[source.words.len().div_ceil(L::LANES)..].fill(l.simd().splat(0));
}

#[inline(always)]
pub(super) fn load_add<L: Lanes>(l: L, target: &mut [u64], source: Source<'_>, factor: Elem) {
    let w = l.constant(factor);
    merge_source(
        l,
        cast_slice_mut(target),
        source,
        #[inline(always)]
        |x, y| l.forward(l.start_pass(x, true), y, w)[0],
    );
}

#[inline(always)]
pub(super) fn prepare<L: Lanes>(
    l: L,
    table: &mut Table,
    start: usize,
    residues: &[u64],
    factor: Elem,
) {
    let w = l.constant(factor);
    for (i, chunk) in residues.chunks(L::LANES).enumerate() {
        let twiddle = l.prepare(l.scale(read::<L, true, true>(l, chunk), w));
        table.set(l, start + i * L::LANES, twiddle);
    }
}

/// Replaces each vector x of `target` by `step(x, y)`, with y from `source`.
#[inline(always)]
fn update<L: Lanes>(
    target: &mut [u64],
    source: &[u64],
    step: impl Fn(Vector<L>, Vector<L>) -> Vector<L>,
) {
    for (x, &y) in cast_slice_mut(target).iter_mut().zip(cast_slice(source)) {
        *x = step(*x, y);
    }
}

#[inline(always)]
pub(super) fn multiply<L: Lanes>(l: L, target: &mut [u64], other: Option<&[u64]>) {
    match other {
        Some(other) => update::<L>(
            target,
            other,
            #[inline(always)]
            |x, y| l.mul(x, y),
        ),
        None => {
            for x in cast_slice_mut(target) {
                *x = l.mul(*x, *x);
            }
        }
    }
}

#[inline(always)]
pub(super) fn product<L: Lanes>(l: L, target: &mut [u64], [a, b]: [&[u64]; 2], accumulate: bool) {
    let factors = cast_slice(a).iter().zip(cast_slice(b));
    for (x, (&a, &b)) in cast_slice_mut(target).iter_mut().zip(factors) {
        *x = if accumulate { l.add(*x, l.mul(a, b)) } else { l.mul(a, b) };
    }
}

#[inline(always)]
pub(super) fn combine<L: Lanes>(l: L, target: &mut [u64], alpha: Elem, source: &[u64], beta: Elem) {
    let (a, b, one) = (l.constant(alpha), l.constant(beta), l.field().one());
    if beta.is_zero() {
        for x in cast_slice_mut(target) {
            *x = l.scale(*x, a);
        }
    } else if alpha.is_zero() {
        update::<L>(
            target,
            source,
            #[inline(always)]
            |_, y| l.scale(y, b),
        );
    } else if alpha == one {
        update::<L>(
            target,
            source,
            #[inline(always)]
            |x, y| l.add(x, l.scale(y, b)),
        );
    } else {
        update::<L>(
            target,
            source,
            #[inline(always)]
            |x, y| l.add(l.scale(x, a), l.scale(y, b)),
        );
    }
}
