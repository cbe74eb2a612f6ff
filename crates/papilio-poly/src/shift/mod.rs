//! Shifts of the variable: of a polynomial given by its coefficients, or by its values.

mod digits;
mod samples;
mod taylor;

use papilio_field::{Elem, Field, Result};
use papilio_ntt::internal::ensure_room_for_product;
use papilio_runtime::internal::or_panic;
pub use samples::SampleShift;
use taylor::TaylorShift;

use crate::Poly;
use crate::sequence::Uses;

/// Up to this length, repeated synthetic division beats setting up factorials.
const SYNTHETIC_LEN: usize = 24;

/// f(x) becomes f(x + offset).
pub(crate) fn taylor_shift(field: Field, f: &mut [Elem], offset: Elem) {
    if offset.is_zero() {
        return;
    }
    if f.len() <= SYNTHETIC_LEN {
        // The divisions advance together, so that the products of a pass are independent.
        for low in (1..f.len()).rev() {
            for k in low..f.len() {
                f[k - 1] = field.add(f[k - 1], field.mul(offset, f[k]));
            }
        }
    } else if f.len() as u64 <= field.modulus() {
        TaylorShift::new(field, offset, f.len(), Uses::One).apply(f);
    } else {
        digits::shift(field, f, offset);
    }
}

impl Poly {
    /// f(x + `offset`), in M(n) + O(n), and in O(n log n) if the degree reaches p.
    ///
    /// # Panics
    /// Where [`try_taylor_shift`](Self::try_taylor_shift) returns an error.
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let f = Poly::from_ints(field, [0, 0, 1]);
    /// assert_eq!(f.taylor_shift(field.elem(3)).to_string(), "x^2 + 6*x + 9");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    #[must_use]
    #[track_caller]
    pub fn taylor_shift(&self, offset: Elem) -> Self {
        or_panic(self.try_taylor_shift(offset))
    }

    /// [`taylor_shift`](Self::taylor_shift), if there is memory for the work.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn try_taylor_shift(&self, offset: Elem) -> Result<Self> {
        ensure_room_for_product(self.field(), 4 * self.len())?;
        let mut coeffs = self.coeffs().to_vec();
        taylor_shift(self.field(), &mut coeffs, offset);
        Ok(Self::new(self.field(), coeffs))
    }
}
