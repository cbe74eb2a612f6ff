//! Composition in O(M(n) log n) by Kinoshita and Li's method.
//!
//! f(g) is the coefficient of y^0 in f(1/y)/Q, where Q = 1 − y·g(x). Graeffe's step
//! Q(x, y)·Q(−x, y) = V(x², y) halves the precision in x and doubles the degree in y, so every level
//! has the same size. Polynomials in x and y are stored with a row for each power of y.

use papilio_field::internal::{check_field, kernels};
use papilio_field::{Elem, Field, Result};
use papilio_ntt::internal::product_need;
use papilio_runtime::internal::{Entry, Need, at_once, join_if, zeroed};

use super::head;
use crate::Poly;
use crate::product::{mul_range, mul_range_need};

/// The first `len` items of each row of `stride` items.
fn rows(f: &[Elem], stride: usize, len: usize) -> impl Iterator<Item = &[Elem]> {
    f.chunks_exact(stride).map(move |row| &row[..len])
}

/// The even or odd coefficients of each row of `width`, in rows of `stride`.
fn part(r: &[Elem], width: usize, parity: usize, stride: usize) -> Vec<Elem> {
    let mut part = zeroed(r.len() / width * stride);
    for (target, row) in part.chunks_exact_mut(stride).zip(r.chunks_exact(width)) {
        target.iter_mut().zip(row[parity..].iter().step_by(2)).for_each(|(to, from)| *to = *from);
    }
    part
}

/// With Q = 1 + y·R, and R given as k rows of `width` that start with 0: the coefficients of
/// y^(1 − k) to y^0 in f(1/y)/Q modulo x^`width`, in the same shape.
fn descend(field: Field, f: &[Elem], r: Vec<Elem>, width: usize) -> Vec<Elem> {
    let count = r.len() / width;
    if width == 1 {
        return (0..count).rev().map(|i| f.get(i).copied().unwrap_or_default()).collect();
    }
    // R = E(x²) + x·O(x²). Rows of twice their length keep the products of rows apart.
    let half = width.div_ceil(2);
    let (stride, parallel) = (2 * half, field.tuning().forks(Entry::PairThreads, r.len()));
    let times_parts = |other: Option<&[Elem]>, first: usize, len: usize| {
        let product = |parity| {
            let part = part(&r, width, parity, stride);
            let part = &part[..part.len() - half];
            mul_range(field, part, other.unwrap_or(part), first * stride..(first + len) * stride)
        };
        join_if(parallel, || product(0), || product(1))
    };

    // V = 1 + y·(2E + y·(E² − x·O²)).
    let mut next = zeroed(2 * count * half);
    let (mut even, odd) = times_parts(None, 0, 2 * count - 1);
    kernels::sub(field, &mut even[1..], &odd[..odd.len() - 1]);
    for (target, row) in next.chunks_exact_mut(half).skip(1).zip(rows(&even, stride, half)) {
        target.copy_from_slice(row);
    }
    drop((even, odd));
    kernels::add_scaled(field, &mut next, &part(&r, width, 0, half), field.elem(2));

    // 1/Q = (1 + y·E − x·y·O)/V.
    let below = descend(field, f, next, half);
    let mut spread = zeroed(2 * count * stride);
    for (target, row) in spread.chunks_exact_mut(stride).zip(below.chunks_exact(half)) {
        target[..half].copy_from_slice(row);
    }
    let (mut even, mut odd) = times_parts(Some(&spread[..spread.len() - stride]), count - 1, count);
    kernels::add(field, &mut even, &spread[count * stride..]);
    kernels::neg(field, &mut odd);
    let mut result = r;
    let parts = rows(&even, stride, half).zip(rows(&odd, stride, half));
    for (row, (even, odd)) in result.chunks_exact_mut(width).zip(parts) {
        row.iter_mut().enumerate().for_each(|(i, c)| *c = [even, odd][i % 2][i / 2]);
    }
    result
}

