//! The levels inside vectors, and the small products that can take their place.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::internal::Simd;

use super::butterflies::{Slot, Slots, butterfly};
use super::table::{BlockTwiddles, Table, TableView};
use crate::lanes::{Lanes, Vector};

/// The levels inside vectors, on `PAIRS` pairs of them at a time, from the pair `first` on.
///
/// Zipping two vectors puts the lower halves of their nodes in one and the upper halves in the
/// other, with the nodes in turn across the lanes. So each level's twiddles are a run of the
/// table, repeated, which costs a load and no shuffle. A last zip restores the order.
#[inline(always)]
fn levels<L: Lanes, const FORWARD: bool, const PAIRS: usize>(
    l: L,
    data: &mut Slots<L>,
    table: TableView<L>,
    first: usize,
    to_residues: bool,
) {
    let count = L::LANES.ilog2() as usize;
    let pairs = data.as_chunks_mut::<2>().0;
    for (i, group) in pairs.as_chunks_mut::<PAIRS>().0.iter_mut().enumerate() {
        let mut v = [[l.simd().splat(0); 2]; PAIRS];
        unroll!(pair < PAIRS, {
            let [x, y] = [group[pair][0].0, group[pair][1].0];
            v[pair] = if FORWARD { l.zip(x, y) } else { l.unzip(x, y) };
        });
        unroll!(step < L::LANES.ilog2(), {
            let period = 2 << if FORWARD { step } else { count - 1 - step };
            let run = table.run((first + i * PAIRS) * period, PAIRS * period);
            unroll!(pair < PAIRS, {
                let w = run.repeated(l, pair * period, period);
                v[pair] = butterfly::<L, FORWARD>(l, v[pair], w, (step, count), true);
            });
            unroll!(pair < PAIRS, {
                let [x, y] = v[pair];
                v[pair] = if FORWARD { l.zip(x, y) } else { l.unzip(x, y) };
            });
        });
        if FORWARD {
            for x in v.as_flattened_mut() {
                *x = l.tighten(*x);
            }
            if L::HOLDS_RESIDUES && to_residues {
                for x in v.as_flattened_mut() {
                    *x = l.residues(*x);
                }
            }
        }
        unroll!(pair < PAIRS, {
            group[pair] = [Slot(v[pair][0]), Slot(v[pair][1])];
        });
    }
}

/// Multiplies lane i of each vector by `powers[i]`.
#[inline(always)]
fn twist<L: Lanes>(l: L, data: &mut Slots<L>, powers: &Table) {
    let w = powers.view().repeated(l, 0, L::LANES);
    for slot in data {
        *slot = Slot(l.scale(slot.0, w));
    }
}

/// The levels inside the vectors of a block, of which there are at least two. Values are tight.
pub(super) fn lane_levels<L: Lanes, const FORWARD: bool>(
    l: L,
    data: &mut [u64],
    twiddles: &BlockTwiddles<'_>,
    to_residues: bool,
) {
    let data: &mut Slots<L> = cast_slice_mut(data);
    let powers = twiddles.twist.filter(|_| L::LANES > 1);
    if FORWARD && let Some(powers) = powers {
        enter!(l => twist, data, powers);
    }
    let (table, first) = (twiddles.lanes.view(), twiddles.position / (2 * L::LANES));
    // Independent pairs hide the latency of a level.
    if data.len() >= 8 {
        enter!(l => levels::<L, FORWARD, 4>, data, table, first, to_residues);
    } else {
        enter!(l => levels::<L, FORWARD, 1>, data, table, first, to_residues);
    }
    if !FORWARD && let Some(powers) = powers {
        enter!(l => twist, data, powers);
    }
}

/// Readies a block as the `other` of [`multiply_polynomials`].
#[inline(always)]
pub(super) fn prepare_polynomials<L: Lanes>(l: L, data: &mut [u64]) {
    for x in cast_slice_mut(data) {
        *x = l.prepare_broadcasts(*x);
    }
}

/// What the levels inside vectors, a pointwise product and the way back would make of two blocks,
/// but for their factor `LANES`.
#[inline(always)]
pub(super) fn multiply_polynomials<L: Lanes>(
    l: L,
    target: &mut [u64],
    other: &[u64],
    twiddles: &BlockTwiddles<'_>,
) {
    let pairs = cast_slice_mut::<_, Vector<L>>(target).as_chunks_mut::<2>().0;
    // The twiddle w of a pair has split it into residues modulo x^LANES ∓ w.
    let table = twiddles.rows.view().run(twiddles.node * pairs.len(), pairs.len());
    let others = cast_slice::<_, L::Word>(other).chunks_exact(2 * L::LANES);
    for (i, (pair, other)) in pairs.iter_mut().zip(others).enumerate() {
        *pair = l.mul_polynomials(other, *pair, table.broadcast(l, i));
    }
}
