//! An operand that is transformed once.

use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Need, or_panic, zeroed};

use super::convolver::{Convolution, Convolver, Factor};
use super::method::prefers_schoolbook;
use super::product::{blocks, blocks_need, product_need, product_range};
use crate::size::truncated_size;
use crate::transform::cyclic_size;

/// A polynomial prepared for many products, each of which then takes two transforms of the three.
///
/// It works in every field, with or without roots of unity.
///
/// ```
/// let field = papilio::Field::new(101)?;
/// let a = papilio::ntt::Transformed::new(field, &field.elems([1, 1]), 3)?;
/// assert_eq!(a.mul(&field.elems([1, 2, 3])), field.elems([1, 3, 5, 3]));
/// assert_eq!(a.mul(&field.elems([1, -1])), field.elems([1, 0, -1]));
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Transformed {
    field: Field,
    coeffs: Vec<Elem>,
    /// None where the schoolbook is faster.
    transform: Option<(Convolver, Factor)>,
}

impl Transformed {
    /// Prepares `coeffs` for operands of about `other_len` coefficients, in O(n log n) for n the
    /// sum of the lengths.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn new(field: Field, coeffs: &[Elem], other_len: usize) -> Result<Self> {
        let plan = Self::plan(field, coeffs.len(), other_len);
        Need::request_for(coeffs.len(), || Self::need(plan, coeffs.len()))?;
        let transform = plan.map(|plan| {
            let convolver = plan.convolver();
            let factor = convolver.factor(coeffs);
            (convolver, factor)
        });
        Ok(Self { field, coeffs: coeffs.to_vec(), transform })
    }

    /// None where the schoolbook is faster.
    fn plan(field: Field, len: usize, other_len: usize) -> Option<Convolution> {
        // A much longer operand goes in blocks.
        let served = other_len.min(7 * len);
        (!prefers_schoolbook(field, len, served)).then(|| {
            let size = if served < other_len {
                cyclic_size(4 * len)
            } else {
                truncated_size(len + served - 1)
            };
            Convolution::new(field, size, [len, size])
        })
    }

    /// The need of the operand, and of one product that fills the transform.
    fn need(plan: Option<Convolution>, len: usize) -> Need {
        let transforms = |plan: Convolution| {
            plan.spectrum_need() + Need::words(plan.size()) + plan.inverse_need()
        };
        Need::words(len) + plan.map_or(Need::NONE, transforms)
    }

    /// The coefficients of the product with `other`, which may have any length: none if an operand
    /// has none. Costs O(n log n), and in proportion for a longer operand than was announced.
    ///
    /// # Panics
    /// If there is no memory for the product.
    pub fn mul(&self, other: &[Elem]) -> Vec<Elem> {
        if self.coeffs.is_empty() || other.is_empty() {
            return Vec::new();
        }
        let len = self.coeffs.len() + other.len() - 1;
        let mut out;
        match &self.transform {
            Some((convolver, factor)) if len <= factor.size() => {
                out = Self::allocate(len, || convolver.plan().inverse_need());
                convolver.times_factor(other, factor).read(0, &mut out);
            }
            Some((convolver, factor))
                if factor.size().is_power_of_two() && factor.size() >= 2 * self.coeffs.len() =>
            {
                out = Self::allocate(len, || blocks_need(convolver.plan(), self.coeffs.len(), len));
                blocks(convolver, factor, other, 0, &mut out);
            }
            _ => {
                out = Self::allocate(len, || {
                    product_need(self.field, [self.coeffs.len(), other.len()], 0..len)
                });
                product_range(self.field, &self.coeffs, other, 0, &mut out);
            }
        }
        out
    }

    /// A product of `len` coefficients, with the request for it and for its `scratch`.
    #[inline]
    fn allocate(len: usize, scratch: impl FnOnce() -> Need) -> Vec<Elem> {
        or_panic(Need::request_for(len, || Need::words(len) + scratch()));
        zeroed(len)
    }
}
