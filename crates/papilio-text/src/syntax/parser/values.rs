//! The operands that have no parts: numbers, variables and order terms.

use super::Parser;
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Parsed};
use crate::memory::{reserve_entry, try_push};
use crate::syntax::cursor::Cursor;
use crate::syntax::dialect::{Dialect, Known};
use crate::syntax::expression::{Op, Variable};
use crate::syntax::{doubts, short_form};

impl<'a> Parser<'a, '_> {
    pub(super) fn number(&mut self) -> Parsed<()> {
        let at = self.cursor.at;
        // Where e is a variable, `2e3` is in the short form.
        let mut digits = self.cursor;
        digits.skip_while(|byte| byte.is_ascii_digit());
        let has_factor = matches!(digits.peek(), b'e' | b'E')
            && self.dialect.knows(&digits.rest()[..1]) == Some(Known::Listed);
        let mut number = if has_factor { self.cursor.until(digits.at) } else { self.cursor };
        let natural = number.natural()?;
        self.cursor.at = number.at;
        self.expression.push_number(natural, at)
    }

    /// A variable, or a monomial in the short form.
    pub(super) fn named_value(&mut self, name: &'a str, at: usize) -> Parsed<()> {
        if let Some(index) = self.index(name) {
            return self.variable(index, at);
        }
        let (dialect, after) = (self.dialect, self.cursor.rest().trim_ascii_start());
        let is_listed = |&(letter, _): &(&str, u64)| dialect.knows(letter) == Some(Known::Listed);
        // Singular raises all of `xy^2`, and people only the y.
        let is_raised = after.starts_with(['^', '²', '³']) || after.starts_with("**");
        let factors = short_form::factors(name)
            .filter(|it| it.iter().all(is_listed) && !is_raised && dialect.knows(name).is_none());
        for (place, (name, exponent)) in factors.unwrap_or(vec![(name, 1)]).into_iter().enumerate()
        {
            let index = self.declare(Variable { name, at })?;
            self.variable(index, at)?;
            if exponent > 1 {
                self.emit(Op::Power { negative: false, exponent }, at)?;
            }
            if place > 0 {
                self.emit(Op::Mul, at)?;
            }
        }
        Ok(())
    }

    fn index(&self, name: &str) -> Option<usize> {
        let last = self.expression.variables.get(self.last_variable);
        let is_last = last.is_some_and(|last| last.name == name);
        if is_last { Some(self.last_variable) } else { self.indices.get(name).copied() }
    }

    /// The index of a variable that may be new.
    fn declare(&mut self, variable: Variable<'a>) -> Parsed<usize> {
        let Variable { name, at } = variable;
        if let Some(index) = self.index(name) {
            return Ok(index);
        }
        doubts::check_name(name, Cursor { at, ..self.cursor })?;
        let index = self.is_called.len();
        reserve_entry(&mut self.indices)
            .and_then(|()| try_push(&mut self.expression.variables, variable))
            .and_then(|()| try_push(&mut self.is_called, true))
            .map_err(|kind| kind.at(at))?;
        self.indices.insert(name, index);
        Ok(index)
    }

    fn variable(&mut self, index: usize, at: usize) -> Parsed<()> {
        let name = self.expression.variables[index].name;
        self.is_called[index] &=
            self.cursor.peek() == b'(' && self.dialect.knows(name) != Some(Known::Listed);
        // Other systems read `f(y)` below `f = x + 1` as a substitution.
        if self.cursor.peek() == b'(' && self.dialect.knows(name) == Some(Known::Assigned) {
            return Err(Doubt::Call.at(name, at));
        }
        self.last_variable = index;
        self.emit(Op::Variable(index), at)
    }

    /// Passes what follows the `O` at an offset.
    pub(super) fn order_term(&mut self, at: usize) -> Parsed<()> {
        let is_in_sum = self.brackets.is_empty()
            && self.operators.iter().all(|it| matches!(it.node.op, Op::Add | Op::Sub | Op::Neg));
        if !matches!(self.dialect, Dialect::Truncated) || !is_in_sum {
            return Err(ErrorKind::OrderTerm.at(at));
        }
        let (variable, exponent) = self.cursor.order()?;
        if !matches!(self.cursor.trimmed().peek(), 0 | b'+' | b'-' | b';') {
            return Err(ErrorKind::OrderTerm.at(at));
        }
        if let Some(variable) = variable {
            let index = self.declare(variable)?;
            self.is_called[index] = false;
        }
        self.expression.order = Some(self.expression.order.map_or(exponent, |it| it.min(exponent)));
        self.emit(Op::Word(0), at)
    }
}
