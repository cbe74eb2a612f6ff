//! Complex lists: a number a line, or numbers in brackets.

mod number;

use num_complex::Complex64;
use number::{number, quoted, real};

use super::columns::select;
use super::cursor::{Cursor, closer};
use super::heading::{Heading, is_filler, is_missing};
use super::wrapping::unwrap;
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Parsed, excerpt};
use crate::memory::{reserve, try_push};

/// What the columns of the real and the imaginary parts are called.
const PART_NAMES: [&[&str]; 2] = [&["re", "real", "rez"], &["im", "imag", "imaginary", "imz"]];

/// Words in the name of a column that would pass for a part, but holds an index, a size or an angle.
const OTHER_COLUMNS: &str = "index idx id n k degree power abs mag magnitude modulus radius \
                             amplitude arg argument angle phase theta phi";

pub(crate) fn complex_list(text: &str) -> Parsed<Vec<Complex64>> {
    let mut cursor = Cursor::new(text);
    unwrap(&mut cursor);
    let heading = Heading::find(cursor);
    if let Some(selected) = heading.as_ref().and_then(select_parts) {
        return selected;
    }
    let names = heading.map_or("", |heading| heading.last.line());
    let has_pairs = PART_NAMES.iter().all(|known| has_any_word(names, known));
    let is_swapped = skip_heading(&mut cursor)?;
    cursor.skip_while(|byte| byte == b' ' || byte == b'\n');
    match cursor.peek() {
        b'[' | b'{' => bracketed(cursor),
        _ => lines(cursor, is_swapped, has_pairs),
    }
}

/// The numbers of a table that names their parts, and has other columns too.
fn select_parts(heading: &Heading<'_>) -> Option<Parsed<Vec<Complex64>>> {
    let parts = select(heading, PART_NAMES, "one number in this cell", &|cell| quoted(cell, real))?;
    Some(parts.and_then(|[re, im]| {
        let mut numbers = Vec::new();
        reserve(&mut numbers, re.len()).map_err(|kind| kind.at(heading.data.at))?;
        numbers.extend(re.into_iter().zip(im).map(|(re, im)| Complex64::new(re, im)));
        Ok(numbers)
    }))
}

/// Passes any titles, and tells whether the column names put the imaginary part first.
fn skip_heading(cursor: &mut Cursor) -> Parsed<bool> {
    let Some(heading) = Heading::find(*cursor) else { return Ok(false) };
    while cursor.at < heading.data.at {
        // Such a line as `-j` or `nan+nanj` is data, which must not be lost in silence.
        let line = cursor.line();
        let mut words = line.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        let is_numeric = |word: &str| {
            matches!(word, "i" | "j" | "I" | "J")
                || is_missing(word.strip_suffix(['j', 'i']).unwrap_or(word))
        };
        if matches!(line.trim_ascii(), "i" | "j" | "I" | "J") && heading.data.peek() != 0 {
            return Err(cursor.doubt_line(Doubt::Heading));
        }
        if words.next().is_some_and(is_numeric) && words.all(is_numeric) {
            return Ok(false);
        }
        cursor.at += line.len();
        cursor.eat(b'\n');
    }
    heading.check()?;
    let names: Vec<_> = heading.columns().into_iter().flatten().take(3).collect();
    let is_other = |name: &str| OTHER_COLUMNS.split(' ').any(|other| has_word(name, other));
    let is_real = |name: &str| has_any_word(name, PART_NAMES[0]);
    let is_imaginary = |name: &str| has_any_word(name, PART_NAMES[1]);
    let is_part = |name: &str| is_real(name) || is_imaginary(name);
    let are_parts = match names[..] {
        _ if heading.last.peek() == b',' && heading.delimiter() == Some(',') => false,
        [only] => !is_imaginary(only),
        ["i", second] if !is_part(second) => false,
        [_, _] => names.iter().all(|name| is_part(name) || !is_other(name)),
        _ => true,
    };
    if !are_parts {
        let found = format!("`{}`", excerpt(heading.last.line().trim_ascii()));
        let expected = "columns of real and imaginary parts";
        return Err(ErrorKind::Unexpected { expected, found }.at(heading.last.at));
    }
    Ok(match names[..] {
        [first, second] if is_part(first) || is_part(second) => {
            is_imaginary(first) || is_real(second)
        }
        [first, second] => has_word(first, "y") && has_word(second, "x"),
        _ => false,
    })
}

fn has_any_word(name: &str, words: &[&str]) -> bool {
    words.iter().any(|word| has_word(name, word))
}

fn has_word(name: &str, word: &str) -> bool {
    name.split(|c: char| !c.is_alphabetic()).any(|own| own.eq_ignore_ascii_case(word))
}

fn lines(mut cursor: Cursor, is_swapped: bool, mut has_pairs: bool) -> Parsed<Vec<Complex64>> {
    let mut numbers = Vec::new();
    // Among pairs, a separator beside a lone number marks an empty cell.
    let mut lone_separator = None;
    while cursor.peek() != 0 {
        let (start, line) = (cursor.at, cursor.line());
        if !is_filler(line) {
            skip_blanks(&mut cursor);
            let (mut value, is_real) = number(&mut cursor)?;
            let end = cursor.at;
            skip_separator(&mut cursor);
            if is_real && !matches!(cursor.peek(), 0 | b'\n') {
                let second = quoted(&mut cursor, real)?;
                let (re, im) = if is_swapped { (second, value.re) } else { (value.re, second) };
                value = Complex64::new(re, im);
                has_pairs = true;
                skip_separator(&mut cursor);
            } else if is_real && line.contains([',', ';', '\t']) {
                lone_separator.get_or_insert(if line.starts_with('\t') { start } else { end });
            }
            if !matches!(cursor.peek(), 0 | b'\n') {
                return Err(cursor.unexpected("one number a line, or a list in square brackets"));
            }
            try_push(&mut numbers, value).map_err(|kind| kind.at(start))?;
        }
        cursor.at = start + line.len();
        cursor.eat(b'\n');
    }
    match lone_separator {
        Some(at) if has_pairs => Err(ErrorKind::EmptyCell.at(at)),
        _ => Ok(numbers),
    }
}

fn bracketed(mut cursor: Cursor) -> Parsed<Vec<Complex64>> {
    let (opening, start, mut numbers) = (cursor.peek(), cursor.at, Vec::new());
    cursor.at += 1;
    loop {
        cursor.skip_space();
        match cursor.peek() {
            0 => return Err(ErrorKind::Unclosed(opening.into()).at(start)),
            byte if Some(byte) == closer(opening) => break,
            b';' => return Err(cursor.unexpected("commas between the numbers of one list")),
            _ => try_push(&mut numbers, number(&mut cursor)?.0).map_err(|kind| kind.at(start))?,
        }
        cursor.skip_space();
        cursor.eat(b',');
    }
    cursor.at += 1;
    cursor.skip_while(|byte| byte.is_ascii_whitespace() || byte == b';');
    if cursor.peek() == 0 { Ok(numbers) } else { Err(cursor.unexpected("the end")) }
}

fn skip_blanks(cursor: &mut Cursor) {
    cursor.skip_while(|byte| byte == b' ' || byte == b'\t');
}

fn skip_separator(cursor: &mut Cursor) {
    skip_blanks(cursor);
    if cursor.eat(b',') || cursor.eat(b';') {
        skip_blanks(cursor);
    }
}
