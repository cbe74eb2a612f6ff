//! The schoolbook for primes below 2^31, with a whole sum of products in each lane.
//!
//! Each lane sums one coefficient, from a window that slides over the long operand. The short one
//! takes a factor that leaves half a reduction for each sum.

use papilio_field::internal::{Montgomery, Simd, WordSums};
use papilio_field::{Field, with_simd};
use papilio_runtime::internal::Scratch;

use super::tiles::SEGMENT;

/// The vectors of outputs that are summed side by side.
const VECTORS: usize = 4;

/// The terms of one turn of the inner loop.
const GROUP: usize = 4;

/// As [`super::product_range`], for plain residues or for the words of elements.
pub(super) fn product_range(
    field: Field,
    is_plain: bool,
    [short, long]: [&[u64]; 2],
    start: usize,
    out: &mut [u64],
) {
    let (lanes, ring, mut scratch) = (field.token().lanes(), field.ring(), Scratch::new());

    let factors_len = (short.len() + GROUP.max(lanes) - 1) & !(GROUP.max(lanes) - 1);
    let part_len = long.len().min(out.len().min(SEGMENT) + short.len());
    let words = scratch.take(factors_len + part_len + 2 * (VECTORS * lanes + GROUP));
    let (factors, window) = words.split_at_mut(factors_len);
    // Half a reduction here and half at the end divide by R, which only elements should be.
    let weight = if is_plain { ring.encode(1) } else { 1 };
    with_simd!(field.token(), s => segments(s, ring, weight, [short, long], [factors, window], start, out));
}

#[inline(always)]
fn segments<S: Simd>(
    s: S,
    ring: Montgomery,
    weight: u64,
    [short, long]: [&[u64]; 2],
    [factors, window]: [&mut [u64]; 2],
    mut first: usize,
    mut out: &mut [u64],
) {
    let (sums, width, zero) = (WordSums::new(s, ring), VECTORS * S::LANES, s.splat(0));
    let weight = sums.factor(weight);
    for (i, factors) in factors.chunks_exact_mut(S::LANES).enumerate() {
        let x = s.load_partial(&short[short.len().min(i * S::LANES)..]);
        s.store(factors, sums.times(x, weight));
    }
    let (factors, _) = factors.as_chunks::<GROUP>();
    // The products that a folded sum takes before it must be folded again.
    let p = ring.modulus();
    let run = if p * short.len() as u64 <= 1 << 32 {
        0
    } else if p < 1 << 30 {
        GROUP
    } else {
        GROUP / 2
    };
    // Zeros on both sides, for tiles and groups that overhang.
    let lead = width + GROUP;
    window[..lead].fill(0);
    loop {
        // The part of `long` that the segment reads.
        let (len, from) = (out.len().min(SEGMENT), (first + 1).saturating_sub(short.len()));
        let part = &long[from..long.len().min(first + len)];
        window[lead + part.len()..][..lead].fill(0);
        window[lead..][..part.len()].copy_from_slice(part);
        let (mut segment, mut start) = (out.split_off_mut(..len).unwrap_or_default(), first - from);
        loop {
            let low = (start + 1).saturating_sub(part.len()) / GROUP;
            let groups = &factors[low..factors.len().min((start + width).div_ceil(GROUP))];
            // The words that the last group meets start here, and those of each earlier one a group later.
            let base = lead + start + 1 - (low + groups.len()) * GROUP;
            let words = &window[base..][..groups.len() * GROUP + width - 1];
            let mut tile = [zero; VECTORS];
            match run {
                0 => add_groups::<S, 0>(s, sums, groups, words, &mut tile),
                GROUP => add_groups::<S, GROUP>(s, sums, groups, words, &mut tile),
                _ => add_groups::<S, { GROUP / 2 }>(s, sums, groups, words, &mut tile),
            }
            if segment.len() <= width {
                unroll!(i < VECTORS, {
                    if i * S::LANES < segment.len() {
                        s.store_partial(&mut segment[i * S::LANES..], sums.half_reduce(tile[i]));
                    }
                });
                break;
            }
            unroll!(i < VECTORS, {
                s.store(&mut segment[i * S::LANES..], sums.half_reduce(tile[i]));
            });
            (segment, start) = (&mut segment[width..], start + width);
        }
        if out.is_empty() {
            return;
        }
        first += SEGMENT;
    }
}

/// Adds the products with some groups of factors, and folds after each `RUN` of them, unless that is 0.
#[inline(always)]
fn add_groups<S: Simd, const RUN: usize>(
    s: S,
    sums: WordSums<S>,
    groups: &[[u64; GROUP]],
    mut words: &[u64],
    tile: &mut [S::Vector; VECTORS],
) {
    for group in groups.iter().rev() {
        let Some(row) = words.get(..GROUP + VECTORS * S::LANES - 1) else { return };
        unroll!(j < GROUP, {
            let factor = sums.factor(group[GROUP - 1 - j]);
            unroll!(i < VECTORS, {
                tile[i] = sums.add_product(tile[i], factor, s.load(&row[j + i * S::LANES..]));
                if RUN > 0 && (j + 1).is_multiple_of(RUN) {
                    tile[i] = sums.fold(tile[i]);
                }
            });
        });
        words = &words[GROUP..];
    }
}
