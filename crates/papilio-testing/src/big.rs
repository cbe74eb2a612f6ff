//! Big integers as inputs.

use dashu_int::{IBig, UBig};

use crate::case::Case;

/// A number of at most `bits` bits: uniform, all ones, a power of two, or in long runs of equal bits.
pub fn natural(case: &mut Case, bits: usize) -> UBig {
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

/// A [`natural`] with either sign.
pub fn integer(case: &mut Case, bits: usize) -> IBig {
    IBig::from_parts((case.random.below(2) == 0).into(), natural(case, bits))
}
