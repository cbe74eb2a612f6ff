//! Reading and writing polynomials, lists and tables as people and other systems write them.
//!
//! A [`Source`] is decoded text with a name. The readers take it in any form that they know,
//! and refuse what is ambiguous with the line and column. What the writers print reads back.
//!
//! ```
//! use papilio_field::Field;
//! use papilio_text::{Format, Source, read_poly, write_poly};
//!
//! let field = Field::new(17)?;
//! let input = read_poly(&Source::new("f", "(t - 1)^2")?, field)?;
//! assert_eq!(input.poly.to_ints(), [1, 15, 1]);
//!
//! let mut line = Vec::new();
//! write_poly(&mut line, &input.poly, Format::Expr, "t")?;
//! assert_eq!(line, b"t^2 + 15*t + 1\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod complex;
mod dfinite;
mod doubt;
mod error;
mod evaluate;
mod exact;
mod hint;
mod integers;
mod limits;
mod memory;
mod modular;
mod program;
mod read;
mod ring;
mod source;
mod syntax;
mod tidy;
mod truncated;
mod write;

pub use complex::read_complex_list;
pub use dfinite::{SeriesExpression, read_series, read_series_expression};
pub use doubt::Doubt;
pub use error::{Error, ErrorKind, Position};
pub use exact::{
    Exponent, Residue, read_exponent, read_integers, read_rational_matrix, read_rational_poly,
    read_rational_samples, read_rational_terms, read_rationals, read_residues,
};
pub use integers::{read_counts, read_integer};
pub use limits::{MAX_DEGREE, MAX_NESTING, MAX_POWER_BITS, MAX_VARIABLES};
pub use modular::{read_equation, read_list, read_matrix, read_poly, read_samples, read_terms};
pub use program::{ProgramInput, read_program};
pub use read::{MatrixInput, PolyInput, Samples, Terms};
pub use source::Source;
pub use truncated::{Truncated, read_truncated};
pub use write::{
    Format, write_complex_list, write_list, write_poly, write_rational_poly, write_rational_terms,
    write_rationals, write_sparse, write_sparse_rational,
};
