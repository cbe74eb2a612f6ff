//! What may stand above the data: titles and column names.

use super::cursor::Cursor;
use crate::doubt::Doubt;
use crate::error::{ErrorKind, Parsed};

/// How programs and people write a number that is missing.
const MISSING: [&str; 9] =
    ["nan", "na", "n/a", "inf", "infinity", "null", "none", "nil", "missing"];

/// The lines above the first one that starts with a number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Heading<'a> {
    /// The start of the last of them that is neither blank nor a rule.
    pub(super) last: Cursor<'a>,
    /// Whether a blank line or a rule parts that line from the data.
    set_off: bool,
    pub(super) data: Cursor<'a>,
}

impl<'a> Heading<'a> {
    /// `None` if the data starts at once. With no data at all, `data` is at the end.
    pub(super) fn find(mut cursor: Cursor<'a>) -> Option<Self> {
        let (mut last, mut set_off) = (None, false);
        while cursor.peek() != 0 && !cursor.at_number() {
            let line = cursor.line();
            if is_filler(line) {
                set_off = true;
            } else if starts_with_number(line) {
                break;
            } else {
                (last, set_off) = (Some(cursor), false);
            }
            cursor.at += line.len();
            cursor.eat(b'\n');
        }
        last.map(|last| Self { last, set_off, data: cursor })
    }

    /// Refuses a heading with no data, and one that may be a damaged first row, such as `n/a,5` or
    /// `O 1 2`: to skip that would lose data in silence.
    pub(super) fn check(&self) -> Parsed<()> {
        let mut start = self.last;
        start.skip_space();
        if self.data.peek() == 0 {
            return Err(start.unexpected("a number"));
        }
        let line = self.last.line();
        if line.trim_ascii() == "\"\"" {
            return Err(ErrorKind::EmptyCell.at(start.at));
        }
        if is_irrational(line.trim_ascii()) {
            return Err(start.doubt_line(Doubt::Heading));
        }
        let (mut words, mut numbers, mut missing) = (0, 0, 0);
        for token in line.split([' ', '\t', ',', ';', '|', '=']) {
            let token = token.trim_matches(['"', '\'', '(', ')', '[', ']', '{', '}', '+', '-']);
            if token.starts_with('#') || is_missing(token) {
                missing += 1;
            } else if token.chars().any(|c| c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER) {
                words += 1;
            } else if token.contains(|c: char| c.is_ascii_digit()) {
                numbers += 1;
            }
        }
        let stands_apart = self.set_off
            || line.trim_ascii_end().ends_with(':')
            || self.delimiter().is_some_and(|delimiter| !line.contains(delimiter));
        if words > numbers + missing || (words == 1 && numbers + missing == 1 && stands_apart) {
            return Ok(());
        }
        Err(if words == 0 {
            start.unexpected("a number")
        } else {
            start.doubt_line(Doubt::Heading)
        })
    }

    /// Refuses `n,a(n)` above rows such as `1,`, whose other column would pass for the data.
    pub(super) fn check_last_column(&self) -> Parsed<()> {
        let Some(delimiter) = self.delimiter() else { return Ok(()) };
        let names = self.cells(self.last.line());
        let width = names.clone().count();
        let lacks_last = |row: Cursor<'_>| {
            let row = row.rest().trim_end_matches(' ');
            is_filler(row) || (row.ends_with(delimiter) && row.split(delimiter).count() == width)
        };
        if names.clone().all(|name| !name.contains(' ')) && self.data.lines().all(lacks_last) {
            return Err(ErrorKind::EmptyCell.at(self.data.at + self.data.line().len()));
        }
        Ok(())
    }

    /// The separator of the first row of data, unless that is a space.
    pub(super) fn delimiter(&self) -> Option<char> {
        let row = self.data.line().trim_ascii();
        ['\t', ';', '|', ','].into_iter().find(|&delimiter| row.contains(delimiter))
    }

    fn cells(&self, line: &'a str) -> impl Iterator<Item = &'a str> + Clone {
        line.split(self.delimiter().unwrap_or(' '))
            .map(|cell| cell.trim_matches([' ', '"', '\'']))
            .filter(|cell| !cell.is_empty())
    }

    /// The column names, if there is one for each cell of the first row.
    pub(super) fn columns(&self) -> Option<impl Iterator<Item = &'a str> + Clone> {
        let names = || self.cells(self.last.line());
        (names().count() == self.cells(self.data.line()).count()).then(names)
    }
}

/// Whether a word stands for a missing number.
pub(super) fn is_missing(word: &str) -> bool {
    MISSING.iter().any(|missing| word.eq_ignore_ascii_case(missing))
}

/// Whether a line has an operator, and no word long enough to make it a title.
pub(super) fn is_formula(line: &str) -> bool {
    const SHORTEST_WORD: usize = 3;
    let mut words = line.split(|c: char| !c.is_alphabetic());
    let is_prose = words.any(|word| word.len() >= SHORTEST_WORD && word != "Mod");
    let has_name = line.contains(char::is_alphabetic) && !line.trim().eq_ignore_ascii_case("n/a");
    let is_unfinished = line.trim_ascii_end().ends_with(['^', '+']);
    // One word that is raised to a power is a variable, however long it is.
    let mut names = line.split(|c: char| !c.is_alphabetic()).filter(|name| !name.is_empty());
    let is_power = names.next().is_some_and(|first| {
        let is_raised = ["^", "**"].iter().any(|power| line.contains(&format!("{first}{power}")));
        is_raised && names.all(|name| name == first)
    });
    let has_operator = line.contains(['^', '*', '+', '-', '/']);
    has_name && (is_unfinished || is_power || (!is_prose && has_operator))
}

/// Whether a line is a number such as `-pi/2` or `sqrt(2)`, which starts like a heading.
fn is_irrational(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let is_call = line.contains(['(', '[']);
    words.all(|word| match word.to_lowercase().as_str() {
        "pi" | "π" => true,
        "sqrt" | "exp" | "log" | "sin" | "cos" => is_call,
        _ => false,
    }) && line.contains(char::is_alphabetic)
}

/// Whether a line is blank, a row of bare separators, or a rule such as `|---|---|`.
pub(super) fn is_filler(line: &str) -> bool {
    let only = |set: &[u8]| line.bytes().all(|b| b.is_ascii_whitespace() || set.contains(&b));
    only(b",;")
        || (only(b",;\"") && line.contains([',', ';', '\t']))
        || (only(b"-=_+:|") && ["--", "==", "__", "-|"].iter().any(|rule| line.contains(rule)))
}

fn starts_with_number(line: &str) -> bool {
    let mut cursor = Cursor::new(line);
    cursor.skip_while(|byte| b" \t,;|\"'([{+-".contains(&byte));
    let only_brackets =
        matches!(cursor.peek(), 0 | b')' | b']' | b'}') && line.contains(['(', '[', '{']);
    let is_call = cursor.eat_str("Mod(") || cursor.eat_scalar_type() || cursor.eat_fraction_type();
    only_brackets || is_call || cursor.at_number()
}

/// Passes what stands above a matrix. Its first row may start with a variable, so a line is passed
/// only if it can be no row: `x, 1` and `n/a, 1` are kept, and `A,B` and `The matrix` are passed.
pub(super) fn below_titles(mut cursor: Cursor<'_>) -> Cursor<'_> {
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
            && !line.contains(['[', '{', '(', '^', '*', '+', '=', '<'])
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
