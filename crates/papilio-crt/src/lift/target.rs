//! What a lift looks for: integers or fractions.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use papilio_field::internal::kernels;
use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Need, checkpoint};

use crate::basis::Reduction;
use crate::big::{integer_need, lcm};
use crate::fraction::{
    FractionBounds, Rational, reconstruction_need, times_modulo, times_modulo_need,
};
use crate::lists::try_collect;
use crate::view::View;

/// An integer counts as stable once it is this much shorter than the modulus. A false alarm costs
/// only a confirmation.
pub(super) const INTEGER_MARGIN_BITS: usize = 8;

/// The same for a fraction. It is wider, because one false entry among many spoils an attempt.
const FRACTION_MARGIN_BITS: usize = 24;

/// If 2^k divides every p − 1, then 1/2^k is −(M − 1)/2^k modulo their product M, and so looks like
/// a stable integer however many primes there are. A margin this much wider sees through it.
const WARY_BITS: usize = 64;

pub(crate) trait Target: Sized {
    /// A modulus of this many bits tells apart all values within the bound.
    fn bits_for(bound: &UBig) -> usize;

    /// The values with these residues of least size: within the bound, or else stable. The error is
    /// the index of a residue that has none. A lift `is_wary` once a candidate has proved wrong.
    fn recover(
        residues: Vec<IBig>,
        modulus: &UBig,
        bound: Option<&UBig>,
        is_wary: bool,
    ) -> Result<Vec<Self>, usize>;

    /// What [`recover`](Self::recover) takes besides `count` residues of so many words.
    fn recover_need(count: usize, words: usize, bound: Option<&UBig>) -> Need;

    /// The image of the values, if they have one.
    fn image(values: &[Self], field: Field) -> Result<Option<Vec<Elem>>>;
}

impl Target for IBig {
    fn bits_for(bound: &UBig) -> usize {
        bound.bit_len() + 2
    }

    fn recover(
        residues: Vec<IBig>,
        modulus: &UBig,
        bound: Option<&UBig>,
        _is_wary: bool,
    ) -> Result<Vec<Self>, usize> {
        let is_too_large = |residue: &IBig| match bound {
            Some(bound) => &residue.unsigned_abs() > bound,
            None => View::from(residue).bits() + INTEGER_MARGIN_BITS >= modulus.bit_len(),
        };
        residues.iter().position(is_too_large).map_or(Ok(residues), Err)
    }

    fn recover_need(_count: usize, words: usize, _bound: Option<&UBig>) -> Need {
        integer_need(words)
    }

    fn image(values: &[Self], field: Field) -> Result<Option<Vec<Elem>>> {
        let views = try_collect(values.len(), values.iter().map(View::from))?;
        Ok(Reduction::new(&[field], &views, None).try_run()?.pop())
    }
}

impl Target for Rational {
    fn bits_for(bound: &UBig) -> usize {
        2 * bound.bit_len() + 2
    }

    /// Denominators tend to recur, so a common multiple of the earlier ones is tried first.
    fn recover(
        residues: Vec<IBig>,
        modulus: &UBig,
        bound: Option<&UBig>,
        is_wary: bool,
    ) -> Result<Vec<Self>, usize> {
        let bounds = bound.map(|bound| FractionBounds::new(bound.clone(), bound.clone()));
        let margin = FRACTION_MARGIN_BITS + if is_wary { WARY_BITS } else { 0 };
        let is_small = |size: &UBig| match bound {
            Some(bound) => size <= bound,
            None => size.bit_len() + margin < modulus.bit_len(),
        };
        let mut common = UBig::ONE;
        let mut recover = |residue: &IBig| {
            let scaled = times_modulo(residue, &common, modulus);
            if is_small(&(&scaled).unsigned_abs()) {
                return Some(Self::cancelled(scaled, common.clone()).0);
            }
            let found = match &bounds {
                Some(bounds) => Self::reconstruct(residue, modulus, bounds),
                None => Self::reconstruct_unbounded(residue, modulus, FRACTION_MARGIN_BITS as u32),
            };
            let own = found.as_ref().ok()?.denominator();
            let multiple = lcm([&common, own]);
            common = if is_small(&multiple) { multiple } else { own.clone() };
            found.ok()
        };
        let mut values = Vec::with_capacity(residues.len());
        for residue in residues {
            checkpoint(1 << 8);
            values.push(recover(&residue).ok_or(values.len())?);
        }
        Ok(values)
    }

    /// A fraction takes the place of its residue, and has a second part of at most that length.
    fn recover_need(count: usize, words: usize, bound: Option<&UBig>) -> Need {
        let bound = bound.map(|bound| bound.as_words().len());
        let work = times_modulo_need(words, words, words).or(reconstruction_need(words, bound));
        Need::of::<Self>(count) + integer_need(words).times(count + 2) + work
    }

    fn image(values: &[Self], field: Field) -> Result<Option<Vec<Elem>>> {
        let numerators = values.iter().map(|value| View::from(value.numerator()));
        let denominators = values.iter().map(|value| value.denominator().into());
        let parts = try_collect(2 * values.len(), numerators.chain(denominators))?;
        Ok(quotients(field, Reduction::new(&[field], &parts, None).try_run()?.swap_remove(0)))
    }
}

/// The first half of the residues over the second, unless a denominator is zero.
pub(crate) fn quotients(field: Field, mut parts: Vec<Elem>) -> Option<Vec<Elem>> {
    let len = parts.len() / 2;
    let (numerators, denominators) = parts.split_at_mut(len);
    field.inv_slice(denominators).ok()?;
    kernels::mul(field, numerators, denominators);
    parts.truncate(len);
    Some(parts)
}
