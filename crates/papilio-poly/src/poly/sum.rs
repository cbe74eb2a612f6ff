//! Sums and differences.

use papilio_field::internal::{check_field, kernels};
use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::Need;

use super::Poly;

/// Whether the second operand is added or subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Sign {
    Plus,
    Minus,
}

/// The length of a ± b, for operands without trailing zeros.
#[inline]
pub fn sum_len(field: Field, a: &[Elem], sign: Sign, b: &[Elem]) -> usize {
    if a.len() != b.len() {
        return a.len().max(b.len());
    }
    let stays = |(&x, &y)| x != if sign == Sign::Plus { field.neg(y) } else { y };
    a.iter().zip(b).rposition(stays).map_or(0, |last| last + 1)
}

/// Fills `out` with a ± b, whose [length](sum_len) it has.
#[inline]
pub fn write_sum(field: Field, a: &[Elem], sign: Sign, b: &[Elem], out: &mut [Elem]) {
    let shared = out.len().min(a.len()).min(b.len());
    let low = &mut out[..shared];
    match sign {
        Sign::Plus => kernels::sum(field, low, [a, b]),
        Sign::Minus => kernels::difference(field, low, [a, b]),
    }
    write_rest_of_sum(&field, a, sign, b, out);
}

/// Fills the part of `out` that only the longer operand reaches.
#[inline(always)]
pub fn write_rest_of_sum(field: &Field, a: &[Elem], sign: Sign, b: &[Elem], out: &mut [Elem]) {
    let shared = a.len().min(b.len());
    if let Some(high @ [_, ..]) = out.get_mut(shared..) {
        high.copy_from_slice(&if a.len() > shared { a } else { b }[shared..]);
        if sign == Sign::Minus && a.len() == shared {
            kernels::neg(*field, high);
        }
    }
}

impl Poly {
    /// `self + other`.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](papilio_field::Error::FieldMismatch),
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.sum(Sign::Plus, other)
    }

    /// `self - other`.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](papilio_field::Error::FieldMismatch),
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.sum(Sign::Minus, other)
    }

    /// Makes `out` the sum with `other`. Like all methods named `…_into`, it reuses the memory of
    /// `out`, whatever its field, and leaves `out` as it was if it returns an error.
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (f, g, mut out) = (Poly::from_ints(field, [1, 2]), Poly::x(field), Poly::zero(field));
    /// f.add_into(&g, &mut out)?;
    /// assert_eq!(out.to_ints(), [1, 3]);
    /// f.sub_into(&g, &mut out)?;
    /// assert_eq!(out.to_ints(), [1, 1]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn add_into(&self, other: &Self, out: &mut Self) -> Result<()> {
        self.sum_into(Sign::Plus, other, out)
    }

    /// As [`add_into`](Self::add_into), for the difference.
    ///
    /// # Errors
    /// As [`try_sub`](Self::try_sub).
    pub fn sub_into(&self, other: &Self, out: &mut Self) -> Result<()> {
        self.sum_into(Sign::Minus, other, out)
    }

    #[inline]
    fn sum_into(&self, sign: Sign, other: &Self, out: &mut Self) -> Result<()> {
        let (field, a, b) = (self.field, self.coeffs(), other.coeffs());
        check_field(field, other.field)?;
        let len = sum_len(field, a, sign, b);
        Need::request_for(len, || out.growth_need(len))?;
        out.overwrite(field, len, |out| write_sum(field, a, sign, b, out));
        Ok(())
    }

    /// `self ± other`.
    #[inline]
    fn sum(&self, sign: Sign, other: &Self) -> Result<Self> {
        let mut sum = Self::zero(self.field);
        self.sum_into(sign, other, &mut sum).map(|()| sum)
    }
}
