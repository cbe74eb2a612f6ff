//! Full, low and middle products, and powers.

use std::ops::Range;

use papilio_field::internal::check_field;
use papilio_field::{Elem, Field, Result};
use papilio_ntt::internal::{ensure_room_for_product, product_range};
use papilio_runtime::internal::zeroed;

use crate::Poly;

/// The number of coefficients of a·b.
#[inline]
fn product_len(a: &[Elem], b: &[Elem]) -> usize {
    if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }
}

/// a·b.
#[inline]
pub fn mul(field: Field, a: &[Elem], b: &[Elem]) -> Vec<Elem> {
    mul_range(field, a, b, 0..product_len(a, b))
}

/// The coefficients of a·b in `range`, zeros past its end included.
#[inline]
pub fn mul_range(field: Field, a: &[Elem], b: &[Elem], range: Range<usize>) -> Vec<Elem> {
    let mut out = zeroed(range.len());
    product_range(field, a, b, range.start, &mut out);
    out
}

impl Poly {
    /// `self * other`, in O(n log m) for lengths n ≥ m.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`](papilio_field::Error::FieldMismatch),
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(17)?, [1, 1]);
    /// assert_eq!(f.try_mul(&f)?, f.square());
    /// assert!(f.try_mul(&Poly::one(Field::new(19)?)).is_err());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.mul_low(other, usize::MAX)
    }

    /// The square, for two thirds of the cost of a product.
    #[must_use]
    pub fn square(&self) -> Self {
        self * self
    }

    /// The product modulo x^`len`, in O(M(len)).
    ///
    /// # Errors
    /// As [`try_mul`](Self::try_mul).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(101)?, [1, 2, 3]);
    /// assert_eq!(f.mul_low(&f, 3)?.to_ints(), [1, 4, 10]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn mul_low(&self, other: &Self, len: usize) -> Result<Self> {
        self.mul_middle(other, 0..len)
    }

    /// The polynomial whose coefficients are those of the product at `exponents`.
    ///
    /// The middle n coefficients of a product of lengths 2n − 1 and n cost M(n).
    ///
    /// # Errors
    /// As [`try_mul`](Self::try_mul).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(101)?, [1, 2, 3]);
    /// assert_eq!(f.mul_middle(&f, 2..4)?.to_ints(), [10, 12]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn mul_middle(&self, other: &Self, exponents: Range<usize>) -> Result<Self> {
        let (field, a, b) = (self.field(), self.coeffs(), other.coeffs());
        check_field(field, other.field())?;
        let range = exponents.start..exponents.end.min(product_len(a, b));
        ensure_room_for_product(field, range.end)?;
        Ok(Self::new(field, mul_range(field, a, b, range)))
    }

    /// The power, in O(M(length of the result)). 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory), before any work is done.
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(101)?, [1, 1]);
    /// assert_eq!(f.pow(4)?.to_ints(), [1, 4, 6, 4, 1]);
    /// assert!(f.pow(u64::MAX).is_err());
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        let field = self.field();
        if self.len() <= 1 || exponent == 0 {
            return Ok(Self::constant(field, field.pow(self.coeff(0), exponent)));
        }
        let times_exponent =
            |n: usize| usize::try_from(exponent.saturating_mul(n as u64)).unwrap_or(usize::MAX);
        // A power of x among the factors is only a shift.
        let valuation = self.coeffs().iter().take_while(|c| c.is_zero()).count();
        let base = self.shift_right(valuation);
        // The last square is held beside its root and its product with the base.
        ensure_room_for_product(field, times_exponent(base.len() - 1).saturating_mul(2))?;
        let power = (0..exponent.ilog2()).rev().fold(base.clone(), |power, bit| {
            if exponent >> bit & 1 == 1 { power.square() * &base } else { power.square() }
        });
        if valuation == 0 { Ok(power) } else { power.shift_left(times_exponent(valuation)) }
    }
}
