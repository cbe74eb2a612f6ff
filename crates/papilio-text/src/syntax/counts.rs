//! Lists of counts, which are integers and not residues.

use super::{Entry, Form, Natural, integer, list_or_constant};
use crate::error::{Error, ErrorKind, Parsed};
use crate::source::Source;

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
    source.read(|text| match list_or_constant(text, &count)? {
        Form::List(list) => Ok(list.values),
        Form::Expression(constant) => Ok(vec![count(Entry::Constant(constant), 0)?]),
    })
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
