//! Many short integers from their residues.
//!
//! Let M be the product of the primes, and y = x·p/M mod p the digit of x for each. Then
//! x = Σ y·M/p − q·M, where q is the integer nearest to Σ y/p (Bernstein and Sorenson).

use std::ops::Range;

use bytemuck::cast_slice;
use papilio_field::internal::{Arith, Multiplier, Simd, Wide};
use papilio_field::{Elem, Field, with_words};
use papilio_runtime::internal::{Need, checkpoint};

use super::leaf::Leaf;
use super::limbs::{LIMB_BITS, LIMB_MASK, Limbs, Row, Rows, TILE, combine, regroup};

/// Σ y/p is found in units of 2^−48, from the top 24 bits of each y and 25 bits of 1/p.
///
/// Both are rounded down, which makes a term too small by less than 2^−23 + 2^−24. A leaf has fewer
/// than 2^9 primes, so the sum is too small by less than 2^−12. It therefore rounds to q, unless x
/// is within M/2^12 of ±M/2.
const FRACTION_BITS: u32 = 48;
const DROPPED_BITS: u32 = 40;

/// How the words of a negative integer are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Magnitude,
    TwosComplement,
}

/// Finds an integer of least size for each column of residues. Within M/2^12 of ±M/2, it may find
/// the one on the other side.
pub(crate) struct Reconstructor<'a> {
    leaf: &'a Leaf,
    weights: &'a [Weight],
    /// The limbs and the words of a result.
    limbs: usize,
    width: usize,
    /// The pieces of the digits and q; the limbs, and two more for the sign; the words; the signs.
    rows: Rows,
}

/// What takes a residue x to its digit x·p/M mod p.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weight {
    pub(crate) inverse: Elem,
    /// The same for a residue in Montgomery form.
    for_elems: Multiplier,
    /// What takes the top bits of a digit to its share of q.
    reciprocal: u64,
}

/// The weights, from M/p mod p for each prime.
pub(crate) fn weights(fields: &[Field], cofactors: &[u64]) -> Vec<Weight> {
    let weight = |(&field, &cofactor): (&Field, &u64)| {
        let inverse = field.inv(field.elem(cofactor)).expect("the primes are distinct");
        let for_elems = Multiplier::of_residue(field.ring(), field.value(inverse));
        let aligned = u128::from(field.modulus() << field.modulus().leading_zeros());
        let reciprocal = ((1 << (FRACTION_BITS + DROPPED_BITS)) / aligned) as u64;
        Weight { inverse, for_elems, reciprocal }
    };
    fields.iter().zip(cofactors).map(weight).collect()
}

impl<'a> Reconstructor<'a> {
    pub(crate) fn new(leaf: &'a Leaf, weights: &'a [Weight]) -> Self {
        let (limbs, width) = (leaf.limbs(), leaf.signed_words());
        let rows = Rows::new(leaf.pieces() + 1 + limbs + 2 + width + 1);
        Self { leaf, weights, limbs, width, rows }
    }

    /// The need of [`new`](Self::new), for so many primes of up to `bits` bits.
    pub(crate) fn need(primes: usize, bits: usize) -> Need {
        let [pieces, limbs] = Leaf::shape(primes, bits);
        Rows::need(pieces + 1 + limbs + 2 + (primes * bits / 64 + 1) + 1)
    }

    /// The words, a row for each, and the masks of the signs, for at most a tile of columns.
    pub(crate) fn run(
        &mut self,
        images: &[&[Elem]],
        columns: Range<usize>,
        form: Form,
    ) -> (&[Row], &Row) {
        checkpoint(TILE * self.leaf.pieces() * self.limbs);
        with_words!(self.leaf.token(), s => self.tile(s, images, columns, form));
        let (words, signs) = self.rows[self.rows.len() - self.width - 1..].split_at(self.width);
        (words, &signs[0])
    }

