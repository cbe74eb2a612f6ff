//! A modulus that a text states for all of its numbers.

use super::Natural;
use super::cursor::Cursor;
use crate::error::{ErrorKind, Parsed, excerpt};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus<'a> {
    pub(crate) value: Natural<'a>,
    pub(crate) at: usize,
}

impl Modulus<'_> {
    pub(super) fn is(self, prime: Option<u64>) -> bool {
        prime.map(Natural::Word) == Some(self.value)
    }

    /// Refuses any but the prime.
    pub(crate) fn check(self, prime: Option<u64>) -> Parsed<()> {
        let stated = match self.value {
            _ if self.is(prime) => return Ok(()),
            Natural::Word(word) => word.to_string(),
            Natural::Decimal(digits) | Natural::Hex(digits) => excerpt(digits),
        };
        Err(ErrorKind::wrong_modulus(stated, prime).at(self.at))
    }
}

impl<'a> Cursor<'a> {
    pub(super) fn modulus(&mut self) -> Option<Modulus<'a>> {
        let at = self.at;
        self.natural().ok().map(|value| Modulus { value, at })
    }
}
