//! FLINT's form of a polynomial: `3 17  1 2 3` with a length and a modulus, and `3  1 2 3`.

use super::cursor::Cursor;
use super::modulus::Modulus;
use super::number::word_at;

/// One or two numbers before the only double space of a text.
pub(super) struct Header<'a> {
    pub(super) len: u64,
    pub(super) modulus: Option<Modulus<'a>>,
    start: Cursor<'a>,
    coeffs: Cursor<'a>,
}

/// Whether padding may have made the double space, as `%2d` does in ` 2  5 13`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Padding {
    No,
    Possible,
    /// The first number is padded to the width of the others, which FLINT never does.
    Certain,
}

impl<'a> Header<'a> {
    /// Goes by the spacing alone: the length may be wrong.
    pub(super) fn find(start: Cursor<'a>) -> Option<Self> {
        let (len, end) = word_at(start.text.as_bytes(), start.at)?;
        let mut coeffs = Cursor { at: end, ..start };
        let mut modulus = None;
        if coeffs.peek() == b' ' && coeffs.ahead(1).is_ascii_digit() {
            coeffs.at += 1;
            modulus = Some(coeffs.modulus()?);
        }
        let is_spaced = coeffs.eat_str("  ")
            && match coeffs.peek() {
                0 | b'\n' => len == 0 && modulus.is_some(),
                byte => !byte.is_ascii_whitespace() && is_single_spaced(coeffs),
            };
        is_spaced.then_some(Self { len, modulus, start, coeffs })
    }

    /// How many numbers the header takes.
    pub(super) fn size(&self) -> usize {
        1 + usize::from(self.modulus.is_some())
    }

    pub(super) fn padding(&self) -> Padding {
        let Self { start, coeffs, .. } = *self;
        let before = &start.text[..start.at];
        let margin = before.trim_end_matches(' ');
        let indent = before.len() - margin.len();
        if indent == 0 || !(margin.is_empty() || margin.ends_with('\n')) {
            // FLINT wraps no line, and lines of as many numbers each are a grid.
            let mut counts = start.lines().map(count_words).filter(|&count| count > 0);
            let is_grid = !start.on_last_line()
                && counts.next().is_some_and(|first| counts.all(|count| count == first));
            return if is_grid { Padding::Possible } else { Padding::No };
        }
        let lengths = |from: Cursor<'a>| from.line().split_ascii_whitespace().map(str::len);
        // The number after the double space is one short of its column, and no other may be.
        let width = 1 + lengths(coeffs).next().unwrap_or(0);
        let first = indent + lengths(start).next().unwrap_or(0);
        if first < width || lengths(start).skip(1).filter(|&len| len < width).count() != 1 {
            Padding::No
        } else if first <= width + 1 {
            Padding::Certain
        } else {
            Padding::Possible
        }
    }
}

/// The second line, if each of several is a whole polynomial.
pub(super) fn second_polynomial(start: Cursor<'_>) -> Option<Cursor<'_>> {
    let is_whole = |line: Cursor<'_>| {
        Header::find(line).is_some_and(|header| {
            header.len == count_words(header.coeffs) as u64 && header.padding() != Padding::Certain
        })
    };
    let is_zero = |line: Cursor<'_>| {
        let rest = line.rest();
        rest == "0" || rest.strip_prefix("0 ").is_some_and(|modulus| modulus.parse::<u64>().is_ok())
    };
    let lines = || start.lines().map(Cursor::trimmed).filter(|line| line.peek() != 0);
    let second = lines().nth(1)?;
    (lines().all(|line| is_zero(line) || is_whole(line)) && !lines().all(is_zero)).then_some(second)
}

fn count_words(text: Cursor<'_>) -> usize {
    text.rest().split_ascii_whitespace().count()
}

fn is_single_spaced(text: Cursor<'_>) -> bool {
    let double_space = memchr::memmem::Finder::new("  ");
    text.lines().map(|line| line.rest().trim_ascii().as_bytes()).all(|line| {
        double_space.find(line).is_none() && memchr::memchr3(b',', b';', b'\t', line).is_none()
    })
}
