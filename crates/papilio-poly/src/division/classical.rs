//! Division without a reciprocal: for a short quotient, and for a divisor with few terms.
//!
//! All work in place, as [`divide`](super::divide) does, given the inverse of the leading coefficient.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field, with_sum};
use papilio_ntt::internal::product_range;
use papilio_runtime::internal::{Scratch, checkpoint};

use super::remainder::Remainder;

/// The coefficients of a quotient that are found one by one, before a product takes them off.
pub(super) const RUN: usize = 16;

/// The coefficients of that product that are held at a time.
const STRIP: usize = 1024;

/// The most terms that a sparse divisor has besides its leading one.
const MAX_TERMS: usize = 16;

/// Long division in runs.
pub(super) fn long(field: Field, a: &mut [Elem], b: &[Elem], unit: Elem, remainder: Remainder) {
    let degree = b.len() - 1;
    let mut end = a.len() - degree;
    // With the top of the divisor made monic, a coefficient waits for one reduction only.
    let mut top = [Elem::ZERO; RUN];
    let top = &mut top[..degree.min(end.min(RUN) - 1)];
    kernels::scaled(field, top, &b[degree - top.len()..], field.neg(unit));
    let mut scratch = Scratch::new();
    let product = scratch.take(degree.min(STRIP));
    while end > 0 {
        let start = end.saturating_sub(RUN);
        let (rest, run) = a[start..degree + end].split_at_mut(degree);
        with_sum!(field, top.len() + 1, empty => {
            for i in (0..run.len()).rev() {
                let known = top.len().min(run.len() - 1 - i);
                let sum = empty.plus(run[i], unit).plus_convolution(&top[top.len() - known..], &run[i + 1..]);
                run[i] = sum.total(field.ring());
            }
        });
        let first = if remainder == Remainder::Wanted { 0 } else { degree.saturating_sub(start) };
        for offset in (first..degree).step_by(STRIP) {
            let product = &mut product[..STRIP.min(degree - offset)];
            product_range(field, run, &b[..degree], offset, product);
            kernels::sub(field, &mut rest[offset..], product);
        }
        end = start;
    }
}

/// Ruffini's rule for the divisor b₁·x + b₀, two coefficients at a time: that halves the chain of
/// reductions that wait for each other.
pub(super) fn by_linear(field: Field, a: &mut [Elem], constant: Elem, unit: Elem) {
    let Some((remainder, quotient)) = a.split_first_mut() else { return };
    let root = field.neg(field.mul(constant, unit));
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
    *remainder = field.sub(*remainder, field.mul(last, constant));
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
