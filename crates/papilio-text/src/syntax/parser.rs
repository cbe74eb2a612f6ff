//! Expressions, by operator precedence with an explicit stack.

use std::collections::HashMap;

use super::brackets::partner;
use super::cursor::{Cursor, closer};
use super::expression::{Expression, Node, Op, Variable};
use super::{Natural, doubts, integer};
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Parsed};
use crate::limits::MAX_NESTING;
use crate::memory::{reserve_entry, try_push, with_guessed_capacity};

const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const SIGN: u8 = 3;
const POWER: u8 = 4;

const TYPICAL_TERM_BYTES: usize = 16;

/// What an expression may have besides the operations of a ring.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Polynomial,
    /// `A = B` is A − B.
    Equation,
    /// A term of the outer sum may be `O(x^n)`.
    Truncated,
    /// `det(...)` is a call without arguments, whose matrix is left unread.
    Program,
    /// `e^x` and `√(x)` are calls, and a space may follow the name of a function.
    Series,
}

/// An operator that waits for its right operand, which starts at the node `operand`.
struct Operator {
    node: Node,
    precedence: u8,
    operand: usize,
}

struct Bracket<'a> {
    at: usize,
    /// The number of operators that wait outside it.
    outside: usize,
    function: Option<(&'a str, usize)>,
    arity: u32,
    /// The first node of the argument that is being read.
    argument: usize,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    expression: Expression<'a>,
    operators: Vec<Operator>,
    brackets: Vec<Bracket<'a>>,
    indices: HashMap<&'a str, usize>,
    last_variable: usize,
    /// The last [`Op::Raise`]. No exponent that holds it is worth working out.
    last_raise: usize,
    /// The first place at which a text without a variable may be a list: a factor without a sign,
    /// or a minus that starts a line.
    second_number: Option<Cursor<'a>>,
    dialect: Dialect,
}

