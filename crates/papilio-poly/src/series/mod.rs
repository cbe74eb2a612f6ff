//! Power series, as polynomials modulo x^len.

mod blocks;
mod composition;
mod exponential;
mod inverse;
mod power;
mod power_sums;
mod quotient;
mod reversion;
mod square_root;
pub(crate) mod triangular;
mod trigonometric;

pub(crate) use exponential::{from_log_derivative, from_log_derivative_need};
pub(crate) use inverse::{inverse, inverse_need, write_inverse};
pub use inverse::{write_inverse_need, write_scaled_inverse};
use papilio_field::Elem;
pub use quotient::{quotient, quotient_need};
pub use trigonometric::Trig;

/// The first `len` coefficients, or all if there are fewer.
fn head(f: &[Elem], len: usize) -> &[Elem] {
    &f[..f.len().min(len)]
}

/// The exponent of the lowest term, which the zero series does not have.
pub(crate) fn valuation(f: &[Elem]) -> Option<usize> {
    f.iter().position(|c| !c.is_zero())
}
