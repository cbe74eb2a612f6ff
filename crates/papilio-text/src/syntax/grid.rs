//! Decides which form a matrix has, and cuts it into rows.

use super::Natural;
use super::brackets::{inside, partner, split};
use super::cursor::Cursor;
use super::flint::{self, Header, Padding, Title};
use super::heading::{below_titles, is_filler};
use super::modulus::Modulus;
use super::wrapping::{arguments, unwrap};
use crate::error::{ErrorKind, Parsed};
use crate::memory::try_push;

/// The rows of a matrix, and how to read them.
pub(super) struct Grid<'a> {
    pub(super) rows: Vec<Cursor<'a>>,
    pub(super) delimiter: u8,
    /// Whether blanks part the entries, so that `2 x` is two of them and no product.
    pub(super) is_spaced: bool,
    pub(super) style: Style<'a>,
    /// The numbers of rows and columns that the text states.
    pub(super) size: Option<[u64; 2]>,
    pub(super) modulus: Option<Modulus<'a>>,
}

/// How the entries are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style<'a> {
    Plain,
    /// With no brackets around them, and so perhaps by a spreadsheet.
    Table,
    /// In Macaulay2's short form: `3x2+1`.
    Short,
    /// As FLINT's lists of coefficients, in this variable.
    Flint(&'a str),
}

impl<'a> Grid<'a> {
    /// The matrix of a whole text, with whatever a program printed around it.
    pub(super) fn of_text(text: &'a str) -> Parsed<Self> {
        // A first row such as `| x2 x |` would pass for a title.
        let [whole, mut body] =
            [Cursor::new(text), below_titles(Cursor::new(text))].map(|mut it| {
                unwrap(&mut it);
                it
            });
        for start in [whole, body] {
            if let Some(grid) = Self::between_bars(start)? {
                return Ok(grid);
            }
        }
        body = body.trimmed();
        if let Some(Title { size, modulus, lists_in }) = flint::matrix_title(&mut body) {
            let grid = Self { size: Some(size), modulus, ..Self::of(body)? };
            return Ok(match lists_in.filter(|_| !body.rest().contains(char::is_alphabetic)) {
                Some(name) => Self { style: Style::Flint(name), is_spaced: false, ..grid },
                None => grid,
            });
        }
        Self::on_one_line(body)?.map_or_else(|| Self::of(body), Ok)
    }

    /// Rows in brackets, between semicolons, or each on a line.
    pub(super) fn of(body: Cursor<'a>) -> Parsed<Self> {
        let mut body = body.trimmed();
        if body.rest().ends_with(';') {
            body = body.until(body.text.len() - 1).trimmed();
        }
        body = arguments(body).unwrap_or(body);
        let enclosed = inside(body, b"[{")?;
        let style = if enclosed.is_some() { Style::Plain } else { Style::Table };
        let body = enclosed.unwrap_or(body);
        if matches!(body.peek(), b'[' | b'{') {
            Self::bracketed(body, style)
        } else if enclosed.is_none() && body.peek() == 0 {
            Err(body.unexpected("a matrix"))
        } else if body.rest() == ";" {
            Self::new(Vec::new(), b',', style)
        } else {
            Self::plain(body, style)
        }
    }

    /// Blanks part the entries if several rows have no other delimiter.
    fn new(rows: Vec<Cursor<'a>>, delimiter: u8, style: Style<'a>) -> Parsed<Self> {
        let mut is_spaced = rows.len() > 1;
        for &row in &rows {
            is_spaced = is_spaced && split(row, delimiter)?.len() == 1;
        }
        Ok(Self { rows, delimiter, is_spaced, style, size: None, modulus: None })
    }

    fn bracketed(mut cursor: Cursor<'a>, style: Style<'a>) -> Parsed<Self> {
        let (mut rows, mut has_commas) = (Vec::new(), false);
        while cursor.peek() != 0 {
            if !matches!(cursor.peek(), b'[' | b'{') {
                return Err(cursor.unexpected("a row in brackets"));
            }
            let end = partner(cursor)?;
            let row = Cursor { at: cursor.at + 1, ..cursor }.until(end);
            // Maple and SymPy draw the sides of a matrix between its rows too.
            let is_side = row.peek() == b' ' && row.trimmed().peek() == 0;
            if !is_side || rows.is_empty() {
                push(&mut rows, row)?;
            }
            cursor.at = end + 1;
            cursor.skip_space();
            has_commas |= cursor.peek() == b',';
            let _ = cursor.eat(b',') || cursor.eat(b';');
            cursor.skip_space();
        }
        // Mathematica's `{{2 x}, {3 x}}` is a column.
        let grid = Self::new(rows, b',', style)?;
        Ok(Self { is_spaced: grid.is_spaced && !has_commas, ..grid })
    }

