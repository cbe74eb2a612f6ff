//! Complex lists: a number a line, or numbers in brackets.

use num_complex::Complex64;

use super::cursor::{Cursor, closer, ends_entry};
use super::heading::{Heading, is_filler, is_missing, label};
use crate::error::{ErrorKind, Parsed, excerpt};
use crate::memory::try_push;
use crate::{Error, Source};

/// How the imaginary unit follows a number, with the longer of two like spellings first.
const UNITS: [&str; 9] = ["j", "im", "i", "J", "I", "*I", "*im", "*i", "*j"];

/// Names of columns that would pass for a part, but hold an index or an angle.
const OTHER_COLUMNS: [&str; 10] =
    ["index", "n", "k", "degree", "power", "arg", "angle", "phase", "theta", "phi"];

/// Reads complex numbers, each part rounded to the nearest `f64`, in linear time.
///
/// A line holds one number: `re im`, `re,im`, `re`, or `1.5+2e-3j` with or without round brackets.
/// Square brackets hold a list, such as `[1, 2.5, 3-1j]` or `[[1, 0], [3, -1]]`.
///
/// # Errors
/// The text has neither form, or a number is NaN, infinite or too large.
///
/// ```
/// # use papilio_text::{Source, read_complex_list};
/// let numbers = read_complex_list(&Source::new("z", "1 -2\n(0.5+3e2j)\n")?)?;
/// assert_eq!((numbers[0].im, numbers[1].im), (-2.0, 300.0));
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_complex_list(source: &Source) -> Result<Vec<Complex64>, Error> {
    source.read(|text| {
        let mut cursor = Cursor::new(text);
        label(&mut cursor);
        let is_swapped = skip_heading(&mut cursor)?;
        cursor.skip_while(|byte| byte == b' ' || byte == b'\n');
        match cursor.peek() {
            b'[' | b'{' => bracketed(cursor),
            _ => lines(cursor, is_swapped),
        }
    })
}

/// Passes any titles, and tells whether the column names put the imaginary part first.
fn skip_heading(cursor: &mut Cursor) -> Parsed<bool> {
    let Some(heading) = Heading::find(*cursor) else { return Ok(false) };
    while cursor.at < heading.data.at {
        // Such a line as `nan+nanj` or `-j` is damaged data, which must not be lost in silence.
        let line = cursor.line();
        let mut words = line.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        let is_numeric = |word: &str| {
            matches!(word, "i" | "j" | "I" | "J")
                || is_missing(word.strip_suffix(['j', 'i']).unwrap_or(word))
        };
        if words.next().is_some_and(is_numeric) && words.all(is_numeric) {
            return Ok(false);
        }
        cursor.at += line.len();
        cursor.eat(b'\n');
    }
    heading.check()?;
    let names: Vec<_> = heading.columns().into_iter().flatten().map(str::to_lowercase).collect();
    let is_unnamed_index = heading.last.peek() == b',' && heading.delimiter() == Some(',');
    let is_other = |name: &String| OTHER_COLUMNS.contains(&name.as_str());
    if is_unnamed_index || (names.len() == 2 && names.iter().any(is_other)) {
        let found = format!("`{}`", excerpt(heading.last.line().trim_ascii()));
        let expected = "columns of real and imaginary parts";
        return Err(ErrorKind::Unexpected { expected, found }.at(heading.last.at));
    }
    Ok(matches!(&names[..], [first, second] if first.starts_with("im") && second.starts_with("re")))
}

fn lines(mut cursor: Cursor, is_swapped: bool) -> Parsed<Vec<Complex64>> {
    let mut numbers = Vec::new();
    // Among pairs, a separator beside a lone number marks an empty cell.
    let (mut has_pairs, mut lone_separator) = (false, None);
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
            _ => try_push(&mut numbers, number(&mut cursor)?.0).map_err(|kind| kind.at(start))?,
        }
        cursor.skip_space();
        cursor.eat(b',');
    }
    cursor.at += 1;
    cursor.skip_while(|byte| byte.is_ascii_whitespace() || byte == b';');
    if cursor.peek() == 0 { Ok(numbers) } else { Err(cursor.unexpected("the end")) }
}

