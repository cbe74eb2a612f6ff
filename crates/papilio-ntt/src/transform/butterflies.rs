//! The levels whose butterflies join whole vectors, written once for all lanes and both directions.

use std::array::from_fn;
use std::cell::Cell;

use bytemuck::{Pod, Zeroable, cast_slice_mut};
use papilio_field::internal::Simd;

use super::job::Source;
use super::rows::read_from;
use super::table::{BlockTwiddles, TableView};
use crate::lanes::{Lanes, Twiddle, Vector};

/// A vector in memory. A transform in place works on the caller's data, at any alignment.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, packed)]
pub(super) struct Slot<V>(pub(super) V);

/// The memory of some lanes.
pub(super) type Slots<L> = [Slot<Vector<L>>];

/// The words that a pass reads in place of its rows, and the distance from one row to the next.
pub(super) type Input<'a> = (Source<'a>, usize);

/// A butterfly in layer `step` of `count`, with the reductions that the lanes leave to the pass.
/// `first` says that x is the first input of the pass.
#[inline(always)]
pub(super) fn butterfly<L: Lanes, const FORWARD: bool>(
    l: L,
    [x, y]: [Vector<L>; 2],
    w: Twiddle<Vector<L>>,
    (step, count): (usize, usize),
    first: bool,
) -> [Vector<L>; 2] {
    if FORWARD {
        return l.forward(if step == 0 { l.start_pass(x, first) } else { x }, y, w);
    }
    let [sum, difference] = l.inverse(x, y, w);
    let due = L::LAZY_INVERSE_LAYERS > 0 && [L::LAZY_INVERSE_LAYERS, count].contains(&(step + 1));
    [if due { l.tighten(sum) } else { sum }, difference]
}

/// The twiddles of a node and the descendants that a pass of radix `R` covers, as a heap from 1.
#[inline(always)]
fn heap<L: Lanes, const R: usize>(
    l: L,
    table: TableView<L>,
    node: usize,
) -> [Twiddle<Vector<L>>; R] {
    let mut twiddles = [Twiddle::new(l.simd().splat(0), l.simd().splat(0)); R];
    unroll!(depth < R.ilog2(), {
        let level = table.run(node << depth, 1 << depth);
        unroll!(i < R / 2, {
            if i < 1 << depth {
                twiddles[(1 << depth) + i] = level.broadcast(l, i);
            }
        });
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
            let w = twiddles[(1 << depth) + group];
            [v[i], v[i + half]] =
                butterfly::<L, FORWARD>(l, [v[i], v[i + half]], w, (step, count), i == 0);
        });
    });
}

/// The nodes of a pass, one after another from `first`. They fill the only one of `parts`, in rows of
/// `len` words, or else there is one node and each part is a row of it.
pub(super) struct Sweep<'a, 'b, L: Lanes> {
    pub(super) parts: &'a mut [&'b mut [u64]],
    pub(super) len: usize,
    pub(super) table: TableView<'a, L>,
    pub(super) first: usize,
}

#[inline(always)]
fn cells<L: Lanes>(words: &mut [u64]) -> &[Cell<Slot<Vector<L>>>] {
    Cell::from_mut(cast_slice_mut(words)).as_slice_of_cells()
}

/// One pass down the columns of the `R` rows of each node. If it `LOADS`, it reads `input`.
#[inline(always)]
fn sweep<L: Lanes, const FORWARD: bool, const LOADS: bool, const R: usize>(
    l: L,
    Sweep { parts, len, table, first }: Sweep<'_, '_, L>,
    (source, stride): Input<'_>,
) {
    // Row i of every node lies in the i-th of these, at one index for all i. They may overlap.
    let len = len / L::Simd::LANES;
    let mut rows: [_; R] = if let [whole] = parts {
        let whole = cells::<L>(whole);
        from_fn(|i| &whole[i * len..])
    } else {
        from_fn(|i| cells::<L>(std::mem::take(&mut parts[i])))
    };
    let end = rows[R - 1].len();
    unroll!(i < R, up to 8, {
        rows[i] = &rows[i][..end];
    });
    let (mut node, mut start) = (first, 0);
    while start < end {
        let twiddles = heap::<L, R>(l, table, node);
        #[expect(clippy::needless_range_loop, reason = "it indexes every row")]
        for column in start..end.min(start + len) {
            let mut v = [l.simd().splat(0); R];
            unroll!(i < R, up to 8, {
                v[i] = if LOADS {
                    read_from(l, source, i * stride + column * L::LANES)
                } else {
                    rows[i][column].get().0
                };
            });
            layers::<L, FORWARD, R>(l, &mut v, &twiddles);
            unroll!(i < R, up to 8, {
                rows[i][column].set(Slot(v[i]));
            });
        }
        (node, start) = (node + 1, start + R * len);
    }
}

