//! Shifts of the variable: of a polynomial given by its coefficients, or by its values.

mod digits;
mod samples;
mod taylor;

use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Entry, Need, or_panic};
pub use samples::{SampleShift, sample_shift_need};
use taylor::TaylorShift;

use crate::Poly;
use crate::sequence::Uses;

/// f(x) becomes f(x + offset).
pub(crate) fn taylor_shift(field: Field, f: &mut [Elem], offset: Elem) {
    if offset.is_zero() {
        return;
    }
    if f.len() <= field.tuning().get(Entry::SyntheticShift) {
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

pub(crate) fn taylor_shift_need(field: Field, len: usize, offset: Elem) -> Need {
    if offset.is_zero() || len <= field.tuning().get(Entry::SyntheticShift) {
        Need::NONE
    } else if len as u64 <= field.modulus() {
        TaylorShift::need(field, len, Uses::One)
    } else {
        digits::shift_need(field)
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
        let len = self.len();
        Need::request_for(len, || Need::words(len) + taylor_shift_need(self.field(), len, offset))?;
        let mut coeffs = self.coeffs().to_vec();
        taylor_shift(self.field(), &mut coeffs, offset);
        Ok(Self::new(self.field(), coeffs))
    }
}