    #[inline(always)]
    fn tile<S: Limbs>(&mut self, s: S, images: &[&[Elem]], columns: Range<usize>, form: Form) {
        let (digits, rest) = self.rows.split_at_mut(self.leaf.pieces() + 1);
        let (limbs, rest) = rest.split_at_mut(self.limbs + 2);
        let (words, signs) = rest.split_at_mut(self.width);
        find_digits(s, self.leaf, self.weights, images, columns, digits);

        let mut carry = [0u64; TILE];
        for (index, limb) in limbs[..self.limbs].iter_mut().enumerate() {
            let [low, high] = combine(s, self.leaf.cofactor_limbs(index), digits);
            for lane in 0..TILE {
                let sum = low[lane] + carry[lane];
                (limb[lane], carry[lane]) = (sum & LIMB_MASK, high[lane] + (sum >> LIMB_BITS));
            }
        }
        // The table holds 2^(52·limbs) − M for −M, so the sum is x + q·2^(52·limbs). As |x| < M, the
        // carry out of the limbs is q if x ≥ 0, and q − 1 if x < 0. Less q, it is the mask of the sign.
        let (quotients, signs) = (&digits[digits.len() - 1], &mut signs[0]);
        for lane in 0..TILE {
            signs[lane] = carry[lane].wrapping_sub(quotients[lane]);
            limbs[self.limbs][lane] = signs[lane] & LIMB_MASK;
        }
        limbs[self.limbs + 1] = limbs[self.limbs];
        regroup::<LIMB_BITS, 64, TILE>(limbs, words);
        if form == Form::Magnitude {
            // −x = !x + 1, and the mask of the carry stays set across the low words that are zero.
            let mut carry = *signs;
            for word in words {
                for lane in 0..TILE {
                    let is_zero = u64::from(word[lane] == 0).wrapping_neg();
                    word[lane] = (word[lane] ^ signs[lane]).wrapping_sub(carry[lane]);
                    carry[lane] &= is_zero;
                }
            }
        }
    }
}

/// Fills `digits` with the pieces of each y, and then q.
#[inline(always)]
fn find_digits<S: Limbs>(
    s: S,
    leaf: &Leaf,
    weights: &[Weight],
    images: &[&[Elem]],
    columns: Range<usize>,
    digits: &mut [Row],
) {
    let mut fractions = [1 << (FRACTION_BITS - 1); TILE];
    let sources = leaf.fields().iter().zip(weights).zip(images);
    for (((&field, weight), image), row) in sources.zip(&mut *digits) {
        let residues: &[u64] = cast_slice(&image[columns.clone()]);
        let residues = <&Row>::try_from(residues).copied().unwrap_or_else(|_| padded(residues));
        if field.modulus() >> <S::Fast as Arith>::BITS == 0 {
            scale(S::Fast::new(s, field), &residues, weight.for_elems, row);
        } else {
            scale(Wide::<S, 64>::new(s, field), &residues, weight.for_elems, row);
        }
        let (spare, reciprocal) = (field.modulus().leading_zeros(), s.splat(weight.reciprocal));
        for (sum, y) in fractions.chunks_exact_mut(S::LANES).zip(row.chunks_exact(S::LANES)) {
            let top = s.shr(s.shl(s.load(y), spare), DROPPED_BITS);
            s.store(sum, s.add(s.load(sum), s.mul_halves(top, reciprocal)));
        }
    }
    for (high, &low) in (leaf.fields().len()..).zip(leaf.wide()) {
        digits[high] = digits[low].map(|digit| digit >> LIMB_BITS);
        digits[low] = digits[low].map(|digit| digit & LIMB_MASK);
    }
    for (quotient, sum) in digits[leaf.pieces()].iter_mut().zip(fractions) {
        *quotient = sum >> FRACTION_BITS;
    }
}

fn padded(words: &[u64]) -> Row {
    let mut row = [0; TILE];
    row[..words.len()].copy_from_slice(words);
    row
}

#[inline(always)]
fn scale<A: Arith>(a: A, residues: &Row, factor: Multiplier, out: &mut Row) {
    let (s, factor) = (a.simd(), factor.splat(a.simd()));
    for (out, residues) in out.chunks_exact_mut(A::LANES).zip(residues.chunks_exact(A::LANES)) {
        s.store(out, a.mul_factor(s.load(residues), factor));
    }
}
