//! Tables whose column names say where the data is.

use super::Entry;
use super::cursor::Cursor;
use super::heading::{Heading, is_filler};
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Parsed};
use crate::memory::try_push;

const POINT_NAMES: [&str; 7] = ["x", "xs", "point", "points", "node", "nodes", "input"];
const VALUE_NAMES: [&str; 8] = ["y", "ys", "value", "values", "f", "f(x)", "p(x)", "output"];

/// Whether a word alone in a file is the name of an empty column rather than a variable.
pub(crate) fn is_column_name(word: &str) -> bool {
    let starts_with =
        |stem: &str| word.get(..stem.len()).is_some_and(|s| s.eq_ignore_ascii_case(stem));
    ["coef", "value", "point"].into_iter().any(starts_with)
}

/// Where two columns are among `names`, if just one name is known for each.
fn find<'a>(
    names: impl Iterator<Item = &'a str> + Clone,
    known: [&[&str]; 2],
) -> Option<[usize; 2]> {
    let only = |known: &[&str]| {
        let mut places = names.clone().enumerate().filter(|(_, name)| is_among(name, known));
        places.next().filter(|_| places.next().is_none()).map(|(place, _)| place)
    };
    Some([only(known[0])?, only(known[1])?])
}

fn is_among(name: &str, known: &[&str]) -> bool {
    known.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// Whether the names of two columns put the values first, as `y_i,x_i` and `a(n),n` do.
pub(super) fn has_values_first(heading: &Heading<'_>) -> Parsed<bool> {
    let names: Vec<_> = heading.columns().into_iter().flatten().take(3).collect();
    let [first, second] = names[..] else { return Ok(false) };
    let starts_as = |name: &str, known: &[&str]| {
        name.split(|c: char| !c.is_alphabetic()).next().is_some_and(|word| is_among(word, known))
    };
    let is_function_of = |name: &str, argument: &str| name.ends_with(&format!("({argument})"));
    if is_function_of(first, second) || is_function_of(second, first) {
        return Ok(is_function_of(first, second));
    }
    if !starts_as(first, &VALUE_NAMES) || starts_as(second, &VALUE_NAMES) {
        return Ok(false);
    }
    if starts_as(second, &POINT_NAMES) {
        return Ok(true);
    }
    Err(Doubt::ColumnOrder.at(first, heading.last.at))
}

/// [`select`] for the points and the values.
pub(super) fn select_samples<'a, T>(
    heading: &Heading<'a>,
    value: &impl Fn(Entry<'a>, usize) -> Parsed<T>,
) -> Option<Parsed<[Vec<T>; 2]>> {
    select(heading, [&POINT_NAMES, &VALUE_NAMES], "one integer or fraction in this cell", &|cell| {
        let at = cell.at;
        value(cell.entry()?, at)
    })
}

/// Reads the two columns with `known` names from a table that has more, such as an index or remarks.
/// `value` must take all of a cell, which holds what is `expected`.
pub(super) fn select<'a, T>(
    heading: &Heading<'a>,
    known: [&[&str]; 2],
    expected: &'static str,
    value: &impl Fn(&mut Cursor<'a>) -> Parsed<T>,
) -> Option<Parsed<[Vec<T>; 2]>> {
    let delimiter = heading.delimiter()?;
    let names =
        cells(heading.last, delimiter).map(|cell| cell.rest().trim_matches([' ', '"', '\'']));
    let width = names.clone().count();
    let has_more = names.clone().skip(2).any(|name| !name.is_empty());
    let places = find(names, known).filter(|_| has_more)?;
    Some(read(heading.data, delimiter, width, places, &|cell| whole(cell, expected, value)))
}

fn read<'a, T>(
    mut row: Cursor<'a>,
    delimiter: char,
    width: usize,
    places: [usize; 2],
    value: &impl Fn(Cursor<'a>) -> Parsed<T>,
) -> Parsed<[Vec<T>; 2]> {
    let mut columns = [Vec::new(), Vec::new()];
    while row.peek() != 0 {
        if !is_filler(row.line()) {
            // With a cell too many or too few, no cell is surely in its column.
            let found = cells(row, delimiter).count();
            if found != width {
                return Err(ErrorKind::RowLength { expected: width, found }.at(row.at));
            }
            for (column, place) in columns.iter_mut().zip(places) {
                let cell = cells(row, delimiter).nth(place).unwrap_or(row);
                try_push(column, value(cell)?).map_err(|kind| kind.at(cell.at))?;
            }
        }
        row.at += row.line().len();
        row.eat(b'\n');
    }
    Ok(columns)
}

fn whole<'a, T>(
    mut cell: Cursor<'a>,
    expected: &'static str,
    value: &impl Fn(&mut Cursor<'a>) -> Parsed<T>,
) -> Parsed<T> {
    cell.skip_space();
    if cell.peek() == 0 {
        return Err(ErrorKind::EmptyCell.at(cell.at));
    }
    let found = value(&mut cell)?;
    cell.skip_space();
    if cell.peek() == 0 { Ok(found) } else { Err(cell.unexpected(expected)) }
}

/// The cells of a line, each as a text that ends with the cell. Quotes may hide a delimiter.
fn cells(row: Cursor<'_>, delimiter: char) -> impl Iterator<Item = Cursor<'_>> + Clone {
    let mut quoted = false;
    let parts = row.line().split(move |c| {
        quoted ^= c == '"';
        c == delimiter && !quoted
    });
    parts.scan(row.at, move |next, part| {
        let at = std::mem::replace(next, *next + part.len() + 1);
        Some(Cursor { text: &row.text[..at + part.len()], at })
    })
}
