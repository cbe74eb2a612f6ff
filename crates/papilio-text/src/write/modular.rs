//! Printing modulo a prime.

use std::io::{self, Write};

use papilio_field::{Elem, Field};
use papilio_poly::Poly;

use super::block::{MAX_DIGITS, write_blocks};
use super::format::{Format, unmistakable};
use crate::syntax::is_column_name;

/// Prints a polynomial as one line, in linear time. A long one is formatted on all threads,
/// and `out` needs no buffer.
///
/// # Errors
/// Those of `out`.
///
/// ```
/// # use papilio_text::{Format, write_poly};
/// let f = papilio_poly::Poly::from_ints(papilio_field::Field::new(17)?, [1, 0, 3]);
/// let mut line = Vec::new();
/// write_poly(&mut line, &f, Format::Flint, "x")?;
/// assert_eq!(line, b"3 17  1 0 3\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_poly(
    out: &mut dyn Write,
    poly: &Poly,
    format: Format,
    variable: &str,
) -> io::Result<()> {
    match format {
        Format::List | Format::Expr if poly.is_zero() => out.write_all(b"0\n"),
        Format::Flint if poly.is_zero() => writeln!(out, "0 {}", poly.field().modulus()),
        Format::Expr => write_terms(out, poly, variable),
        _ => write_list(out, poly.field(), poly.coeffs(), format),
    }
}

/// Prints numbers as one line, trailing zeros included, in linear time. They are no polynomial,
/// so [`Format::Expr`] prints them as [`Format::List`] does.
///
/// # Errors
/// Those of `out`.
///
/// ```
/// # use papilio_text::{Format, write_list};
/// let field = papilio_field::Field::new(17)?;
/// let mut line = Vec::new();
/// write_list(&mut line, field, &field.elems([-1, 0]), Format::Json)?;
/// assert_eq!(line, b"[16, 0]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_list(
    out: &mut dyn Write,
    field: Field,
    elems: &[Elem],
    format: Format,
) -> io::Result<()> {
    let (opening, closing) = format.brackets(|| format!("{} {}  ", elems.len(), field.modulus()));
    out.write_all(opening.as_bytes())?;
    if let Some((&last, others)) = elems.split_last() {
        match format {
            Format::Json => write_numbers(out, field, others, *b", ")?,
            _ => write_numbers(out, field, others, *b" ")?,
        }
        write!(out, "{}", field.value(last))?;
    }
    out.write_all(closing.as_bytes())
}

/// Prints each number with the separator after it.
fn write_numbers<const N: usize>(
    out: &mut dyn Write,
    field: Field,
    elems: &[Elem],
    separator: [u8; N],
) -> io::Result<()> {
    write_blocks(out, elems.len(), MAX_DIGITS + N, |range, mut block| {
        let bound = field.modulus();
        for value in field.values(&elems[range]) {
            block.number(value, bound);
            block.text(&separator);
        }
        block
    })
}

fn write_terms(out: &mut dyn Write, poly: &Poly, variable: &str) -> io::Result<()> {
    let (field, len) = (poly.field(), poly.len());
    if poly.coeffs() == [Elem::ZERO, field.one()] && is_column_name(variable) {
        return writeln!(out, "1*{variable}");
    }
    let variable = &unmistakable(variable, len);
    let term_bytes = 2 * MAX_DIGITS + variable.len() + " + *^".len();
    write_blocks(out, len, term_bytes, |from_top, mut block| {
        let degrees = len - from_top.end..len - from_top.start;
        let (bound, variable) = (field.modulus(), variable.as_bytes());
        let values = field.values(&poly.coeffs()[degrees.clone()]);
        for (degree, value) in degrees.zip(values).rev().filter(|&(_, value)| value != 0) {
            if degree + 1 < len {
                block.text(b" + ");
            }
            if degree == 0 {
                block.number(value, bound);
                break;
            }
            if value != 1 {
                block.number(value, bound);
                block.text(b"*");
            }
            match variable {
                &[letter] => block.text(&[letter]),
                _ => block.text(variable),
            }
            if degree > 1 {
                block.text(b"^");
                block.number(degree as u64, degree as u64);
            }
        }
        block
    })?;
    out.write_all(b"\n")
}