    fn plain(body: Cursor<'a>, style: Style<'a>) -> Parsed<Self> {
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
        if style == Style::Table && lines.len() > 1 && lines.iter().all(|line| has(line, b';')) {
            return Self::new(lines, b';', style);
        }
        if body.rest().contains(';') {
            let mut rows = split(body, b';')?;
            rows.pop_if(|last| last.trimmed().peek() == 0);
            return match rows.iter().find(|row| row.trimmed().peek() == 0) {
                Some(empty) => Err(ErrorKind::EmptyCell.at(empty.at)),
                None => Self::new(rows, b',', style),
            };
        }
        let is_used = |&mark: &u8| lines.iter().any(|line| has(line, mark));
        let delimiter = b"|,\t".iter().copied().find(is_used).unwrap_or(b',');
        for line in &mut lines {
            line.skip_while(|byte| byte == b' ');
            line.eat(b'|');
        }
        Self::new(lines, delimiter, style)
    }

    /// FLINT's `2 2  1 2 3 4`: the numbers of rows and columns, and then the entries.
    fn on_one_line(body: Cursor<'a>) -> Parsed<Option<Self>> {
        let header = Header::find(body).filter(|header| header.padding() == Padding::No);
        let Some(Header { len: height, modulus: Some(second), mut coeffs, .. }) = header else {
            return Ok(None);
        };
        let count = coeffs.rest().split_ascii_whitespace().count() as u64;
        let width = match second.value {
            Natural::Word(width) if height.checked_mul(width) == Some(count) => width,
            _ => return Ok(None),
        };
        let mut rows = Vec::new();
        while coeffs.peek() != 0 {
            let start = coeffs;
            for _ in 0..width {
                coeffs.skip_while(|byte| !byte.is_ascii_whitespace());
                coeffs.skip_space();
            }
            push(&mut rows, start.until(coeffs.at))?;
        }
        Self::new(rows, b',', Style::Plain).map(Some)
    }

    /// Macaulay2's rows `| 1 2 |` or `{1} | 1 2 |`, and the type that it prints below them.
    fn between_bars(body: Cursor<'a>) -> Parsed<Option<Self>> {
        let row = |mut line: Cursor<'a>| {
            if line.peek() == b'{' {
                line.at = partner(line).ok()? + 1;
                line.skip_space();
            }
            let entries = line.rest().strip_prefix('|')?.strip_suffix('|')?;
            let is_row = !entries.contains('|') && !is_filler(line.rest());
            is_row.then(|| Cursor { at: line.at + 1, ..line }.until(line.text.len() - 1))
        };
        let mut lines = body.lines().map(Cursor::trimmed).filter(|it| it.peek() != 0).peekable();
        let mut rows = Vec::new();
        while let Some(entries) = lines.peek().copied().and_then(row) {
            push(&mut rows, entries)?;
            lines.next();
        }
        // The type takes up to three lines: exponents, itself, and the p of a fraction ZZ/p.
        let below: Vec<_> = lines.take(4).collect();
        let kind = below.iter().position(|line| line.rest().contains(" : Matrix "));
        let modulus = match (kind, &below[..]) {
            _ if rows.is_empty() => return Ok(None),
            (_, []) | (Some(0), [_]) | (Some(1), [_, _]) => None,
            (Some(1), &[_, _, mut denominator]) => denominator.modulus(),
            _ => return Ok(None),
        };
        let is_short = !rows.iter().any(|row| row.rest().contains(['^', '*']));
        let style = if is_short { Style::Short } else { Style::Plain };
        Ok(Some(Self { modulus, ..Self::new(rows, b',', style)? }))
    }
}

fn push<'a>(rows: &mut Vec<Cursor<'a>>, row: Cursor<'a>) -> Parsed<()> {
    try_push(rows, row).map_err(|kind| kind.at(row.at))
}