/// A pass with a radix of 2, 4 or [`Lanes::RADIX`]. Only a forward pass over one node has an `input`.
pub(super) fn pass<L: Lanes, const FORWARD: bool>(
    l: L,
    radix: usize,
    nodes: Sweep<'_, '_, L>,
    input: Option<Input<'_>>,
) {
    #[inline]
    fn of_radix<L: Lanes, const FORWARD: bool, const LOADS: bool>(
        l: L,
        radix: usize,
        nodes: Sweep<'_, '_, L>,
        input: Input<'_>,
    ) {
        if radix == 2 {
            enter!(l => sweep::<L, FORWARD, LOADS, 2>, nodes, input);
        } else if const { L::RADIX == 8 } && radix == 8 {
            enter!(l => sweep::<L, FORWARD, LOADS, 8>, nodes, input);
        } else {
            enter!(l => sweep::<L, FORWARD, LOADS, 4>, nodes, input);
        }
    }
    debug_assert!(radix <= L::RADIX && (input.is_none() || FORWARD && L::PASSES_LOAD));
    if const { FORWARD && L::PASSES_LOAD }
        && let Some(input) = input
    {
        of_radix::<L, FORWARD, true>(l, radix, nodes, input);
    } else {
        of_radix::<L, FORWARD, false>(l, radix, nodes, (Source::of_elems(&[]), 0));
    }
}

/// All levels between vectors, for nodes of `R` vectors.
#[inline(always)]
fn last_pass<L: Lanes, const FORWARD: bool, const R: usize>(
    l: L,
    data: &mut Slots<L>,
    table: TableView<L>,
    first: usize,
) {
    for (i, slots) in data.as_chunks_mut::<R>().0.iter_mut().enumerate() {
        let mut v = slots.map(|slot| slot.0);
        layers::<L, FORWARD, R>(l, &mut v, &heap::<L, R>(l, table, first + i));
        *slots = v.map(Slot);
    }
}

/// The levels of a block from depth `top` down to single vectors. If there is a `source`, it stands
/// for the block's coefficients.
pub(super) fn row_levels<L: Lanes, const FORWARD: bool>(
    l: L,
    data: &mut [u64],
    mut source: Option<Source<'_>>,
    twiddles: &BlockTwiddles<'_>,
    top: u32,
) {
    let (table, vectors) = (twiddles.rows.view(), data.len() / L::Simd::LANES);
    let (levels, mut done) = (vectors.ilog2() - top, 0);
    while done < levels {
        let step = if FORWARD {
            top_levels(levels - done, L::RADIX)
        } else {
            bottom_levels(levels - done, L::RADIX)
        };
        let depth = top + if FORWARD { done } else { levels - done - step };
        let (size, first) = (vectors >> depth, twiddles.node << depth);
        if size != L::RADIX || source.is_some() {
            let input = source.take().map(|source| (source, (size >> step) * L::LANES));
            let len = (size >> step) * L::Simd::LANES;
            pass::<L, FORWARD>(
                l,
                1 << step,
                Sweep { parts: &mut [data], len, table, first },
                input,
            );
        } else if const { L::RADIX == 8 } {
            enter!(l => last_pass::<L, FORWARD, 8>, cast_slice_mut(data), table, first);
        } else {
            enter!(l => last_pass::<L, FORWARD, 4>, cast_slice_mut(data), table, first);
        }
        done += step;
    }
}

/// How many of `levels` the highest pass takes, so that the lowest ones have the full `radix`. Two
/// passes of radix 4 are better than a lone level.
#[inline]
fn top_levels(levels: u32, radix: usize) -> u32 {
    match (levels - 1) % radix.ilog2() + 1 {
        1 if radix == 8 && levels > 4 => 2,
        rest => rest,
    }
}

/// How many of `levels` the lowest pass takes.
#[inline]
fn bottom_levels(levels: u32, radix: usize) -> u32 {
    levels.min(radix.ilog2())
}
