//! The inverse of a series by Newton's iteration.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_ntt::internal::{Convolution, prefers_schoolbook, product_need, product_range};
use papilio_runtime::internal::{Buffer, Need, Scratch, zeroed};

use super::triangular::{MAX_TERMS, solve_from_end};
use crate::Poly;

/// So few coefficients are done before the factors of a longer recurrence are ready.
const FEW_TERMS: usize = 4;

/// The first `len` coefficients of 1/f, given the inverse of its constant term.
pub(crate) fn inverse(field: Field, f: &[Elem], constant_inverse: Elem, len: usize) -> Vec<Elem> {
    let mut g = zeroed(len);
    write_inverse(field, f, constant_inverse, &mut g);
    g
}

pub(crate) fn inverse_need(field: Field, f_len: usize, len: usize) -> Need {
    Need::words(len) + write_inverse_need(field, f_len, len)
}

/// Fills `g` with the first coefficients of 1/f, given the inverse of its constant term.
#[inline]
pub(crate) fn write_inverse(field: Field, f: &[Elem], constant_inverse: Elem, g: &mut [Elem]) {
    let len = g.len().min(MAX_TERMS);
    by_terms(field, f, constant_inverse, field.one(), &mut g[..len]);
    if len < g.len() {
        by_newton(field, f, g);
    }
}

/// Fills `g` with the first coefficients of numerator/f, given the inverse of its constant term.
#[inline]
pub fn write_scaled_inverse(
    field: Field,
    f: &[Elem],
    constant_inverse: Elem,
    numerator: Elem,
    g: &mut [Elem],
) {
    if g.len() <= MAX_TERMS {
        return by_terms(field, f, constant_inverse, numerator, g);
    }
    write_inverse(field, f, constant_inverse, g);
    kernels::scale(field, g, numerator);
}

/// At most `MAX_TERMS` coefficients of numerator/f, one at a time.
#[inline]
fn by_terms(field: Field, f: &[Elem], constant_inverse: Elem, numerator: Elem, g: &mut [Elem]) {
    let (len, minus_inverse) = (g.len(), field.neg(constant_inverse));
    if len <= FEW_TERMS {
        let factor = |j: usize| f.get(j).map_or(Elem::ZERO, |&c| field.mul(c, minus_inverse));
        let mut later = [Elem::ZERO; FEW_TERMS];
        for k in (0..FEW_TERMS).take_while(|&k| k < len) {
            later[k] = factor(k);
            let products = (0..k).map(|j| field.mul(g[j], later[k - j]));
            let sum = products.reduce(|sum, product| field.add(sum, product));
            g[k] = sum.unwrap_or_else(|| field.mul(numerator, constant_inverse));
        }
        return;
    }
    let mut later = [Elem::ZERO; MAX_TERMS];
    g[..len - 1].fill(Elem::ZERO);
    g[len - 1] = numerator;
    kernels::scaled(field, &mut later[..f.len().min(len) - 1], &f[1..], minus_inverse);
    solve_from_end(field, constant_inverse, &later, g);
    g.reverse();
}

/// Goes on from the first `MAX_TERMS` coefficients.
fn by_newton(field: Field, f: &[Elem], g: &mut [Elem]) {
    // Powers of two fill every transform, and only the last step is short.
    let (len, mut known, mut scratch) = (g.len(), MAX_TERMS, Scratch::new());
    let error = scratch.take(len / 2);
    while known < len {
        let (low, high) = g[..len.min(2 * known)].split_at_mut(known);
        newton_step(field, f, low, high, &mut error[..high.len()]);
        known *= 2;
    }
}

/// The need of [`write_scaled_inverse`], with any numerator.
pub fn write_inverse_need(field: Field, f_len: usize, len: usize) -> Need {
    // The last step may be short, and then the one before it needs more.
    let known = len.next_power_of_two() / 2;
    let steps = [(known / 2, known / 2), (known, len.saturating_sub(known))];
    let [full, last] =
        steps.map(|(known, new)| newton_step_need(field, f_len.min(known + new), known, new));
    Buffer::need(len / 2) + full.or(last)
}

/// The five transforms of a step from `known` coefficients to `new` more, unless plain products are faster.
fn step_plan(field: Field, f_len: usize, known: usize, new: usize) -> Option<Convolution> {
    (2 * new.min(f_len) > known && !prefers_schoolbook(field, known, known))
        .then(|| Convolution::new(field, 2 * known, [known, f_len.max(new)]))
}

/// With f·low = 1 + x^known·error, the next coefficients of the inverse are −low·error.
fn newton_step(field: Field, f: &[Elem], low: &[Elem], high: &mut [Elem], error: &mut [Elem]) {
    let known = low.len();
    let f = &f[..f.len().min(known + high.len())];
    if let Some(convolver) =
        step_plan(field, f.len(), known, high.len()).map(Convolution::convolver)
    {
        // What wraps around in f·low lands below the error.
        let low = convolver.factor(low);
        convolver.times_factor(f, &low).read(known, error);
        convolver.times_factor(error, &low).read(0, high);
    } else {
        product_range(field, f, low, known, error);
        product_range(field, low, &error[..error.len().min(f.len() - 1)], 0, high);
    }
    kernels::neg(field, high);
}

fn newton_step_need(field: Field, f_len: usize, known: usize, new: usize) -> Need {
    match step_plan(field, f_len, known, new) {
        Some(plan) => plan.spectrum_need() + plan.inverse_need(),
        None => product_need(field, [f_len, known], known..known + new).or(product_need(
            field,
            [known, new.min(f_len.saturating_sub(1))],
            0..new,
        )),
    }
}

impl Poly {
    /// The inverse modulo x^`len`, in 5/3·M(len).
    ///
    /// # Errors
    /// [`Error::SeriesNotInvertible`] if the constant term is zero; [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(101)?, [1, -1, -1]);
    /// assert_eq!(f.inv_series(7)?.to_ints(), [1, 1, 2, 3, 5, 8, 13]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn inv_series(&self, len: usize) -> Result<Self> {
        let field = self.field();
        let constant_inverse = field.inv(self.coeff(0)).map_err(|_| Error::SeriesNotInvertible)?;
        Need::request_for(len, || inverse_need(field, self.len(), len))?;
        Ok(Self::new(field, inverse(field, self.coeffs(), constant_inverse, len)))
    }
}
