//! Printing complex numbers.

use std::fmt::Write as _;
use std::io::{self, Write};

use num_complex::Complex64;

use super::Format;
use super::block::write_blocks;

/// Two parts of up to 24 characters each, and what stands around them.
const ITEM_BYTES: usize = 56;

/// Prints a number a line as `re im`, or for [`Format::Json`] one line of `[re, im]` pairs, in
/// linear time. Each part has the fewest digits that read back as the same `f64`.
///
/// # Errors
/// Those of `out`.
///
/// ```
/// # use papilio_text::{Format, write_complex_list};
/// let mut text = Vec::new();
/// write_complex_list(&mut text, &[num_complex::Complex64::new(0.1, -2e-30)], Format::List)?;
/// assert_eq!(text, b"0.1 -2e-30\n");
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn write_complex_list(
    out: &mut dyn Write,
    numbers: &[Complex64],
    format: Format,
) -> io::Result<()> {
    let is_json = format == Format::Json;
    out.write_all(if is_json { b"[" } else { b"" })?;
    write_blocks(out, numbers.len(), ITEM_BYTES, |range, mut block| {
        let mut item = String::new();
        for index in range {
            // Adding zero drops the sign of a zero.
            let (re, im) = (numbers[index].re + 0.0, numbers[index].im + 0.0);
            let separator = if index == 0 { "" } else { ", " };
            item.clear();
            let _ = if is_json {
                write!(item, "{separator}[{re:?}, {im:?}]")
            } else {
                writeln!(item, "{re:?} {im:?}")
            };
            block.text(item.as_bytes());
        }
        block
    })?;
    out.write_all(if is_json { b"]\n" } else { b"" })
}
