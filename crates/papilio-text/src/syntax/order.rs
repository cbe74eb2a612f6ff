//! The order term of a series: `O(x^6)`, `O(x**6)`, `O(1)`, or Mathematica's `O[x]^6`.

use super::cursor::{Cursor, closer};
use super::{Natural, Variable};
use crate::error::{ErrorKind, Parsed};

impl<'a> Cursor<'a> {
    /// Passes what follows the `O`, and returns the variable and its exponent.
    pub(super) fn order(&mut self) -> Parsed<(Option<Variable<'a>>, u64)> {
        let opening = self.peek();
        self.at += 1;
        self.skip_space();
        let at = self.at;
        let variable = self.name().map(|name| Variable { name, at });
        let mut exponent = match variable {
            Some(_) => self.power()?,
            None if self.eat(b'1') => 0,
            None => return Err(self.unexpected("a power of the variable")),
        };
        self.close(opening)?;
        if opening == b'[' {
            exponent = exponent.saturating_mul(self.power()?);
        }
        Ok((variable, exponent))
    }

    /// Passes `^6`, `**6`, `^(6)`, `^{6}` or `⁶`. With none of them the exponent is 1.
    fn power(&mut self) -> Parsed<u64> {
        self.skip_while(|byte| byte == b' ');
        let start = self.at;
        if !(self.eat(b'^') || self.eat_str("**")) {
            return match self.superscript()? {
                Some((true, _)) => Err(ErrorKind::NegativePower.at(start)),
                raised => Ok(raised.map_or(1, |(_, exponent)| exponent)),
            };
        }
        self.skip_space();
        let opening = self.peek();
        let has_bracket = self.eat(b'(') || self.eat(b'{');
        if self.peek() == b'-' {
            return Err(ErrorKind::NegativePower.at(start));
        }
        let Natural::Word(exponent) = self.natural()? else {
            return Err(ErrorKind::Exponent.at(start));
        };
        if has_bracket { self.close(opening).map(|()| exponent) } else { Ok(exponent) }
    }

    fn close(&mut self, opening: u8) -> Parsed<()> {
        self.skip_space();
        let is_closed = closer(opening).is_some_and(|closing| self.eat(closing));
        if is_closed { Ok(()) } else { Err(self.unexpected("the end of the order term")) }
    }
}
