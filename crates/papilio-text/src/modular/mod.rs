//! Reading modulo a prime.

mod matrix;
mod ring;

pub use matrix::read_matrix;
use papilio_field::{Elem, Field};

use crate::error::Error;
use crate::read::{self, PolyInput, Samples, Terms};
use crate::source::Source;
use crate::syntax::Due;

/// Reads a list of coefficients from the constant term up, or an expression in one variable.
///
/// A list or a sum of terms takes time linear in its length and degree. Products and powers cost
/// what they do in [`Poly`](papilio_poly::Poly).
///
/// # Errors
/// The text is malformed or ambiguous, is no polynomial over this field, or passes
/// [`MAX_NESTING`](crate::MAX_NESTING), [`MAX_DEGREE`](crate::MAX_DEGREE) or the memory.
///
/// ```
/// # use papilio_text::{Source, read_poly};
/// let field = papilio_field::Field::new(17)?;
/// for text in ["1 -4 4", "[1, 13, 4]", "(2x - 1)^2"] {
///     assert_eq!(read_poly(&Source::new("f", text)?, field)?.poly.to_ints(), [1, 13, 4]);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_poly(source: &Source, field: Field) -> Result<PolyInput, Error> {
    read::poly(source, Due::Polynomial, field)
}

/// [`read_poly`] for a polynomial whose roots are sought: `A = B` and `A == B` are A − B.
///
/// A name before `=` is a label, unless the right side has it too, or is a constant.
///
/// # Errors
/// As there, or the text is like `f = 5`, which may be either.
///
/// ```
/// # use papilio_text::{Source, read_equation};
/// let field = papilio_field::Field::new(17)?;
/// for text in ["x = 5", "2x = x + 5", "f = x - 5"] {
///     assert_eq!(read_equation(&Source::new("f", text)?, field)?.poly.to_ints(), [12, 1]);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_equation(source: &Source, field: Field) -> Result<PolyInput, Error> {
    read::poly(source, Due::Equation, field)
}

/// Reads a list of numbers, trailing zeros included, in linear time.
///
/// # Errors
/// The text is malformed or ambiguous, or a number has no value in this field.
///
/// ```
/// # use papilio_text::{Source, read_list};
/// let field = papilio_field::Field::new(17)?;
/// let points = read_list(&Source::new("points", "x\n-1\n1/2\n0\n")?, field)?;
/// assert_eq!(field.values(&points), [16, 9, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_list(source: &Source, field: Field) -> Result<Vec<Elem>, Error> {
    read::list(source, Due::List, field).map(|list| list.values)
}

/// Reads the terms of a sequence in linear time: a list, or rows `n a(n)` whose first column counts
/// up by 1.
///
/// # Errors
/// As for [`read_list`].
///
/// ```
/// # use papilio_text::{Source, read_terms};
/// let field = papilio_field::Field::new(17)?;
/// let terms = read_terms(&Source::new("b000045.txt", "5 5\n6 8\n7 13\n")?, field)?;
/// assert_eq!((terms.first, field.values(&terms.values)), (5, vec![5, 8, 13]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_terms(source: &Source, field: Field) -> Result<Terms, Error> {
    read::list(source, Due::Terms, field)
}

/// Reads a table of points and values in linear time. The points are the first column, unless
/// the names say otherwise, as `y,x` and `index,x,y` do.
///
/// # Errors
/// As for [`read_list`], or a row does not have two numbers.
///
/// ```
/// # use papilio_text::{Source, read_samples};
/// let field = papilio_field::Field::new(17)?;
/// let samples = read_samples(&Source::new("t.csv", "x;y\r\n1;2\r\n3;10\r\n")?, field)?;
/// assert_eq!(field.values(&samples.values), [2, 10]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_samples(source: &Source, field: Field) -> Result<Samples, Error> {
    read::samples(source, field)
}
