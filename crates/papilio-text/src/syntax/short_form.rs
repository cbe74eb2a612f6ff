//! Singular's short form, in which `3x2y` is 3·x²·y. A copy from a PDF file looks the same.

use super::expression::Variable;
use crate::doubt::Doubt;
use crate::error::Parsed;

/// Whether a name is a letter and what could be its exponent.
pub(crate) fn looks_like_power(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next();
    chars.as_str().parse().is_ok_and(|exponent: u64| exponent > 1)
}

pub(super) fn check_only_variable(variable: Variable<'_>, text: &str) -> Parsed<()> {
    if looks_like_power(variable.name) && !text.contains(['^', '*', '²', '³']) {
        return Err(Doubt::ShortForm.at(variable.name, variable.at));
    }
    Ok(())
}
