//! From bytes to text, and from offsets back to lines and columns.

use papilio_runtime::internal::checkpoint;

use crate::error::{Error, ErrorKind, Fault, Position};
use crate::hint::hint;
use crate::memory::accounted;
use crate::tidy::{Tidy, respell, tidy};

/// A text to be read, with the name that errors give it.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    tidy: Tidy,
}

impl Source {
    /// Decodes UTF-8, UTF-16 or UTF-32 in linear time. Bytes of any other encoding may stand in
    /// comments and headings.
    ///
    /// # Errors
    /// The bytes are not text, or there is no memory to decode them.
    ///
    /// ```
    /// # use papilio_text::{Source, read_integer};
    /// let source = Source::new("n.txt", *b"\xff\xfe4\x002\x00")?;
    /// assert_eq!(read_integer(&source)?, 42);
    /// # Ok::<(), papilio_text::Error>(())
    /// ```
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let name = name.into();
        match decode(bytes.into()).and_then(tidy) {
            Ok(tidy) => Ok(Self { name, tidy }),
            Err(kind) => Err(Error { name, position: None, kind, hint: None }),
        }
    }

    /// The name that errors give this text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Runs a reader on the text, and gives its fault a line and a column.
    pub(crate) fn read<T>(
        &self,
        reader: impl FnOnce(&str) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        let error = |position, kind, hint| Error { name: self.name.clone(), position, kind, hint };
        let text = &self.tidy.text;
        if text.trim_ascii().is_empty() {
            return Err(error(None, ErrorKind::Empty, None));
        }
        accounted(|| reader(text)).map_err(|fault| {
            let (offset, kind) = (fault.offset(), fault.kind());
            error(Some(self.position(offset)), kind.clone(), hint(text, offset, kind))
        })
    }

    fn position(&self, offset: usize) -> Position {
        let (mut before, after) = self.tidy.text.split_at(offset);
        if after.is_empty() || after.starts_with('\n') {
            // The line ends where its content does, not after the blanks of a comment.
            before = before.trim_end_matches(' ');
        }
        let offset = before.len();
        let joins = &self.tidy.joins[..self.tidy.joins.partition_point(|join| join.at <= offset)];
        let after_break = before.rfind('\n').map_or(0, |end| end + 1);
        let join = joins.last().filter(|join| join.at >= after_break);
        let (line_start, indent) = join.map_or((after_break, 0), |join| (join.at, join.indent));
        Position {
            line: 1 + memchr::memchr_iter(b'\n', before.as_bytes()).count() + joins.len(),
            column: 1 + indent + before[line_start..].chars().count(),
        }
    }
}

/// The text in UTF-8.
fn decode(bytes: Vec<u8>) -> Result<Vec<u8>, ErrorKind> {
    let text = match bytes[..] {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(ErrorKind::NotText(
                "a workbook (save it as CSV), a document or an archive",
            ));
        }
        [b'%', b'P', b'D', b'F', b'-', ..] | [b'{', b'\\', b'r', b't', b'f', ..] => {
            return Err(ErrorKind::NotText("a PDF or RTF document"));
        }
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => {
            return Err(ErrorKind::NotText("a NumPy array (save it with savetxt)"));
        }
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            return Err(ErrorKind::NotText("a compressed file"));
        }
        [0xff, 0xfe, 0, 0, ..] => decode_utf32(&bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] => decode_utf32(&bytes, u32::from_be_bytes)?,
        // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => decode_utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => decode_utf16(&bytes, u16::from_be_bytes)?,
        _ if bytes.is_ascii() => bytes,
        _ => decode_utf8(&bytes)?,
    };
    if memchr::memchr(0, &text).is_some() {
        return Err(ErrorKind::NotText("binary data"));
    }
    Ok(text)
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>, ErrorKind> {
    let (units, rest) = bytes.as_chunks();
    let chars = char::decode_utf16(units.iter().map(|&pair| unit(pair)));
    collect(chars.map(Result::ok).chain(rest.first().map(|_| None)))
}

fn decode_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Vec<u8>, ErrorKind> {
    let (units, rest) = bytes.as_chunks();
    let chars = units.iter().map(|&four| char::from_u32(unit(four)));
    collect(chars.chain(rest.first().map(|_| None)))
}

fn decode_utf8(bytes: &[u8]) -> Result<Vec<u8>, ErrorKind> {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.try_reserve(chunk.valid().len() + 4).map_err(|_| ErrorKind::OutOfMemory)?;
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().first().map(|_| char::REPLACEMENT_CHARACTER));
    }
    respell(&text)
}

/// `None` is a character that could not be decoded. It is an error only if a reader meets it.
fn collect(chars: impl Iterator<Item = Option<char>>) -> Result<Vec<u8>, ErrorKind> {
    let mut text = String::new();
    for decoded in chars {
        checkpoint(4);
        text.try_reserve(4).map_err(|_| ErrorKind::OutOfMemory)?;
        text.push(decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    respell(&text)
}