/// Reads the rest of the text as one expression, which may end in a semicolon.
pub(super) fn parse(cursor: Cursor<'_>) -> Parsed<Expression<'_>> {
    parse_in(cursor, Dialect::Polynomial)
}

pub(super) fn parse_in(cursor: Cursor<'_>, dialect: Dialect) -> Parsed<Expression<'_>> {
    let nodes = with_guessed_capacity(cursor.rest().len() / TYPICAL_TERM_BYTES);
    let mut parser = Parser {
        cursor,
        expression: Expression { nodes, ..Expression::default() },
        operators: Vec::new(),
        brackets: Vec::new(),
        indices: HashMap::new(),
        last_variable: 0,
        last_raise: 0,
        second_number: None,
        dialect,
    };
    parser.operand()?;
    while parser.operator()? {
        parser.operand()?;
    }
    if let Some(bracket) = parser.brackets.last() {
        let opening = cursor.text.as_bytes()[bracket.at];
        return Err(ErrorKind::Unclosed(char::from(opening)).at(bracket.at));
    }
    parser.reduce(SUM)?;
    let Expression { variables, functions, .. } = &parser.expression;
    match parser.second_number {
        Some(second) if variables.is_empty() && functions.is_empty() => {
            Err(second.doubt_line(Doubt::SecondNumber))
        }
        _ => Ok(parser.expression),
    }
}

fn is_determinant(name: &str) -> bool {
    matches!(name, "det" | "Det" | "matdet" | "determinant" | "Determinant")
}

impl<'a> Parser<'a> {
    #[inline(always)]
    fn emit(&mut self, op: Op, at: usize) -> Parsed<()> {
        try_push(&mut self.expression.nodes, Node { op, at }).map_err(|kind| kind.at(at))
    }

    /// Passes signs and opening brackets, then a number or a variable.
    fn operand(&mut self) -> Parsed<()> {
        loop {
            let previous = self.cursor.at;
            self.cursor.skip_space();
            let at = self.cursor.at;
            if self.cursor.at_number() {
                return self.number();
            } else if self.cursor.peek() == b'-' {
                self.minus(previous)?;
                self.cursor.at += 1;
                self.wait(Op::Neg, SIGN, at)?;
            } else if self.cursor.eat(b'+') {
            } else if self.cursor.peek() == b'(' || self.at_braced_exponent() {
                self.open(None)?;
            } else if let Some(name) = self.name() {
                let is_euler = self.dialect == Dialect::Series && matches!(name, "e" | "E");
                if is_euler && (self.cursor.eat(b'^') || self.cursor.eat_str("**")) {
                    let exponential = self.function("exp", 1, at)?;
                    self.wait(exponential, POWER, at)?;
                } else if !self.at_arguments(name) {
                    return self.variable(name, at);
                } else if self.dialect == Dialect::Program && is_determinant(name) {
                    self.cursor.at = partner(self.cursor)? + 1;
                    return self.function(name, 0, at).and_then(|call| self.emit(call, at));
                } else {
                    self.open(Some((name, at)))?;
                }
            } else {
                return Err(self.cursor.unexpected("a number, a variable or `(`"));
            }
        }
    }

    fn name(&mut self) -> Option<&'a str> {
        let is_root = self.dialect == Dialect::Series && self.cursor.eat_str("√");
        if is_root { Some("sqrt") } else { self.cursor.name() }
    }

    /// Whether the bracket of a call follows a name, as in `sin(x)`, `Sin[x]` and the order term
    /// `O(x^5)`. `x(x+1)` is a product.
    fn at_arguments(&mut self, name: &str) -> bool {
        let mut bracket = self.cursor;
        if self.dialect == Dialect::Series || is_determinant(name) {
            bracket.skip_while(|byte| byte == b' ');
        }
        let is_call = matches!(bracket.peek(), b'(' | b'[')
            && (name == "O" || name.chars().filter(|c| c.is_alphabetic()).count() > 1);
        self.cursor = if is_call { bracket } else { self.cursor };
        is_call
    }

    /// Takes note of a minus that starts a line. `previous` is the end of what stands before it.
    fn minus(&mut self, previous: usize) -> Parsed<()> {
        let Cursor { text, at } = self.cursor;
        if self.expression.nodes.is_empty() || !text[previous..at].contains('\n') {
            return Ok(());
        }
        self.second_number.get_or_insert(self.cursor);
        doubts::check_leading_minus(self.cursor, previous)
    }

    /// TeX's `x^{10}`.
    fn at_braced_exponent(&self) -> bool {
        self.cursor.peek() == b'{' && self.cursor.text[..self.cursor.at].ends_with('^')
    }

    fn number(&mut self) -> Parsed<()> {
        let at = self.cursor.at;
        match self.cursor.natural()? {
            Natural::Word(word) => self.emit(Op::Word(word), at),
            long => {
                let index = self.expression.long_numbers.len();
                try_push(&mut self.expression.long_numbers, long).map_err(|kind| kind.at(at))?;
                self.emit(Op::Long(index), at)
            }
        }
    }

    fn variable(&mut self, name: &'a str, at: usize) -> Parsed<()> {
        let variables = &mut self.expression.variables;
        if variables.get(self.last_variable).is_none_or(|last| last.name != name) {
            reserve_entry(&mut self.indices).map_err(|kind| kind.at(at))?;
            self.last_variable = *self.indices.entry(name).or_insert(variables.len());
            if self.last_variable == variables.len() {
                doubts::check_name(name, Cursor { at, ..self.cursor })?;
                try_push(variables, Variable { name, at }).map_err(|kind| kind.at(at))?;
            }
        }
        self.emit(Op::Variable(self.last_variable), at)
    }

    /// Passes what follows an operand, and tells whether another must come.
    fn operator(&mut self) -> Parsed<bool> {
        loop {
            let operand_end = self.cursor.at;
            self.cursor.skip_space();
            let at = self.cursor.at;
            let (op, precedence, len) = match (self.cursor.peek(), self.cursor.ahead(1)) {
                (0, _) => return Ok(false),
                (b';', _) if self.cursor.rest()[1..].trim_ascii().is_empty() => return Ok(false),
                (b'+' | b'-', _) if self.monomials()? => continue,
                (b'+', _) => (Op::Add, SUM, 1),
                (b'-', _) => self.minus(operand_end).map(|()| (Op::Sub, SUM, 1))?,
                (b'^', _) => (Op::Raise, POWER, 1),
                (b'*', b'*') => (Op::Raise, POWER, 2),
                (b'*', _) => (Op::Mul, PRODUCT, 1),
                (b'/', _) => (Op::Div, PRODUCT, 1),
                (b')' | b']' | b'}', _) => {
                    self.close()?;
                    continue;
                }
                (b',', _) if self.next_argument()? => return Ok(true),
                (b',', _) => continue,
                (0x80.., _) if self.superscript()? => continue,
                _ => {
                    self.check_unsigned_product(operand_end)?;
                    (Op::Mul, PRODUCT, 0)
                }
            };
            self.cursor.at += len;
            // Powers group from the right.
            if precedence != POWER {
                self.reduce(precedence)?;
            }
            return self.wait(op, precedence, at).map(|()| true);
        }
    }

    /// Passes as many plain terms of a sum as there are, and tells whether there was one.
    fn monomials(&mut self) -> Parsed<bool> {
        self.reduce(SUM)?;
        let last = self.expression.variables.get(self.last_variable).copied();
        let (Some(last), Ok(index)) = (last, u16::try_from(self.last_variable)) else {
            return Ok(false);
        };
        let (start, mut cursor) = (self.cursor.at, self.cursor);
        while let Some(op) = cursor.monomial(index, last.name.as_bytes()) {
            self.emit(op, self.cursor.at)?;
            self.cursor.at = cursor.at;
        }
        Ok(self.cursor.at > start)
    }

    fn superscript(&mut self) -> Parsed<bool> {
        let at = self.cursor.at;
        let Some((negative, exponent)) = self.cursor.superscript()? else { return Ok(false) };
        self.emit(Op::Power { negative, exponent }, at).map(|()| true)
    }

    /// Allows `3x` and `(x+1)(x+2)`, but not one polynomial on the line below another.
    fn check_unsigned_product(&mut self, operand_end: usize) -> Parsed<()> {
        let factor = self.cursor;
        if factor.peek() != b'('
            && factor.clone().name().is_none()
            && !factor.rest().starts_with('√')
        {
            return Err(factor.unexpected("an operator"));
        }
        if self.brackets.is_empty() && factor.text[operand_end..factor.at].contains('\n') {
            return Err(ErrorKind::SecondExpression.at(factor.at));
        }
        self.second_number.get_or_insert(factor);
        doubts::check_unsigned_factor(factor)
    }

    fn wait(&mut self, op: Op, precedence: u8, at: usize) -> Parsed<()> {
        let operand = self.expression.nodes.len();
        let operator = Operator { node: Node { op, at }, precedence, operand };
        try_push(&mut self.operators, operator).map_err(|kind| kind.at(at))
    }

    /// Emits the operators inside the open bracket that bind at least as tightly as `precedence`.
    fn reduce(&mut self, precedence: u8) -> Parsed<()> {
        let outside = self.brackets.last().map_or(0, |bracket| bracket.outside);
        while self.operators.len() > outside
            && let Some(operator) = self.operators.pop_if(|top| top.precedence >= precedence)
        {
            let Node { mut op, at } = operator.node;
            if op == Op::Raise {
                match self.take_word(operator.operand) {
                    Some((negative, exponent)) => op = Op::Power { negative, exponent },
                    None => self.last_raise = self.expression.nodes.len(),
                }
            }
            self.emit(op, at)?;
        }
        Ok(())
    }

    /// Removes the nodes from `first` on if they make a word-size integer: its sign and size.
    fn take_word(&mut self, first: usize) -> Option<(bool, u64)> {
        if self.last_raise >= first {
            return None;
        }
        let value = integer::evaluate(&self.expression.nodes[first..]).ok()?;
        let size = value.unsigned_abs().try_into().ok()?;
        self.expression.nodes.truncate(first);
        Some((value < 0, size))
    }

    fn open(&mut self, function: Option<(&'a str, usize)>) -> Parsed<()> {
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
    fn next_argument(&mut self) -> Parsed<bool> {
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
            _ => Err(self.cursor.unexpected("an operator")),
        }
    }

    fn close(&mut self) -> Parsed<()> {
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
                    _ => Err(ErrorKind::Mod.at(at)),
                }
            }
            Some((name, at)) => {
                self.function(name, bracket.arity, at).and_then(|call| self.emit(call, at))
            }
        }
    }

    fn function(&mut self, name: &'a str, arity: u32, at: usize) -> Parsed<Op> {
        let function = self.expression.functions.len();
        try_push(&mut self.expression.functions, name).map_err(|kind| kind.at(at))?;
        Ok(Op::Call { function, arity })
    }
}
