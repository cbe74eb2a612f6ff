//! The butterfly loops, written once for all lanes and both directions.

use std::array::from_fn;

use bytemuck::cast_slice_mut;
use papilio_field::internal::Simd;

use super::twiddles::{BlockTwiddles, Table, TableView};
use crate::lanes::{Lanes, Twiddle, Vector};

/// Repeats a block for each index below a constant of at most 8. The optimiser will not unroll
/// loops with bodies this large, and without that the vectors would live in memory.
macro_rules! unroll {
    ($i:ident < $count:expr, $body:block) => {
        unroll!(@each $i, $count, $body, 0 1 2 3 4 5 6 7)
    };
    (@each $i:ident, $count:expr, $body:block, $($index:literal)*) => {$(
        if const { $index < $count } {
            let $i: usize = $index;
            $body
        }
    )*};
}

/// A butterfly of a pass, with the reductions that [`Lanes::DEFERS_REDUCTION`] asks for.
#[inline(always)]
fn butterfly<L: Lanes, const FORWARD: bool>(
    l: L,
    [x, y]: [Vector<L>; 2],
    w: Twiddle<Vector<L>>,
    reduce: bool,
) -> [Vector<L>; 2] {
    let reduce = reduce && L::DEFERS_REDUCTION;
    if FORWARD {
        return l.forward(if reduce { l.tighten(x) } else { x }, y, w);
    }
    let [sum, difference] = l.inverse(x, y, w);
    [if reduce { l.tighten(sum) } else { sum }, difference]
}

/// The twiddles of a node and the descendants that a pass of radix `R` covers, as a heap from 1.
#[inline(always)]
fn heap<L: Lanes, const R: usize>(
    l: L,
    table: TableView<L>,
    node: usize,
) -> [Twiddle<Vector<L>>; R] {
    let mut twiddles = [table.broadcast(l, node); R];
    unroll!(i < R, {
        if i > 1 {
            let depth = i.ilog2();
            twiddles[i] = table.broadcast(l, (node << depth) + i - (1 << depth));
        }
    });
    twiddles
}

/// All layers of butterflies on `R` vectors.
#[inline(always)]
fn layers<L: Lanes, const FORWARD: bool, const R: usize>(
    l: L,
    v: &mut [Vector<L>; R],
    twiddles: &[Twiddle<Vector<L>>; R],
) {
    let count = R.ilog2() as usize;
    unroll!(step < R.ilog2(), {
        let depth = if FORWARD { step } else { count - 1 - step };
        let half = R >> (depth + 1);
        unroll!(pair < R / 2, {
            let (group, i) = (pair / half, pair / half * half + pair);
            let reduce = if FORWARD { step == 0 && i == 0 } else { step == 1 || step == count - 1 };
            let w = twiddles[(1 << depth) + group];
            [v[i], v[i + half]] = butterfly::<L, FORWARD>(l, [v[i], v[i + half]], w, reduce);
        });
    });
}

/// One pass down the columns of `R` rows, the parts of `node`.
#[inline(always)]
fn columns<L: Lanes, const FORWARD: bool, const R: usize>(
    l: L,
    rows: [&mut [Vector<L>]; R],
    table: TableView<L>,
    node: usize,
) {
    let twiddles = heap::<L, R>(l, table, node);
    let len = rows[0].len();
    let mut rows = rows;
    unroll!(i < R, {
        rows[i] = &mut std::mem::take(&mut rows[i])[..len];
    });
    #[expect(clippy::needless_range_loop, reason = "it indexes every row")]
    for column in 0..len {
        let mut v = [rows[0][column]; R];
        unroll!(i < R, {
            v[i] = rows[i][column];
        });
        layers::<L, FORWARD, R>(l, &mut v, &twiddles);
        unroll!(i < R, {
            rows[i][column] = v[i];
        });
    }
}

/// [`columns`] for one node after another from `first`, until `parts` are used up. Each row is the
/// next `len` words of its own part, or of the only one.
#[inline(always)]
fn sweep<L: Lanes, const FORWARD: bool, const R: usize>(
    l: L,
    parts: &mut [&mut [u64]],
    len: usize,
    table: TableView<L>,
    first: usize,
) {
    let mut node = first;
    while !parts[0].is_empty() {
        let rows = if let [whole] = parts {
            let mut rest = cast_slice_mut(whole.split_off_mut(..R * len).unwrap_or_default());
            from_fn(|_| rest.split_off_mut(..len / L::Simd::LANES).unwrap_or_default())
        } else {
            from_fn(|i| cast_slice_mut(std::mem::take(&mut parts[i])))
        };
        columns::<L, FORWARD, R>(l, rows, table, node);
        node += 1;
    }
}

/// [`sweep`] with a radix of 2, 4 or [`Lanes::RADIX`].
pub(super) fn pass<L: Lanes, const FORWARD: bool>(
    l: L,
    radix: usize,
    parts: &mut [&mut [u64]],
    len: usize,
    table: TableView<L>,
    first: usize,
) {
    debug_assert!(radix <= L::RADIX);
    match radix {
        2 => enter!(l => sweep::<L, FORWARD, 2>, parts, len, table, first),
        8 if const { L::RADIX == 8 } => {
            enter!(l => sweep::<L, FORWARD, 8>, parts, len, table, first)
        }
        _ => enter!(l => sweep::<L, FORWARD, 4>, parts, len, table, first),
    }
}

