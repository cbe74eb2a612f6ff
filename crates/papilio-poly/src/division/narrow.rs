//! Long division modulo a prime below 2^31, a vector of the quotient at a time.
//!
//! The dividend's words gather products without being reduced, as [`WordSums`]. A step reduces the top
//! vector alone, turns it into coefficients of the quotient by the first terms of the divisor's
//! reciprocal, and adds their multiples of the divisor to the vectors below. All vectors lie a whole
//! number of lanes from the first word of the quotient, so that each load meets one earlier store.

use bytemuck::{cast, cast_slice, cast_slice_mut};
use papilio_field::internal::{MAX_LANES, ProductSum, Simd, WordSums, range};
use papilio_field::{Elem, Field, with_simd};
use papilio_runtime::internal::checkpoint;

use super::classical::Units;
use super::remainder::Remainder;
use crate::series::triangular::{self, MAX_TERMS};

/// Fewer words than this are done too soon to look for a cancellation.
const FEW_WORDS: usize = 512;

/// Whether [`divide`] takes this field.
#[inline]
pub(super) fn serves(field: &Field) -> bool {
    field.modulus() >> 31 == 0
}

/// As [`super::divide`].
#[inline]
pub(super) fn divide(
    field: &Field,
    a: &mut [Elem],
    b: &[Elem],
    units: Units,
    remainder: Remainder,
) {
    // A word starts below p, and takes a product for each term of the divisor or of the quotient.
    let (p, terms) = (field.modulus(), b.len().min(a.len() + 2 - b.len()).max(MAX_LANES));
    let words = cast_slice_mut(a);
    if terms < 1 << 31 && p * terms as u64 <= 1 << 32 {
        with_simd!(field.token(), s => steps::<_, 0>(s, field, words, b, units, remainder));
    } else if p < 1 << 30 {
        with_simd!(field.token(), s => steps::<_, 4>(s, field, words, b, units, remainder));
    } else {
        with_simd!(field.token(), s => steps::<_, 2>(s, field, words, b, units, remainder));
    }
}

/// Sums are folded after each `RUN` products, unless that is 0 and all of them fit.
#[inline(always)]
fn steps<S: Simd, const RUN: usize>(
    s: S,
    field: &Field,
    a: &mut [u64],
    b: &[Elem],
    Units { inverse, scale, .. }: Units,
    remainder: Remainder,
) {
    let (lanes, degree, zero) = (S::LANES, b.len() - 1, s.splat(0));
    let (sums, lower) = (WordSums::new(s, field.ring()), cast_slice::<_, u64>(&b[..degree]));
    // The words below the lowest whole vector.
    let ragged = degree % lanes;
    // The divisor's first terms after zeros, for the windows that overhang its low end.
    let mut padded = [0; 4 * MAX_LANES];
    for i in 0..2 {
        s.store(&mut padded[(2 + i) * lanes..], s.load_partial(&lower[degree.min(i * lanes)..]));
    }
    let overhanging = |start: usize| &padded[start + 1..][..2 * S::LANES - 1];

    // Each of the two half reductions of a step divides by 2^32, which the reciprocal makes up for.
    let reciprocal = s.load(&minus_reciprocal::<S>(field, b, inverse));
    let radix = sums.factor(cast(field.one()));
    let to_quotient = s.opaque(sums.times(sums.factor(cast(field.neg(scale))), radix));
    let (mut end, mut factors) = (a.len(), zero);
    while end > degree {
        let shift = (end - degree - 1) / lanes * lanes;
        let (below, top) = a[..end].split_at_mut(degree + shift);
        let reduced = sums.half_reduce(s.load_partial(top));
        let sum = add_rows::<S, RUN>(
            sums,
            zero,
            reduced,
            #[inline(always)]
            |j| s.slide(reciprocal, zero, S::LANES - 1 - j),
        );
        factors = sums.half_reduce(sum);
        s.store_partial(top, sums.times(factors, to_quotient));
        end = below.len();

        let floor = if remainder == Remainder::Wanted { 0 } else { degree };
        let (mut words, mut rest) = (&mut below[floor..], lower);
        while let Some(start) = rest.len().checked_sub(2 * lanes - 1)
            && let Some(vector) = split_off_last(&mut words, lanes)
        {
            s.store(
                vector,
                add_windows::<S, RUN>(s, sums, s.load(vector), factors, &rest[start..]),
            );
            rest = &rest[..start + lanes - 1];
        }
        // What is left of the divisor is shorter than two vectors.
        for start in [rest.len(), rest.len().saturating_sub(lanes)] {
            if start > 0
                && let Some(vector) = split_off_last(&mut words, lanes)
            {
                s.store(
                    vector,
                    add_windows::<S, RUN>(s, sums, s.load(vector), factors, overhanging(start)),
                );
            }
        }
        if a.len() > FEW_WORDS {
            checkpoint(lanes * degree);
        }
    }
    if remainder == Remainder::Wanted {
        let (lowest, whole) = a[..degree].split_at_mut(ragged);
        for vector in whole.chunks_exact_mut(lanes).rev() {
            s.store(vector, sums.times(sums.half_reduce(s.load(vector)), radix));
        }
        if ragged > 0 {
            // Only the last step reaches these, and no whole vector holds them.
            let window = overhanging(lanes);
            let sum = add_windows::<S, RUN>(s, sums, s.load_partial(lowest), factors, window);
            s.store_partial(lowest, sums.times(sums.half_reduce(sum), radix));
        }
    }
}

