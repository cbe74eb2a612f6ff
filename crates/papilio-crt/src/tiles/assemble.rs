//! Long integers from the residues of their overlapping pieces.

use std::ops::Range;

use papilio_field::Elem;

use super::helpers::Helpers;
use super::limbs::{Row, TILE};
use super::reconstructor::Form;

/// An integer is Σ v\[j\]·2^(64·`piece_words`·j) over `slots` columns v.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) piece_words: usize,
    pub(crate) slots: usize,
}

impl Layout {
    /// The words of an integer in two's complement.
    pub(crate) fn width(self, primes: usize) -> usize {
        self.piece_words * (self.slots - 1) + Helpers::signed_words(primes)
    }
}

/// Fills `out` with integers in two's complement, from the columns that start at `first`.
pub(crate) fn assemble(
    helpers: &Helpers,
    images: &[&[Elem]],
    first: usize,
    layout: Layout,
    out: &mut [u64],
) {
    let (Layout { piece_words, slots }, width) = (layout, layout.width(images.len()));
    let end = first + out.len() / width * slots;
    let mut reconstructor = helpers.reconstructor();
    let mut pending = vec![0; Helpers::signed_words(images.len())];
    let (mut written, mut slots_left) = (0, slots);
    for start in (first..end).step_by(TILE) {
        let count = TILE.min(end - start);
        let (words, _) = reconstructor.run(images, start..start + count, Form::TwosComplement);
        let mut lane = 0;
        while let run @ 1.. = slots_left.min(count - lane) {
            let (lanes, target) = (lane..lane + run, &mut out[written..][..run * piece_words]);
            match (piece_words, <&mut [u64; 3]>::try_from(&mut pending[..])) {
                // The usual shape, with the sum in registers.
                (1, Ok(pending)) => {
                    let mut sum = *pending;
                    carry(words, lanes, 1, &mut sum, target);
                    *pending = sum;
                }
                _ => carry(words, lanes, piece_words, &mut pending, target),
            }
            (lane, written, slots_left) = (lane + run, written + target.len(), slots_left - run);
            if slots_left == 0 {
                let top = pending.len() - piece_words;
                out[written..][..top].copy_from_slice(&pending[..top]);
                pending.fill(0);
                (written, slots_left) = (written + top, slots);
            }
        }
    }
}

/// Adds each column to `sum`, and moves its low words to `out`.
///
/// A column is at most M/2 in size, and what the one before has left was divided by 2^64 or more. So
/// the sum stays below M in size, and its words in two's complement cannot overflow.
#[inline(always)]
fn carry(words: &[Row], lanes: Range<usize>, piece_words: usize, sum: &mut [u64], out: &mut [u64]) {
    let (width, words) = (sum.len(), &words[..sum.len()]);
    for (lane, out) in lanes.zip(out.chunks_exact_mut(piece_words)) {
        let mut overflow = 0;
        for index in 0..width {
            let total = u128::from(sum[index]) + u128::from(words[index][lane % TILE]) + overflow;
            overflow = total >> 64;
            match index.checked_sub(piece_words) {
                Some(lower) => sum[lower] = total as u64,
                None => out[index] = total as u64,
            }
        }
        let sign = (sum[width - 1 - piece_words] as i64 >> 63) as u64;
        sum[width - piece_words..].fill(sign);
    }
}