/// All levels between vectors, for nodes of `R` vectors.
#[inline(always)]
fn last_pass<L: Lanes, const FORWARD: bool, const R: usize>(
    l: L,
    data: &mut [Vector<L>],
    table: TableView<L>,
    first: usize,
) {
    for (i, v) in data.as_chunks_mut::<R>().0.iter_mut().enumerate() {
        let mut copy = *v;
        layers::<L, FORWARD, R>(l, &mut copy, &heap::<L, R>(l, table, first + i));
        *v = copy;
    }
}

/// The levels whose butterflies join whole vectors.
fn row_levels<L: Lanes, const FORWARD: bool>(
    l: L,
    data: &mut [Vector<L>],
    twiddles: &BlockTwiddles<'_>,
) {
    let (table, levels) = (twiddles.rows.view(), data.len().ilog2());
    let (len, mut done) = (data.len(), 0);
    while done < levels {
        let step = if FORWARD {
            top_levels(levels - done, L::RADIX)
        } else {
            bottom_levels(levels - done, L::RADIX)
        };
        let depth = if FORWARD { done } else { levels - done - step };
        let (size, first) = (len >> depth, twiddles.node << depth);
        if size != L::RADIX {
            let words = (size >> step) * L::Simd::LANES;
            pass::<L, FORWARD>(l, 1 << step, &mut [cast_slice_mut(data)], words, table, first);
        } else if const { L::RADIX == 8 } {
            enter!(l => last_pass::<L, FORWARD, 8>, data, table, first);
        } else {
            enter!(l => last_pass::<L, FORWARD, 4>, data, table, first);
        }
        done += step;
    }
}

/// How many of `levels` the highest pass takes, so that the lowest ones have the full `radix`. Two
/// passes of radix 4 are better than a lone level.
pub(super) fn top_levels(levels: u32, radix: usize) -> u32 {
    match (levels - 1) % radix.ilog2() + 1 {
        1 if radix == 8 && levels > 4 => 2,
        rest => rest,
    }
}

/// How many of `levels` the lowest pass takes.
fn bottom_levels(levels: u32, radix: usize) -> u32 {
    levels.min(radix.ilog2())
}

/// The levels inside vectors, on `PAIRS` pairs of them at a time, from the pair `first` on.
///
/// Zipping two vectors puts the lower halves of their nodes in one and the upper halves in the
/// other, with the nodes in turn across the lanes. So each level's twiddles are a run of the
/// table, repeated, which costs a load and no shuffle. A last zip restores the order.
#[inline(always)]
fn lane_levels<L: Lanes, const FORWARD: bool, const PAIRS: usize>(
    l: L,
    data: &mut [Vector<L>],
    table: TableView<L>,
    first: usize,
) {
    let count = L::LANES.ilog2() as usize;
    let pairs = data.as_chunks_mut::<2>().0;
    for (i, group) in pairs.as_chunks_mut::<PAIRS>().0.iter_mut().enumerate() {
        let mut v = *group;
        if !FORWARD {
            unroll!(pair < PAIRS, {
                v[pair] = l.unzip(v[pair][0], v[pair][1]);
            });
        }
        unroll!(step < L::LANES.ilog2(), {
            let period = 2 << if FORWARD { step } else { count - 1 - step };
            let run = table.run((first + i * PAIRS) * period, PAIRS * period);
            unroll!(pair < PAIRS, {
                let (w, [x, y]) = (run.repeated(l, pair * period, period), v[pair]);
                v[pair] = if FORWARD {
                    butterfly::<L, true>(l, l.zip(x, y), w, step == 0)
                } else {
                    let [x, y] =
                        butterfly::<L, false>(l, [x, y], w, step == 1 || step == count - 1);
                    l.unzip(x, y)
                };
            });
        });
        if FORWARD {
            unroll!(pair < PAIRS, {
                v[pair] = l.zip(l.tighten(v[pair][0]), l.tighten(v[pair][1]));
            });
        }
        *group = v;
    }
}

/// Multiplies lane i of each vector by `powers[i]`.
#[inline(always)]
fn twist<L: Lanes>(l: L, data: &mut [Vector<L>], powers: &Table) {
    let w = powers.view().repeated(l, 0, L::LANES);
    for v in data {
        *v = l.scale(*v, w);
    }
}

/// The whole transform of a node that fits the cache: at least two vectors. Its values are tight.
pub(super) fn block<L: Lanes, const FORWARD: bool>(
    l: L,
    data: &mut [u64],
    twiddles: &BlockTwiddles<'_>,
) {
    let data: &mut [Vector<L>] = cast_slice_mut(data);
    let powers = twiddles.twist.filter(|_| L::LANES > 1);
    if FORWARD {
        row_levels::<L, true>(l, data, twiddles);
        if let Some(powers) = powers {
            enter!(l => twist, data, powers);
        }
    }
    let (table, first) = (twiddles.lanes.view(), twiddles.position / (2 * L::LANES));
    // Independent pairs hide the latency of a level.
    if data.len() >= 8 {
        enter!(l => lane_levels::<L, FORWARD, 4>, data, table, first);
    } else {
        enter!(l => lane_levels::<L, FORWARD, 1>, data, table, first);
    }
    if !FORWARD {
        if let Some(powers) = powers {
            enter!(l => twist, data, powers);
        }
        row_levels::<L, false>(l, data, twiddles);
    }
}
