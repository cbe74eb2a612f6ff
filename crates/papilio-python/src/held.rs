//! The memory that the items of a list hold outside it.

use papilio::{Elem, Field, IBig, Poly, RatPoly, Rational, UBig};
use papilio_crt::internal::{fraction_need, held_by, integer_need};
use papilio_runtime::internal::Need;
use pyo3::prelude::*;

pub(crate) trait Held: Sized {
    fn need(&self) -> Need {
        Need::NONE
    }

    fn with_need(self) -> (Self, Need) {
        let need = self.need();
        (self, need)
    }
}

impl Held for Elem {}
impl Held for Field {}
impl Held for Bound<'_, PyAny> {}

impl Held for UBig {
    fn need(&self) -> Need {
        integer_need(self.as_words().len())
    }
}

impl Held for IBig {
    fn need(&self) -> Need {
        integer_need(self.as_sign_words().1.len())
    }
}

impl Held for Rational {
    fn need(&self) -> Need {
        fraction_need(self)
    }
}

impl Held for Poly {
    fn need(&self) -> Need {
        Need::words(self.len())
    }
}

impl Held for RatPoly {
    fn need(&self) -> Need {
        held_by(self.numerator()) + self.denominator().need()
    }
}
