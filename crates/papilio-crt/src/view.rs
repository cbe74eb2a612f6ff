//! Integers as a sign and words, wherever they are stored.

use bytemuck::cast;
use dashu_int::{IBig, Sign, UBig, Word};
use papilio_field::{Elem, Field};

const _: () = assert!(Word::BITS == 64, "build with `--cfg force_bits=\"64\"` on this target");

/// A borrowed integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct View<'a> {
    pub(crate) negative: bool,
    /// The magnitude, lowest word first.
    pub(crate) words: &'a [u64],
}

impl<'a> View<'a> {
    pub(crate) const ZERO: Self = Self { negative: false, words: &[] };

    /// Drops the zeros at the top.
    #[inline(always)]
    pub(crate) fn new(negative: bool, mut words: &'a [u64]) -> Self {
        while let [lower @ .., 0] = words {
            words = lower;
        }
        Self { negative, words }
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> usize {
        self.words.last().map_or(0, |top| 64 * self.words.len() - top.leading_zeros() as usize)
    }

    #[inline]
    pub(crate) fn magnitude(self) -> UBig {
        match *self.words {
            [] => UBig::ZERO,
            [low] => low.into(),
            [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
            _ => UBig::from_words(self.words),
        }
    }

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

impl<'a> From<&'a IBig> for View<'a> {
    #[inline]
    fn from(integer: &'a IBig) -> Self {
        let (sign, words) = integer.as_sign_words();
        Self { negative: sign == Sign::Negative, words }
    }
}

impl<'a> From<&'a UBig> for View<'a> {
    #[inline]
    fn from(natural: &'a UBig) -> Self {
        Self { negative: false, words: natural.as_words() }
    }
}

impl From<View<'_>> for IBig {
    #[inline]
    fn from(view: View<'_>) -> Self {
        Self::from_parts(view.negative.into(), view.magnitude())
    }
}
