//! Parts of a text that brackets hold together.

use super::cursor::{Cursor, closer};
use crate::error::{ErrorKind, Parsed};
use crate::memory::try_push;

/// The offset of the bracket that closes the one at the cursor. What lies between is checked later,
/// by whoever reads it.
pub(super) fn partner(opening: Cursor<'_>) -> Parsed<usize> {
    let mut depth = 0usize;
    for (at, byte) in (opening.at..).zip(opening.rest().bytes()) {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth > 1 => depth -= 1,
            b')' | b']' | b'}' if Some(byte) == closer(opening.peek()) => return Ok(at),
            b')' | b']' | b'}' => {
                return Err(Cursor { at, ..opening }.unexpected("the matching bracket"));
            }
            _ => {}
        }
    }
    Err(ErrorKind::Unclosed(char::from(opening.peek())).at(opening.at))
}

/// What the brackets hold, if one pair with one of these `openers` spans the rest of the text.
pub(super) fn inside<'a>(cursor: Cursor<'a>, openers: &[u8]) -> Parsed<Option<Cursor<'a>>> {
    if !openers.contains(&cursor.peek()) {
        return Ok(None);
    }
    let end = partner(cursor)?;
    let content = Cursor { at: cursor.at + 1, ..cursor }.until(end).trimmed();
    Ok((end + 1 == cursor.text.len()).then_some(content))
}

/// The rest of the text, cut at each `delimiter` that stands outside all brackets.
pub(super) fn split(mut cursor: Cursor<'_>, delimiter: u8) -> Parsed<Vec<Cursor<'_>>> {
    let (mut parts, mut part) = (Vec::new(), cursor);
    loop {
        cursor.skip_while(|byte| byte != delimiter && closer(byte).is_none());
        if closer(cursor.peek()).is_some() {
            cursor.at = partner(cursor)? + 1;
            continue;
        }
        try_push(&mut parts, part.until(cursor.at)).map_err(|kind| kind.at(part.at))?;
        if !cursor.eat(delimiter) {
            return Ok(parts);
        }
        part = cursor;
    }
}

/// The entries of a row that only blanks part, as Sage prints `x + 1  -2`. A sign with a blank on
/// each side joins its neighbours, and one that touches what follows starts an entry.
pub(super) fn split_at_blanks(row: Cursor<'_>) -> Parsed<Vec<Cursor<'_>>> {
    let (mut cursor, mut cells) = (row.trimmed(), Vec::<Cursor<'_>>::new());
    while cursor.peek() != 0 {
        let start = cursor;
        if let quote @ (b'"' | b'\'') = cursor.peek() {
            cursor.at += 1;
            cursor.skip_while(|byte| byte != quote);
        }
        while cursor.peek() != 0 && !cursor.peek().is_ascii_whitespace() {
            cursor.at =
                1 + if closer(cursor.peek()).is_some() { partner(cursor)? } else { cursor.at };
        }
        let word = start.until(cursor.at);
        let goes_on = matches!(word.rest(), "+" | "-") || word.rest().starts_with(['*', '/', '^']);
        match cells.last_mut() {
            Some(last) if goes_on || last.rest().ends_with(['+', '-', '*', '/', '^']) => {
                *last = Cursor { at: last.at, ..word };
            }
            _ => try_push(&mut cells, word).map_err(|kind| kind.at(word.at))?,
        }
        cursor.skip_space();
    }
    Ok(cells)
}
