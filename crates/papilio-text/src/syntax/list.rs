//! Lists of numbers, with any of the usual separators and optional brackets.

use super::Entry;
use super::cursor::{Cursor, closer};
use super::number::{Natural, word_at};
use crate::error::{ErrorKind, Parsed};
use crate::memory::{try_push, with_guessed_capacity};

const TYPICAL_ENTRY_BYTES: usize = 8;

/// Every number of a text, before it is known which of them are data.
pub(super) struct Numbers<'a, T> {
    pub(super) values: Vec<T>,
    /// The first of them, unless they stand in brackets.
    pub(super) unbracketed: Option<Cursor<'a>>,
    gaps: Gaps,
}

/// The kinds of gap between entries that a list has shown, a bit for each.
#[derive(Clone, Copy, Default)]
struct Gaps(u8);

impl Gaps {
    /// A comma with nothing beside it.
    const TIGHT_COMMA: u8 = 1;
    const SPACE: u8 = 2;
    /// A semicolon or a tab: what parts cells where the comma is the decimal mark.
    const CELL: u8 = 4;
    const OTHER: u8 = 8;

    #[inline(always)]
    fn of_single(byte: u8) -> u8 {
        const KINDS: [u8; 256] = {
            let mut kinds = [0; 256];
            kinds[b',' as usize] = Gaps::TIGHT_COMMA;
            kinds[b' ' as usize] = Gaps::SPACE;
            kinds[b';' as usize] = Gaps::CELL;
            kinds[b'\t' as usize] = Gaps::CELL;
            kinds[b'\n' as usize] = Gaps::OTHER;
            kinds
        };
        KINDS[usize::from(byte)]
    }

    fn has(self, kinds: u8) -> bool {
        self.0 & kinds != 0
    }
}

/// Reads the rest of the text as a list, and gives each entry its `value`.
pub(super) fn numbers<'a, T>(
    mut cursor: Cursor<'a>,
    value: &impl Fn(Entry<'a>, usize) -> Parsed<T>,
) -> Parsed<Numbers<'a, T>> {
    cursor.skip_space();
    let start = cursor;
    let closing = closer(cursor.peek());
    cursor.at += usize::from(closing.is_some());
    cursor.skip_space();

    let mut values = with_guessed_capacity(cursor.rest().len() / TYPICAL_ENTRY_BYTES);
    let mut gaps = Gaps::default();
    while !matches!(cursor.peek(), 0 | b')' | b']' | b'}') {
        plain_entries(&mut cursor, &mut gaps, &mut values, value)?;
        let at = cursor.at;
        if matches!(cursor.peek(), b',' | b';') {
            return Err(ErrorKind::EmptyCell.at(at));
        }
        let entry = cursor.entry()?;
        try_push(&mut values, value(entry, at)?).map_err(|kind| kind.at(at))?;
        gaps.0 |= gap(&mut cursor)?;
    }

    match closing {
        Some(_) if cursor.peek() == 0 => {
            return Err(ErrorKind::Unclosed(char::from(start.peek())).at(start.at));
        }
        Some(closing) if !cursor.eat(closing) => {
            return Err(cursor.unexpected("a number or the matching bracket"));
        }
        // PARI marks a column with a tilde.
        Some(_) => cursor.skip_while(|byte| byte.is_ascii_whitespace() || b",;~".contains(&byte)),
        None => {}
    }
    if cursor.peek() != 0 {
        return Err(cursor.unexpected("the end of the list"));
    }
    Ok(Numbers { values, unbracketed: closing.is_none().then_some(start), gaps })
}

