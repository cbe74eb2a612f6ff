//! Reading small integers that are no residues: options, and lists of counts.

use crate::error::{Error, ErrorKind, Parsed};
use crate::read::entries;
use crate::source::Source;
use crate::syntax::{Due, Entry, Natural, constant, integer};

/// Reads an integer written as `998244353`, `0x3b800001` or `2^64-59`, in linear time.
///
/// # Errors
/// The text is no integer expression, has a number of 2^64 or more, or passes 128 bits on the way.
///
/// ```
/// # use papilio_text::{Source, read_integer};
/// assert_eq!(read_integer(&Source::new("p", "119*2^23 + 1")?)?, 998_244_353);
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_integer(source: &Source) -> Result<i128, Error> {
    source.read(|text| integer::evaluate(&constant(text)?.nodes))
}

/// Reads a list of integers that are not negative, such as multiplicities, in linear time.
///
/// # Errors
/// The text is malformed or ambiguous, or a number is negative, a fraction, or too large.
///
/// ```
/// # use papilio_text::{Source, read_counts};
/// assert_eq!(read_counts(&Source::new("orders", "[3, 0, 2^10]")?)?, [3, 0, 1024]);
/// assert!(read_counts(&Source::new("orders", "1 -1")?).is_err());
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_counts(source: &Source) -> Result<Vec<usize>, Error> {
    source.read(|text| Ok(entries(text, Due::List, None, count)?.values))
}

fn count(entry: Entry<'_>, at: usize) -> Parsed<usize> {
    let value = match entry {
        Entry::Integer { negative: false, size: Natural::Word(word) } => i128::from(word),
        Entry::Integer { negative: true, size: Natural::Word(word) } => -i128::from(word),
        Entry::Integer { .. } => return Err(ErrorKind::IntegerTooLarge.at(at)),
        Entry::Fraction { .. } => return Err(ErrorKind::NoCount("a fraction".to_owned()).at(at)),
        Entry::Constant(constant) => integer::evaluate(&constant.nodes)?,
    };
    usize::try_from(value).map_err(|_| ErrorKind::NoCount(value.to_string()).at(at))
}
