//! The quotient of two series.

use papilio_field::internal::{check_field, kernels};
use papilio_field::{Elem, Error, Field, Result};
use papilio_ntt::internal::MIN_SIZE;
use papilio_runtime::internal::{Entry, Need, zeroed};

use super::blocks::{Blocks, Carry};
use super::{head, inverse, inverse_need};
use crate::Poly;
use crate::product::{mul_range, mul_range_need};

/// Whether a product with the inverse is faster than blocks.
fn is_short(field: Field, len: usize) -> bool {
    len <= field.tuning().get(Entry::SeriesByInverse).max(MIN_SIZE)
}

/// The first `len` coefficients of a/f, given the inverse of the constant term of f.
pub fn quotient(
    field: Field,
    a: &[Elem],
    f: &[Elem],
    constant_inverse: Elem,
    len: usize,
) -> Vec<Elem> {
    if is_short(field, len) {
        return mul_range(field, a, &inverse(field, f, constant_inverse, len), 0..len);
    }
    let blocks = Blocks::new(field, len, f.len());
    let reciprocal = blocks.transform(&inverse(field, f, constant_inverse, blocks.len));
    let (mut carry, mut quotient) = (Carry::new(&blocks, head(f, len), len), zeroed(len));
    for start in (0..len).step_by(blocks.len) {
        let (known, block) = quotient[..len.min(start + blocks.len)].split_at_mut(start);
        if start > 0 {
            carry.advance(blocks.transform(&known[start - blocks.len..]), block);
            kernels::neg(field, block);
        }
        kernels::add(field, block, head(a.get(start..).unwrap_or_default(), block.len()));
        blocks.multiply(block, &reciprocal);
    }
    quotient
}

/// The need of [`quotient`].
pub fn quotient_need(field: Field, f_len: usize, len: usize) -> Need {
    if is_short(field, len) {
        return inverse_need(field, f_len, len) + mul_range_need(field, [len; 2], 0..len);
    }
    let plan = Blocks::plan(field, len, f_len);
    let blocks = Need::words(len) + Carry::need(plan, f_len, len);
    plan.spectrum_need() + inverse_need(field, f_len, plan.size() / 2).or(blocks)
}

impl Poly {
    /// The quotient by `divisor` modulo x^`len`, in about 7/4·M(len).
    ///
    /// # Errors
    /// [`Error::SeriesNotInvertible`] if the constant term of the divisor is zero;
    /// [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (a, b) = (Poly::from_ints(field, [2, -1]), Poly::from_ints(field, [1, -1, -1]));
    /// assert_eq!(a.div_series(&b, 6)?.to_ints(), [2, 1, 3, 4, 7, 11]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn div_series(&self, divisor: &Self, len: usize) -> Result<Self> {
        let field = self.field();
        check_field(field, divisor.field())?;
        let unit = field.inv(divisor.coeff(0)).map_err(|_| Error::SeriesNotInvertible)?;
        Need::request_for(len, || quotient_need(field, divisor.len(), len))?;
        Ok(Self::new(field, quotient(field, self.coeffs(), divisor.coeffs(), unit, len)))
    }
}
