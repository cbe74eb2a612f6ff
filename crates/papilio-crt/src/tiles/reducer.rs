//! The residues of many short integers: their limbs times the powers of 2^52.

use bytemuck::cast_slice_mut;
use papilio_field::internal::{Arith, Simd, Wide};
use papilio_field::{Elem, Field, with_words};
use papilio_runtime::internal::{Need, checkpoint};

use super::limbs::{CHAINS, LIMB_BITS, Limbs, MAX_TERMS, Row, Rows, TILE, regroup};
use crate::view::View;

/// Takes integers in turn, and writes their residues to one image for each field.
pub(crate) struct Reducer<'a, 'p> {
    fields: &'a [Field],
    images: &'a mut [&'p mut [Elem]],
    /// The limbs of the longest integer allowed.
    limbs: usize,
    /// 2^(52·j)·R², field after field.
    powers: Vec<u64>,
    /// The signs of the tile as masks, then its limbs, then its words.
    rows: Rows,
    /// The words of the longest integer in the tile.
    width: usize,
    /// The integers in the tile, and those before it.
    filled: usize,
    done: usize,
}

impl<'a, 'p> Reducer<'a, 'p> {
    /// For integers of at most `bits` bits.
    pub(crate) fn new(fields: &'a [Field], bits: usize, images: &'a mut [&'p mut [Elem]]) -> Self {
        let limbs = bits.div_ceil(LIMB_BITS).max(1);
        debug_assert!(limbs <= MAX_TERMS);
        let mut powers = Vec::with_capacity(limbs * fields.len());
        for ring in fields.iter().map(|field| field.ring()) {
            let (first, radix) = (ring.encode(ring.encode(1)), ring.encode(1 << LIMB_BITS));
            let all = std::iter::successors(Some(first), |&power| Some(ring.mul(power, radix)));
            powers.extend(all.take(limbs));
        }
        let rows = Rows::zeroed(1 + limbs + bits.div_ceil(64));
        Self { fields, images, limbs, powers, rows, width: 0, filled: 0, done: 0 }
    }

    /// The need of [`new`](Self::new), for so many fields.
    pub(crate) fn need(fields: usize, bits: usize) -> Need {
        let limbs = bits.div_ceil(LIMB_BITS).max(1);
        Need::words(limbs).times(fields) + Rows::need(1 + limbs + bits.div_ceil(64))
    }

    #[inline]
    pub(crate) fn extend<'v>(&mut self, mut integers: impl Iterator<Item = View<'v>>) {
        loop {
            // Locals, which stay in registers for a whole tile.
            let (head, rows) = self.rows.split_at_mut(1 + self.limbs);
            let (signs, mut lane, mut width) = (&mut head[0], self.filled, self.width);
            while lane < TILE
                && let Some(View { negative, words }) = integers.next()
            {
                signs[lane] = u64::from(negative).wrapping_neg();
                rows.iter_mut().zip(words).for_each(|(row, &word)| row[lane] = word);
                (lane, width) = (lane + 1, width.max(words.len()));
            }
            (self.filled, self.width) = (lane, width);
            if lane < TILE {
                return;
            }
            self.flush();
        }
    }

    /// Cuts an integer into `slots` pieces of `piece_words` words, each with its sign.
    pub(crate) fn push_pieces(&mut self, integer: View<'_>, piece_words: usize, slots: usize) {
        let View { negative, mut words } = integer;
        let mut zeros = slots - words.len().div_ceil(piece_words);
        if piece_words > 1 {
            self.extend(words.chunks(piece_words).map(|words| View { negative, words }));
            words = &[];
        }
        while let count @ 1.. = words.len().min(TILE - self.filled) {
            let lanes = self.filled..self.filled + count;
            self.rows[0][lanes.clone()].fill(u64::from(negative).wrapping_neg());
            self.rows[1 + self.limbs][lanes].copy_from_slice(&words[..count]);
            (words, self.width) = (&words[count..], self.width.max(1));
            self.advance(count);
        }
        while let count @ 1.. = zeros.min(TILE - self.filled) {
            zeros -= count;
            self.advance(count);
        }
    }

    #[inline(always)]
    fn advance(&mut self, count: usize) {
        self.filled += count;
        if self.filled == TILE {
            self.flush();
        }
    }

    /// Writes what is pending. It must follow the last integer.
    pub(crate) fn flush(&mut self) {
        if let (Some(field), 1..) = (self.fields.first(), self.filled) {
            checkpoint(TILE * self.powers.len());
            with_words!(field.token(), s => self.reduce_tile(s));
        }
        (self.done, self.filled, self.width) = (self.done + self.filled, 0, 0);
    }

    #[inline(always)]
    fn reduce_tile<S: Limbs>(&mut self, s: S) {
        let (head, words) = self.rows.split_at_mut(1 + self.limbs);
        let (signs, limbs) = head.split_at_mut(1);
        let limbs = &mut limbs[..self.limbs.min((64 * self.width).div_ceil(LIMB_BITS))];
        regroup::<64, LIMB_BITS, TILE>(&words[..self.width], limbs);
        words[..self.width].fill([0; TILE]);
        let targets = self.images.iter_mut().zip(self.powers.chunks_exact(self.limbs));
        for (&field, (image, powers)) in self.fields.iter().zip(targets) {
            let residues = if limbs.is_empty() {
                [0; TILE]
            } else if field.modulus() >> <S::Fast as Arith>::BITS == 0 {
                reduce(S::Fast::new(s, field), limbs, &signs[0], powers)
            } else {
                reduce(Wide::<S, 64>::new(s, field), limbs, &signs[0], powers)
            };
            let out: &mut [u64] = cast_slice_mut(&mut image[self.done..][..self.filled]);
            match <&mut Row>::try_from(&mut *out) {
                Ok(whole) => *whole = residues,
                Err(_) => out.copy_from_slice(&residues[..self.filled]),
            }
        }
    }
}

/// The residues of a tile of integers, from their limbs and signs.
///
/// A sum has at most 2^10 products of a limb, below 2^52, and a power, below p. So it is below 2^62·p.
/// As many products of elements reach that for a prime near 2^52, and `total` is made for those.
#[inline(always)]
fn reduce<A: Arith>(a: A, limbs: &[Row], signs: &Row, powers: &[u64]) -> Row {
    let (s, mut residues) = (a.simd(), [0; TILE]);
    for group in 0..TILE / (CHAINS * A::LANES) {
        let lane = |chain: usize| (group * CHAINS + chain) * A::LANES;
        let mut sums = [a.empty_sum(); CHAINS];
        for (row, &power) in limbs.iter().zip(powers) {
            for (chain, sum) in sums.iter_mut().enumerate() {
                *sum = a.add_product(*sum, s.load(&row[lane(chain)..]), s.splat(power));
            }
        }
        for (chain, &sum) in sums.iter().enumerate() {
            let size = a.total(sum);
            let negative = s.and(size, s.load(&signs[lane(chain)..]));
            s.store(&mut residues[lane(chain)..], a.sub(s.sub(size, negative), negative));
        }
    }
    residues
}
