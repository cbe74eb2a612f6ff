//! What the commands on lists of points share. Their messages count from 1.

use papilio::{Elem, Error, Field};
use papilio_text::{Source, read_list};

use crate::failure::{Failure, Result};

/// The error in the terms of a command in which each `owner` of a list has an `item`. `show` prints
/// the owner at an index.
pub(super) fn explain(
    error: Error,
    [owner, item]: [&str; 2],
    show: impl Fn(usize) -> String,
) -> Failure {
    match error {
        Error::LengthMismatch { expected, found } => Failure::input(format!(
            "each {owner} needs one {item}, but the {owner}s number {expected} and the {item}s {found}"
        )),
        Error::RepeatedPoint { first, second } => Failure::input(format!(
            "the {owner}s must differ, but numbers {} and {} in the list are both {}",
            first + 1,
            second + 1,
            show(first)
        )),
        error => error.into(),
    }
}

/// Prints the element at an index, with its modulus.
pub(super) fn residue(field: Field, elems: &[Elem]) -> impl Fn(usize) -> String {
    move |index| format!("{} modulo {}", field.value(elems[index]), field.modulus())
}

/// The one number of a source.
pub(super) fn number(source: &Source, field: Field) -> Result<Elem> {
    match read_list(source, field)?[..] {
        [number] => Ok(number),
        ref list => Err(Failure::input(format!(
            "{}: expected one number, found {}",
            source.name(),
            list.len()
        ))),
    }
}

/// The parts of the value of `--geometric`, each under its name.
pub(super) fn geometric<const N: usize>(text: &str, names: [&str; N]) -> Result<[Source; N]> {
    let usage = || Failure::usage(format!("--geometric takes {}, not `{text}`", names.join(",")));
    let parts: [&str; N] = text.split(',').collect::<Vec<_>>().try_into().map_err(|_| usage())?;
    let sources = names
        .iter()
        .zip(parts)
        .map(|(name, part)| Source::new(format!("--geometric {name}"), part));
    let sources: Vec<Source> =
        sources.collect::<std::result::Result<_, _>>().map_err(|_| usage())?;
    sources.try_into().map_err(|_| usage())
}
