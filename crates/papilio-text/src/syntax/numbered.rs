//! Rows `n a(n)` whose first column counts up by 1, as in a b-file of the OEIS.

use super::cursor::Cursor;
use super::heading::is_filler;
use super::{Entry, Natural};

/// So many steps of 1 are no accident, if they outnumber the other steps.
const TELLING_STEPS: usize = 3;

pub(super) enum Numbering<'a> {
    /// Each of at least two rows follows the one above.
    Whole { first: i64, rows: usize },
    /// Most rows do, and this is the first that does not.
    Broken(Cursor<'a>),
}

/// How the rows of a list are numbered, if they are. Any other list shows that within a few lines.
pub(super) fn numbering(list: Cursor<'_>) -> Option<Numbering<'_>> {
    let mut rows = list.lines().filter(|line| !is_filler(line.rest()));
    let first = Row::of(rows.next()?);
    let (mut above, mut steps, mut breaks, mut first_break) = (first, 0, 0, None);
    for line in rows {
        let row = Row::of(line);
        if above.zip(row).is_some_and(|(above, row)| row.follows(above)) {
            steps += 1;
        } else {
            breaks += 1;
            first_break.get_or_insert(line.trimmed());
        }
        if breaks > steps + TELLING_STEPS {
            return None;
        }
        above = row;
    }
    match first_break {
        None => (steps > 0).then_some(Numbering::Whole { first: first?.index, rows: steps + 1 }),
        Some(line) => (steps >= TELLING_STEPS && steps > breaks).then_some(Numbering::Broken(line)),
    }
}

#[derive(Clone, Copy)]
struct Row {
    index: i64,
    /// A list that is wrapped has a comma at the end of every line but its last.
    ends_in_comma: bool,
}

impl Row {
    /// `None` unless the line is an integer and one more entry.
    fn of(line: Cursor<'_>) -> Option<Self> {
        let is_gap = |byte: u8| byte.is_ascii_whitespace() || b",;".contains(&byte);
        let mut cursor = line.trimmed();
        let Entry::Integer { negative, size: Natural::Word(size) } = cursor.entry().ok()? else {
            return None;
        };
        let size = i64::try_from(size).ok()?;
        cursor.skip_while(is_gap);
        cursor.entry().ok()?;
        let ends_in_comma = cursor.rest().ends_with(',');
        cursor.skip_while(is_gap);
        let index = if negative { -size } else { size };
        (cursor.peek() == 0).then_some(Self { index, ends_in_comma })
    }

    fn follows(self, above: Self) -> bool {
        self.index - 1 == above.index && self.ends_in_comma == above.ends_in_comma
    }
}
