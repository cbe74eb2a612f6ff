//! Division without a reciprocal: for a short quotient, and for a divisor with few terms.
//!
//! All work in place, as [`divide`](super::divide) does, given the inverse of the leading coefficient.

use bytemuck::{cast, cast_slice, cast_slice_mut};
use papilio_field::internal::{Montgomery, kernels};
use papilio_field::{Elem, Field, with_sum};
use papilio_ntt::internal::product_range;
use papilio_runtime::internal::{Scratch, checkpoint};

use super::remainder::Remainder;
use crate::series::triangular::{self, solve_from_end};

/// The coefficients of a product that are held at a time.
const STRIP: usize = 1024;

/// The most terms that a sparse divisor has besides its leading one.
const MAX_TERMS: usize = 16;

/// The constants of a division.
#[derive(Clone, Copy)]
pub(super) struct Units {
    /// The inverse of the divisor's leading coefficient.
    pub(super) inverse: Elem,
    /// What the quotient is multiplied by.
    pub(super) scale: Elem,
    /// The inverse of that.
    pub(super) inverse_scale: Elem,
}

/// Long division as at school, for so few products that a loop of any other kind takes longer to start.
/// The divisor has at most 16 terms.
#[inline]
pub(super) fn by_rows(
    field: &Field,
    a: &mut [Elem],
    b: &[Elem],
    Units { inverse, scale, .. }: Units,
) {
    /// `add` gives the word that has a product of `factor` more.
    #[inline(always)]
    fn rows(
        ring: Montgomery,
        mut rest: &mut [u64],
        lower: &[u64],
        [to_factor, to_quotient]: [u64; 2],
        add: impl Fn(u64, u64, u64) -> u64,
    ) {
        while let Some((top, below)) = std::mem::take(&mut rest).split_last_mut()
            && let Some(start) = below.len().checked_sub(lower.len())
        {
            let factor = ring.mul(*top, to_factor);
            *top = ring.mul(factor, to_quotient);
            for (x, &y) in below[start..].iter_mut().zip(lower).rev() {
                *x = add(*x, factor, y);
            }
            rest = below;
        }
    }
    let (ring, degree) = (field.ring(), b.len() - 1);
    let (words, lower) = (cast_slice_mut(a), cast_slice(&b[..degree]));
    let (inverse, scale): (u64, u64) = (cast(field.neg(inverse)), cast(field.neg(scale)));
    if field.modulus() >> 30 != 0 {
        return rows(ring, words, lower, [inverse, scale], |x, m, y| ring.add(x, ring.mul(m, y)));
    }
    // A word holds a residue and 15 products. They are not divided by R, so their factors must be.
    debug_assert!(degree < 16);
    rows(ring, words, lower, [ring.decode(inverse), ring.encode(scale)], |x, m, y| x + m * y);
    let one = ring.encode(1);
    words[..degree].iter_mut().for_each(|x| *x = ring.mul(*x, one));
}

/// Long division in runs, each of which takes off one product with all before it, and is then found
/// one coefficient at a time.
pub(super) fn in_runs(field: Field, a: &mut [Elem], b: &[Elem], unit: Elem, remainder: Remainder) {
    const RUN: usize = triangular::MAX_TERMS;
    let degree = b.len() - 1;
    let (mut end, mut later) = (a.len() - degree, [Elem::ZERO; RUN]);
    let top = &mut later[..degree.min(end.min(RUN) - 1)];
    kernels::scaled(field, top, &b[degree - top.len()..], field.neg(unit));
    top.reverse();
    let (mut scratch, (rest, quotient)) = (Scratch::new(), a.split_at_mut(degree));
    let product = scratch.take(degree.min(STRIP));
    while end > 0 {
        let (run, known) = quotient[end.saturating_sub(RUN)..].split_at_mut(end.min(RUN));
        if !known.is_empty() {
            let (first, reached) = (run.len().saturating_sub(degree), run.len().min(degree));
            product_range(field, known, &b[..degree], degree - reached, &mut product[..reached]);
            kernels::sub(field, &mut run[first..], &product[..reached]);
        }
        solve_from_end(field, unit, &later, run);
        end -= run.len();
    }
    if remainder == Remainder::Wanted {
        for (index, rest) in rest.chunks_mut(STRIP).enumerate() {
            let product = &mut product[..rest.len()];
            product_range(field, quotient, &b[..degree], index * STRIP, product);
            kernels::sub(field, rest, product);
        }
    }
}

/// Ruffini's rule for the divisor b₁·x + b₀, two coefficients at a time: that halves the chain of
/// reductions that wait for each other.
pub(super) fn by_linear(field: &Field, a: &mut [Elem], constant: Elem, units: Units) {
    let Some((remainder, quotient)) = a.split_first_mut() else { return };
    let root = field.mul(field.neg(constant), units.inverse);
    let unit = field.mul(units.inverse, units.scale);
    let (square, scaled_root) = (field.mul(root, root), field.mul(root, unit));

    let (odd, pairs) = quotient.as_rchunks_mut::<2>();
    let mut last = Elem::ZERO;
    with_sum!(field, 3, empty => {
        for [low, high] in pairs.iter_mut().rev() {
            let lower = empty.plus(*low, unit).plus(*high, scaled_root).plus(last, square);
            *high = empty.plus(*high, unit).plus(last, root).total(field.ring());
            last = lower.total(field.ring());
            *low = last;
        }
    });
    if let [low] = odd {
        last = field.add(field.mul(*low, unit), field.mul(last, root));
        *low = last;
    }
    *remainder = field.sub(*remainder, field.mul(last, field.mul(constant, units.inverse_scale)));
}

/// The exponents of the lower terms of a divisor, the highest first.
pub(super) struct FewTerms {
    exponents: [usize; MAX_TERMS],
    count: usize,
}

impl FewTerms {
    /// Those of `b`, if a pass for each is faster than dense products. A dense divisor is seen at once.
    #[inline]
    pub(super) fn of(b: &[Elem]) -> Option<Self> {
        let degree = b.len() - 1;
        if degree < 8 && degree > 0 {
            return None;
        }
        let (most, mut terms) =
            (MAX_TERMS.min(degree / 8), Self { exponents: [0; MAX_TERMS], count: 0 });
        for exponent in (0..degree).rev().filter(|&exponent| !b[exponent].is_zero()) {
            *terms.exponents[..most].get_mut(terms.count)? = exponent;
            terms.count += 1;
        }
        // A pass costs 20 coefficients to start, and is no longer than the gap below the leading term.
        let gap = degree - terms.exponents[0];
        (terms.count == 0 || (terms.count + 1) * (gap + 20) <= 64 * gap).then_some(terms)
    }

    /// As many coefficients of the quotient as the gap is long do not depend on each other.
    pub(super) fn divide(&self, field: Field, a: &mut [Elem], b: &[Elem], unit: Elem) {
        let (degree, exponents) = (b.len() - 1, &self.exponents[..self.count]);
        let run = exponents.first().map_or(STRIP, |second| STRIP.min(degree - second));
        let mut end = a.len() - degree;
        while end > 0 {
            let start = end.saturating_sub(run);
            let (rest, run) = a[start..degree + end].split_at_mut(degree);
            checkpoint((self.count + 1) * run.len());
            if unit != field.one() {
                kernels::scale(field, run, unit);
            }
            for &exponent in exponents {
                kernels::add_scaled(field, &mut rest[exponent..], run, field.neg(b[exponent]));
            }
            end = start;
        }
    }
}
