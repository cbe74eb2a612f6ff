//! An operand that is transformed once.

use std::sync::Arc;

use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{try_zeroed, zeroed};

use super::product::{blocks, ensure_room_for_product, prefers_schoolbook, product_range};
use super::{Convolver, Factor};
use crate::transform::{cyclic_size, truncated_size};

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
    transform: Option<(Arc<Convolver>, Factor)>,
}

impl Transformed {
    /// Prepares `coeffs` for operands of about `other_len` coefficients, in O(n log n) for n the
    /// sum of the lengths.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn new(field: Field, coeffs: &[Elem], other_len: usize) -> Result<Self> {
        // A much longer operand goes in blocks.
        let len = coeffs.len().saturating_add(other_len.min(coeffs.len().saturating_mul(7)));
        ensure_room_for_product(field, len.saturating_mul(2))?;
        let mut copy = try_zeroed(coeffs.len())?;
        copy.copy_from_slice(coeffs);
        let transform = (!prefers_schoolbook(field, coeffs.len(), len - coeffs.len())).then(|| {
            let size = if len - coeffs.len() < other_len {
                cyclic_size(len / 2)
            } else {
                truncated_size(len - 1)
            };
            let convolver = Convolver::get(field, size, coeffs.len());
            let factor = convolver.factor(coeffs, size);
            (convolver, factor)
        });
        Ok(Self { field, coeffs: copy, transform })
    }

    /// The coefficients of the product with `other`, which may have any length: none if an operand
    /// has none. Costs O(n log n), and in proportion for a longer operand than was announced.
    pub fn mul(&self, other: &[Elem]) -> Vec<Elem> {
        if self.coeffs.is_empty() || other.is_empty() {
            return Vec::new();
        }
        let mut out = zeroed(self.coeffs.len() + other.len() - 1);
        match &self.transform {
            Some((convolver, factor)) if out.len() <= factor.size() => {
                convolver.times_factor(other, factor).read(0, &mut out);
            }
            Some((convolver, factor))
                if factor.size().is_power_of_two() && factor.size() >= 2 * self.coeffs.len() =>
            {
                blocks(convolver, factor, self.coeffs.len(), other, 0, &mut out);
            }
            _ => product_range(self.field, &self.coeffs, other, 0, &mut out),
        }
        out
    }
}
