//! One number of a list or table.

use super::cursor::{Cursor, ends_entry};
use super::dialect::Dialect;
use super::number::Natural;
use super::{Expression, parser};
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Fault, Parsed};

#[derive(Debug)]
pub(crate) enum Entry<'a> {
    Integer {
        negative: bool,
        size: Natural<'a>,
    },
    Fraction {
        negative: bool,
        numerator: Natural<'a>,
        denominator: Natural<'a>,
    },
    /// An expression with no variable, such as `2^10` or `Mod(3, 17)`.
    Constant(Expression<'a>),
}

impl<'a> Cursor<'a> {
    /// Passes one entry, in quotes or bare.
    pub(super) fn entry(&mut self) -> Parsed<Entry<'a>> {
        let start = *self;
        let quote = self.peek();
        let entry = if matches!(quote, b'"' | b'\'') {
            self.at += 1;
            self.skip_while(|byte| byte == b' ');
            if self.peek() == quote {
                return Err(ErrorKind::EmptyCell.at(start.at));
            }
            let entry = self.bare_entry()?;
            self.skip_while(|byte| byte == b' ');
            if !self.eat(quote) {
                return Err(start.bad_quoted_entry(quote));
            }
            entry
        } else {
            self.bare_entry()?
        };
        if ends_entry(self.peek()) {
            return Ok(entry);
        }
        let groups_digits = |c: char| c.is_whitespace() || matches!(c, '\'' | '_' | '.');
        if self.rest().strip_prefix(groups_digits).is_some_and(|rest| Cursor::new(rest).at_number())
        {
            return Err(Doubt::GroupedDigits.at(&start.word(), start.at));
        }
        Err(start.unexpected("a number"))
    }

    fn bad_quoted_entry(&self, quote: u8) -> Fault {
        let Some((cell, _)) = self.line()[1..].split_once(char::from(quote)) else {
            return ErrorKind::Unclosed(char::from(quote)).at(self.at);
        };
        if cell.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || "+-,.".contains(c)) {
            return Doubt::GroupedDigits.at(cell, self.at);
        }
        self.unexpected("a number")
    }

    fn bare_entry(&mut self) -> Parsed<Entry<'a>> {
        let start = *self;
        let negative = self.sign();
        if self.rest().starts_with("Mod(") {
            return self.constant(start);
        }
        if !self.at_number() {
            *self = start;
            return self.typed_number().ok_or_else(|| start.unexpected("a number"));
        }
        let numerator = self.natural()?;
        let mut entry = Entry::Integer { negative, size: numerator };
        if self.eat_slash() {
            let negative = negative != self.sign();
            entry = Entry::Fraction { negative, numerator, denominator: self.natural()? };
        }
        // A sum alone does not make an entry: 2024-01-02 is not 2021.
        if matches!(self.peek(), b'^' | b'*') { self.constant(start) } else { Ok(entry) }
    }

    /// Passes `np.int64(-3)` or `Fraction(-1, 2)`.
    #[cold]
    fn typed_number(&mut self) -> Option<Entry<'a>> {
        let is_fraction = self.eat_fraction_type();
        ((is_fraction || self.eat_scalar_type()) && self.eat(b'(')).then_some(())?;
        let (negative, size) = (self.sign(), self.natural().ok()?);
        let mut entry = Entry::Integer { negative, size };
        if is_fraction && self.eat(b',') {
            self.skip_space();
            entry =
                Entry::Fraction { negative, numerator: size, denominator: self.natural().ok()? };
        }
        self.eat(b')').then_some(entry)
    }

    pub(super) fn eat_fraction_type(&mut self) -> bool {
        ["Fraction(", "mpq(", "fmpq("]
            .iter()
            .any(|call| self.rest().starts_with(call) && self.eat_str(call.trim_end_matches('(')))
    }

    /// Passes the type in `np.int64(3)` or `mpz(3)`, up to its bracket.
    pub(super) fn eat_scalar_type(&mut self) -> bool {
        let mut after = *self;
        let types = ["np.int", "np.uint", "np.float", "np.complex", "mpz", "fmpz"];
        let is_known = types.iter().any(|name| after.eat_str(name));
        after.skip_while(|byte| byte.is_ascii_digit());
        let is_call = is_known && after.peek() == b'(';
        *self = if is_call { after } else { *self };
        is_call
    }

    /// Passes an expression that has no variable, and no space outside its brackets.
    fn constant(&mut self, start: Self) -> Parsed<Entry<'a>> {
        *self = start;
        let mut depth = 0usize;
        loop {
            match self.peek() {
                b'(' => depth += 1,
                b')' if depth > 0 => depth -= 1,
                b',' | b' ' | b'\n' if depth > 0 => {}
                b'0'..=b'9' | b'+' | b'-' | b'*' | b'/' | b'^' => {}
                b'M' if self.rest().starts_with("Mod(") => self.at += 2,
                byte if depth == 0 && (ends_entry(byte) || matches!(byte, b'"' | b'\'')) => break,
                _ => return Err(start.unexpected("a number")),
            }
            self.at += 1;
        }
        parser::parse_in(start.until(self.at), Dialect::Entry).map(Entry::Constant)
    }
}
