//! Likely causes of a fault in a text that was pasted from elsewhere.

use crate::doubt::Doubt;
use crate::error::ErrorKind;
use crate::syntax::has_exponents_of;

const PROMPTS: [&str; 9] = [">>>", "> ", "? ", "gp >", "sage:", "julia>", "In[", "In [", "(%i"];

/// What to do about a fault, if the lines around it show where the text comes from.
pub(crate) fn hint(text: &str, offset: usize, kind: &ErrorKind) -> Option<&'static str> {
    use ErrorKind::{Ambiguous, SecondExpression, SecondVariable, Unexpected};
    match kind {
        SecondVariable { first, second } if stem(first) == stem(second) => {
            return Some("if the digits are exponents, write `^` before them");
        }
        Unexpected { .. } | SecondVariable { .. } | SecondExpression => {}
        Ambiguous { doubt: Doubt::Heading, .. } => {}
        _ => return None,
    }
    let start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let mut lines = text[start..].lines();
    let [line, below] = [lines.next(), lines.next()].map(Option::unwrap_or_default);
    let above = text[..start].lines().next_back().unwrap_or_default();
    let has = |marks: &[&str]| marks.iter().any(|mark| line.contains(mark));
    let has_prompt = |line: &str| PROMPTS.iter().any(|it| line.trim_ascii_start().starts_with(it));
    let follows = |mark: &str, next: fn(char) -> bool| {
        line.split(mark).skip(1).any(|after| after.starts_with(next))
    };
    Some(if has_exponents_of(above, line) || has_exponents_of(line, below) {
        "the exponents stand on a line of their own, so print the expression in its linear form"
    } else if has(&["...", "…"]) || follows("<<", |c| c.is_ascii_digit()) && has(&[">>,"]) {
        "the output was shortened, so print it in full"
    } else if follows("\\", char::is_alphabetic) {
        "write TeX's commands as plain text, such as (a)/(b) for a fraction"
    } else if has_prompt(line) || has_prompt(text) {
        "leave out the prompts and commands of the session"
    } else if has(&["\":", "->"]) || (has(&["{"]) && has(&[": "])) {
        "write the values alone, without keys or rules"
    } else if has(&["//", "/*", "(*"]) {
        "a comment starts with `#`"
    } else if has(&[" mod ", "(mod ", " % "]) {
        "leave out the modulus"
    } else if has(&[";", "\t", "\""]) && has_comma_between_digits(line) {
        "a number may have no comma in it"
    } else if has(&["\x1b["]) {
        "print the text without colours"
    } else {
        return None;
    })
}

fn has_comma_between_digits(line: &str) -> bool {
    line.as_bytes().windows(3).any(|three| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']))
}

fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}
