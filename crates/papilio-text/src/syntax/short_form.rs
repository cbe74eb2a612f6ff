//! Singular's short form, in which `3x2y` is 3·x²·y. A copy from a PDF file looks the same.

use super::expression::Variable;
use crate::doubt::Doubt;
use crate::error::Parsed;

/// The letters of a name with their exponents, if Singular could have printed it: no letter comes
/// twice, and an exponent that is written is at least 2.
pub(super) fn factors(mut name: &str) -> Option<Vec<(&str, u64)>> {
    const MAX_LETTERS: usize = 52;
    let mut factors = Vec::new();
    while let Some(first) = name.chars().next() {
        let (letter, after) = name.split_at(first.len_utf8());
        name = after.trim_start_matches(|c: char| c.is_ascii_digit());
        let exponent = match &after[..after.len() - name.len()] {
            "" => 1,
            digits => digits.parse().ok().filter(|&it| it > 1 && !digits.starts_with('0'))?,
        };
        let is_new = factors.len() < MAX_LETTERS && factors.iter().all(|&(it, _)| it != letter);
        (first.is_alphabetic() && is_new).then(|| factors.push((letter, exponent)))?;
    }
    Some(factors)
}

/// Whether a name reads well as a monomial with an exponent: `x2`, `xy2` or `x2yz`, but not `beta2`.
pub(crate) fn looks_like_power(name: &str) -> bool {
    factors(name).is_some_and(|factors| {
        let raised = factors.iter().position(|&(_, exponent)| exponent > 1);
        raised.is_some_and(|place| place < 2 || place + 1 < factors.len())
    })
}

/// Refuses the variable of a polynomial if it looks like a power, in a `text` that writes none out.
pub(super) fn check_only_variable(variable: Variable<'_>, text: &str) -> Parsed<()> {
    if looks_like_power(variable.name) && !text.contains(['^', '*', '²', '³']) {
        return Err(Doubt::ShortForm.at(variable.name, variable.at));
    }
    Ok(())
}

/// Refuses the variables of a program that were not listed, if they may be products of others.
/// Each comes with the offset of its first use.
pub(crate) fn check_unlisted(
    found: &[(&str, usize)],
    text: &str,
    is_name: impl Fn(&str) -> bool,
) -> Parsed<()> {
    if let Some(&(name, at)) = found.iter().find(|(name, _)| is_joined(name, &is_name)) {
        return Err(Doubt::JoinedNames.at(name, at));
    }
    // One `x1`, `3*x2` or `x2^2` shows that the text is not in the short form.
    let is_long = |&(name, at): &(&str, usize)| {
        let (before, after) = (text[..at].trim_ascii_end(), &text[at + name.len()..]);
        factors(name).is_none()
            || before.ends_with('*')
            || after.trim_ascii_start().starts_with(['*', '^', '²', '³'])
    };
    if found.iter().any(is_long) {
        return Ok(());
    }
    // `x2` and `xy` are common names, so they count only in a sum as bare as Singular's.
    let is_bare = !text.lines().any(|line| line.trim_ascii().contains([' ', '*', '^', '[', '{']));
    let is_short = |&&(name, at): &&(&str, usize)| {
        let letters = name.chars().filter(|c| c.is_alphabetic()).count();
        let has_coefficient = text[..at].ends_with(|c: char| c.is_ascii_digit());
        let is_power = looks_like_power(name);
        (is_power && (letters > 1 || has_coefficient || is_bare))
            || (has_coefficient && matches!(letters, 2 | 3))
            || ((has_coefficient || is_bare) && are_neighbours(name))
    };
    found.iter().find(is_short).map_or(Ok(()), |&(name, at)| Err(Doubt::ShortForm.at(name, at)))
}

/// Whether a name is others side by side: `xy` beside `x` and `y`, or `x1x2` beside `x1` and `x2`.
fn is_joined(name: &str, is_name: impl Fn(&str) -> bool) -> bool {
    let starts = || name.match_indices(char::is_alphabetic).map(|(start, _)| start).skip(1);
    let mut pieces = [0].into_iter().chain(starts()).zip(starts().chain([name.len()]));
    starts().next().is_some() && pieces.all(|(i, j)| is_name(&name[i..j]))
}

/// Whether several letters follow each other closely in the alphabet, as in `xz` and `abcd`.
fn are_neighbours(name: &str) -> bool {
    let letters: Vec<u8> = name.bytes().filter(u8::is_ascii_alphabetic).collect();
    letters.len() > 1 && letters.windows(2).all(|two| matches!(two[1].wrapping_sub(two[0]), 1..=3))
}
