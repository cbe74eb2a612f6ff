//! An input on the command line: a file, `-` for standard input, or the text itself.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use papilio_runtime::internal::prefer_huge_pages;
use papilio_text::Source;

use crate::failure::{Failure, Result};

/// Text up to this many characters stands for itself in a message.
const QUOTED_CHARS: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct Input(OsString);

impl From<OsString> for Input {
    fn from(word: OsString) -> Self {
        Self(word)
    }
}

impl Input {
    pub(crate) fn is_stdin(&self) -> bool {
        self.0 == "-"
    }

    /// A word whose letters are all among the `variables` is text, as `3x2y-y3` is.
    pub(crate) fn load(&self, variables: &[String]) -> Result<Source> {
        if self.is_stdin() {
            return Ok(Source::new("standard input", read_stdin()?)?);
        }
        let (path, word) = (Path::new(&self.0), self.0.to_string_lossy());
        let is_name = looks_like_file_name(&word) && !is_formula_in(variables, &word);
        if is_name || path.metadata().is_ok_and(|found| !found.is_dir()) {
            let bytes = read_file(path).map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => Failure::input(format!("{word}: no such file")),
                _ => Failure::input(format!("cannot read {word}: {error}")),
            })?;
            return Ok(Source::new(word, bytes)?);
        }
        let shown: String =
            word.chars().take_while(|c| !c.is_control()).take(QUOTED_CHARS).collect();
        let ellipsis = if shown.len() < word.len() { "..." } else { "" };
        Ok(Source::new(format!("'{shown}{ellipsis}'"), word.as_bytes())?)
    }
}

/// `fs::read` into huge pages, which are filled several times faster.
fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let mut file = File::open(path)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX))?;
    prefer_huge_pages(bytes.spare_capacity_mut());
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn read_stdin() -> Result<Vec<u8>> {
    static TAKEN: AtomicBool = AtomicBool::new(false);
    if TAKEN.swap(true, Ordering::Relaxed) {
        return Err(Failure::usage("only one input can be `-`, standard input"));
    }
    let mut bytes = Vec::new();
    match io::stdin().lock().read_to_end(&mut bytes) {
        Ok(_) => Ok(bytes),
        Err(error) => Err(Failure::input(format!("cannot read standard input: {error}"))),
    }
}

/// Whether a word that names no file was meant to. `a`, `f1`, `poly-2` and `data/f` all parse as
/// expressions, and a mistyped name must not turn into one.
fn looks_like_file_name(word: &str) -> bool {
    let is_path = ["/", "./", "../", "~"].iter().any(|start| word.starts_with(start));
    let has_extension = word.rsplit_once('.').is_some_and(|(_, extension)| {
        extension.starts_with(|c: char| c.is_ascii_alphabetic())
            && extension.bytes().all(|byte| byte.is_ascii_alphanumeric())
    });
    if is_path || has_extension {
        return true;
    }
    let is_name_char = |c: char| c.is_alphabetic() || c.is_ascii_digit() || "_-./\\:".contains(c);
    if word == "x" || word.starts_with('-') || !word.chars().all(is_name_char) {
        return false;
    }
    // What is left is text if it has no name, or one letter in a formula: `1/2`, `2t`, `t-1`.
    let mut names = word
        .split(['-', '/'])
        .filter(|part| !is_number(part))
        .map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.'));
    names.next().is_some_and(|first| {
        first == word || first.chars().count() > 1 || names.any(|name| name != first)
    })
}

fn is_formula_in(variables: &[String], word: &str) -> bool {
    let is_variable = |c: char| variables.iter().any(|name| name.chars().eq([c]));
    word.len() > 1
        && !word.starts_with('/')
        && word.chars().all(|c| c.is_ascii_digit() || "-/".contains(c) || is_variable(c))
}

/// Whether `part` is digits, hexadecimal, or floating-point up to the sign of its exponent.
fn is_number(part: &str) -> bool {
    let is_decimal = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    match (part.strip_prefix("0x"), part.split_once(['e', 'E'])) {
        (Some(digits), _) => digits.bytes().all(|byte| byte.is_ascii_hexdigit()),
        (_, Some((before, after))) => !before.is_empty() && is_decimal(before) && is_decimal(after),
        _ => is_decimal(part),
    }
}

#[cfg(test)]
mod tests {
    use super::looks_like_file_name;

    #[test]
    fn names_are_files_and_formulas_are_text() {
        let files = [
            "a",
            "f1",
            "f.txt",
            "data/f",
            "a/b",
            "poly-2",
            "1.txt",
            "my f (2).csv",
            "./x",
            "/x",
            "~/f",
            "C:\\f",
            "data/1",
            "x_1",
            "données",
        ];
        for word in files {
            assert!(looks_like_file_name(word), "{word}");
        }
        let texts = [
            "x", "-x", "2t", "t-1", "x/2", "x-x", "1/2", "-5", "0x1f", "1.5", "1e5", "1.5e-3",
            "x+y", "x²", "1 2", "[1]", "", "2.0x",
        ];
        for word in texts {
            assert!(!looks_like_file_name(word), "{word}");
        }
    }
}
