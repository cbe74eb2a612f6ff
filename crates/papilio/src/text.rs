//! Reading polynomials, numbers and series as people and other systems write them.
//!
//! [`Parse`] and [`ParseIn`] take all the forms that the command takes: expressions in any one
//! variable, lists from the constant term up, and what FLINT, NTL, PARI and others print. Whatever
//! `Display` prints reads back. A text with two readings is refused.
//!
//! ```
//! use papilio::text::{Parse, ParseIn};
//! use papilio::{Field, IntPoly, Poly};
//!
//! let field = Field::new(17)?;
//! assert_eq!(Poly::parse_in(field, "(t - 1)^2")?, Poly::parse_in(field, "[1, -2, 1]")?);
//! assert_eq!(IntPoly::parse("2x^2 - 10^3")?, IntPoly::new([-1000, 0, 2]));
//! assert_eq!(IntPoly::parse("x + * 2").unwrap_err().position(), Some((1, 5)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::fmt;

use papilio_text::{self as reader, Source};

use crate::{Elem, Field, IntPoly, Poly, PolyMatrix, RatPoly, Rational, Scalar};

/// Why a text could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    message: String,
    position: Option<(usize, usize)>,
}

impl ParseError {
    /// The line and the character in it, both from 1, unless the fault is in the text as a whole.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }

    fn whole(message: impl fmt::Display) -> Self {
        Self { message: format!("{NAME}: {message}"), position: None }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}

/// What messages call the input.
const NAME: &str = "text";

/// Takes the errors of the crates below, which stay out of the interface.
struct Fault(ParseError);

impl From<reader::Error> for Fault {
    fn from(error: reader::Error) -> Self {
        let position = error.position.map(|at| (at.line, at.column));
        Self(ParseError { message: error.to_string(), position })
    }
}

impl From<papilio_dfinite::Error> for Fault {
    fn from(error: papilio_dfinite::Error) -> Self {
        Self(ParseError::whole(error))
    }
}

fn read<T, E: Into<Fault>>(
    text: &str,
    reader: impl FnOnce(&Source) -> Result<T, E>,
) -> Result<T, ParseError> {
    let source = Source::new(NAME, text).map_err(|error| Fault::from(error).0)?;
    reader(&source).map_err(|error| error.into().0)
}

/// The first `count` coefficients of any expression that is a power series at 0, in O(M(`count`))
/// operations for each step of it.
///
/// # Errors
/// The text is no such series with rational coefficients, or there is no memory for the work.
///
/// ```
/// let bell = papilio::text::series("exp(exp(x) - 1)", 5)?;
/// assert_eq!(format!("{bell:?}"), "[1, 1, 1, 5/6, 5/8]");
/// # Ok::<(), papilio::text::ParseError>(())
/// ```
pub fn series(text: &str, count: usize) -> Result<Vec<Rational>, ParseError> {
    read(text, |source| reader::read_series_expression(source)?.poly.terms::<Fault>(count))
}

/// The residues of that [`series`], found modulo p wherever no step divides by p.
///
/// # Errors
/// As there, and if p divides the denominator of a coefficient.
///
/// ```
/// let field = papilio::Field::new(7)?;
/// let catalan = papilio::text::series_in(field, "2/(1 + sqrt(1 - 4x))", 9)?;
/// assert_eq!(catalan, field.elems([1, 1, 2, 5, 14, 42, 132, 429, 1430]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn series_in(field: Field, text: &str, count: usize) -> Result<Vec<Elem>, ParseError> {
    read(text, |source| {
        reader::read_series_expression(source)?.poly.terms_mod::<Fault>(field, count)
    })
}

fn single<T>(numbers: Vec<T>) -> Result<T, ParseError> {
    let refused =
        |all: Vec<T>| ParseError::whole(format_args!("expected one number, found {}", all.len()));
    numbers.try_into().map(|[number]: [T; 1]| number).map_err(refused)
}

mod sealed {
    pub trait Sealed: Sized {}
}

/// A type that needs nothing but a text: [`IntPoly`], [`RatPoly`] and [`Rational`].
pub trait Parse: sealed::Sealed {
    /// The value that the text stands for.
    ///
    /// # Errors
    /// The cause, and its place in the text.
    fn parse(text: &str) -> Result<Self, ParseError>;
}

/// A type that needs a field too: [`Poly`], [`PolyMatrix`] and [`Scalar`].
pub trait ParseIn: sealed::Sealed {
    /// The value that the text stands for. Integers and fractions are reduced.
    ///
    /// # Errors
    /// As [`Parse::parse`], also where the text names another modulus.
    fn parse_in(field: Field, text: &str) -> Result<Self, ParseError>;
}

macro_rules! readers {
    ($($Trait:ident for $Type:ty: fn $method:ident($($argument:ident: $Argument:ty),+) $body:block)+) => {$(
        impl sealed::Sealed for $Type {}

        impl $Trait for $Type {
            fn $method($($argument: $Argument),+) -> Result<Self, ParseError> $body
        }
    )+};
}

readers! {
    Parse for RatPoly: fn parse(text: &str) {
        Ok(read(text, reader::read_rational_poly)?.poly)
    }
    Parse for IntPoly: fn parse(text: &str) {
        let f = RatPoly::parse(text)?;
        match f.coeffs().position(|coeff| !coeff.denominator().is_one()) {
            None => Ok(f.numerator().clone()),
            Some(k) => Err(ParseError::whole(format_args!("the coefficient of degree {k} is not an integer"))),
        }
    }
    Parse for Rational: fn parse(text: &str) {
        single(read(text, reader::read_rationals)?)
    }
    ParseIn for Poly: fn parse_in(field: Field, text: &str) {
        Ok(read(text, |source| reader::read_poly(source, field))?.poly)
    }
    ParseIn for PolyMatrix: fn parse_in(field: Field, text: &str) {
        Ok(read(text, |source| reader::read_matrix(source, field))?.matrix)
    }
    ParseIn for Scalar: fn parse_in(field: Field, text: &str) {
        Ok(field.scalar(single(read(text, |source| reader::read_list(source, field))?)?))
    }
}
