//! The residues of many short integers: their limbs times the powers of 2^52.

use bytemuck::{cast, cast_slice_mut};
use papilio_field::internal::{Arith, Simd, Wide};
use papilio_field::{Elem, Field, with_words};
use papilio_runtime::internal::{for_each_chunk, worth_threads, zeroed};

use super::limbs::{CHAINS, LIMB_BITS, Limbs, MAX_TERMS, Row, Rows, TILE, regroup};
use super::planes::in_columns;
use crate::CrtBasis;
use crate::big::View;

/// A longer integer is reduced on its own.
const MAX_WORDS: usize = 512;

/// From this many primes, and this many more words than primes, a division by their product and a
/// tree are faster than Horner's rule for each.
const TREE_FIELDS: usize = 8;
const TREE_WORDS: usize = 512;

/// Takes integers in turn, and writes their residues to one plane for each field.
pub(crate) struct Reducer<'a, 'p> {
    fields: &'a [Field],
    planes: &'a mut [&'p mut [Elem]],
    /// The limbs of the longest integer allowed.
    limbs: usize,
    /// 2^(52·j)·R², field after field.
    powers: Vec<u64>,
    /// The signs of the tile as masks, then room for its limbs, then its words.
    rows: Rows,
    /// The words of the longest integer in the tile.
    width: usize,
    /// The integers in the tile, and those before it.
    filled: usize,
    done: usize,
}

impl<'a, 'p> Reducer<'a, 'p> {
    /// For integers of at most `bits` bits.
    pub(crate) fn new(fields: &'a [Field], bits: usize, planes: &'a mut [&'p mut [Elem]]) -> Self {
        let limbs = bits.div_ceil(LIMB_BITS).max(1);
        debug_assert!(limbs <= MAX_TERMS);
        let mut powers = Vec::with_capacity(limbs * fields.len());
        for ring in fields.iter().map(|field| field.ring()) {
            let (first, radix) = (ring.encode(ring.encode(1)), ring.encode(1 << LIMB_BITS));
            let all = std::iter::successors(Some(first), |&power| Some(ring.mul(power, radix)));
            powers.extend(all.take(limbs));
        }
        let rows = Rows::zeroed(1 + limbs + bits.div_ceil(64));
        Self { fields, planes, limbs, powers, rows, width: 0, filled: 0, done: 0 }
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
        let targets = self.planes.iter_mut().zip(self.powers.chunks_exact(self.limbs));
        for (&field, (plane, powers)) in self.fields.iter().zip(targets) {
            let residues = if limbs.is_empty() {
                [0; TILE]
            } else if field.modulus() >> <S::Fast as Arith>::BITS == 0 {
                reduce(S::Fast::new(s, field), limbs, &signs[0], powers)
            } else {
                reduce(Wide::<S, 64>::new(s, field), limbs, &signs[0], powers)
            };
            let out: &mut [u64] = cast_slice_mut(&mut plane[self.done..][..self.filled]);
            match <&mut Row>::try_from(&mut *out) {
                Ok(whole) => *whole = residues,
                Err(_) => out.copy_from_slice(&residues[..self.filled]),
            }
        }
    }
}

/// A sum is below 2^10·2^52·p, as one of products of elements with p < 2^52 would be.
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

/// For each field, the residues of integers of any lengths. `basis` is that of the fields, if the
/// caller has it.
pub(crate) fn reduce_all(
    fields: &[Field],
    integers: &[View<'_>],
    basis: Option<&CrtBasis>,
) -> Vec<Vec<Elem>> {
    let mut planes: Vec<Vec<Elem>> = fields.iter().map(|_| zeroed(integers.len())).collect();
    // A few integers would leave most lanes empty.
    let max_words = if integers.len() < TILE / CHAINS { 0 } else { MAX_WORDS };
    let is_short = |integer: &View<'_>| integer.words.len() <= max_words;
    let bits = integers.iter().copied().filter(is_short).map(View::bits).max().unwrap_or(0);
    if bits > 0 {
        let work = (integers.len() * fields.len()).saturating_mul(bits.div_ceil(512));
        let rows = planes.iter_mut().map(|plane| &mut plane[..]).collect();
        in_columns(worth_threads(work), rows, TILE, |columns, planes| {
            let mut reducer = Reducer::new(fields, bits, planes);
            reducer.extend(
                integers[columns].iter().map(|x| if is_short(x) { *x } else { View::ZERO }),
            );
            reducer.flush();
        });
    }

    let mut long: Vec<(usize, Vec<Elem>)> =
        (0..integers.len()).filter(|&i| !is_short(&integers[i])).map(|i| (i, Vec::new())).collect();
    let words: usize = long.iter().map(|&(index, _)| integers[index].words.len()).sum();
    let wants_tree = fields.len() >= TREE_FIELDS && words >= TREE_WORDS + fields.len();
    let own = (wants_tree && basis.is_none()).then(|| CrtBasis::for_count(fields, long.len()));
    let parallel = worth_threads(words.saturating_mul(fields.len()) / 4);
    for_each_chunk(parallel, &mut long, 1, |_, job| {
        let (index, residues) = &mut job[0];
        let integer = integers[*index];
        *residues = match basis.or(own.as_ref()) {
            Some(basis) => {
                fields.iter().zip(basis.reduce_view(integer)).map(|(f, r)| f.elem(r)).collect()
            }
            None => fields.iter().map(|&field| integer.residue(field)).collect(),
        };
    });
    for (index, residues) in long {
        planes.iter_mut().zip(residues).for_each(|(plane, residue)| plane[index] = residue);
    }
    planes
}

impl View<'_> {
    /// By Horner's rule in base R = 2^64.
    pub(crate) fn residue(self, field: Field) -> Elem {
        let ring = field.ring();
        let words =
            if field.modulus() == 2 { &self.words[..self.words.len().min(1)] } else { self.words };
        let step = |high, &word| ring.add(ring.encode(high), ring.encode(word));
        let size = cast(words.iter().rev().fold(0, step));
        if self.negative { field.neg(size) } else { size }
    }
}
