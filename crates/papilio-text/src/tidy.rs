//! Removes what does not bear on the meaning of a text, so that the readers see one spelling.
//!
//! Before any place that an error can name, a line keeps its number of characters.

use memchr::{memchr, memchr2, memchr3};
use papilio_runtime::internal::checkpoint;

use crate::error::ErrorKind;
use crate::memory::try_push;

/// Text with `\n` for line ends, ASCII for look-alikes, and spaces for comments.
#[derive(Clone, Debug)]
pub(crate) struct Tidy {
    pub(crate) text: String,
    /// In the order of the text.
    pub(crate) joins: Vec<Join>,
}

/// A place at which a backslash, a line end and the indentation after it were taken out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Join {
    pub(crate) at: usize,
    pub(crate) indent: usize,
}

/// These start with `#`, but a cell that holds one is missing and not a comment.
const SPREADSHEET_ERRORS: [&str; 8] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"];

/// `bytes` are ASCII, or what [`respell`] returned.
pub(crate) fn tidy(mut bytes: Vec<u8>) -> Result<Tidy, ErrorKind> {
    unify_line_ends(&mut bytes);
    blank_comments(&mut bytes);
    respell_tex(&mut bytes);
    let joins = join_continued_lines(&mut bytes)?;
    let text = String::from_utf8(bytes).map_err(|_| ErrorKind::Encoding)?;
    Ok(Tidy { text, joins })
}

/// Drops a byte-order mark, and puts ASCII for the characters that look like it.
pub(crate) fn respell(text: &str) -> Result<Vec<u8>, ErrorKind> {
    let mut plain = String::new();
    plain.try_reserve_exact(text.len()).map_err(|_| ErrorKind::OutOfMemory)?;
    let mut rest = text.trim_start_matches('\u{feff}');
    loop {
        let ascii = rest.bytes().position(|byte| !byte.is_ascii()).unwrap_or(rest.len());
        checkpoint(16 + ascii);
        plain.push_str(&rest[..ascii]);
        let mut chars = rest[ascii..].chars();
        let Some(next) = chars.next() else { return Ok(plain.into_bytes()) };
        rest = chars.as_str();
        plain.push(plain_spelling(next, plain.as_bytes(), rest.as_bytes()));
    }
}

fn plain_spelling(c: char, before: &[u8], after: &[u8]) -> char {
    let digits_after = after.iter().take(4).take_while(|byte| byte.is_ascii_digit()).count();
    let digits_before = before.iter().rev().take(4).take_while(|b| b.is_ascii_digit()).count();
    match c {
        // These may join digits as well as part them, so they stay for the reader to refuse.
        '\u{a0}' | '\u{2007}' | '\u{2009}' | '\u{202f}'
            if (1..=3).contains(&digits_before) && digits_after == 3 =>
        {
            c
        }
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {
            if digits_before > 0 && digits_after > 0 { c } else { ' ' }
        }
        '−' | '‐' | '‑' | '‒' | '–' | '﹣' => '-',
        '×' | '·' | '⋅' | '∗' | '∙' | '\u{2062}' => '*',
        '⁄' | '∕' | '÷' => '/',
        'ˆ' => '^',
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        '、' => ',',
        'ⅈ' => 'i',
        // The alphabets of an equation editor, each from A to Z and from a to z.
        '𝐀'..='𝚣' => {
            let letter = ((u32::from(c) - u32::from('𝐀')) % 52) as u8;
            char::from(if letter < 26 { b'A' + letter } else { b'a' + letter - 26 })
        }
        // Matrices and tables as programs draw them.
        '⎡' | '⎢' | '⎣' => '[',
        '⎤' | '⎥' | '⎦' => ']',
        '│' | '┃' | '┆' | '║' => '|',
        '─' | '━' | '═' => '=',
        '┌'..='╋' | '╒'..='╰' => '+',
        '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '！'..='～' => char::from((u32::from(c) - u32::from('！')) as u8 + b'!'),
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// Spaces bear on some forms, so a Windows line end must leave none behind.
fn unify_line_ends(bytes: &mut Vec<u8>) {
    const DOS_END_OF_FILE: u8 = 0x1a;
    const WORD_LINE_BREAK: u8 = 0x0b;
    let (mut kept, mut unmoved, mut at) = (0, 0, 0);
    while let Some(ahead) = memchr2(b'\r', WORD_LINE_BREAK, &bytes[at..]) {
        let end = at + ahead;
        at = end + 1;
        if bytes.get(at) == Some(&b'\n') {
            bytes.copy_within(unmoved..end, kept);
            (kept, unmoved) = (kept + end - unmoved, at);
        } else {
            bytes[end] = b'\n';
        }
    }
    bytes.drain(kept..unmoved);
    if let Some(last @ &mut DOS_END_OF_FILE) = bytes.last_mut() {
        *last = b' ';
    }
}

/// Blanks `#` comments, in quotes too if a spreadsheet saved them, and Markdown's code fences.
fn blank_comments(bytes: &mut [u8]) {
    let mut at = 0;
    while let Some(ahead) = memchr3(b'#', b'`', b'~', &bytes[at..]) {
        at += ahead;
        let rest = &bytes[at..];
        let is_comment = match rest {
            [b'#', ..] => !SPREADSHEET_ERRORS.iter().any(|e| rest.starts_with(e.as_bytes())),
            [b'`', b'`', b'`', ..] | [b'~', b'~', b'~', ..] => at == 0 || bytes[at - 1] == b'\n',
            _ => false,
        };
        if !is_comment {
            at += 1;
            continue;
        }
        let end = memchr(b'\n', rest).map_or(bytes.len(), |len| at + len);
        let quoted = matches!(bytes[..at], [b'"'] | [.., b'\n', b'"']);
        bytes[at - usize::from(quoted)..end].fill(b' ');
        at = end;
    }
}

/// Puts a sign or spaces for those of TeX's commands that mean no more than that.
fn respell_tex(bytes: &mut [u8]) {
    let mut at = 0;
    while let Some(ahead) = memchr(b'\\', &bytes[at..]) {
        let start = at + ahead;
        at = start + 1;
        at += bytes[at..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let sign = match &bytes[start + 1..at] {
            b"cdot" | b"times" => b'*',
            b"left" | b"right" => b' ',
            _ => continue,
        };
        bytes[start..at].fill(b' ');
        bytes[start] = sign;
    }
}

/// FORM, Maple and Mathematica break a long line anywhere, even inside a number, with a backslash.
fn join_continued_lines(bytes: &mut Vec<u8>) -> Result<Vec<Join>, ErrorKind> {
    let blanks = |bytes: &[u8]| bytes.iter().take_while(|byte| b" \t".contains(byte)).count();
    let mut joins = Vec::new();
    let (mut kept, mut unmoved, mut at) = (0, 0, 0);
    while let Some(ahead) = memchr(b'\\', &bytes[at..]) {
        let backslash = at + ahead;
        at = backslash + 1;
        at += blanks(&bytes[at..]);
        if bytes.get(at) == Some(&b'\n') {
            let indent = blanks(&bytes[at + 1..]);
            bytes.copy_within(unmoved..backslash, kept);
            kept += backslash - unmoved;
            unmoved = at + 1 + indent;
            try_push(&mut joins, Join { at: kept, indent })?;
        }
    }
    bytes.drain(kept..unmoved);
    Ok(joins)
}
