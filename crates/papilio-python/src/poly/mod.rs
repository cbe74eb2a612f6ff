//! Polynomials over a prime field.

mod algebra;
mod basics;
mod class;
mod points;
mod ring;
mod series;

pub(crate) use algebra::signed_power;
pub(crate) use class::NmodPoly;
