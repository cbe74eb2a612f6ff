//! Reading modulo a prime.

mod evaluate;
mod matrix;
mod number;
mod value;

pub use matrix::{MatrixInput, read_matrix};
use papilio_field::{Elem, Field};
use papilio_poly::Poly;

use crate::error::{Error, Parsed};
use crate::source::Source;
use crate::syntax::{self, Entry, Form, List};

/// A polynomial, and how it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PolyInput {
    /// The polynomial.
    pub poly: Poly,
    /// Whether the text was an expression and not a list.
    pub is_expression: bool,
    /// The variable that the text names, if any.
    pub variable: Option<String>,
}

/// Points, and the value at each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Samples {
    /// The points.
    pub points: Vec<Elem>,
    /// As many values.
    pub values: Vec<Elem>,
}

/// Reads a list of coefficients from the constant term up, or an expression in one variable.
///
/// A list or a sum of terms takes time linear in its length and degree. Products and powers cost
/// what they do in [`Poly`].
///
/// # Errors
/// The text is malformed or ambiguous, is no polynomial over this field, or passes
/// [`MAX_NESTING`](crate::MAX_NESTING), [`MAX_DEGREE`](crate::MAX_DEGREE) or the memory.
///
/// ```
/// # use papilio_text::{Source, read_poly};
/// let field = papilio_field::Field::new(17)?;
/// for text in ["1 -4 4", "[1, 13, 4]", "(2x - 1)^2"] {
///     assert_eq!(read_poly(&Source::new("f", text)?, field)?.poly.values(), [1, 13, 4]);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_poly(source: &Source, field: Field) -> Result<PolyInput, Error> {
    source.read(|text| match syntax::list_or_expression(text, &entry_reader(field))? {
        Form::List(list) => {
            let poly = Poly::new(field, checked(list, field)?);
            Ok(PolyInput { poly, is_expression: false, variable: None })
        }
        Form::Expression(expression) => Ok(PolyInput {
            poly: evaluate::polynomial(&expression, field)?,
            is_expression: true,
            variable: expression.variables.first().map(|variable| variable.name.to_owned()),
        }),
    })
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
    source.read(|text| match syntax::list_or_constant(text, &entry_reader(field))? {
        Form::List(list) => checked(list, field),
        Form::Expression(constant) => Ok(vec![evaluate::constant(&constant, field)?]),
    })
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
    let [points, values] = source.read(|text| syntax::samples(text, &entry_reader(field)))?;
    Ok(Samples { points, values })
}

fn entry_reader(field: Field) -> impl Fn(Entry<'_>, usize) -> Parsed<Elem> {
    #[inline(always)]
    move |entry, at| number::entry(entry, at, field)
}

fn checked(list: List<'_, Elem>, field: Field) -> Parsed<Vec<Elem>> {
    if let Some(header) = &list.header {
        header.check(field.modulus())?;
    }
    Ok(list.values)
}
