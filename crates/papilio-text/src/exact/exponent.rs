//! Exact values of integer expressions of any size.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use papilio_runtime::internal::checkpoint;

use super::ring::Rationals;
use crate::error::{Error, ErrorKind, Parsed};
use crate::memory::try_push;
use crate::read::entries;
use crate::ring::Ring;
use crate::source::Source;
use crate::syntax::{Due, Entry, Expression, Natural, Node, Op};

/// The most bits that all products, quotients and powers of an expression may have together.
const MAX_COMPUTED_BITS: u64 = 1 << 26;

/// An integer of any size.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exponent {
    /// Whether it is less than zero.
    pub is_negative: bool,
    /// Its absolute value in 64-bit words, lowest first.
    pub words: Vec<u64>,
}

/// Reads an integer with any number of digits, or an expression such as `(3^1000 - 1)/2`, in
/// quasi-linear time.
///
/// # Errors
/// The text is no integer expression, or its products and powers pass 2^26 bits.
///
/// ```
/// # use papilio_text::{Source, read_exponent};
/// assert_eq!(read_exponent(&Source::new("e", "2^65 + 7")?)?.words, [7, 2]);
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_exponent(source: &Source) -> Result<Exponent, Error> {
    let value = source.read(|text| {
        let values = entries(text, Due::List, None, |entry, at| Ok((entry, at)))?.values;
        match &values[..] {
            [(entry, at)] => of_entry(entry, *at),
            _ => Err(ErrorKind::NotOneNumber(values.len()).at(values.get(1).map_or(0, |it| it.1))),
        }
    })?;
    let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |high, &low| high << 8 | u64::from(low));
    let is_negative = value < IBig::ZERO;
    let words = value.unsigned_abs().to_le_bytes().chunks(8).map(word).collect();
    Ok(Exponent { is_negative, words })
}

pub(super) fn integer(natural: Natural<'_>) -> IBig {
    Rationals.natural(natural).into_parts().0
}

fn quotient(dividend: IBig, divisor: IBig, at: usize) -> Parsed<IBig> {
    match (!divisor.is_zero()).then(|| dividend.div_rem(divisor)) {
        Some((quotient, rest)) if rest.is_zero() => Ok(quotient),
        _ => Err(ErrorKind::Fraction.at(at)),
    }
}

fn of_entry(entry: &Entry<'_>, at: usize) -> Parsed<IBig> {
    let (negative, size) = match *entry {
        Entry::Integer { negative, size } => (negative, integer(size)),
        Entry::Fraction { negative, numerator, denominator } => {
            (negative, quotient(integer(numerator), integer(denominator), at)?)
        }
        Entry::Constant(ref it) => (false, operands(it, &it.nodes)?.pop().unwrap_or_default()),
    };
    Ok(if negative { -size } else { size })
}

/// The values that these first `nodes` of an expression leave on the stack.
pub(super) fn operands(expression: &Expression<'_>, nodes: &[Node]) -> Parsed<Vec<IBig>> {
    let (mut stack, mut budget) = (Vec::<IBig>::new(), MAX_COMPUTED_BITS);
    let bits = |value: &IBig| value.unsigned_abs().bit_len() as u64;
    for &Node { op, at } in nodes {
        let no_integer = |found: &str| {
            ErrorKind::Unexpected { expected: "an integer", found: found.to_owned() }.at(at)
        };
        let mut spend = |bits: u64| {
            let rest = budget.checked_sub(bits).ok_or_else(|| ErrorKind::IntegerTooLarge.at(at));
            rest.map(|rest| budget = rest)
        };
        let mut pop = || stack.pop().unwrap_or_default();
        let value = match op {
            Op::Word(word) => word.into(),
            Op::Long(index) => integer(expression.long_numbers[index]),
            Op::Neg => -pop(),
            Op::Add => pop() + pop(),
            Op::Sub => -pop() + pop(),
            Op::Mul => {
                let (right, left) = (pop(), pop());
                spend(bits(&left) + bits(&right))?;
                left * right
            }
            Op::Div => {
                let (right, left) = (pop(), pop());
                spend(bits(&left))?;
                quotient(left, right, at)?
            }
            Op::Power { negative: true, .. } => return Err(no_integer("a fraction")),
            Op::Power { exponent, .. } => {
                let base = pop();
                // The powers of 0, 1 and −1 repeat.
                let repeats = bits(&base) <= 1 && exponent > 2;
                let exponent = if repeats { 2 - exponent % 2 } else { exponent };
                spend(bits(&base).saturating_mul(exponent))?;
                base.pow(exponent as usize)
            }
            Op::Raise => return Err(ErrorKind::IntegerTooLarge.at(at)),
            Op::Variable(_) | Op::AddMonomial { .. } => return Err(no_integer("a variable")),
            Op::Modulo(_) | Op::Call { .. } => return Err(no_integer("a function")),
        };
        checkpoint(value.as_sign_words().1.len());
        try_push(&mut stack, value).map_err(|kind| kind.at(at))?;
    }
    Ok(stack)
}
