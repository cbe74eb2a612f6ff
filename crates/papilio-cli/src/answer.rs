//! What a command has to print.

use std::io::{self, Write};

use papilio::sparse::{SparsePoly, SparseRatPoly};
use papilio::{Elem, Field, Poly, RatPoly, Rational};
use papilio_text::{
    Format, write_list, write_poly, write_rational_poly, write_rationals, write_sparse,
    write_sparse_rational,
};

/// The lines of a result.
pub(crate) type Answer = Vec<Line>;

pub(crate) enum Line {
    Poly(Poly),
    /// Numbers that keep their trailing zeros.
    Values(Field, Vec<Elem>),
    /// A leading coefficient, and monic factors with their multiplicities.
    Factors(u64, Vec<(Poly, usize)>),
    RatPoly(RatPoly),
    Rationals(Vec<Rational>),
    /// An expression whose coefficients would have a huge common denominator.
    Terms(Vec<Rational>),
    /// One number, which only JSON may put in quotes.
    Number(Rational),
    /// Several lines, one for each number.
    Complex(Vec<papilio::approx::Complex64>),
    /// A polynomial in many variables, and their names.
    Sparse(SparsePoly, Vec<String>),
    SparseRational(SparseRatPoly, Vec<String>),
    Text(String),
}

impl Line {
    pub(crate) fn write(
        &self,
        out: &mut dyn Write,
        format: Format,
        variable: &str,
    ) -> io::Result<()> {
        match self {
            Self::Poly(poly) => write_poly(out, poly, format, variable),
            Self::Values(field, values) => write_list(out, *field, values, format),
            Self::Factors(unit, list) => crate::factors::write(out, *unit, list, format, variable),
            Self::RatPoly(poly) => write_rational_poly(out, poly, format, variable),
            Self::Rationals(numbers) => write_rationals(out, numbers, format),
            Self::Terms(coeffs) => papilio_text::write_rational_terms(out, coeffs, variable),
            Self::Number(number) if format == Format::Json && !number.denominator().is_one() => {
                writeln!(out, "\"{number}\"")
            }
            Self::Number(number) => writeln!(out, "{number}"),
            Self::Complex(values) => papilio_text::write_complex_list(out, values, format),
            Self::Sparse(poly, names) => write_sparse(out, poly, format, names),
            Self::SparseRational(poly, names) => write_sparse_rational(out, poly, format, names),
            Self::Text(text) => writeln!(out, "{text}"),
        }
    }
}
