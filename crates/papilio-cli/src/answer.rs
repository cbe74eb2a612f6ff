//! What a command has to print.

use std::io::{self, Write};

use papilio::{Elem, Field, Poly};
use papilio_text::{Format, write_list, write_poly};

/// The lines of a result.
pub(crate) type Answer = Vec<Line>;

pub(crate) enum Line {
    Poly(Poly),
    /// Numbers that keep their trailing zeros.
    Values(Field, Vec<Elem>),
    /// A leading coefficient, and monic factors with their multiplicities.
    Factors(u64, Vec<(Poly, usize)>),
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
            Self::Text(text) => writeln!(out, "{text}"),
        }
    }
}
