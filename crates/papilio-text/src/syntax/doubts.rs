//! Expressions that are well formed, but that mean something else where they may come from.

use super::cursor::Cursor;
use super::heading::is_missing;
use crate::doubt::Doubt;
use crate::error::Parsed;

/// Whether one line holds exponents for the next, as in a terminal's two-dimensional output.
pub(crate) fn has_exponents_of(upper: &str, lower: &str) -> bool {
    let column = upper.bytes().take_while(|&byte| byte == b' ').count();
    let mut below = lower.chars().skip(column.saturating_sub(1));
    (1..upper.len()).contains(&column)
        && upper.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit())
        && below.next().is_some_and(|base| base.is_alphabetic() || base == ')')
        && below.next().is_none_or(|gap| gap == ' ')
}

/// A minus at the start of a line, below the `previous` part of the expression.
#[cold]
pub(super) fn check_leading_minus(minus: Cursor<'_>, previous: usize) -> Parsed<()> {
    let line_at = |at: usize| {
        let start = minus.text[..at].rfind('\n').map_or(0, |end| end + 1);
        Cursor { at: start, ..minus }.line()
    };
    if minus.text[..previous].ends_with('-') {
        return Err(Doubt::RepeatedMinus.at("-", minus.at));
    }
    if has_exponents_of(line_at(previous), line_at(minus.at)) {
        return Err(minus.unexpected("an expression on one line"));
    }
    Ok(())
}

/// A factor that follows another with no sign between them.
pub(super) fn check_unsigned_factor(factor: Cursor<'_>) -> Parsed<()> {
    let mut after = factor;
    if after.eat(b'(') && after.at_number() && after.natural().is_ok() && after.eat(b')') {
        return Err(Doubt::EquationNumber.at(&factor.text[factor.at..after.at], factor.at));
    }
    let before = factor.text[..factor.at].strip_suffix('0');
    if before.is_some_and(|before| !before.ends_with(|c: char| c.is_ascii_digit()))
        && matches!(factor.peek(), b'b' | b'o')
        && factor.ahead(1).is_ascii_digit()
    {
        let number = Cursor { at: factor.at - 1, ..factor };
        return Err(number.unexpected("a decimal or hexadecimal number"));
    }
    Ok(())
}

/// The first use of a name.
pub(super) fn check_name(name: &str, start: Cursor<'_>) -> Parsed<()> {
    // Two letters are as likely a symbol.
    if name.len() > 2 && is_missing(name) {
        return Err(start.unexpected("a number or a variable"));
    }
    // A space makes a product of any other name, but hardly of `sin x` or `sqrt (x)`.
    let is_function = matches!(name, "sin" | "cos" | "tan" | "exp" | "log" | "ln" | "sqrt");
    let after = start.rest().strip_prefix(name).and_then(|rest| rest.strip_prefix(' '));
    let starts_operand = |c: char| c == '(' || c.is_alphanumeric();
    if is_function && after.is_some_and(|it| it.trim_start_matches(' ').starts_with(starts_operand))
    {
        return Err(Doubt::Call.at(name, start.at));
    }
    Ok(())
}

/// Refuses `x + 1` above `-2`, as a quotient and its remainder are printed. A program that breaks a
/// sum there sets no space after its other signs either.
pub(super) fn check_signed_line(text: Cursor<'_>) -> Parsed<()> {
    let rest = text.rest();
    let follows_operand = |at: usize| {
        rest[..at].trim_ascii_end().ends_with(|c: char| c.is_alphanumeric() || ")]}".contains(c))
    };
    let is_tight = |at: usize| rest[at + 1..].starts_with(|c: char| !c.is_whitespace());
    let is_binary = |&at: &usize| is_tight(at) && follows_operand(at);
    let breaks = memchr::memmem::find_iter(rest.as_bytes(), "\n-");
    let Some(line) = breaks.map(|end| end + 1).find(is_binary) else { return Ok(()) };
    let mut signs = rest.match_indices(['+', '-']).map(|(at, _)| at).filter(is_binary);
    let count = |bracket| rest[..line].matches(bracket).count();
    if count('(') > count(')') || signs.any(|at| !rest[..=at].ends_with("\n-")) {
        return Ok(());
    }
    Err(Cursor { at: text.at + line, ..text }.doubt_line(Doubt::SignedLine))
}
