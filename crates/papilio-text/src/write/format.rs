//! The forms in which results are printed.

use crate::syntax::looks_like_power;

/// A way to print. Every form but `Expr` runs from the constant term up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `1 0 3`
    List,
    /// `3*x^2 + 1`
    Expr,
    /// `[1, 0, 3]`
    Json,
    /// `3 17  1 0 3`: the length, the modulus and the numbers.
    Flint,
    /// `[1 0 3]`
    Ntl,
}

impl Format {
    /// What stands before and after the numbers of a list.
    pub(super) fn brackets(self, flint_header: impl FnOnce() -> String) -> (String, &'static str) {
        match self {
            Self::List | Self::Expr => (String::new(), "\n"),
            Self::Json | Self::Ntl => ("[".to_owned(), "]\n"),
            Self::Flint => (flint_header(), "\n"),
        }
    }
}

/// The variable of a polynomial of length `len`. `x2 + 1` would not read back, and `x2^1 + 1` does.
pub(super) fn unmistakable(variable: &str, len: usize) -> String {
    let exponent = if len == 2 && looks_like_power(variable) { "^1" } else { "" };
    format!("{variable}{exponent}")
}
