//! Printing polynomials in many variables.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, Write};

use papilio_runtime::internal::checkpoint;
use papilio_sparse::SparsePoly;
use papilio_sparse::SparseRatPoly;
use papilio_sparse::internal::write_terms;

use super::Format;

/// Prints a polynomial in many variables with these names, from the highest term down, in linear
/// time. `out` needs no buffer.
///
/// | Form | 3x²y + 1 |
/// |---|---|
/// | `List` | `3 2 1` and `1 0 0`, a line each: the coefficient, then the exponents |
/// | `Expr`, `Flint` | `3*x^2*y + 1` |
/// | `Json` | `{"variables": ["x", "y"], "terms": [[3, 2, 1], [1, 0, 0]]}` |
/// | `Ntl` | `[[3 2 1] [1 0 0]]` |
///
/// # Errors
/// Those of `out`.
///
/// ```
/// # use {papilio_sparse::SparsePoly, papilio_text::{Format, write_sparse}};
/// let field = papilio_field::Field::new(17)?;
/// let f = SparsePoly::from_terms(field, 2, [(field.elem(3), [2, 1]), (field.one(), [0, 0])])?;
/// let mut lines = Vec::new();
/// write_sparse(&mut lines, &f, Format::List, &["x".into(), "y".into()])?;
/// assert_eq!(lines, b"3 2 1\n1 0 0\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_sparse(
    out: &mut dyn Write,
    poly: &SparsePoly,
    format: Format,
    names: &[String],
) -> io::Result<()> {
    write(out, poly.terms().map(|(c, exponents)| (poly.field().value(c), exponents)), format, names)
}

/// [`write_sparse`] over the rationals. JSON has fractions as strings.
///
/// # Errors
/// Those of `out`.
pub fn write_sparse_rational(
    out: &mut dyn Write,
    poly: &SparseRatPoly,
    format: Format,
    names: &[String],
) -> io::Result<()> {
    write(out, poly.terms(), format, names)
}

struct Sum<'a, T>(T, &'a [String]);

impl<'a, C: Display, T: Iterator<Item = (C, &'a [u64])> + Clone> Display for Sum<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self.0.clone(), self.1)
    }
}

fn write<'a>(
    out: &mut dyn Write,
    terms: impl ExactSizeIterator<Item = (impl Display, &'a [u64])> + Clone,
    format: Format,
    names: &[String],
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    // Around all terms, around one, between two, and between the numbers of one.
    let (around, [opening, closing], between, separator) = match format {
        Format::List if terms.len() > 0 => ((String::new(), ""), ["", ""], "\n", " "),
        Format::Json => {
            ((format!(r#"{{"variables": {names:?}, "terms": ["#), "]}"), ["[", "]"], ", ", ", ")
        }
        Format::Ntl => (("[".to_owned(), "]"), ["[", "]"], " ", " "),
        _ => return writeln!(out, "{}", Sum(terms, names)).and_then(|()| out.flush()),
    };
    out.write_all(around.0.as_bytes())?;
    for (index, (coeff, exponents)) in terms.enumerate() {
        checkpoint(32 * (1 + exponents.len()));
        let (coeff, before) = (coeff.to_string(), if index > 0 { between } else { "" });
        let quote = if format == Format::Json && coeff.contains('/') { "\"" } else { "" };
        write!(out, "{before}{opening}{quote}{coeff}{quote}")?;
        exponents.iter().try_for_each(|exponent| write!(out, "{separator}{exponent}"))?;
        out.write_all(closing.as_bytes())?;
    }
    writeln!(out, "{}", around.1)?;
    out.flush()
}
