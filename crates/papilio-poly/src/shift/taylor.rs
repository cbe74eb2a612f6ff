//! The Taylor shift as one product, after Aho, Steiglitz and Ullman.
//!
//! Coefficient i of f(x + c), times i!, is Σ f\[i + j\]·(i + j)!·c^j/j!.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Buffer, Need};

use crate::sequence::{
    FixedFactor, Progression, Uses, dilate, inverse_running_products, running_products, weighted,
};

pub(super) struct TaylorShift {
    field: Field,
    factorials: Buffer,
    inverse_factorials: Buffer,
    /// The series of exp(c·x), reversed.
    exponential: FixedFactor,
}

impl TaylorShift {
    /// Prepares for polynomials of up to `len` coefficients, where 1 ≤ `len` ≤ p.
    pub(super) fn new(field: Field, offset: Elem, len: usize, uses: Uses) -> Self {
        let mut factorials = Progression::counting(field, Elem::ZERO).factors(len);
        let mut inverse_factorials = factorials.clone();
        running_products(field, factorials.elems_mut());
        inverse_running_products(field, inverse_factorials.elems_mut());
        let mut exponential = inverse_factorials.clone();
        dilate(field, exponential.elems_mut(), offset);
        exponential.reverse();
        let exponential = FixedFactor::new(field, exponential, len, len - 1..2 * len - 1, uses);
        Self { field, factorials, inverse_factorials, exponential }
    }

    /// The need of preparing and of one use.
    pub(super) fn need(field: Field, len: usize, uses: Uses) -> Need {
        let exponential = FixedFactor::footprint(field, [len; 2], len - 1..2 * len - 1, uses);
        Buffer::need(len).times(3) + exponential.total()
    }

    pub(super) fn apply(&self, f: &mut [Elem]) {
        self.exponential.mul(weighted(self.field, f, &self.factorials).elems(), f);
        kernels::mul(self.field, f, &self.inverse_factorials.elems()[..f.len()]);
    }
}
