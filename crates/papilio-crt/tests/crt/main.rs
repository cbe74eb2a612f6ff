//! The public interface against dashu's plain arithmetic.

mod basis;
mod big;
mod fraction;
mod lift;
mod poly;
mod sparse;

use papilio_crt::{IBig, UBig};
use papilio_testing::Case;

/// A number of at most `bits` bits: uniform, all ones, a power of two, or in long runs of equal bits.
fn natural(case: &mut Case, bits: usize) -> UBig {
    let kind = case.random.below(8);
    let words = (0..bits.div_ceil(64)).map(|_| match kind {
        0 => u64::MAX,
        1 => 0,
        2 => [0, u64::MAX][case.random.below(2) as usize],
        _ => case.random.word(),
    });
    let mut number = UBig::from_words(&words.collect::<Vec<_>>());
    number.clear_high_bits(bits);
    if kind == 1 && bits > 0 {
        number.set_bit(bits - 1);
    }
    number
}

fn integer(case: &mut Case, bits: usize) -> IBig {
    IBig::from_parts((case.random.below(2) == 0).into(), natural(case, bits))
}

/// A [`natural`] of some length up to `max_bits`.
fn up_to(case: &mut Case, max_bits: usize) -> UBig {
    let bits = case.len(max_bits);
    natural(case, bits)
}

fn modulo(integer: &IBig, modulus: impl Into<UBig>) -> UBig {
    dashu_int::ops::RemEuclid::rem_euclid(integer, IBig::from(modulus.into()))
}
