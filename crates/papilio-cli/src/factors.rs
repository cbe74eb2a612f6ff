//! Printing a factorisation.

use std::io::{self, Write};

use papilio::Poly;
use papilio_text::{Format, write_poly};

/// One product as an expression, one object as JSON, and otherwise the unit and a line for each
/// factor.
pub(crate) fn write(
    out: &mut dyn Write,
    unit: u64,
    factors: &[(Poly, usize)],
    format: Format,
    variable: &str,
) -> io::Result<()> {
    let mut parts = Vec::new();
    if format != Format::Json && (format != Format::Expr || unit != 1 || factors.is_empty()) {
        parts.push(unit.to_string());
    }
    for (factor, count) in factors {
        let mut line = Vec::new();
        write_poly(&mut line, factor, format, variable)?;
        let text = String::from_utf8_lossy(line.trim_ascii_end());
        parts.push(match format {
            Format::Expr => {
                let base = if text == variable { text } else { format!("({text})").into() };
                if *count == 1 { base.into_owned() } else { format!("{base}^{count}") }
            }
            Format::Json => format!("[{text}, {count}]"),
            _ => format!("{count}: {text}"),
        });
    }
    match format {
        Format::Expr => writeln!(out, "{}", parts.join("*")),
        Format::Json => writeln!(out, r#"{{"unit": {unit}, "factors": [{}]}}"#, parts.join(", ")),
        _ => writeln!(out, "{}", parts.join("\n")),
    }
}
