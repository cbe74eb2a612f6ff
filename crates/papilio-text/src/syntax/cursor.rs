//! A place in a text, and the small steps that all readers take.

use papilio_runtime::internal::checkpoint;

use crate::doubt::Doubt;
use crate::error::{ErrorKind, Fault, excerpt};

#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    /// From the start of the source, so that `at` is an offset for errors too.
    pub(super) text: &'a str,
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// The next byte, or 0 at the end. A source holds no 0 of its own.
    #[inline(always)]
    pub(super) fn peek(&self) -> u8 {
        self.ahead(0)
    }

    #[inline(always)]
    pub(super) fn ahead(&self, distance: usize) -> u8 {
        self.text.as_bytes().get(self.at + distance).copied().unwrap_or(0)
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The same place in a text that stops at `end`.
    pub(super) fn until(self, end: usize) -> Self {
        Self { text: &self.text[..end], at: self.at }
    }

    /// The rest, without the space at either end.
    pub(super) fn trimmed(mut self) -> Self {
        self.skip_space();
        self.until(self.at + self.rest().trim_ascii_end().len())
    }

    /// The rest of the line, without its end.
    pub(super) fn line(&self) -> &'a str {
        let rest = self.rest();
        &rest[..memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())]
    }

    /// The rest of this line and those below, each as a text that stops at its end.
    pub(super) fn lines(self) -> impl Iterator<Item = Self> {
        let line = move |at| {
            let start = Self { at, ..self };
            start.until(at + start.line().len())
        };
        std::iter::successors(Some(line(self.at)), move |above| {
            checkpoint(16);
            (above.text.len() < self.text.len()).then(|| line(above.text.len() + 1))
        })
    }

    /// Whether only blank lines follow this one.
    pub(super) fn on_last_line(&self) -> bool {
        self.rest()[self.line().len()..].trim_ascii().is_empty()
    }

    #[inline(always)]
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    pub(super) fn eat_str(&mut self, word: &str) -> bool {
        let found = self.rest().starts_with(word);
        self.at += if found { word.len() } else { 0 };
        found
    }

    /// Passes a sign if there is one, and tells whether it was a minus.
    #[inline(always)]
    pub(super) fn sign(&mut self) -> bool {
        let byte = self.peek();
        self.at += usize::from((byte == b'-') | (byte == b'+'));
        byte == b'-'
    }

    #[inline(always)]
    pub(super) fn skip_while(&mut self, skipped: impl Fn(u8) -> bool) {
        while self.text.as_bytes().get(self.at).is_some_and(|&byte| skipped(byte)) {
            self.at += 1;
        }
    }

    /// Passes spaces, tabs and line ends.
    #[inline(always)]
    pub(super) fn skip_space(&mut self) {
        self.skip_while(|byte| byte.is_ascii_whitespace());
    }

    /// Passes the name of a variable or function, if one starts here. `x[1]` and Magma's `$.1` are
    /// names too.
    pub(super) fn name(&mut self) -> Option<&'a str> {
        let (start, rest) = (self.at, self.rest());
        if rest.starts_with("$.") && self.ahead(2).is_ascii_digit() {
            self.at += 2;
            self.skip_while(|byte| byte.is_ascii_digit());
            return Some(&self.text[start..self.at]);
        } else if !rest.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return None;
        }
        let continues = |c: char| c.is_alphabetic() || matches!(c, '_' | '0'..='9' | '₀'..='₉');
        let stem = &rest[..rest.find(|c| !continues(c)).unwrap_or(rest.len())];
        self.at += stem.len();
        // Mathematica's own functions have capitals, as in `Sqrt[2]`.
        let is_function =
            || stem == "O" || (stem.len() > 1 && stem.starts_with(char::is_uppercase));
        while self.peek() == b'[' && self.ahead(1).is_ascii_digit() && !is_function() {
            let mut index = Self { at: self.at + 1, ..*self };
            index.skip_while(|byte| byte.is_ascii_digit() || byte == b',');
            if !index.eat(b']') {
                break;
            }
            *self = index;
        }
        Some(&self.text[start..self.at])
    }

    /// Passes `/`, or Julia's `//` if a number or a bracket touches it. Anything else after two
    /// slashes may be a comment.
    pub(super) fn eat_slash(&mut self) -> bool {
        let is_double =
            matches!(self.rest().as_bytes(), [b'/', b'/', b'0'..=b'9' | b'(' | b'-', ..]);
        self.at += usize::from(is_double);
        self.eat(b'/')
    }

    /// The text from here to the next separator, shortened for a message.
    pub(super) fn word(&self) -> String {
        let rest = self.rest();
        let first = rest.chars().next().map_or(0, char::len_utf8);
        let len = rest.bytes().skip(first).take_while(|&byte| !ends_entry(byte)).count();
        excerpt(&rest[..first + len])
    }

    /// The refusal of the rest of this line.
    pub(super) fn doubt_line(&self, doubt: Doubt) -> Fault {
        doubt.at(self.line().trim_ascii(), self.at)
    }

    #[cold]
    pub(super) fn unexpected(&self, expected: &'static str) -> Fault {
        let found = match self.rest().chars().next() {
            None => "the end".to_owned(),
            Some('\n') => "the end of the line".to_owned(),
            Some(_) => {
                let word = self.word();
                if let Some(ahead) = word.find(char::REPLACEMENT_CHARACTER) {
                    return ErrorKind::Encoding.at(self.at + ahead);
                }
                let shown = |c: char| match c {
                    '"' | '\'' | '\\' => c.to_string(),
                    _ => c.escape_debug().to_string(),
                };
                format!("`{}`", word.chars().map(shown).collect::<String>())
            }
        };
        ErrorKind::Unexpected { expected, found }.at(self.at.min(self.text.trim_ascii_end().len()))
    }
}

/// Whether `byte` may follow an entry of a list or table.
#[inline(always)]
pub(super) fn ends_entry(byte: u8) -> bool {
    matches!(byte, 0 | b' ' | b'\t' | b'\n' | b'\x0c' | b',' | b';' | b'|' | b')' | b']' | b'}')
}

/// The partner of an opening bracket.
pub(super) fn closer(byte: u8) -> Option<u8> {
    match byte {
        b'(' => Some(b')'),
        b'[' => Some(b']'),
        b'{' => Some(b'}'),
        _ => None,
    }
}
