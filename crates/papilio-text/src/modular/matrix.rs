//! Matrices of polynomials modulo a prime.

use papilio_field::Field;
use papilio_poly::PolyMatrix;

use crate::error::{Error, ErrorKind};
use crate::read::{self, MatrixInput};
use crate::source::Source;

/// Reads a matrix of numbers, or of expressions in one variable, at the cost of
/// [`read_poly`](crate::read_poly) on each entry.
///
/// Rows stand in brackets, between semicolons, or each on a line.
///
/// # Errors
/// As for [`read_poly`](crate::read_poly), or the rows differ in length.
///
/// ```
/// # use papilio_text::{Source, read_matrix};
/// let field = papilio_field::Field::new(17)?;
/// for text in ["[[x, 1], [2, x+1]]", "[x, 1; 2, x+1]", "x, 1\n2, x+1"] {
///     let matrix = read_matrix(&Source::new("m", text)?, field)?.matrix;
///     assert_eq!(matrix.determinant()?.to_string(), "x^2 + x + 15");
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_matrix(source: &Source, field: Field) -> Result<MatrixInput, Error> {
    source.read(|text| {
        let read = read::matrix(text, field)?;
        let matrix = PolyMatrix::new(field, read.rows, read.columns, read.entries)
            .map_err(|error| ErrorKind::from(error).at(0))?;
        Ok(MatrixInput { matrix, variable: read.variable.map(|it| it.name.to_owned()) })
    })
}