/// One number, and whether it was a bare real one, which an imaginary part may follow.
fn number(cursor: &mut Cursor) -> Parsed<(Complex64, bool)> {
    quoted(cursor, |cursor| {
        let Some(closing) = closer(cursor.peek()) else { return sum(cursor) };
        cursor.at += 1;
        cursor.skip_space();
        let (mut value, is_real) = sum(cursor)?;
        cursor.skip_space();
        if is_real && cursor.peek() != closing {
            cursor.eat(b',');
            cursor.skip_space();
            value.im = real(cursor)?;
            cursor.skip_space();
        }
        if !cursor.eat(closing) {
            return Err(cursor.unexpected("a closing bracket"));
        }
        Ok((value, false))
    })
}

/// Reads a cell that may be in quotes, and makes sure that nothing clings to it.
fn quoted<T>(cursor: &mut Cursor, read: impl FnOnce(&mut Cursor) -> Parsed<T>) -> Parsed<T> {
    let start = *cursor;
    let quote = [b'"', b'\''].into_iter().find(|&quote| cursor.eat(quote));
    if matches!(cursor.peek(), b',' | b';') || Some(cursor.peek()) == quote {
        return Err(ErrorKind::EmptyCell.at(start.at));
    }
    let value = read(cursor)?;
    if quote.is_none_or(|quote| cursor.eat(quote)) && ends_entry(cursor.peek()) {
        Ok(value)
    } else {
        Err(start.unexpected("a number"))
    }
}

/// `a`, `bj` or `a ± bj`, and whether it was the first.
fn sum(cursor: &mut Cursor) -> Parsed<(Complex64, bool)> {
    let first = real(cursor)?;
    if eat_unit(cursor) {
        return Ok((Complex64::new(0.0, first), false));
    }
    // `1 -2` is two numbers, so only a unit on this line can make it a sum.
    let mut ahead = *cursor;
    ahead.skip_while(|byte| byte == b' ');
    if matches!(ahead.peek(), b'+' | b'-') {
        let sign = if ahead.sign() { -1.0 } else { 1.0 };
        ahead.skip_while(|byte| byte == b' ');
        let mut unit = ahead;
        skip_decimal(&mut unit);
        if !ends_entry(unit.peek()) {
            let second = real(&mut ahead)?;
            if eat_unit(&mut ahead) {
                *cursor = ahead;
                return Ok((Complex64::new(first, sign * second), false));
            }
        }
    }
    Ok((first.into(), true))
}

fn eat_unit(cursor: &mut Cursor) -> bool {
    !ends_entry(cursor.peek()) && UNITS.iter().any(|unit| cursor.eat_str(unit))
}

/// A finite decimal number, or a quotient of two.
fn real(cursor: &mut Cursor) -> Parsed<f64> {
    let start = *cursor;
    let mut value = decimal(cursor)?;
    if cursor.eat(b'/') {
        value /= decimal(cursor)?;
    }
    finite(value, start, cursor.at)
}

fn decimal(cursor: &mut Cursor) -> Parsed<f64> {
    let start = *cursor;
    skip_decimal(cursor);
    if let Ok(value) = start.text[start.at..cursor.at].parse() {
        return finite(value, start, cursor.at);
    }
    let word = cursor.rest().get(..3).unwrap_or_default();
    if ["nan", "inf"].iter().any(|name| word.eq_ignore_ascii_case(name)) {
        return Err(ErrorKind::NotFinite(start.word()).at(start.at));
    }
    Err(start.unexpected("a number"))
}

fn finite(value: f64, start: Cursor, end: usize) -> Parsed<f64> {
    if value.is_finite() {
        return Ok(value);
    }
    Err(ErrorKind::NotFinite(excerpt(&start.text[start.at..end])).at(start.at))
}

fn skip_decimal(cursor: &mut Cursor) {
    cursor.sign();
    cursor.skip_while(|byte| byte.is_ascii_digit() || byte == b'.');
    if cursor.eat(b'e') || cursor.eat(b'E') {
        cursor.sign();
        cursor.skip_while(|byte| byte.is_ascii_digit());
    }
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
