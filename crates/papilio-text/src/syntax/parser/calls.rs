//! Brackets, and the calls whose arguments they hold.

use super::{Bracket, Parser, SUM};
use crate::error::{ErrorKind, Parsed, excerpt};
use crate::limits::MAX_NESTING;
use crate::memory::try_push;
use crate::syntax::cursor::closer;
use crate::syntax::dialect::Dialect;
use crate::syntax::expression::{Op, Variable};

impl<'a> Parser<'a, '_> {
    pub(super) fn open(&mut self, function: Option<(&'a str, usize)>) -> Parsed<()> {
        let at = self.cursor.at;
        if self.brackets.len() == MAX_NESTING {
            return Err(ErrorKind::TooDeep.at(at));
        }
        let (outside, argument) = (self.operators.len(), self.expression.nodes.len());
        self.cursor.at += 1;
        let bracket = Bracket { at, outside, function, arity: 1, argument };
        try_push(&mut self.brackets, bracket).map_err(|kind| kind.at(at))
    }

    /// Passes a comma in a call, and tells whether an expression follows.
    pub(super) fn next_argument(&mut self) -> Parsed<bool> {
        self.reduce(SUM)?;
        let at = self.cursor.at;
        match self.brackets.last_mut() {
            Some(Bracket { function: Some(("Poly", _)), .. }) => {
                if let Some(modulus) = self.cursor.sympy_options()? {
                    self.emit(Op::Modulo(modulus), at)?;
                }
                Ok(false)
            }
            Some(Bracket { function: Some(_), arity, argument, .. }) => {
                (*arity, *argument) = (arity.saturating_add(1), self.expression.nodes.len());
                Ok(self.cursor.eat(b','))
            }
            Some(&mut Bracket { at, .. }) => match self.name_before(at) {
                Some(Variable { name, at }) => Err(ErrorKind::Function(excerpt(name)).at(at)),
                None => Err(self.cursor.unexpected("an operator")),
            },
            None => Err(self.cursor.unexpected("an operator")),
        }
    }

    /// The variable whose first use ends at an offset, as the f of `f(x, y)` does.
    fn name_before(&self, end: usize) -> Option<Variable<'a>> {
        self.expression.variables.iter().copied().find(|it| it.at + it.name.len() == end)
    }

    pub(super) fn close(&mut self) -> Parsed<()> {
        self.reduce(SUM)?;
        let (bytes, closing) = (self.cursor.text.as_bytes(), self.cursor.peek());
        let Some(bracket) = self.brackets.pop_if(|open| closer(bytes[open.at]) == Some(closing))
        else {
            return Err(self.cursor.unexpected("an operator"));
        };
        self.cursor.at += 1;
        match bracket.function {
            None | Some(("Poly", _)) => Ok(()),
            Some(("Mod", at)) => {
                match (bracket.arity == 2).then(|| self.take_word(bracket.argument)) {
                    Some(Some((_, modulus))) => self.emit(Op::Modulo(modulus), at),
                    Some(None) if matches!(self.dialect, Dialect::Entry) => {
                        self.function("Mod", 2, at).and_then(|call| self.emit(call, at))
                    }
                    _ => Err(ErrorKind::Mod.at(at)),
                }
            }
            // SymPy's equation.
            Some(("Eq", at))
                if bracket.arity == 2
                    && matches!(self.dialect, Dialect::Equation)
                    && self.brackets.is_empty()
                    && self.operators.is_empty()
                    && self.cursor.trimmed().peek() == 0 =>
            {
                self.emit(Op::Sub, at)
            }
            Some((name, at)) => {
                self.function(name, bracket.arity, at).and_then(|call| self.emit(call, at))
            }
        }
    }

    pub(super) fn function(&mut self, name: &'a str, arity: u32, at: usize) -> Parsed<Op> {
        let function = self.expression.functions.len();
        try_push(&mut self.expression.functions, name).map_err(|kind| kind.at(at))?;
        Ok(Op::Call { function, arity })
    }
}
