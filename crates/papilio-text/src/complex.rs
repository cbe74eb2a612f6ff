//! Reading complex numbers.

use num_complex::Complex64;

use crate::error::Error;
use crate::source::Source;
use crate::syntax::complex_list;

/// Reads complex numbers, each part rounded to the nearest `f64`, in linear time.
///
/// A line holds one number: `re im`, `re,im`, `re`, or `1.5+2e-3j` with or without round brackets.
/// Square brackets hold a list, such as `[1, 2.5, 3-1j]` or `[[1, 0], [3, -1]]`.
///
/// # Errors
/// The text has neither form, or a number is NaN, infinite or too large.
///
/// ```
/// # use papilio_text::{Source, read_complex_list};
/// let numbers = read_complex_list(&Source::new("z", "1 -2\n(0.5+3e2j)\n")?)?;
/// assert_eq!((numbers[0].im, numbers[1].im), (-2.0, 300.0));
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_complex_list(source: &Source) -> Result<Vec<Complex64>, Error> {
    source.read(complex_list)
}
