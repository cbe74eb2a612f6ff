//! Expressions, by operator precedence with an explicit stack.

mod calls;
mod values;

use std::collections::HashMap;

use super::brackets::partner;
use super::cursor::Cursor;
use super::dialect::Dialect;
use super::expression::{Expression, Node, Op};
use super::{doubts, integer};
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Parsed};
use crate::memory::{try_push, with_guessed_capacity};

const EQUATION: u8 = 0;
const SUM: u8 = 1;
const PRODUCT: u8 = 2;
const SIGN: u8 = 3;
const POWER: u8 = 4;

const TYPICAL_TERM_BYTES: usize = 16;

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

struct Parser<'a, 'n> {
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
    /// For each variable, whether a bracket follows every use of it, as though it were a function.
    is_called: Vec<bool>,
    dialect: Dialect<'n>,
}

/// Reads the rest of the text as one expression, which may end in a semicolon.
pub(super) fn parse(cursor: Cursor<'_>) -> Parsed<Expression<'_>> {
    parse_in(cursor, Dialect::Polynomial)
}

pub(super) fn parse_in<'a>(cursor: Cursor<'a>, dialect: Dialect<'_>) -> Parsed<Expression<'a>> {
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
        is_called: Vec::new(),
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
    parser.reduce(EQUATION)?;
    let Expression { variables, functions, .. } = &parser.expression;
    if let Some((function, _)) = variables.iter().zip(parser.is_called).find(|&(_, it)| it) {
        return Err(Doubt::Call.at(function.name, function.at));
    }
    match parser.second_number {
        Some(second) if variables.is_empty() && functions.is_empty() => {
            Err(second.doubt_line(Doubt::SecondNumber))
        }
        _ => Ok(parser.expression),
    }
}

impl<'a> Parser<'a, '_> {
    #[inline(always)]
    fn emit(&mut self, op: Op, at: usize) -> Parsed<()> {
        self.expression.push(op, at)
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
                let is_euler = self.dialect.is_series() && matches!(name, "e" | "E");
                if is_euler && (self.cursor.eat(b'^') || self.cursor.eat_str("**")) {
                    let exponential = self.function("exp", 1, at)?;
                    self.wait(exponential, POWER, at)?;
                } else if !self.at_arguments(name) {
                    return self.named_value(name, at);
                } else if name == "O" {
                    return self.order_term(at);
                } else if self.dialect.is_determinant(name) {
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
        let is_root = self.dialect.is_series() && self.cursor.eat_str("√");
        if is_root { Some("sqrt") } else { self.cursor.name() }
    }

    /// Whether the bracket of a call follows a name, as in `sin(x)`, `Sin[x]` and the order term
    /// `O(x^5)`. `x(x+1)` is a product.
    fn at_arguments(&mut self, name: &str) -> bool {
        let mut bracket = self.cursor;
        if self.dialect.is_series() || self.dialect.is_determinant(name) || name == "O" {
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
                (b'/', _) if self.cursor.eat_slash() => (Op::Div, PRODUCT, 0),
                (b'=', second) if self.may_equate() => {
                    (Op::Sub, EQUATION, 1 + usize::from(second == b'='))
                }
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

    /// Whether `=` may stand here: once, and outside all brackets.
    fn may_equate(&self) -> bool {
        matches!(self.dialect, Dialect::Equation)
            && self.brackets.is_empty()
            && self.operators.first().is_none_or(|first| first.precedence != EQUATION)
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
        self.is_called[self.last_variable] &= self.cursor.at == start;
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
}
