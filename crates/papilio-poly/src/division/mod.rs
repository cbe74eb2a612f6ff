//! Division with remainder.

mod divisor;

pub use divisor::Divisor;
pub(crate) use divisor::Remainder;
use papilio_field::internal::{check_field, kernels};
use papilio_field::{Elem, Error, Field, Result};
use papilio_ntt::internal::product_words;
use papilio_runtime::internal::ensure_allocatable;

use crate::Poly;

/// Up to this length of the quotient, long division beats setting up a reciprocal.
const LONG_DIVISION_LEN: usize = 8;

/// Divides in place by `b`, whose last coefficient is not zero. The first b.len() − 1 places of `a`
/// become the remainder, and the others the quotient.
pub(crate) fn divide(field: Field, a: &mut [Elem], b: &[Elem], remainder: Remainder) {
    let quotient_len = (a.len() + 1).saturating_sub(b.len());
    if quotient_len == 0 {
        return;
    }
    // Only the highest coefficients of the divisor reach the quotient.
    let unused =
        if remainder == Remainder::Skipped { b.len().saturating_sub(quotient_len) } else { 0 };
    let (a, b) = (&mut a[unused..], &b[unused..]);
    if quotient_len <= LONG_DIVISION_LEN {
        long_division(field, a, b);
    } else {
        Divisor::for_quotient_len(field, b, quotient_len).divide(a, remainder);
    }
}

fn long_division(field: Field, a: &mut [Elem], b: &[Elem]) {
    let degree = b.len() - 1;
    let lead_inverse = field.inv(b[degree]).unwrap_or_default();
    for i in (0..a.len() - degree).rev() {
        let q = field.mul(a[i + degree], lead_inverse);
        a[i + degree] = q;
        kernels::add_scaled(field, &mut a[i..], &b[..degree], field.neg(q));
    }
}

/// The quotient and the remainder that a division in place has left.
fn split(field: Field, mut coeffs: Vec<Elem>, degree: usize) -> (Poly, Poly) {
    let quotient = coeffs.split_off(degree.min(coeffs.len()));
    coeffs.shrink_to_fit();
    (Poly::new(field, quotient), Poly::new(field, coeffs))
}

impl Poly {
    /// The quotient and the remainder, in O(n log m) for a dividend of length n and the shorter of
    /// divisor and quotient of length m. To divide by one polynomial often, make a [`Divisor`].
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (a, b) = (Poly::from_ints(field, [2, 0, 0, 1]), Poly::from_ints(field, [-1, 1]));
    /// let (quotient, remainder) = a.div_rem(&b)?;
    /// assert_eq!((quotient.to_ints(), remainder.to_ints()), (vec![1, 1, 1], vec![3]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let field = self.field();
        check_field(field, divisor.field())?;
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?;
        // Besides the dividend and the quotient, only blocks as long as the divisor are held.
        let blocks = product_words(field, 4 * degree.min(self.len()));
        ensure_allocatable(blocks.saturating_add(2 * self.len() as u64))?;
        let mut coeffs = self.coeffs().to_vec();
        divide(field, &mut coeffs, divisor.coeffs(), Remainder::Wanted);
        Ok(split(field, coeffs, degree))
    }

    /// The quotient by a factor, at the cost of [`div_rem`](Self::div_rem).
    ///
    /// # Errors
    /// [`Error::InexactDivision`] if there is a remainder, and those of [`div_rem`](Self::div_rem).
    ///
    /// ```
    /// # use papilio::{Error, Field, Poly};
    /// let field = Field::new(101)?;
    /// let f = Poly::from_ints(field, [-1, 0, 1]);
    /// assert_eq!(f.div_exact(&Poly::from_ints(field, [-1, 1]))?.to_ints(), [1, 1]);
    /// assert_eq!(f.div_exact(&Poly::x(field)), Err(Error::InexactDivision));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::InexactDivision) }
    }
}