#[inline(always)]
fn split_off_last<'a>(words: &mut &'a mut [u64], len: usize) -> Option<&'a mut [u64]> {
    words.split_off_mut(words.len().checked_sub(len)?..)
}

/// A vector of the series −1/b at infinity, over R, with its first term in the last lane.
#[inline(always)]
fn minus_reciprocal<S: Simd>(field: &Field, b: &[Elem], unit: Elem) -> [Elem; MAX_LANES] {
    let (mut later, mut terms) = ([Elem::ZERO; MAX_TERMS], [Elem::ZERO; MAX_LANES]);
    for (i, later) in later[..S::LANES - 1].iter_mut().enumerate() {
        let term = b.get(b.len().wrapping_sub(i + 2)).copied().unwrap_or_default();
        *later = field.mul(field.neg(term), unit);
    }
    terms[S::LANES - 1] = cast(field.modulus() - 1);
    let empty = ProductSum::<{ range::REDUCIBLE }>::default();
    triangular::unrolled(field.ring(), empty, unit, &later, &mut terms[..S::LANES]);
    terms
}

/// sum + Σ factors\[j\]·row(j), folded.
#[inline(always)]
fn add_rows<S: Simd, const RUN: usize>(
    sums: WordSums<S>,
    mut sum: S::Vector,
    factors: S::Vector,
    row: impl Fn(usize) -> S::Vector,
) -> S::Vector {
    for j in 0..S::LANES {
        sum = sums.add_product(sum, sums.factor(cast_slice(&[factors])[j]), row(j));
        if RUN > 0 && ((j + 1).is_multiple_of(RUN) || j + 1 == S::LANES) {
            sum = sums.fold(sum);
        }
    }
    sum
}

/// The same for the rows of a product: the last vector of `window`, and each one that starts earlier.
#[inline(always)]
fn add_windows<S: Simd, const RUN: usize>(
    s: S,
    sums: WordSums<S>,
    sum: S::Vector,
    factors: S::Vector,
    window: &[u64],
) -> S::Vector {
    let window = &window[..2 * S::LANES - 1];
    add_rows::<S, RUN>(
        sums,
        sum,
        factors,
        #[inline(always)]
        |j| s.load(&window[S::LANES - 1 - j..]),
    )
}
