//! The memory that the items of a list hold outside it.

use papilio::{Elem, Field, IBig, Poly, RatPoly, Rational, UBig};
use papilio_runtime::internal::Need;
use pyo3::prelude::*;

pub(crate) trait Held: Sized {
    fn words(&self) -> usize {
        0
    }

    fn with_need(self) -> (Self, Need) {
        let need = Need::words(self.words());
        (self, need)
    }
}

impl Held for Elem {}
impl Held for Field {}
impl Held for Bound<'_, PyAny> {}

impl Held for UBig {
    fn words(&self) -> usize {
        self.as_words().len()
    }
}

impl Held for IBig {
    fn words(&self) -> usize {
        self.as_sign_words().1.len()
    }
}

impl Held for Rational {
    fn words(&self) -> usize {
        self.numerator().words() + self.denominator().words()
    }
}

impl Held for Poly {
    fn words(&self) -> usize {
        self.len()
    }
}

impl Held for RatPoly {
    /// At most: all coefficients count as the longest.
    fn words(&self) -> usize {
        let numerator = self.numerator();
        numerator.len() * (numerator.height_bits() / 64 + 1) + self.denominator().words()
    }
}