/// The need of [`descend`] on `count` rows, without those.
fn descend_need(field: Field, count: usize, width: usize) -> Need {
    if width == 1 {
        return Need::words(count);
    }
    let half = width.div_ceil(2);
    let (stride, parallel) = (2 * half, field.tuning().forks(Entry::PairThreads, count * width));
    let part = count * stride - half;
    let times_parts = |other: usize, first: usize, len: usize| {
        let scratch = Need::words(part + half)
            + product_need(field, [part, other], first * stride..(first + len) * stride);
        Need::words(2 * len * stride) + scratch.times(at_once(parallel, 2))
    };
    let up =
        Need::words(2 * count * stride) + times_parts((2 * count - 1) * stride, count - 1, count);
    let steps = times_parts(part, 0, 2 * count - 1).or(descend_need(field, 2 * count, half)).or(up);
    Need::words(2 * count * half) + steps
}

fn prefers_horner(field: Field, outer_len: usize) -> bool {
    outer_len <= field.tuning().get(Entry::HornerComposition)
}

/// The need of a composition of series of these lengths, to `len` coefficients that it has.
pub(super) fn composition_need(field: Field, [outer, inner]: [usize; 2], len: usize) -> Need {
    if !prefers_horner(field, outer) {
        return Need::words(len) + descend_need(field, 1, len);
    }
    // The last step of Horner's rule is the longest.
    let sum = outer.saturating_sub(2).saturating_mul(inner.saturating_sub(1)).min(len - 1) + 1;
    Need::words(sum) + mul_range_need(field, [sum, inner], 0..len.min(sum + inner))
}

impl Poly {
    /// `self`(`inner`), in O(M(n) log n) for a result of length n.
    ///
    /// # Errors
    /// Those of [`try_mul`](Self::try_mul).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (f, g) = (Poly::from_ints(field, [-1, 0, 1]), Poly::from_ints(field, [1, 0, 1]));
    /// assert_eq!(f.compose(&g)?.to_string(), "x^4 + 2*x^2");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        check_field(self.field(), inner.field())?;
        let degree = |f: &Self| f.degree().unwrap_or(0);
        let len = degree(self).saturating_mul(degree(inner)).saturating_add(1);
        Need::request_for(len, || composition_need(self.field(), [self.len(), inner.len()], len))?;
        let shifted = self.try_taylor_shift(inner.coeff(0))?;
        shifted.compose_series(&inner.try_sub(&inner.truncate(1))?, len)
    }

    /// `self`(`inner`) modulo x^`len`, in O(M(len) log len) time and O(len log len) words.
    ///
    /// # Errors
    /// [`Error::ConstantTerm`](papilio_field::Error::ConstantTerm) unless that of `inner` is 0; those
    /// of [`try_mul`](Self::try_mul).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (f, g) = (Poly::from_ints(field, [1; 6]), Poly::from_ints(field, [0, 1, 1]));
    /// assert_eq!(f.compose_series(&g, 6)?.to_ints(), [1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn compose_series(&self, inner: &Self, len: usize) -> Result<Self> {
        let (field, f) = (self.field(), head(self.coeffs(), len));
        check_field(field, inner.field())?;
        inner.check_constant_term("substitution", 0)?;
        if f.is_empty() {
            return Ok(Self::zero(field));
        }
        // The whole composition may be shorter than `len`.
        let degree = (f.len() - 1).saturating_mul(inner.len().saturating_sub(1));
        let len = len.min(degree.saturating_add(1));
        Need::request_for(len, || composition_need(field, [f.len(), inner.len()], len))?;
        if prefers_horner(field, f.len()) {
            return f.iter().rev().try_fold(Self::zero(field), |sum, &c| {
                Ok(sum.mul_low(inner, len)? + Self::constant(field, c))
            });
        }
        let mut r = zeroed(len);
        kernels::sub(field, &mut r, head(inner.coeffs(), len));
        Ok(Self::new(field, descend(field, f, r, len)))
    }
}
