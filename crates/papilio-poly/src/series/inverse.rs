//! The inverse of a series by Newton's iteration.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_ntt::internal::{
    Convolver, ensure_room_for_product, prefers_schoolbook, product_range,
};
use papilio_runtime::internal::{Buffer, zeroed};

use crate::Poly;

/// The first `len` coefficients of 1/f, given the inverse of its constant term.
pub(crate) fn inverse(field: Field, f: &[Elem], constant_inverse: Elem, len: usize) -> Vec<Elem> {
    let mut g = zeroed(len);
    if let Some(first) = g.first_mut() {
        *first = constant_inverse;
    }
    let mut buffer = Buffer::new(len / 2);
    // Powers of two fill every transform, and only the last step is short.
    let mut known = 1;
    while known < len {
        let (low, high) = g[..len.min(2 * known)].split_at_mut(known);
        newton_step(field, f, low, high, &mut buffer.elems_mut()[..high.len()]);
        known *= 2;
    }
    g
}

/// With f·low = 1 + x^known·error, the next coefficients of the inverse are −low·error.
fn newton_step(field: Field, f: &[Elem], low: &[Elem], high: &mut [Elem], error: &mut [Elem]) {
    let (known, size) = (low.len(), 2 * low.len());
    let f = &f[..f.len().min(known + high.len())];
    if 2 * high.len().min(f.len()) <= known || prefers_schoolbook(field, known, known) {
        product_range(field, f, low, known, error);
        product_range(field, low, &error[..error.len().min(f.len() - 1)], 0, high);
    } else {
        // Five transforms: what wraps around in f·low lands below the error.
        let convolver = Convolver::get(field, size, known);
        let low = convolver.factor(low, size);
        convolver.times_factor(f, &low).read(known, error);
        convolver.times_factor(error, &low).read(0, high);
    }
    kernels::neg(field, high);
}

impl Poly {
    /// The inverse modulo x^`len`, in 5/3·M(len).
    ///
    /// # Errors
    /// [`Error::SeriesNotInvertible`] if the constant term is zero; [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let f = Poly::from_ints(Field::new(101)?, [1, -1, -1]);
    /// assert_eq!(f.inv_series(7)?.to_ints(), [1, 1, 2, 3, 5, 8, 13]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn inv_series(&self, len: usize) -> Result<Self> {
        let field = self.field();
        let constant_inverse = field.inv(self.coeff(0)).map_err(|_| Error::SeriesNotInvertible)?;
        ensure_room_for_product(field, len.saturating_mul(2))?;
        Ok(Self::new(field, inverse(field, self.coeffs(), constant_inverse, len)))
    }
}
