//! The public interface against dashu's plain arithmetic.

mod basis;
mod big;
mod fraction;
mod lift;
mod poly;
mod poly_operations;

use papilio_crt::{IBig, UBig};
use papilio_testing::Case;
use papilio_testing::big::{integer, natural};

/// A [`natural`] of some length up to `max_bits`.
fn up_to(case: &mut Case, max_bits: usize) -> UBig {
    let bits = case.len(max_bits);
    natural(case, bits)
}

fn modulo(integer: &IBig, modulus: impl Into<UBig>) -> UBig {
    dashu_int::ops::RemEuclid::rem_euclid(integer, IBig::from(modulus.into()))
}
