//! Printing over the integers and rationals. Long numbers take subquadratic time.

use std::fmt::{self, Write as _};
use std::io::{self, Write};
use std::ops::Range;

use papilio_crt::internal::write_expression;
use papilio_crt::{RatPoly, Rational};
use papilio_runtime::internal::{checkpoint, map, thread_count};

use super::format::{Format, unmistakable};
use crate::syntax::is_column_name;

/// The bits of the numbers that a thread formats at a time.
const BLOCK_BITS: usize = 1 << 19;
const BLOCKS_PER_THREAD: usize = 4;

/// [`write_poly`](crate::write_poly) over the rationals. FLINT's form has no modulus, and JSON has
/// fractions as strings.
///
/// # Errors
/// Those of `out`.
///
/// ```
/// # use {papilio_crt::{RatPoly, Rational}, papilio_text::{Format, write_rational_poly}};
/// let mut line = Vec::new();
/// write_rational_poly(&mut line, &RatPoly::new([Rational::new(-1, 2)?, 3.into()])?, Format::Expr, "t")?;
/// assert_eq!(line, b"3*t - 1/2\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_rational_poly(
    out: &mut dyn Write,
    poly: &RatPoly,
    format: Format,
    variable: &str,
) -> io::Result<()> {
    let len = poly.numerator().len();
    let bits = poly.numerator().height_bits() + 64 * poly.denominator().as_words().len();
    match format {
        Format::List | Format::Flint if len == 0 => out.write_all(b"0\n"),
        Format::Expr => write_terms(out, len, bits, variable, &|index| poly.coeff(index)),
        _ => write_numbers(out, len, bits, format, &|index| poly.coeff(index)),
    }
}

/// [`write_list`](crate::write_list) over the rationals, in the forms of [`write_rational_poly`].
///
/// # Errors
/// Those of `out`.
///
/// ```
/// # use {papilio_crt::Rational, papilio_text::{Format, write_rationals}};
/// let mut line = Vec::new();
/// write_rationals(&mut line, &[Rational::new(-1, 2)?, 0.into()], Format::Json)?;
/// assert_eq!(line, b"[\"-1/2\", 0]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_rationals(
    out: &mut dyn Write,
    numbers: &[Rational],
    format: Format,
) -> io::Result<()> {
    let bits = numbers.iter().map(Rational::height_bits).max().unwrap_or(0);
    write_numbers(out, numbers.len(), bits, format, &|index| numbers[index].clone())
}

/// The expression with these coefficients, as from [`write_rational_poly`], but with no need for
/// their common denominator.
///
/// # Errors
/// Those of `out`.
///
/// ```
/// let mut line = Vec::new();
/// papilio_text::write_rational_terms(&mut line, &[-1, 3, 0].map(Into::into), "t")?;
/// assert_eq!(line, b"3*t - 1\n");
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn write_rational_terms(
    out: &mut dyn Write,
    coeffs: &[Rational],
    variable: &str,
) -> io::Result<()> {
    let len = coeffs.iter().rposition(|coeff| !coeff.is_zero()).map_or(0, |last| last + 1);
    let bits = coeffs.iter().map(Rational::height_bits).max().unwrap_or(0);
    write_terms(out, len, bits, variable, &|index| coeffs[index].clone())
}

fn write_terms(
    out: &mut dyn Write,
    len: usize,
    bits: usize,
    variable: &str,
    coeff: &(dyn Fn(usize) -> Rational + Sync),
) -> io::Result<()> {
    if len == 0 {
        return out.write_all(b"0\n");
    } else if len == 2 && is_column_name(variable) && [coeff(0), coeff(1)] == [0.into(), 1.into()] {
        return writeln!(out, "1*{variable}");
    }
    let variable = &unmistakable(variable, len);
    write_blocks(out, len, bits, &|from_top, text| {
        let terms = from_top.map(|depth| (len - 1 - depth, coeff(len - 1 - depth)));
        write_expression(text, terms, len - 1, variable)
    })?;
    out.write_all(b"\n")
}

fn write_numbers(
    out: &mut dyn Write,
    count: usize,
    bits: usize,
    format: Format,
    number: &(dyn Fn(usize) -> Rational + Sync),
) -> io::Result<()> {
    let (opening, closing) = format.brackets(|| format!("{count}  "));
    out.write_all(opening.as_bytes())?;
    write_blocks(out, count, bits, &|mut indices, text| {
        indices.try_for_each(|index| {
            if index > 0 {
                text.push_str(if format == Format::Json { ", " } else { " " });
            }
            let number = number(index);
            if format == Format::Json && !number.denominator().is_one() {
                write!(text, "\"{number}\"")
            } else {
                write!(text, "{number}")
            }
        })
    })?;
    out.write_all(closing.as_bytes())
}

/// Writes `count` items of up to `bits` bits. `format` prints a range of them.
fn write_blocks(
    out: &mut dyn Write,
    count: usize,
    bits: usize,
    format: &(dyn Fn(Range<usize>, &mut String) -> fmt::Result + Sync),
) -> io::Result<()> {
    let items = BLOCK_BITS.div_ceil(bits.max(64));
    let block = |first: usize| {
        checkpoint(count.min(items) * bits.max(64));
        let mut text = String::new();
        format(first..count.min(first + items), &mut text).map(|()| text).map_err(io::Error::other)
    };
    if count <= items {
        return out.write_all(block(0)?.as_bytes());
    }
    let at_once = items * BLOCKS_PER_THREAD * thread_count();
    for start in (0..count).step_by(at_once) {
        let firsts = (start..count.min(start + at_once)).step_by(items);
        for text in map(true, firsts, block) {
            out.write_all(text?.as_bytes())?;
        }
    }
    Ok(())
}
