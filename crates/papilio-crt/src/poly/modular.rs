//! Lifts whose input is a list of integers.

use dashu_int::UBig;
use papilio_field::{Elem, Error, Field, Result};
use papilio_poly::Poly;
use papilio_runtime::internal::{Entry, Need, Tuning, at_once};

use super::integer::IntPoly;
use crate::basis::{BasisNeed, Reduction};
use crate::lift::{Check, Image, Lift, Lifted, Target};
use crate::lists::try_collect;
use crate::twiddles::tables_need;
use crate::view::View;

/// The function of a lift, which is handed the residues of the inputs.
pub(super) type ImageOf<'f, R> = &'f (dyn Fn(Field, Vec<Elem>) -> Result<Option<Image<R>>> + Sync);

/// The usual need of that function, and the size of its transforms. It asks for itself, but neither
/// for those that run beside it nor for the tables of its prime.
pub(super) type NeedOf<'f> = &'f dyn Fn(Field) -> (Need, usize);

/// Runs a lift that has finitely many bad primes, and so needs no limits.
pub(super) fn lift<T: Target, R: Ord + Clone + Send>(
    options: Lift<'_>,
    inputs: &[View<'_>],
    image: ImageOf<'_, R>,
    need: NeedOf<'_>,
    check: Option<Check<'_, T, R, Error>>,
) -> Result<Lifted<T, R>> {
    let words: usize = inputs.iter().map(|input| input.words.len().max(1)).sum();
    let parallel = Tuning::general().forks(Entry::LiftThreads, words);
    let options = options.max_primes(usize::MAX).max_rejections(usize::MAX).parallel(parallel);
    let round = |fields: &[Field]| {
        // An image takes the place of its residues. The last prime has the fewest roots of unity.
        let (reduction, last) = (Reduction::new(fields, inputs, None), fields[fields.len() - 1]);
        reduction.request(|| {
            let ((each, size), primes) = (need(last), fields.len());
            each.times(at_once(parallel, primes)) + tables_need(parallel, primes, size)
        })?;
        let jobs = fields.iter().copied().zip(reduction.run()).collect();
        options.each(jobs, |(field, residues)| image(field, residues))
    };
    options.run(&round, check)
}

/// [`lift`] with two polynomials as its input. `need` takes their lengths.
pub(super) fn lift_pair<T: Target, R: Ord + Clone + Send>(
    options: Lift<'_>,
    [a, b]: [&IntPoly; 2],
    image: impl Fn(Poly, Poly) -> Result<Option<Image<R>>> + Sync,
    need: fn(Field, [usize; 2]) -> Need,
    check: Option<Check<'_, T, R, Error>>,
) -> Result<Lifted<T, R>> {
    let split = |field, mut residues: Vec<Elem>| {
        let second = Poly::new(field, residues.split_off(a.len()));
        image(Poly::new(field, residues), second)
    };
    let inputs = try_collect(a.len() + b.len(), a.views().chain(b.views()))?;
    let lens = [a.len(), b.len()];
    // Newton's iteration and the half-gcd build tables of growing sizes, beside those that are kept.
    let size = lens[0].max(lens[1]);
    let need =
        |field| (Need::words(lens[1]) + need(field, lens) + tables_need(false, 1, size), size);
    lift(options, &inputs, &split, &need, check)
}

/// The lift of integers up to 2^`bits`, where `bits` has a tiny error of rounding at most.
pub(super) fn up_to(bits: f64) -> Result<Lift<'static>> {
    // The lift will ask for its basis, which is far larger than the bound, but only once that is made.
    BasisNeed::request((bits / 50.0) as usize, 50, 1)?;
    Ok(Lift::bounded(UBig::ONE << (bits as usize + 2)))
}
