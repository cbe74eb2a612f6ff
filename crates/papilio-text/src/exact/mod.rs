//! Reading over the integers and rationals. Long numbers take subquadratic time.

mod exponent;
mod residues;
mod ring;

pub use exponent::{Exponent, read_exponent};
use papilio_crt::{RatPoly, Rational};
use papilio_runtime::internal::Need;
pub use residues::{Residue, read_integers, read_residues};
pub(crate) use ring::Rationals;

use crate::error::{Error, ErrorKind};
use crate::read::{self, MatrixInput, PolyInput, Samples, Terms};
use crate::source::Source;
use crate::syntax::Due;

/// [`read_poly`](crate::read_poly) over the rationals.
///
/// # Errors
/// As there; or the text states a modulus, or has a power beyond
/// [`MAX_POWER_BITS`](crate::MAX_POWER_BITS).
///
/// ```
/// # use papilio_text::{Source, read_rational_poly};
/// let input = read_rational_poly(&Source::new("f", "(t/2 - 2^40)^2")?)?;
/// assert_eq!(input.poly.to_string(), "1/4*x^2 - 1099511627776*x + 1208925819614629174706176");
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_rational_poly(source: &Source) -> Result<PolyInput<RatPoly>, Error> {
    read::poly(source, Due::Polynomial, Rationals)
}

/// [`read_list`](crate::read_list) over the rationals.
///
/// # Errors
/// As for [`read_rational_poly`].
///
/// ```
/// # use papilio_text::{Source, read_rationals};
/// assert_eq!(read_rationals(&Source::new("points", "[4/-6, 0]")?)?[0].to_string(), "-2/3");
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_rationals(source: &Source) -> Result<Vec<Rational>, Error> {
    read::list(source, Due::List, Rationals).map(|list| list.values)
}

/// [`read_terms`](crate::read_terms) over the rationals.
///
/// # Errors
/// As for [`read_rational_poly`].
///
/// ```
/// # use papilio_text::{Source, read_rational_terms};
/// let terms = read_rational_terms(&Source::new("b.csv", "-1,1\n0,1/2\n1,1/4\n")?)?;
/// assert_eq!((terms.first, terms.values[2].to_string()), (-1, "1/4".to_owned()));
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_rational_terms(source: &Source) -> Result<Terms<Rational>, Error> {
    read::list(source, Due::Terms, Rationals)
}

/// [`read_samples`](crate::read_samples) over the rationals.
///
/// # Errors
/// As there, and as for [`read_rational_poly`].
///
/// ```
/// # use papilio_text::{Source, read_rational_samples};
/// let samples = read_rational_samples(&Source::new("t.csv", "x,y\n1,2\n3,1/2\n")?)?;
/// assert_eq!(samples.values[1].to_string(), "1/2");
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_rational_samples(source: &Source) -> Result<Samples<Rational>, Error> {
    read::samples(source, Rationals)
}

/// [`read_matrix`](crate::read_matrix) over the rationals, as a list of rows.
///
/// # Errors
/// As there, and as for [`read_rational_poly`].
///
/// ```
/// # use papilio_text::{Source, read_rational_matrix};
/// let rows = read_rational_matrix(&Source::new("m", "[x, 1/2; 2, x+1]")?)?.matrix;
/// assert_eq!(rows[0][1].to_string(), "1/2");
/// # Ok::<(), papilio_text::Error>(())
/// ```
pub fn read_rational_matrix(source: &Source) -> Result<MatrixInput<Vec<Vec<RatPoly>>>, Error> {
    source.read(|text| {
        let read = read::matrix(text, Rationals)?;
        let rows = Need::of::<Vec<RatPoly>>(read.rows) + Need::of::<RatPoly>(read.entries.len());
        rows.request().map_err(|_| ErrorKind::OutOfMemory.at(0))?;
        let mut entries = read.entries.into_iter();
        let matrix =
            (0..read.rows).map(|_| entries.by_ref().take(read.columns).collect()).collect();
        Ok(MatrixInput { matrix, variable: read.variable.map(|it| it.name.to_owned()) })
    })
}
