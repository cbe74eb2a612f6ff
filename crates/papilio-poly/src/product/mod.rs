//! Full, low and middle products, and powers.

use std::ops::{Mul, MulAssign, Range};

use papilio_field::internal::{check_field, folds, operators};
use papilio_field::{Elem, Field, Result};
use papilio_ntt::internal::{product_need, product_range};
use papilio_runtime::internal::{Buffer, Need, Scratch, or_panic, zeroed};

use crate::Poly;
use crate::poly::expect_same_field;

/// The number of coefficients of a product.
#[inline]
pub fn product_len([a, b]: [usize; 2]) -> usize {
    if a == 0 || b == 0 { 0 } else { a + b - 1 }
}

/// a·b.
#[inline]
pub fn mul(field: Field, a: &[Elem], b: &[Elem]) -> Vec<Elem> {
    mul_range(field, a, b, 0..product_len([a.len(), b.len()]))
}

/// The need of [`mul`].
pub fn mul_need(field: Field, lens: [usize; 2]) -> Need {
    mul_range_need(field, lens, 0..product_len(lens))
}

/// The coefficients of a·b in `range`, zeros past its end included.
#[inline]
pub fn mul_range(field: Field, a: &[Elem], b: &[Elem], range: Range<usize>) -> Vec<Elem> {
    let mut out = zeroed(range.len());
    product_range(field, a, b, range.start, &mut out);
    out
}

/// The need of [`mul_range`].
pub fn mul_range_need(field: Field, lens: [usize; 2], range: Range<usize>) -> Need {
    Need::words(range.len()) + product_need(field, lens, range)
}

/// f^exponent modulo x^`len`, by repeated squaring. `f` has from 1 to `len` coefficients.
pub(crate) fn power(field: Field, f: &[Elem], exponent: u128, len: usize) -> Vec<Elem> {
    if exponent == 0 {
        return vec![field.one()];
    }
    let product =
        |a: &[Elem], b: &[Elem]| mul_range(field, a, b, 0..len.min(a.len() + b.len() - 1));
    lower_bits(exponent).fold(f.to_vec(), |mut power, bit| {
        power = product(&power, &power);
        if bit { product(&power, f) } else { power }
    })
}

pub(crate) fn power_need(field: Field, f_len: usize, exponent: u128, len: usize) -> Need {
    let (mut most, mut known) = (Need::words(f_len).when(exponent > 0), f_len);
    for bit in lower_bits(exponent) {
        for other in [Some(known), bit.then_some(f_len)].into_iter().flatten() {
            let next = len.min(known + other - 1);
            most = most.or(Need::words(known) + mul_range_need(field, [known, other], 0..next));
            known = next;
        }
    }
    most
}

/// The bits below the highest, downwards.
fn lower_bits(number: u128) -> impl Iterator<Item = bool> {
    (0..number.checked_ilog2().unwrap_or(0)).rev().map(move |bit| number >> bit & 1 == 1)
}

impl Mul for &Poly {
    type Output = Poly;

    #[inline]
    #[track_caller]
    fn mul(self, other: Self) -> Poly {
        let (field, lens) = (self.field(), [self.len(), other.len()]);
        expect_same_field(field, other.field());
        or_panic(Need::request_for(product_len(lens), || mul_need(field, lens)));
        Poly::new(field, mul(field, self.coeffs(), other.coeffs()))
    }
}

impl MulAssign<&Self> for Poly {
    #[track_caller]
    fn mul_assign(&mut self, other: &Self) {
        let (field, lens) = (self.field(), [self.len(), other.len()]);
        expect_same_field(field, other.field());
        let len = product_len(lens);
        // New memory takes the product at once. Else it waits in scratch, as the operand is still read.
        if self.growth_need(len) != Need::NONE {
            *self = &*self * other;
            return;
        }
        or_panic(Need::request_for(len, || Buffer::need(len) + product_need(field, lens, 0..len)));
        let mut scratch = Scratch::new();
        let product = scratch.take(len);
        product_range(field, self.coeffs(), other.coeffs(), 0, product);
        self.overwrite(field, len, |coeffs| coeffs.copy_from_slice(product));
    }
}

impl Mul<Poly> for &Poly {
    type Output = Poly;

    #[track_caller]
    fn mul(self, other: Poly) -> Poly {
        expect_same_field(self.field(), other.field());
        other * self
    }
}

operators!(@by_value Mul, mul, MulAssign, mul_assign, Poly);
folds!(Poly);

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

    /// As [`add_into`](Self::add_into), for the product. If it is cancelled, `out` becomes zero.
    ///
    /// # Errors
    /// As [`try_mul`](Self::try_mul).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let (f, mut out) = (Poly::from_ints(field, [1, 2, 3]), Poly::zero(field));
    /// f.mul_into(&f, &mut out)?;
    /// assert_eq!(out.to_ints(), [1, 4, 10, 12, 9]);
    /// f.mul_low_into(&f, 2, &mut out)?;
    /// assert_eq!(out.to_ints(), [1, 4]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn mul_into(&self, other: &Self, out: &mut Self) -> Result<()> {
        self.mul_low_into(other, usize::MAX, out)
    }

    /// As [`mul_into`](Self::mul_into), for the product modulo x^`len`.
    ///
    /// # Errors
    /// As [`try_mul`](Self::try_mul).
    pub fn mul_low_into(&self, other: &Self, len: usize, out: &mut Self) -> Result<()> {
        let (field, lens) = (self.field(), [self.len(), other.len()]);
        check_field(field, other.field())?;
        let len = len.min(product_len(lens));
        Need::request_for(len, || out.growth_need(len) + product_need(field, lens, 0..len))?;
        out.overwrite(field, len, |out| {
            product_range(field, self.coeffs(), other.coeffs(), 0, out)
        });
        Ok(())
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
        let lens = [a.len(), b.len()];
        let range = exponents.start..exponents.end.min(product_len(lens));
        Need::request_for(range.end, || mul_range_need(field, lens, range.clone()))?;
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
        let base = &self.coeffs()[valuation..];
        let len = times_exponent(base.len() - 1).saturating_add(1);
        Need::request_for(len, || power_need(field, base.len(), exponent.into(), len))?;
        let power = Self::new(field, power(field, base, exponent.into(), len));
        if valuation == 0 { Ok(power) } else { power.shift_left(times_exponent(valuation)) }
    }
}
