//! Power series, as polynomials modulo x^len.

mod blocks;
mod composition;
mod exponential;
mod inverse;
mod power;
mod quotient;
mod reversion;
mod square_root;

pub(crate) use exponential::from_log_derivative;
pub(crate) use inverse::inverse;
use papilio_field::{Elem, Field, Result};
use papilio_ntt::internal::ensure_room_for_product;
pub use quotient::quotient;

/// Checks that there is memory for `len` coefficients and the transforms of all their blocks.
fn ensure_room(field: Field, len: usize) -> Result<()> {
    ensure_room_for_product(field, len.saturating_mul(4))
}

/// The first `len` coefficients, or all if there are fewer.
fn head(f: &[Elem], len: usize) -> &[Elem] {
    &f[..f.len().min(len)]
}

/// The exponent of the lowest term, which the zero series does not have.
pub(crate) fn valuation(f: &[Elem]) -> Option<usize> {
    f.iter().position(|c| !c.is_zero())
}
