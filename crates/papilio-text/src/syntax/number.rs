//! Unsigned integers: decimal, hexadecimal, and floating-point spellings that are exact.

use super::cursor::Cursor;
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Parsed, excerpt};

/// An unsigned integer of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Natural<'a> {
    Word(u64),
    /// The decimal digits of a number of at least 2^64.
    Decimal(&'a str),
    /// The hexadecimal digits of a number of at least 2^64.
    Hex(&'a str),
}

const POWERS_OF_TEN: [u64; 9] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Above this, a floating-point number does not hold every integer.
const EXACT_DOUBLES: u64 = 1 << 53;

/// The value and the count of the decimal digits at `bytes[at..]`, up to eight, without a branch
/// on the count.
#[inline(always)]
pub(crate) fn digit_run(bytes: &[u8], at: usize) -> (u64, usize) {
    const BYTES: u64 = u64::MAX / 0xff;
    let word = match bytes.get(at..at + 8) {
        Some(eight) => u64::from_le_bytes(eight.try_into().unwrap_or_default()),
        None => last_bytes(bytes, at),
    };
    // Digits become 0 to 9, and adding 0x76 sets the top bit of any byte that is larger. A carry
    // comes only out of a byte that is no digit, and so spoils only what follows the run.
    let digits = word ^ (0x30 * BYTES);
    let others = (digits.wrapping_add(0x76 * BYTES) | digits) & (0x80 * BYTES);
    let count = others.trailing_zeros() / 8;
    let digits = digits.unbounded_shl(64 - 8 * count);
    let pairs = (digits.wrapping_mul((10 << 8) + 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul((100 << 16) + 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul((10_000 << 32) + 1) >> 32, count as usize)
}

#[cold]
fn last_bytes(bytes: &[u8], at: usize) -> u64 {
    bytes.iter().skip(at).rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// The value and the end of the decimal digits at `bytes[at..]`, if there are 1 to 23 of them and
/// they fit a word.
#[inline(always)]
pub(super) fn word_at(bytes: &[u8], at: usize) -> Option<(u64, usize)> {
    let (first, count) = digit_run(bytes, at);
    if count < 8 {
        return (count > 0).then_some((first, at + count));
    }
    let (second, count) = digit_run(bytes, at + 8);
    let value = first * POWERS_OF_TEN[count] + second;
    if count < 8 {
        return Some((value, at + 8 + count));
    }
    let (third, count) = digit_run(bytes, at + 16);
    let value = value.checked_mul(POWERS_OF_TEN[count])?.checked_add(third)?;
    (count < 8).then_some((value, at + 16 + count))
}

impl<'a> Cursor<'a> {
    pub(super) fn at_number(&self) -> bool {
        self.ahead(usize::from(self.peek() == b'.')).is_ascii_digit()
    }

    /// Passes an unsigned integer.
    pub(super) fn natural(&mut self) -> Parsed<Natural<'a>> {
        let start = *self;
        if !self.at_number() {
            return Err(self.unexpected("a number"));
        }
        if self.peek() == b'0' && self.ahead(1) | 0x20 == b'x' && self.ahead(2).is_ascii_hexdigit()
        {
            self.at += 2;
            let digits = self.digits(|byte| byte.is_ascii_hexdigit());
            return Ok(u64::from_str_radix(digits, 16).map_or(Natural::Hex(digits), Natural::Word));
        }
        let natural = if let Some((value, end)) = word_at(self.text.as_bytes(), self.at) {
            self.at = end;
            Natural::Word(value)
        } else {
            let digits = self.digits(|byte| byte.is_ascii_digit());
            digits.parse().map_or(Natural::Decimal(digits), Natural::Word)
        };
        if (self.peek() == b'.' && self.ahead(1) != b'.') || self.at_exponent() {
            *self = start;
            return self.exact_float().map(Natural::Word);
        }
        Ok(natural)
    }

    /// Passes an integer in raised digits, if one is here, and returns its sign and size.
    pub(super) fn superscript(&mut self) -> Parsed<Option<(bool, u64)>> {
        let (mut after, mut size) = (*self, None);
        let negative = after.eat_str("⁻");
        for c in after.rest().chars() {
            let Some(digit) = SUPERSCRIPTS.iter().position(|&known| known == c) else { break };
            let longer = u128::from(size.unwrap_or(0u64)) * 10 + digit as u128;
            size = Some(longer.try_into().map_err(|_| ErrorKind::Exponent.at(self.at))?);
            after.at += c.len_utf8();
        }
        *self = if size.is_some() { after } else { *self };
        Ok(size.map(|size| (negative, size)))
    }

    fn digits(&mut self, is_digit: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.skip_while(is_digit);
        &self.text[start..self.at]
    }

    fn at_exponent(&self) -> bool {
        let signed = matches!(self.ahead(1), b'+' | b'-');
        self.peek() | 0x20 == b'e' && self.ahead(1 + usize::from(signed)).is_ascii_digit()
    }

    /// Passes `12.0` or `1.200e+01`: a small integer with every one of its digits written.
    #[cold]
    fn exact_float(&mut self) -> Parsed<u64> {
        let start = self.at;
        let whole = self.digits(|byte| byte.is_ascii_digit());
        self.eat(b'.');
        let fraction = self.digits(|byte| byte.is_ascii_digit());
        let mut exponent = None;
        if self.at_exponent() {
            self.at += 1;
            let negative = self.sign();
            let size = self.digits(|byte| byte.is_ascii_digit()).parse().unwrap_or(u32::MAX);
            exponent = Some(if negative { -i64::from(size) } else { i64::from(size) });
        }
        let refuse = |kind: fn(String) -> ErrorKind| {
            Err(kind(excerpt(&self.text[start..self.at])).at(start))
        };
        let may_be_thousands = (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if exponent.is_none() && may_be_thousands && fraction.len() == 3 {
            return Err(Doubt::GroupedDigits.at(&self.text[start..self.at], start));
        }
        let point = (whole.len() as i64 + exponent.unwrap_or(0)).max(0) as usize;
        let digits = whole.bytes().chain(fraction.bytes()).map(|byte| u64::from(byte - b'0'));
        if digits.clone().skip(point).any(|digit| digit != 0) {
            return refuse(ErrorKind::Decimal);
        }
        let value =
            digits.take(point).fold(0, |value, digit| EXACT_DOUBLES.min(value * 10 + digit));
        if value == EXACT_DOUBLES || point > whole.len() + fraction.len() {
            return refuse(ErrorKind::Rounded);
        }
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_ends_at_every_byte_that_is_no_digit() {
        for count in 0..8 {
            for end in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                let mut bytes = *b"987654321";
                bytes[count] = end;
                assert_eq!(digit_run(&bytes, 0), (98_765_432 / POWERS_OF_TEN[8 - count], count));
            }
        }
    }

    #[test]
    fn a_number_is_a_word_exactly_when_it_fits() {
        let natural = |text| Cursor::new(text).natural().unwrap();
        assert_eq!(natural("18446744073709551615"), Natural::Word(u64::MAX));
        assert_eq!(natural("18446744073709551616"), Natural::Decimal("18446744073709551616"));
        assert_eq!(natural("000000000000000000000000000007"), Natural::Word(7));
        assert_eq!(natural("0xffffffffffffffff"), Natural::Word(u64::MAX));
        assert_eq!(natural("0X10000000000000000"), Natural::Hex("10000000000000000"));
    }
}
