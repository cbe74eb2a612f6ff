//! Division in blocks by a reciprocal that is computed, and transformed, once.

use papilio_field::internal::{check_field, kernels};
use papilio_field::{Elem, Error, Field, Result};
use papilio_ntt::internal::{
    Convolution, Convolver, Factor, MIN_SIZE, cyclic_size, longest_without_transform,
    prefers_schoolbook, product_need, product_range, repays_transform,
};
use papilio_runtime::internal::{Buffer, Footprint, Need, checkpoint};

use super::remainder::Remainder;
use crate::Poly;
use crate::series::{write_inverse, write_inverse_need};

/// From a quotient of this many transform sizes, longer blocks repay their longer reciprocal.
const LONG_QUOTIENT: usize = 3;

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
    prepared: Prepared,
}

/// All of a [`Divisor`] but its coefficients.
#[derive(Clone, Debug)]
pub(super) struct Prepared {
    field: Field,
    divisor_transform: Option<Transform>,
    /// The quotient of x^(degree + k − 1) by the divisor. Its length k is that of a block.
    reciprocal: Buffer,
    reciprocal_transform: Option<Transform>,
}

type Transform = (Convolver, Factor);

/// How a divisor of `len` coefficients meets the blocks of a quotient.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DivisionPlan {
    field: Field,
    len: usize,
    block: usize,
}

impl DivisionPlan {
    /// For many dividends.
    pub(crate) fn for_many(field: Field, len: usize) -> Self {
        let size = cyclic_size(len - 1);
        let block = if len - 1 > size / 4 * 3 || size == MIN_SIZE { size } else { size / 2 };
        Self { field, len, block }
    }

    /// For one quotient of `quotient_len` coefficients.
    pub(crate) fn for_quotient(field: Field, len: usize, quotient_len: usize) -> Self {
        let size = cyclic_size(len - 1);
        let block = if quotient_len >= LONG_QUOTIENT * size { size } else { size / 2 };
        Self { field, len, block: block.min(quotient_len).max(1) }
    }

    /// The cyclic products of a block with the divisor and with the reciprocal, where they beat plain ones.
    fn convolutions(self) -> [Option<Convolution>; 2] {
        let Self { field, len, block } = self;
        [(len, cyclic_size(len - 1)), (block, cyclic_size(2 * block - 1))].map(|(len, size)| {
            (repays_transform(block, size) && !prefers_schoolbook(field, block, len))
                .then(|| Convolution::new(field, size, [block, len]))
        })
    }

    /// That of the [`Divisor`], whose use is a division in place.
    pub(crate) fn footprint(self) -> Footprint {
        let Footprint { held, scratch } = self.prepared_footprint();
        Footprint { held: held + Need::words(self.len), scratch }
    }

    /// That of [`prepare`](Self::prepare).
    pub(super) fn prepared_footprint(self) -> Footprint {
        let Self { field, len, block } = self;
        let (mut held, mut products) = (Buffer::need(block), Need::NONE);
        let factors = [(len, 0..len - 1), (block, block - 1..2 * block - 1)];
        for (plan, (len, range)) in self.convolutions().into_iter().zip(factors) {
            let plain = plan.map_or(block, |plan| longest_without_transform(plan.size()));
            products = products.or(product_need(field, [plain, len], range));
            if let Some(plan) = plan {
                (held, products) = (held + plan.spectrum_need(), products.or(plan.inverse_need()));
            }
        }
        // The reciprocal is found before the rest is held, next to the reversed divisor.
        let preparing =
            Buffer::need(block).times(2) + write_inverse_need(field, len.min(block), block);
        let dividing = Buffer::need(block + len) + products;
        Footprint { held, scratch: dividing.or(preparing.beyond(held)) }
    }

    /// Prepares `b`, whose last coefficient is not zero.
    pub(crate) fn divisor(self, b: &[Elem]) -> Divisor {
        Divisor { prepared: self.prepare(b), divisor: Poly::new(self.field, b.to_vec()) }
    }

