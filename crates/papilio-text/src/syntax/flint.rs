//! FLINT's layouts: `3 17  1 2 3` with a length and a modulus, and `3  1 2 3` with a length.

use super::cursor::Cursor;
use super::number::{Natural, word_at};
use crate::error::{ErrorKind, Parsed, excerpt};

/// A length and a modulus before a double space.
#[derive(Debug)]
pub(crate) struct Header<'a> {
    at: usize,
    stated_len: u64,
    found_len: usize,
    modulus_at: usize,
    modulus: Natural<'a>,
}

impl Header<'_> {
    /// Refuses a polynomial modulo another number, and one modulo `prime` that was cut short.
    pub(crate) fn check(&self, prime: Option<u64>) -> Parsed<()> {
        let (stated, found) = (self.stated_len, self.found_len);
        let other = match self.modulus {
            Natural::Word(modulus) if Some(modulus) == prime => None,
            Natural::Word(modulus) => Some(modulus.to_string()),
            Natural::Decimal(digits) | Natural::Hex(digits) => Some(excerpt(digits)),
        };
        match (stated == found as u64, other) {
            (true, Some(stated)) => {
                Err(ErrorKind::wrong_modulus(stated, prime).at(self.modulus_at))
            }
            (false, None) => Err(ErrorKind::FlintLength { stated, found }.at(self.at)),
            // With neither the length nor the modulus to match, it was a list like any other.
            (true, None) | (false, Some(_)) => Ok(()),
        }
    }
}

/// Passes FLINT's header if the length matches, and returns any that has a modulus.
pub(super) fn header<'a>(cursor: &mut Cursor<'a>) -> Option<Header<'a>> {
    let at = cursor.at;
    let (stated_len, end) = word_at(cursor.text.as_bytes(), at)?;
    let mut body = Cursor { at: end, ..*cursor };
    let mut modulus = None;
    if body.peek() == b' ' && body.ahead(1).is_ascii_digit() {
        body.at += 1;
        modulus = Some(body.natural().ok()?);
    }
    if !body.eat_str("  ") || (body.peek().is_ascii_whitespace() && stated_len > 0) {
        return None;
    }
    let found_len = count_single_spaced(body.rest())?;
    if stated_len == found_len as u64 && (modulus.is_some() || found_len > 0) {
        *cursor = body;
    }
    Some(Header { at, stated_len, found_len, modulus_at: end + 1, modulus: modulus? })
}

/// The number of words, unless the text has other separators. More double spaces are the padding
/// of aligned columns.
fn count_single_spaced(text: &str) -> Option<usize> {
    let padding = memchr::memmem::Finder::new("  ");
    let mut count = 0;
    for line in text.lines().map(|line| line.trim_ascii().as_bytes()) {
        if padding.find(line).is_some() || memchr::memchr3(b',', b';', b'\t', line).is_some() {
            return None;
        }
        count += memchr::memchr_iter(b' ', line).count() + usize::from(!line.is_empty());
    }
    Some(count)
}
