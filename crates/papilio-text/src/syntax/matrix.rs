//! Matrices of expressions: rows in brackets, rows parted by semicolons, or a row a line.

use super::brackets::{inside, partner, split};
use super::cursor::Cursor;
use super::heading::{is_filler, is_missing};
use super::parser::Dialect;
use super::wrapping::{arguments, unwrap};
use super::{Entry, Expression, parser};
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Fault, Parsed, excerpt};
use crate::memory::try_push;

/// The entries of a matrix, row by row.
#[derive(Debug)]
pub(crate) struct Matrix<'a, T> {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(crate) entries: Vec<T>,
    /// The one variable of the entries, if they have any.
    pub(crate) variable: Option<&'a str>,
}

/// What gives an entry its value: one function for plain numbers, and one for expressions.
struct Reader<'a, 'f, T> {
    number: &'f dyn Fn(Entry<'a>, usize) -> Parsed<T>,
    expression: &'f dyn Fn(&Expression<'a>) -> Parsed<T>,
    matrix: Matrix<'a, T>,
    /// Whether the entries may have many variables, and determinants.
    in_program: bool,
    /// Whether the text has no brackets around it, and so may come from a spreadsheet.
    is_table: bool,
}

/// Reads the text as a matrix in at most one variable.
pub(crate) fn matrix<'a, T>(
    text: &'a str,
    number: &dyn Fn(Entry<'a>, usize) -> Parsed<T>,
    expression: &dyn Fn(&Expression<'a>) -> Parsed<T>,
) -> Parsed<Matrix<'a, T>> {
    let mut body = below_heading(Cursor::new(text));
    unwrap(&mut body);
    matrix_at(body, false, number, expression)
}

/// Reads the rest of the text as a matrix with nothing above it.
pub(super) fn matrix_at<'a, T>(
    body: Cursor<'a>,
    in_program: bool,
    number: &dyn Fn(Entry<'a>, usize) -> Parsed<T>,
    expression: &dyn Fn(&Expression<'a>) -> Parsed<T>,
) -> Parsed<Matrix<'a, T>> {
    let mut body = body.trimmed();
    if body.rest().ends_with(';') {
        body = body.until(body.text.len() - 1).trimmed();
    }
    body = arguments(body).unwrap_or(body);
    let matrix = Matrix { rows: 0, columns: 0, entries: Vec::new(), variable: None };
    let enclosed = inside(body, b"[{")?;
    let is_table = enclosed.is_none() && !in_program;
    let mut reader = Reader { number, expression, matrix, in_program, is_table };
    let body = enclosed.unwrap_or(body);
    if matches!(body.peek(), b'[' | b'{') {
        reader.bracketed_rows(body)?;
    } else if enclosed.is_none() && body.peek() == 0 {
        return Err(body.unexpected("a matrix"));
    } else if body.rest() != ";" {
        reader.plain_rows(body, enclosed.is_some())?;
    }
    Ok(reader.matrix)
}

impl<'a, T> Reader<'a, '_, T> {
    fn bracketed_rows(&mut self, mut cursor: Cursor<'a>) -> Parsed<()> {
        while cursor.peek() != 0 {
            if !matches!(cursor.peek(), b'[' | b'{') {
                return Err(cursor.unexpected("a row in brackets"));
            }
            let end = partner(cursor)?;
            let row = Cursor { at: cursor.at + 1, ..cursor }.until(end);
            // Maple and SymPy draw the sides of a matrix between its rows too.
            let is_side = row.peek() == b' ' && row.trimmed().peek() == 0;
            if !(is_side && self.matrix.rows > 0) {
                self.row(row, b',')?;
            }
            cursor.at = end + 1;
            cursor.skip_space();
            let _ = cursor.eat(b',') || cursor.eat(b';');
            cursor.skip_space();
        }
        Ok(())
    }

    fn plain_rows(&mut self, body: Cursor<'a>, is_enclosed: bool) -> Parsed<()> {
        let mut lines = split(body, b'\n')?;
        // A spreadsheet may add rows of bare separators below its data. Any others are empty cells.
        while lines.pop_if(|line| is_filler(line.rest())).is_some() {}
        if lines.is_empty() && body.peek() != 0 {
            return Err(body.unexpected("a number or a polynomial"));
        }
        lines.retain(|line| !is_filler(line.rest()) || line.rest().contains([',', ';']));
        let has = |line: &Cursor<'_>, mark: u8| {
            line.trimmed().rest().trim_end_matches(';').contains(char::from(mark))
        };
        // Semicolons part rows, unless they part the cells of each of several lines.
        if !is_enclosed && lines.len() > 1 && lines.iter().all(|line| has(line, b';')) {
            return lines.into_iter().try_for_each(|line| self.row(line, b';'));
        }
        if body.rest().contains(';') {
            return split(body, b';')?.into_iter().try_for_each(|row| match row.trimmed().peek() {
                0 if row.text.len() == body.text.len() => Ok(()),
                0 => Err(ErrorKind::EmptyCell.at(row.at)),
                _ => self.row(row, b','),
            });
        }
        let is_used = |&mark: &u8| lines.iter().any(|line| has(line, mark));
        let delimiter = b"|,\t".iter().copied().find(is_used).unwrap_or(b',');
        lines.into_iter().try_for_each(|mut line| {
            line.skip_while(|byte| byte == b' ');
            line.eat(b'|');
            self.row(line, delimiter)
        })
    }

    fn row(&mut self, row: Cursor<'a>, delimiter: u8) -> Parsed<()> {
        let (mut cells, before) = (split(row, delimiter)?, self.matrix.entries.len());
        let is_one_cell = cells.len() == 1;
        cells.pop_if(|last| last.trimmed().peek() == 0);
        for cell in cells {
            let cell = cell.trimmed();
            // Numbers side by side are a row, as they are a list.
            if is_one_cell && let Some(numbers) = spaced_numbers(cell)? {
                for (entry, at) in numbers {
                    self.push((self.number)(entry, at)?, at)?;
                }
            } else {
                let explain = |fault| grouped(row, cell).unwrap_or_else(|| unparted(fault, cell));
                let value = self.cell(cell).map_err(explain)?;
                self.push(value, cell.at)?;
            }
        }
        let Matrix { rows, columns, entries, .. } = &mut self.matrix;
        let found = entries.len() - before;
        if *rows > 0 && found != *columns {
            return Err(ErrorKind::RowLength { expected: *columns, found }.at(row.trimmed().at));
        }
        (*rows, *columns) = (*rows + 1, found);
        Ok(())
    }

    fn push(&mut self, value: T, at: usize) -> Parsed<()> {
        try_push(&mut self.matrix.entries, value).map_err(|kind| kind.at(at))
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
        if self.is_table && bracketed.is_some_and(|size| size.bytes().all(|b| b.is_ascii_digit())) {
            return Err(Doubt::BracketedNumber.at(cell.rest(), cell.at));
        }
        let mut after = cell;
        if let Ok(entry) = after.entry()
            && after.peek() == 0
        {
            return (self.number)(entry, cell.at);
        }
        let dialect = if self.in_program { Dialect::Program } else { Dialect::Polynomial };
        let expression = parser::parse_in(cell, dialect)?;
        for variable in expression.variables.iter().filter(|_| !self.in_program) {
            let first = *self.matrix.variable.get_or_insert(variable.name);
            if first != variable.name {
                let (first, second) = (excerpt(first), excerpt(variable.name));
                return Err(ErrorKind::SecondVariable { first, second }.at(variable.at));
            }
        }
        (self.expression)(&expression)
    }
}