    pub(super) fn prepare(self, b: &[Elem]) -> Prepared {
        let Self { field, block, .. } = self;
        let (mut reversed, mut reciprocal) =
            (Buffer::copy_of(&b[b.len().saturating_sub(block)..]), Buffer::new(block));
        reversed.reverse();
        let unit = field.inv(b[b.len() - 1]).unwrap_or_default();
        write_inverse(field, reversed.elems(), unit, reciprocal.elems_mut());
        drop(reversed);
        reciprocal.reverse();
        let [of_divisor, of_reciprocal] = self.convolutions();
        let transform = |plan: Convolution, coeffs: &[Elem]| {
            let convolver = plan.convolver();
            let factor = convolver.factor(coeffs);
            (convolver, factor)
        };
        Prepared {
            field,
            divisor_transform: of_divisor.map(|plan| transform(plan, b)),
            reciprocal_transform: of_reciprocal.map(|plan| transform(plan, reciprocal.elems())),
            reciprocal,
        }
    }
}

/// The quotient and the remainder that a division in place has left.
pub(super) fn split(field: Field, mut coeffs: Vec<Elem>, degree: usize) -> (Poly, Poly) {
    let quotient = coeffs.split_off(degree.min(coeffs.len()));
    coeffs.shrink_to_fit();
    (Poly::new(field, quotient), Poly::new(field, coeffs))
}

/// The need of a copy of a dividend, of its `division` in place, and of the [`split`].
pub(super) fn div_rem_need(len: usize, degree: usize, division: Need) -> Need {
    Need::words(len) + division.or(Need::words(len.saturating_sub(degree)))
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
        let plan = DivisionPlan::for_many(divisor.field(), degree + 1);
        Need::request_for(degree, || plan.footprint().total())?;
        Ok(plan.divisor(divisor.coeffs()))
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
        Need::request_for(dividend.len(), || {
            div_rem_need(dividend.len(), self.degree(), self.divide_need())
        })?;
        let mut coeffs = dividend.coeffs().to_vec();
        self.divide(&mut coeffs, Remainder::Wanted);
        Ok(split(dividend.field(), coeffs, self.degree()))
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

    /// The need of [`divide`](Self::divide).
    pub(crate) fn divide_need(&self) -> Need {
        let Self { divisor, prepared } = self;
        DivisionPlan {
            field: divisor.field(),
            len: divisor.len(),
            block: prepared.reciprocal.len(),
        }
        .footprint()
        .scratch
    }

    /// As [`divide`](super::divide).
    pub(crate) fn divide(&self, a: &mut [Elem], remainder: Remainder) {
        self.prepared.divide(a, self.divisor.coeffs(), remainder);
    }
}

impl Prepared {
    /// As [`divide`](super::divide), by the `b` that this was prepared from.
    pub(super) fn divide(&self, a: &mut [Elem], b: &[Elem], remainder: Remainder) {
        let (degree, block) = (b.len() - 1, self.reciprocal.len());
        let mut buffer = Buffer::new(block + degree);
        let (quotient, scratch) = buffer.elems_mut().split_at_mut(block);
        let quotient_len = a.len().saturating_sub(degree);
        for start in (0..quotient_len.div_ceil(block)).rev().map(|i| i * block) {
            checkpoint(block + degree);
            let quotient = &mut quotient[..block.min(quotient_len - start)];
            let window = &mut a[start..][..degree + quotient.len()];
            self.quotient_block(&window[degree..], quotient);
            if start > 0 || remainder == Remainder::Wanted {
                self.subtract_multiple(window, [quotient, b], scratch);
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
            None => product_range(self.field, top, self.reciprocal.elems(), start, quotient),
        }
    }

    /// Subtracts quotient·divisor from the coefficients of `window` below the degree.
    fn subtract_multiple(
        &self,
        window: &mut [Elem],
        [quotient, b]: [&[Elem]; 2],
        product: &mut [Elem],
    ) {
        let (field, degree) = (self.field, b.len() - 1);
        match worth_using(&self.divisor_transform, quotient.len()) {
            Some((convolver, divisor)) => {
                // What wraps around is known: from the degree up, the product equals the window.
                convolver.times_factor(quotient, divisor).read(0, product);
                for wrapped in window.chunks(divisor.size()).skip(1) {
                    kernels::sub(field, product, &wrapped[..wrapped.len().min(degree)]);
                }
            }
            None => product_range(field, quotient, b, 0, product),
        }
        kernels::sub(field, window, product);
    }
}
