//! The schoolbook on vectors: each lane sums one coefficient, from a window that slides over an operand.

use papilio_field::internal::{Arith, Simd};
use papilio_field::{Elem, Field, with_arith};
use papilio_runtime::internal::Scratch;

/// The outputs that share one padded copy of their inputs.
pub(super) const SEGMENT: usize = 1024;

/// The vectors of outputs that are summed side by side, to hide the multiplier's latency.
const VECTORS: usize = 4;

/// As [`super::product_range`].
pub(super) fn product_range(
    field: Field,
    short: &[Elem],
    long: &[Elem],
    start: usize,
    out: &mut [Elem],
) {
    let padding = VECTORS * field.token().lanes();
    let len = long.len().min(out.len().min(SEGMENT) + short.len()) + 2 * padding;
    let mut scratch = Scratch::new();
    let window = scratch.take(len);
    with_arith!(field, a => segments(a, [short, long], start, out, window));
}

#[inline(always)]
fn segments<A: Arith>(
    a: A,
    [short, long]: [&[Elem]; 2],
    start: usize,
    out: &mut [Elem],
    window: &mut [Elem],
) {
    let padding = VECTORS * A::LANES;
    window[..padding].fill(Elem::ZERO);
    for (segment, mut out) in out.chunks_mut(SEGMENT).enumerate() {
        // The part of `long` that the segment reads, with zeros for tiles that overhang it.
        let first = start + segment * SEGMENT;
        let from = (first + 1).saturating_sub(short.len());
        let part = &long[from..long.len().min(first + out.len())];
        window[padding..][..part.len()].copy_from_slice(part);
        window[padding + part.len()..][..padding].fill(Elem::ZERO);
        let (padded, mut start) = (&window[..part.len() + 2 * padding], first - from);
        while !out.is_empty() {
            let done = if A::BITS <= A::Simd::MULTIPLIER_BITS && out.len() > 2 * A::LANES {
                tile::<A, VECTORS>(a, [short, padded], start, out)
            } else if out.len() > A::LANES {
                tile::<A, 2>(a, [short, padded], start, out)
            } else {
                tile::<A, 1>(a, [short, padded], start, out)
            };
            (start, out) = (start + done, &mut out[done..]);
        }
    }
}

/// Up to `N` vectors of coefficients from `start` on. Returns how many coefficients that is.
#[inline(always)]
fn tile<A: Arith, const N: usize>(
    a: A,
    [short, padded]: [&[Elem]; 2],
    start: usize,

    out: &mut [Elem],
) -> usize {
    let (width, padding) = (N * A::LANES, VECTORS * A::LANES);
    let mut next = (start + 1 + 2 * padding).saturating_sub(padded.len());
    let (end, mut totals, mut is_first) = (short.len().min(start + width), [a.zero(); N], true);
    while next < end {
        let stop = end.min(next + A::MAX_TERMS);
        let windows =
            padded[padding + start + 1 - stop..][..stop - next + width - 1].windows(width);
        let terms = short[next..stop].iter().rev().zip(windows);
        let mut sums = [a.empty_sum(); N];
        for (&factor, window) in terms {
            unroll!(i < N, {
                sums[i] = a.add_product(sums[i], a.splat(factor), a.load(&window[i * A::LANES..]));
            });
        }
        for (total, sum) in totals.iter_mut().zip(sums) {
            *total = if is_first { a.total(sum) } else { a.add(*total, a.total(sum)) };
        }
        (next, is_first) = (stop, false);
    }
    for (i, total) in totals.into_iter().enumerate() {
        a.store_partial(out.get_mut(i * A::LANES..).unwrap_or_default(), total);
    }
    width.min(out.len())
}
