//! Lifts whose input is a list of integers.

use dashu_int::UBig;
use papilio_field::{Elem, Error, Field, Result};
use papilio_poly::Poly;
use papilio_runtime::internal::{ensure_allocatable, worth_threads};

use super::IntPoly;
use crate::big::{View, WORDS_PER_PRODUCT_WORD};
use crate::lift::{Check, Target};
use crate::tiles::reduce_all;
use crate::{Image, Lift, Lifted};

/// The work of an image for each input, in words of a transform.
const WORK_PER_INPUT: usize = 64;

/// The function of a lift, which is handed the residues of the inputs.
pub(super) type ImageOf<'f, R> = &'f (dyn Fn(Field, Vec<Elem>) -> Result<Option<Image<R>>> + Sync);

/// Runs a lift that has finitely many bad primes, and so needs no limits.
pub(super) fn lift<T: Target, R: Ord + Clone + Send>(
    options: Lift<'_>,
    inputs: &[View<'_>],
    image: ImageOf<'_, R>,
    check: Option<Check<'_, T, R, Error>>,
) -> Result<Lifted<T, R>> {
    let words: usize = inputs.iter().map(|input| input.words.len().max(1)).sum();
    let longest = inputs.iter().map(|input| input.words.len()).max().unwrap_or(0);
    let options = options.max_primes(usize::MAX).max_rejections(usize::MAX);
    let options = options.parallel(worth_threads(words * WORK_PER_INPUT));
    let round = |fields: &[Field]| {
        // The residues of long inputs are held twice, and so is the image that is made of them.
        let residues = (2 * fields.len() as u64 + 4).saturating_mul(inputs.len() as u64);
        ensure_allocatable(residues.saturating_add(WORDS_PER_PRODUCT_WORD * longest as u64))?;
        let jobs = fields.iter().copied().zip(reduce_all(fields, inputs, None)).collect();
        options.each(jobs, |(field, residues)| image(field, residues))
    };
    options.run(&round, check)
}

/// [`lift`] with two polynomials as its input.
pub(super) fn lift_pair<T: Target, R: Ord + Clone + Send>(
    options: Lift<'_>,
    [a, b]: [&IntPoly; 2],
    image: impl Fn(Poly, Poly) -> Result<Option<Image<R>>> + Sync,
    check: Option<Check<'_, T, R, Error>>,
) -> Result<Lifted<T, R>> {
    let split = |field, mut residues: Vec<Elem>| {
        let second = Poly::new(field, residues.split_off(a.len()));
        image(Poly::new(field, residues), second)
    };
    lift(options, &a.views().chain(b.views()).collect::<Vec<_>>(), &split, check)
}

/// The lift of integers up to 2^`bits`, where `bits` has a tiny error of rounding at most.
pub(super) fn up_to(bits: f64) -> Result<Lift<'static>> {
    // The tree of the primes takes several words for each bit.
    ensure_allocatable((4.0 * bits) as u64)?;
    Ok(Lift::bounded(UBig::ONE << (bits as usize + 2)))
}
