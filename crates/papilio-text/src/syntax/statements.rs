//! The statements of a program, and the parts of it that are read when their turn comes.

use super::brackets::{partner, split};
use super::cursor::Cursor;
use super::dialect::{Dialect, Names};
use super::grid::Grid;
use super::matrix::entries;
use super::wrapping::{Body, arguments, unwrap};
use super::{Entry, Expression, Matrix};
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Parsed};
use crate::memory::try_push;

/// `name = value`, or a bare value.
pub(crate) struct Statement<'a> {
    /// The name, with its offset.
    pub(crate) target: Option<(&'a str, usize)>,
    pub(crate) value: Part<'a>,
}

/// The text of an expression or a matrix.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a>(Cursor<'a>);

impl<'a> Part<'a> {
    /// What the brackets hold of the call at an offset of the whole text.
    pub(crate) fn argument(text: &'a str, at: usize) -> Parsed<Self> {
        let mut opening = Cursor { text, at };
        opening.name();
        opening.skip_space();
        Ok(Self(Cursor { text, at: opening.at + 1 }.until(partner(opening)?).trimmed()))
    }

    pub(crate) fn at(self) -> usize {
        self.0.at
    }

    pub(crate) fn text(self) -> &'a str {
        self.0.rest()
    }

    pub(crate) fn is_matrix(self) -> bool {
        matches!(self.0.peek(), b'[' | b'{') || arguments(self.0).is_some()
    }

    pub(crate) fn expression(self, names: Names<'_>) -> Parsed<Expression<'a>> {
        Body::typed(self.0)?.expression(Dialect::Program(names))
    }

    pub(crate) fn matrix<T>(
        self,
        names: Names<'_>,
        number: &dyn Fn(Entry<'a>, usize) -> Parsed<T>,
        expression: &dyn Fn(&Expression<'a>) -> Parsed<T>,
    ) -> Parsed<Matrix<'a, T>> {
        entries(&Grid::of(self.0)?, Some(names), number, expression)
    }
}

/// The statements of a text. A line end or a semicolon outside brackets ends one, unless an operator
/// stands at either side of the line end.
pub(crate) fn statements(text: &str) -> Parsed<Vec<Statement<'_>>> {
    let mut statements: Vec<Statement<'_>> = Vec::new();
    // The indentation of the last statement, unless a semicolon has ended it.
    let mut open: Option<usize> = None;
    // The first line of the last statement that could be a result with a sign, and the end before.
    let mut doubtful: Option<(Cursor<'_>, usize)> = None;
    for line in split(Cursor::new(text), b'\n')? {
        for (index, piece) in split(line, b';')?.into_iter().enumerate() {
            open = open.filter(|_| index == 0);
            let (mut piece, indent) = (piece.trimmed(), piece.trimmed().at - line.at);
            // Maple ends a statement that is not to be printed with a colon.
            if piece.rest().ends_with(':') && piece.rest().contains(":=") {
                piece = piece.until(piece.text.len() - 1).trimmed();
            }
            if piece.peek() == 0 {
                continue;
            }
            if let (Some(outer), Some(Statement { target, value })) = (open, statements.last_mut())
            {
                let before = value.0.text.as_bytes().last();
                let is_waiting = before.is_some_and(|byte| b"+-*/^=".contains(byte));
                if is_waiting || b"+-*/^".contains(&piece.peek()) {
                    let is_signed = matches!(piece.peek(), b'+' | b'-');
                    if !is_waiting && is_signed && target.is_some() && indent <= outer {
                        doubtful.get_or_insert((piece, value.0.text.len()));
                    }
                    value.0 = Cursor { at: value.0.at, ..piece }.trimmed();
                    continue;
                }
                // Mathematica may break a line between two factors.
                if indent > outer
                    && statement(piece).target.is_none()
                    && target.is_some_and(|(name, _)| !mentions(piece, name))
                {
                    return Err(ErrorKind::SecondExpression.at(piece.at));
                }
            }
            (open, doubtful) = (Some(indent), None);
            try_push(&mut statements, statement(piece)).map_err(|kind| kind.at(piece.at))?;
        }
    }
    if let (Some((line, end)), Some(last)) = (doubtful, statements.last_mut()) {
        // A line that uses the name cannot be part of its definition.
        if !last.target.is_some_and(|(name, _)| mentions(line, name)) {
            return Err(line.doubt_line(Doubt::SignedResult));
        }
        let value = Part(Cursor { at: line.at, ..last.value.0 });
        last.value.0 = last.value.0.until(end);
        statements.push(Statement { target: None, value });
    }
    Ok(statements)
}

fn mentions(mut line: Cursor<'_>, name: &str) -> bool {
    while let Some(next) = line.rest().chars().next() {
        match line.name() {
            Some(found) if found == name => return true,
            Some(_) => {}
            None => line.at += next.len_utf8(),
        }
    }
    false
}

fn statement(piece: Cursor<'_>) -> Statement<'_> {
    let mut rest = piece;
    if let Some(name) = rest.name() {
        rest.skip_space();
        if rest.eat_str(":=") || rest.eat(b'=') {
            return Statement { target: Some((name, piece.at)), value: Part(rest.trimmed()) };
        }
    }
    // No later line can use these labels, so what has one must be the result.
    let mut result = piece;
    result.eat_str("return ");
    unwrap(&mut result);
    Statement { target: None, value: Part(result.trimmed()) }
}