/// The fault of a number such as `"5,000"`, which may reach past the cell that it starts in.
fn grouped(row: Cursor<'_>, cell: Cursor<'_>) -> Option<Fault> {
    let fault = Cursor { at: cell.at, ..row }.entry().err();
    fault.filter(|fault| fault.is(Doubt::GroupedDigits))
}

/// Sage and PARI print a row as `[x + 1 2]`, where nothing tells a gap from a product.
fn unparted(fault: Fault, cell: Cursor<'_>) -> Fault {
    let place = Cursor { at: fault.offset(), ..cell };
    match fault.kind() {
        ErrorKind::Unexpected { expected: "an operator", .. } if place.at_number() => {
            place.unexpected("an operator, or a comma between entries")
        }
        _ => fault,
    }
}

/// The numbers of a text that has nothing else but spaces, each with its offset.
fn spaced_numbers(mut cursor: Cursor<'_>) -> Parsed<Option<Vec<(Entry<'_>, usize)>>> {
    let mut numbers = Vec::new();
    while cursor.peek() != 0 {
        let at = cursor.at;
        let Ok(entry) = cursor.entry() else { return Ok(None) };
        try_push(&mut numbers, (entry, at)).map_err(|kind| kind.at(at))?;
        cursor.skip_space();
    }
    Ok(Some(numbers))
}

/// Passes titles and column names. A first row may start with a variable, so a line is passed only
/// if it can be no row: `x, 1` and `n/a, 1` are kept, and `A,B` and `The matrix` are passed.
fn below_heading(mut cursor: Cursor<'_>) -> Cursor<'_> {
    const SHORTEST_WORD: usize = 3;
    let (mut is_below_title, end) = (false, cursor.text.trim_ascii_end().len());
    loop {
        let line = cursor.line().trim_ascii();
        let words = line.split(|c: char| !c.is_alphanumeric() && c != '_');
        let mut words = words.filter(|word| !word.is_empty());
        let is_name = |word: &&str| word.starts_with(char::is_alphabetic) && !is_missing(word);
        let has_number = line.split([',', ';', '\t', '|']).any(|cell| {
            let cell = cell.trim_matches([' ', '"', '-']);
            is_missing(cell) || cell.starts_with(|c: char| c.is_ascii_digit())
        });
        let is_title = !has_number
            && !line.contains(['[', '{', '(', '^', '*', '+', '='])
            && words.next().filter(is_name).is_some_and(|first| {
                let is_lone_word = first == line && first.len() >= SHORTEST_WORD;
                is_lone_word || line.ends_with(':') || words.filter(is_name).any(|w| w != first)
            });
        let names_separator = line.strip_prefix("sep=").is_some_and(|mark| mark.len() <= 1);
        let is_gap = line.is_empty() || (is_below_title && is_filler(line));
        if cursor.at + cursor.line().len() >= end || !(is_title || names_separator || is_gap) {
            return cursor;
        }
        is_below_title |= is_title;
        cursor.at += cursor.line().len() + 1;
    }
}
