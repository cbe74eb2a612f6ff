//! FLINT's forms: `3 17  1 2 3` with a length and a modulus, `3  1 2 3`, and the title of a matrix.

use super::cursor::Cursor;
use super::modulus::Modulus;
use super::number::word_at;
use super::{Expression, Natural, Op, Variable};
use crate::error::{ErrorKind, Parsed};

/// One or two numbers before the only double space of a text.
pub(super) struct Header<'a> {
    pub(super) len: u64,
    pub(super) modulus: Option<Modulus<'a>>,
    start: Cursor<'a>,
    pub(super) coeffs: Cursor<'a>,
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
                0 | b'\n' => len == 0,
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

/// What `<2 x 2 integer matrix mod 17>` or `<2 x 2 matrix over Z/nZ[x]>` says.
pub(super) struct Title<'a> {
    pub(super) size: [u64; 2],
    pub(super) modulus: Option<Modulus<'a>>,
    /// The variable, if the entries may be lists of coefficients.
    pub(super) lists_in: Option<&'a str>,
}

pub(super) fn matrix_title<'a>(body: &mut Cursor<'a>) -> Option<Title<'a>> {
    let mut title = body.until(body.at + body.line().len()).trimmed();
    let mut word_after = |mark: &str| {
        title.eat_str(mark).then_some(())?;
        let (word, end) = word_at(title.text.as_bytes(), title.at)?;
        title.at = end;
        Some(word)
    };
    let size = [word_after("<")?, word_after(" x ")?];
    let after_mod = title.rest().find(" mod ").map(|ahead| title.at + ahead + " mod ".len());
    let modulus = after_mod.and_then(|at| Cursor { at, ..title }.modulus());
    let lists_in = if title.eat_str(" matrix over Z/nZ[") { title.name() } else { None };
    title.rest().ends_with('>').then(|| body.at = title.text.len())?;
    Some(Title { size, modulus, lists_in })
}

/// An entry `2 17  1 2` or `0 17` of a matrix, as an expression in a variable.
pub(super) fn entry<'a>(mut cell: Cursor<'a>, name: &'a str) -> Parsed<Expression<'a>> {
    let at = cell.at;
    let mut word = || {
        cell.skip_space();
        match (cell.peek() != 0).then(|| cell.natural()).transpose()? {
            None => Ok(None),
            Some(Natural::Word(word)) => Ok(Some(word)),
            Some(_) => Err(ErrorKind::IntegerTooLarge.at(at)),
        }
    };
    let (Some(stated), Some(modulus)) = (word()?, word()?) else {
        return Err(Cursor { at, ..cell }.unexpected("a length and a modulus"));
    };
    let mut sum = Expression { variables: vec![Variable { name, at }], ..Expression::default() };
    sum.push(Op::Word(0), at)?;
    sum.push(Op::Modulo(modulus), at)?;
    let mut exponent = 0u32;
    while let Some(coefficient) = word()? {
        sum.push(Op::AddMonomial { negative: false, variable: 0, exponent, coefficient }, at)?;
        exponent = exponent.saturating_add(1);
    }
    if stated != u64::from(exponent) {
        return Err(ErrorKind::FlintLength { stated, found: exponent as usize }.at(at));
    }
    Ok(sum)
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
