//! Division in blocks by a reciprocal that is computed, and transformed, once.

use std::sync::Arc;

use papilio_field::internal::{check_field, kernels};
use papilio_field::{Elem, Error, Field, Result};
use papilio_ntt::internal::{
    Convolver, Factor, cyclic_size, ensure_room_for_product, prefers_schoolbook, product_range,
    repays_transform,
};
use papilio_runtime::internal::{Buffer, ensure_allocatable};

use crate::Poly;
use crate::series::inverse;

/// From a quotient of this many transform sizes, longer blocks repay their longer reciprocal.
const LONG_QUOTIENT: usize = 3;

/// Whether a division in place has to finish the remainder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remainder {
    Wanted,
    Skipped,
}

/// A divisor prepared for many divisions.
///
/// For a divisor of length n, preparing costs about 2.5·M(n), and each n coefficients of a
/// quotient then cost about M(n), remainder included.
///
/// ```
/// use papilio::{Divisor, Field, Poly};
///
/// let field = Field::new(101)?;
/// let divisor = Divisor::new(&Poly::from_ints(field, [1, 0, 1]))?;
/// let cube = Poly::x(field).pow(3)?;
/// assert_eq!(divisor.div_rem(&cube)?, (Poly::x(field), -Poly::x(field)));
/// assert_eq!(divisor.rem(&cube.square())?, -Poly::one(field));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Divisor {
    divisor: Poly,
    divisor_transform: Option<Transform>,
    /// The quotient of x^(degree + k − 1) by the divisor. Its length k is that of a block.
    reciprocal: Vec<Elem>,
    reciprocal_transform: Option<Transform>,
}

type Transform = (Arc<Convolver>, Factor);

/// The transform of `coeffs` for cyclic products with blocks, if that is the fastest way.
fn transform(field: Field, coeffs: &[Elem], block: usize, size: usize) -> Option<Transform> {
    (repays_transform(block, size) && !prefers_schoolbook(field, block, coeffs.len())).then(|| {
        let convolver = Convolver::get(field, size, block * coeffs.len().div_ceil(size));
        let factor = convolver.factor(coeffs, size);
        (convolver, factor)
    })
}

fn worth_using(transform: &Option<Transform>, len: usize) -> Option<&Transform> {
    transform.as_ref().filter(|(_, factor)| repays_transform(len, factor.size()))
}

impl Divisor {
    /// Prepares `divisor`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::OutOfMemory`].
    pub fn new(divisor: &Poly) -> Result<Self> {
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?;
        ensure_room_for_product(divisor.field(), 4 * degree)?;
        let size = cyclic_size(degree);
        let block = if degree > size / 4 * 3 || size == cyclic_size(0) { size } else { size / 2 };
        Ok(Self::with_block(divisor.field(), divisor.coeffs(), block))
    }

    /// Prepares `b`, whose last coefficient is not zero, for one quotient of `len` coefficients.
    pub(crate) fn for_quotient_len(field: Field, b: &[Elem], len: usize) -> Self {
        let size = cyclic_size(b.len() - 1);
        let block = if len >= LONG_QUOTIENT * size { size } else { size / 2 };
        Self::with_block(field, b, block.min(len).max(1))
    }

    fn with_block(field: Field, b: &[Elem], block: usize) -> Self {
        let reversed: Vec<Elem> = b.iter().rev().take(block).copied().collect();
        let mut reciprocal =
            inverse(field, &reversed, field.inv(reversed[0]).unwrap_or_default(), block);
        reciprocal.reverse();
        Self {
            divisor: Poly::new(field, b.to_vec()),
            divisor_transform: transform(field, b, block, cyclic_size(b.len() - 1)),
            reciprocal_transform: transform(field, &reciprocal, block, cyclic_size(2 * block - 1)),
            reciprocal,
        }
    }

    /// The polynomial that this divides by.
    pub fn poly(&self) -> &Poly {
        &self.divisor
    }

    /// The quotient and the remainder of `dividend`.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    pub fn div_rem(&self, dividend: &Poly) -> Result<(Poly, Poly)> {
        check_field(self.divisor.field(), dividend.field())?;
        ensure_allocatable(2 * dividend.len() as u64)?;
        let mut coeffs = dividend.coeffs().to_vec();
        self.divide(&mut coeffs, Remainder::Wanted);
        Ok(super::split(dividend.field(), coeffs, self.degree()))
    }

    /// The remainder of `dividend`.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], [`Error::OutOfMemory`].
    pub fn rem(&self, dividend: &Poly) -> Result<Poly> {
        self.div_rem(dividend).map(|(_, remainder)| remainder)
    }

    pub(crate) fn degree(&self) -> usize {
        self.divisor.len() - 1
    }

    /// As [`divide`](super::divide).
    pub(crate) fn divide(&self, a: &mut [Elem], remainder: Remainder) {
        let (degree, block) = (self.degree(), self.reciprocal.len());
        let mut buffer = Buffer::new(block + degree);
        let (quotient, scratch) = buffer.elems_mut().split_at_mut(block);
        let quotient_len = a.len().saturating_sub(degree);
        for start in (0..quotient_len.div_ceil(block)).rev().map(|i| i * block) {
            let quotient = &mut quotient[..block.min(quotient_len - start)];
            let window = &mut a[start..][..degree + quotient.len()];
            self.quotient_block(&window[degree..], quotient);
            if start > 0 || remainder == Remainder::Wanted {
                self.subtract_multiple(window, quotient, scratch);
            }
            window[degree..].copy_from_slice(quotient);
        }
    }

    /// The quotient of a dividend whose coefficients from the degree up are `top`.
    fn quotient_block(&self, top: &[Elem], quotient: &mut [Elem]) {
        let start = self.reciprocal.len() - 1;
        match worth_using(&self.reciprocal_transform, top.len()) {
            Some((convolver, reciprocal)) => {
                convolver.times_factor(top, reciprocal).read(start, quotient)
            }
            None => product_range(self.divisor.field(), top, &self.reciprocal, start, quotient),
        }
    }

    /// Subtracts quotient·divisor from the coefficients of `window` below the degree.
    fn subtract_multiple(&self, window: &mut [Elem], quotient: &[Elem], product: &mut [Elem]) {
        let (field, degree) = (self.divisor.field(), self.degree());
        match worth_using(&self.divisor_transform, quotient.len()) {
            Some((convolver, divisor)) => {
                // What wraps around is known: from the degree up, the product equals the window.
                convolver.times_factor(quotient, divisor).read(0, product);
                for wrapped in window.chunks(divisor.size()).skip(1) {
                    kernels::sub(field, product, &wrapped[..wrapped.len().min(degree)]);
                }
            }
            None => product_range(field, quotient, self.divisor.coeffs(), 0, product),
        }
        kernels::sub(field, window, product);
    }
}
