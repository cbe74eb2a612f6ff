//! Sums, products and powers of sparse polynomials.

use std::cmp::Ordering;
use std::ops::{Neg, Range};

use papilio_field::internal::{check_field, kernels, operators};
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{check_len, checkpoint};

use super::monomials::Monomials;
use super::terms::SparsePoly;
use crate::error::{Error, Result};

/// The most pairs of terms in one product: hours of work.
const MAX_PAIRS: u64 = 1 << 40;

fn check_work(left: usize, right: usize) -> papilio_field::Result<()> {
    if (left as u64).saturating_mul(right as u64) <= MAX_PAIRS {
        return Ok(());
    }
    Err(papilio_field::Error::TooLarge { what: "number of pairs of terms", limit: MAX_PAIRS })
}

/// The digits of an exponent in base p, lowest first.
pub(crate) fn digits(exponent: u64, field: Field) -> Vec<u64> {
    let prime = field.modulus();
    let quotients =
        std::iter::successors(Some(exponent), |rest| (*rest >= prime).then(|| rest / prime));
    quotients.map(|rest| rest % prime).collect()
}

/// ```
/// # use papilio::Field;
/// # use papilio::sparse::SparsePoly;
/// let field = Field::new(101)?;
/// let x = SparsePoly::from_terms(field, 1, [(field.one(), [1])])?;
/// let f = x.try_add(&SparsePoly::constant(field, 1, field.one())?)?;
/// assert_eq!(f.pow(2)?.try_sub(&x.scale(field.elem(2)))?.to_string(), "x1^2 + 1");
/// assert!(x.pow(1 << 63)?.try_mul(&x.pow(1 << 63)?).is_err());
/// # Ok::<(), papilio::sparse::Error>(())
/// ```
impl SparsePoly {
    /// The sum, in O(n·T).
    ///
    /// # Errors
    /// The fields or the numbers of variables differ; a lack of memory.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.check_same_ring(other)?;
        let (variables, len) = (self.variables(), self.len() + other.len());
        Self::need(variables, len).request()?;
        checkpoint(len * (variables + 1));
        let monomials = Monomials::with_capacity(variables, len);
        let mut sum = Self { field: self.field, monomials, coeffs: Vec::with_capacity(len) };
        let (mut left, mut right) = (self.terms().peekable(), other.terms().peekable());
        loop {
            // An exhausted side compares lowest.
            let order = left.peek().map(|term| term.1).cmp(&right.peek().map(|term| term.1));
            let from_left = left.next_if(|_| order != Ordering::Less);
            let (coeff, exponents) = match (from_left, right.next_if(|_| order.is_le())) {
                (Some((a, exponents)), Some((b, _))) => (self.field.add(a, b), exponents),
                (Some(term), None) | (None, Some(term)) => term,
                (None, None) => break,
            };
            if !coeff.is_zero() {
                sum.coeffs.push(coeff);
                sum.monomials.push(exponents);
            }
        }
        if 2 * sum.len() < len {
            sum.monomials.shrink_to_fit();
            sum.coeffs.shrink_to_fit();
        }
        Ok(sum)
    }

    /// The difference, in O(n·T).
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add).
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        Self::need(other.variables(), other.len()).request()?;
        self.try_add(&-other)
    }

    /// The product, in O(n·S·T log S) for S ≤ T terms, and less where many coincide.
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add); [`Error::ExponentOverflow`];
    /// [`TooLarge`](papilio_field::Error::TooLarge) if S·T is above 2^40.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.check_same_ring(other)?;
        if self.degrees().iter().zip(other.degrees()).any(|(a, b)| a.checked_add(b).is_none()) {
            return Err(Error::ExponentOverflow);
        }
        check_work(self.len(), other.len())?;
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        // The sums ask for themselves. Each level holds one, of at least two multiples of the longer.
        let levels = short.len().checked_ilog2().unwrap_or(0) as usize;
        Self::need(self.variables(), long.len()).times(2 * levels + 1).request()?;
        if short.is_zero() { Ok(short.clone()) } else { long.times_terms(short, 0..short.len()) }
    }

    /// The product with some terms of `other`, merged by halves.
    fn times_terms(&self, other: &Self, terms: Range<usize>) -> Result<Self> {
        if terms.len() > 1 {
            let middle = terms.start.midpoint(terms.end);
            let high = self.times_terms(other, terms.start..middle)?;
            return high.try_add(&self.times_terms(other, middle..terms.end)?);
        }
        Self::need(self.variables(), self.len()).request()?;
        let mut product = self.scale(other.coeffs[terms.start]);
        let shift = other.monomials.get(terms.start);
        for index in 0..product.len() {
            product.monomials.get_mut(index).iter_mut().zip(shift).for_each(|(e, by)| *e += by);
        }
        Ok(product)
    }

    /// The power, by repeated squaring for each base-p digit of the exponent. 0^0 is 1.
    ///
    /// # Errors
    /// Those of [`try_mul`](Self::try_mul), as soon as the growth of the powers foretells them.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        if self.degrees().iter().any(|degree| degree.checked_mul(exponent).is_none()) {
            return Err(Error::ExponentOverflow);
        }
        let digits = digits(exponent, self.field);
        if self.len() > 1 {
            // By Lucas's theorem, the power of a mere binomial has this many terms. The last sum
            // holds them twice.
            let terms = digits.iter().fold(1u64, |terms, digit| terms.saturating_mul(digit + 1));
            Self::need(self.variables(), terms.try_into().unwrap_or(usize::MAX))
                .times(2)
                .request()?;
        }
        let mut power = self.pow_by_squaring(digits[digits.len() - 1])?;
        for &digit in digits.iter().rev().skip(1) {
            // The p-th power only multiplies the exponents.
            power.monomials.raise(self.field.modulus());
            power = power.try_mul(&self.pow_by_squaring(digit)?)?;
        }
        Ok(power)
    }

    fn pow_by_squaring(&self, exponent: u64) -> Result<Self> {
        let one = Self::constant(self.field, self.variables(), self.field.one())?;
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(one, |power, bit| {
            // Each square about doubles the terms, at the least.
            let last = power
                .len()
                .saturating_sub(1)
                .saturating_mul(1usize.checked_shl(bit).unwrap_or(usize::MAX));
            check_work(last, last)?;
            let square = power.try_mul(&power)?;
            if exponent >> bit & 1 == 1 { square.try_mul(self) } else { Ok(square) }
        })
    }

    /// The product with an element, in O(n·T).
    #[must_use]
    pub fn scale(&self, factor: Elem) -> Self {
        if factor.is_zero() {
            return Self::empty(self.field, self.variables());
        }
        let mut product = self.clone();
        kernels::scale(self.field, &mut product.coeffs, factor);
        product
    }

    fn check_same_ring(&self, other: &Self) -> papilio_field::Result<()> {
        check_field(self.field, other.field).and(check_len(self.variables(), other.variables()))
    }
}

impl Neg for &SparsePoly {
    type Output = SparsePoly;
    fn neg(self) -> SparsePoly {
        self.scale(self.field.elem(-1))
    }
}

impl Neg for SparsePoly {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

operators!(SparsePoly: Add = try_add, Sub = try_sub, Mul = try_mul);
