//! The entries of a matrix of expressions.

use super::brackets::{split, split_at_blanks};
use super::cursor::Cursor;
use super::dialect::{Dialect, Names};
use super::grid::{Grid, Style};
use super::heading::is_missing;
use super::{Entry, Expression, Variable, flint, parser, short_form};
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Fault, Parsed};
use crate::memory::try_push;

/// The entries of a matrix, row by row.
#[derive(Debug)]
pub(crate) struct Matrix<'a, T> {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) entries: Vec<T>,
    /// The one variable of the entries, if they have any.
    pub(crate) variable: Option<Variable<'a>>,
}

/// What gives an entry its value: one function for plain numbers, and one for expressions.
struct Reader<'a, 'f, T> {
    number: &'f dyn Fn(Entry<'a>, usize) -> Parsed<T>,
    expression: &'f dyn Fn(&Expression<'a>) -> Parsed<T>,
    grid: &'f Grid<'a>,
    /// Those of the program, in which the entries may have many variables, and determinants.
    names: Option<Names<'f>>,
    matrix: Matrix<'a, T>,
}

/// Reads the text as a matrix in at most one variable. A modulus that it states must be the `prime`.
pub(crate) fn matrix<'a, T>(
    text: &'a str,
    prime: Option<u64>,
    number: &dyn Fn(Entry<'a>, usize) -> Parsed<T>,
    expression: &dyn Fn(&Expression<'a>) -> Parsed<T>,
) -> Parsed<Matrix<'a, T>> {
    let grid = Grid::of_text(text)?;
    grid.modulus.map_or(Ok(()), |modulus| modulus.check(prime))?;
    let matrix = entries(&grid, None, number, expression)?;
    let found = [matrix.rows as u64, matrix.columns as u64];
    if let Some(stated) = grid.size.filter(|&stated| stated != found) {
        return Err(ErrorKind::MatrixSize { stated, found }.at(0));
    }
    matrix.variable.map_or(Ok(()), |only| short_form::check_only_variable(only, text))?;
    Ok(matrix)
}

pub(super) fn entries<'a, T>(
    grid: &Grid<'a>,
    names: Option<Names<'_>>,
    number: &dyn Fn(Entry<'a>, usize) -> Parsed<T>,
    expression: &dyn Fn(&Expression<'a>) -> Parsed<T>,
) -> Parsed<Matrix<'a, T>> {
    let matrix = Matrix { rows: 0, columns: 0, entries: Vec::new(), variable: None };
    let mut reader = Reader { number, expression, grid, names, matrix };
    grid.rows.iter().try_for_each(|&row| reader.row(row))?;
    Ok(reader.matrix)
}

impl<'a, T> Reader<'a, '_, T> {
    fn row(&mut self, row: Cursor<'a>) -> Parsed<()> {
        let cells = self.cells(row)?;
        for cell in cells.iter().map(|cell| cell.trimmed()) {
            let explain = |fault| grouped(row, cell).unwrap_or_else(|| unparted(fault, cell));
            let value = self.cell(cell).map_err(explain)?;
            try_push(&mut self.matrix.entries, value).map_err(|kind| kind.at(cell.at))?;
        }
        let (Matrix { rows, columns, .. }, found) = (&mut self.matrix, cells.len());
        if *rows > 0 && found != *columns {
            return Err(ErrorKind::RowLength { expected: *columns, found }.at(row.trimmed().at));
        }
        (*rows, *columns) = (*rows + 1, found);
        Ok(())
    }

    fn cells(&self, row: Cursor<'a>) -> Parsed<Vec<Cursor<'a>>> {
        let mut cells = split(row, self.grid.delimiter)?;
        if cells.len() == 1 && !matches!(self.grid.style, Style::Flint(_)) {
            let words = split_at_blanks(row)?;
            // Numbers side by side are a row in any matrix, as they are a list.
            if self.grid.is_spaced || words.iter().all(|&word| plain_number(word).is_some()) {
                return Ok(words);
            }
        }
        cells.pop_if(|last| last.trimmed().peek() == 0);
        Ok(cells)
    }

    fn cell(&mut self, mut cell: Cursor<'a>) -> Parsed<T> {
        let (text, quote) = (cell.rest(), cell.peek());
        if matches!(quote, b'"' | b'\'') && text.len() > 1 && text.ends_with(char::from(quote)) {
            cell = Cursor { at: cell.at + 1, ..cell }.until(cell.text.len() - 1).trimmed();
        }
        if cell.peek() == 0 {
            return Err(ErrorKind::EmptyCell.at(cell.at));
        }
        if is_missing(cell.rest()) {
            return Err(cell.unexpected("a number or a polynomial"));
        }
        let bracketed = cell.rest().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let is_table = self.grid.style == Style::Table && self.names.is_none();
        if is_table && bracketed.is_some_and(|size| size.bytes().all(|b| b.is_ascii_digit())) {
            return Err(Doubt::BracketedNumber.at(cell.rest(), cell.at));
        }
        if let Some(entry) = plain_number(cell) {
            return (self.number)(entry, cell.at);
        }
        let expression = match (self.names, self.grid.style) {
            (Some(names), _) => parser::parse_in(cell, Dialect::Program(names)),
            (_, Style::Flint(variable)) => flint::entry(cell, variable),
            (_, Style::Short) => parser::parse_in(cell, Dialect::Short),
            (_, Style::Plain | Style::Table) => parser::parse(cell),
        }?;
        for &variable in expression.variables.iter().filter(|_| self.names.is_none()) {
            self.matrix.variable.get_or_insert(variable).check_same(variable)?;
        }
        (self.expression)(&expression)
    }
}

/// The fault of a number such as `"5,000"`, which may reach past the cell that it starts in.
fn grouped(row: Cursor<'_>, cell: Cursor<'_>) -> Option<Fault> {
    let fault = Cursor { at: cell.at, ..row }.entry().err();
    fault.filter(|fault| fault.is(Doubt::GroupedDigits))
}

/// A row such as `x + 1 2` lacks a comma if the other rows have theirs.
fn unparted(fault: Fault, cell: Cursor<'_>) -> Fault {
    let place = Cursor { at: fault.offset(), ..cell };
    match fault.kind() {
        ErrorKind::Unexpected { expected: "an operator", .. } if place.at_number() => {
            place.unexpected("an operator, or a comma between entries")
        }
        _ => fault,
    }
}

/// The entry that a cell is, if it needs no parser.
fn plain_number(mut cell: Cursor<'_>) -> Option<Entry<'_>> {
    cell.entry().ok().filter(|_| cell.peek() == 0)
}
