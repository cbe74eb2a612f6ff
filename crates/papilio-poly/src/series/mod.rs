//! Power series, as polynomials modulo x^len.

mod inverse;

pub(crate) use inverse::inverse;
