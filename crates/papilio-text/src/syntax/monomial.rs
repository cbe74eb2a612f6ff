//! The parser's fast path, for the terms of an expanded polynomial.

use super::Op;
use super::cursor::Cursor;
use super::number::word_at;

impl Cursor<'_> {
    /// Passes `+ 3*x^2`, `-3x**2` or the like, if the variable is `name` and the term ends there.
    /// Anything else is left to the parser, which gives these terms the same meaning.
    #[inline(always)]
    pub(super) fn monomial(&mut self, variable: u16, name: &[u8]) -> Option<Op> {
        let bytes = self.text.as_bytes();
        let mut next = *self;
        let negative = next.sign();
        if next.at == self.at {
            return None;
        }
        next.skip_space();
        let mut coefficient = 1;
        if next.peek().is_ascii_digit() {
            (coefficient, next.at) = word_at(bytes, next.at)?;
            // Without a sign of the product, `2e1` and `0x1` are numbers.
            if !(next.eat(b'*') || next.eat(b' ') || (name.len() == 1 && name[0] | 0x20 != b'e')) {
                return None;
            }
        }
        if !name.iter().all(|&byte| next.eat(byte)) {
            return None;
        }
        let mut exponent = 1;
        if next.eat(b'^') || (next.ahead(1) == b'*' && next.eat(b'*') && next.eat(b'*')) {
            (exponent, next.at) = word_at(bytes, next.at)?;
        }
        let exponent = u32::try_from(exponent).ok()?;
        next.skip_space();
        matches!(next.peek(), b'+' | b'-' | b')' | 0).then(|| {
            *self = next;
            Op::AddMonomial { negative, variable, exponent, coefficient }
        })
    }
}