/// The fast path: passes word-size integers for as long as a separator, perhaps one more space
/// or line end, and the start of another number follow each.
#[inline(never)]
fn plain_entries<'a, T>(
    cursor: &mut Cursor<'a>,
    gaps: &mut Gaps,
    values: &mut Vec<T>,
    value: &impl Fn(Entry<'a>, usize) -> Parsed<T>,
) -> Parsed<()> {
    let bytes = cursor.text.as_bytes();
    let (mut at, mut seen) = (cursor.at, gaps.0);
    let mut negative = cursor.peek() == b'-';
    let mut digits = at + usize::from(negative);
    while let Some((size, end)) = word_at(bytes, digits) {
        let Some(&[separator, second, third]) = bytes.get(end..end + 3) else { break };
        // A branch for each case, so that the place of the next number does not wait for a load.
        let (kind, next, next_negative) =
            match (Gaps::of_single(separator), separator, second, third) {
                (kind @ 1.., _, b'0'..=b'9', _) => (kind, end + 1, false),
                (kind @ 1.., _, b'-', _) => (kind, end + 1, true),
                (_, b',', b' ', b'0'..=b'9' | b'-') | (_, b' ', b'\n', b'0'..=b'9' | b'-') => {
                    (Gaps::OTHER, end + 2, third == b'-')
                }
                _ => break,
            };
        let entry = value(Entry::Integer { negative, size: Natural::Word(size) }, at)?;
        try_push(values, entry).map_err(|kind| kind.at(at))?;
        (at, digits, negative) = (next, next + usize::from(next_negative), next_negative);
        seen |= kind;
    }
    (cursor.at, gaps.0) = (at, seen);
    Ok(())
}

/// Passes what follows an entry, and returns its kind if another entry comes next.
fn gap(cursor: &mut Cursor<'_>) -> Parsed<u8> {
    let start = cursor.at;
    cursor.skip_space();
    let separator = cursor.peek();
    let has_separator = cursor.eat(b',') || cursor.eat(b';');
    cursor.skip_space();
    let gap = &cursor.text[start..cursor.at];
    let has_line_end = gap.contains('\n');
    // A spreadsheet may add rows of bare separators below its data.
    if has_line_end && cursor.rest().bytes().all(|b| b.is_ascii_whitespace() || b",;".contains(&b))
    {
        cursor.at = cursor.text.len();
    }
    Ok(match gap.as_bytes() {
        _ if cursor.peek() == 0 => 0,
        &[single] => Gaps::of_single(single),
        _ if separator == b';' => Gaps::CELL,
        // A comma at the end of a line belongs with the other commas.
        _ if has_separator && has_line_end => 0,
        _ if has_separator || has_line_end => Gaps::OTHER,
        _ => match gap.match_indices('\t').nth(1) {
            Some((second_tab, _)) => return Err(ErrorKind::EmptyCell.at(start + second_tab)),
            None => Gaps::SPACE,
        },
    })
}

impl<'a, T> Numbers<'a, T> {
    /// The first cell with a comma, if the commas read as well as parts of numbers: `1,5;2,5`,
    /// `1,234 5,678` and `1,000`.
    pub(super) fn number_with_commas(&self) -> Option<Cursor<'a>> {
        let gaps = self.gaps;
        let start = self.unbracketed.filter(|_| gaps.has(Gaps::TIGHT_COMMA))?;
        let text = start.rest();
        let mut cells = text
            .split([' ', '\t', '\n', ';'])
            .map(|cell| cell.trim_end_matches(','))
            .filter(|cell| cell.contains(','));
        let first = cells.clone().next()?;
        let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
        let is_top = |group: &str| group.len() <= 3 && is_digits(group) && !group.starts_with('0');
        let is_grouped = |cell: &str| {
            let mut groups = cell.trim_start_matches(['-', '+']).split(',');
            groups.next().is_some_and(is_top) && groups.all(|it| it.len() == 3 && is_digits(it))
        };
        let is_decimal = |cell: &str| cell.split_once(',').is_some_and(|(_, rest)| is_digits(rest));

        let thousands = cells.clone().all(is_grouped)
            && (gaps.has(!Gaps::TIGHT_COMMA) || first.split(',').any(|it| it.starts_with('0')));
        let decimals = gaps.has(Gaps::CELL) && !gaps.has(Gaps::SPACE) && cells.all(is_decimal);
        let at = start.at + (thousands || decimals).then(|| text.find(first))??;
        Some(Cursor { at, ..start }.until(at + first.len()))
    }
}
