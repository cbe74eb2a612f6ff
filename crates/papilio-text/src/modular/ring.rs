//! The residues of numbers of any length.

use std::hint::select_unpredictable;

use papilio_field::{Elem, Field};

use super::evaluate;
use crate::error::{ErrorKind, Parsed};
use crate::syntax::{Entry, Natural, digit_run};

#[inline(always)]
pub(super) fn entry(entry: Entry<'_>, at: usize, field: Field) -> Parsed<Elem> {
    match entry {
        Entry::Integer { negative, size } => Ok(signed(negative, natural(size, field), field)),
        Entry::Fraction { negative, numerator, denominator } => {
            let inverse =
                inverse(natural(denominator, field), field).map_err(|kind| kind.at(at))?;
            Ok(signed(negative, field.mul(natural(numerator, field), inverse), field))
        }
        Entry::Constant(expression) => evaluate::constant(&expression, field),
    }
}

#[inline(always)]
pub(super) fn signed(negative: bool, size: Elem, field: Field) -> Elem {
    select_unpredictable(negative, field.neg(size), size)
}

pub(super) fn inverse(denominator: Elem, field: Field) -> Result<Elem, ErrorKind> {
    field.inv(denominator).map_err(|_| ErrorKind::ZeroDenominator(field.modulus()))
}

#[inline(always)]
pub(super) fn natural(natural: Natural<'_>, field: Field) -> Elem {
    match natural {
        Natural::Word(word) => field.elem(word),
        Natural::Decimal(digits) => by_horner(digits, 10, field, |block| digit_run(block, 0).0),
        Natural::Hex(digits) => by_horner(digits, 16, field, |block| {
            let digit = |&byte| u64::from(char::from(byte).to_digit(16).unwrap_or(0));
            block.iter().map(digit).fold(0, |value, digit| value << 4 | digit)
        }),
    }
}

/// Reduces eight digits at a time, the short block first.
fn by_horner(digits: &str, radix: u64, field: Field, value: impl Fn(&[u8]) -> u64) -> Elem {
    let base = field.elem(radix.pow(8));
    let (top, blocks) = digits.as_bytes().as_rchunks::<8>();
    blocks.iter().fold(field.elem(value(top)), |high, block| {
        field.add(field.mul(high, base), field.elem(value(block)))
    })
}
