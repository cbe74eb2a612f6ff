//! What stands around the data: a label such as `f =`, quotes, or a call such as `array(...)`.

use super::brackets::inside;
use super::cursor::{Cursor, closer};
use super::dialect::Dialect;
use super::modulus::Modulus;
use super::{Expression, Natural, Op, parser};
use crate::error::{ErrorKind, Parsed};

/// These keep the order of their entries, as SymPy's `Poly` and NumPy's `poly1d` do not.
const CONSTRUCTORS: [&str; 6] = ["Matrix", "matrix", "Mat", "array", "vector", "Vector"];

/// What Julia puts before the bracket of an array, less any width.
const JULIA_TYPES: [&str; 8] =
    ["Int", "UInt", "BigInt", "Float", "Rational", "Any", "ZZRingElem", "QQFieldElem"];

/// The data of a text, and what stood around it.
#[derive(Clone, Copy)]
pub(super) struct Body<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) label: Option<Label<'a>>,
    pub(super) modulus: Option<Modulus<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct Label<'a> {
    pub(super) start: Cursor<'a>,
    pub(super) name: &'a str,
    /// Whether it is only a name and `=`, as the left side of an equation may be.
    pub(super) may_be_unknown: bool,
}

impl<'a> Body<'a> {
    /// [`unwrap`], and then [`Body::typed`].
    pub(super) fn of(mut cursor: Cursor<'a>) -> Parsed<Self> {
        let label = unwrap(&mut cursor);
        Ok(Self { label, ..Self::typed(cursor)? })
    }

    /// Takes off what Python's `repr` puts around a polynomial: `nmod_poly('x + 1', 17)`,
    /// `fmpz_poly([1, 1])` or `<SparsePoly x*y modulo 17>`.
    pub(super) fn typed(cursor: Cursor<'a>) -> Parsed<Self> {
        let mut call = cursor.trimmed();
        let is_object = call.peek() == b'<' && call.ahead(1).is_ascii_alphabetic();
        let (content, before_modulus) = if is_object && call.rest().ends_with('>') {
            let content = call.eat_str("<SparsePoly ").then(|| call.until(call.text.len() - 1));
            let content = content.filter(|content| !content.rest().starts_with("of "));
            let summary = || cursor.trimmed().unexpected("a polynomial, and not its summary");
            (Some(content.ok_or_else(summary)?), Some(" modulo "))
        } else {
            match call.name() {
                Some("nmod_poly") => (inside(call, b"(")?, Some(",")),
                Some("fmpz_poly" | "fmpq_poly") => (inside(call, b"(")?, None),
                _ => (None, None),
            }
        };
        let Some(mut content) = content else {
            return Ok(Self { cursor, label: None, modulus: None });
        };
        let mut modulus = None;
        if let Some((before, last)) = before_modulus.and_then(|it| content.rest().rsplit_once(it)) {
            let mut last = Cursor { at: content.text.len() - last.len(), ..content }.trimmed();
            modulus = last.modulus().filter(|_| last.peek() == 0);
            content = modulus.map_or(content, |_| content.until(content.at + before.len()));
        }
        let content = content.trimmed();
        let cursor = in_quotes(content, &["'", "\""]).unwrap_or(content);
        // python-flint's `fmpq_poly([1, 2], 3)` has a denominator, and no third coefficient.
        if !is_object && cursor.at == content.at && cursor.peek() != b'[' {
            return Err(cursor.unexpected("a polynomial in quotes, or a list in brackets"));
        }
        Ok(Self { cursor, label: None, modulus })
    }

    /// The data as an expression, whose last node states the modulus.
    pub(super) fn expression(self, dialect: Dialect<'_>) -> Parsed<Expression<'a>> {
        let mut expression = parser::parse_in(self.cursor, dialect)?;
        if let Some(Modulus { value, at }) = self.modulus {
            let Natural::Word(word) = value else { return Err(ErrorKind::IntegerTooLarge.at(at)) };
            expression.push(Op::Modulo(word), at)?;
        }
        Ok(expression)
    }
}

/// Passes a label, and takes off any wrapping that says nothing of the values.
pub(super) fn unwrap<'a>(cursor: &mut Cursor<'a>) -> Option<Label<'a>> {
    let label = label(cursor);
    let is_maple = label.is_some() && cursor.text[..cursor.at].ends_with(":=");
    let mut body = cursor.trimmed();
    if body.rest().ends_with(';') || (is_maple && body.rest().ends_with(':')) {
        body = body.until(body.text.len() - 1).trimmed();
        *cursor = if is_maple { body } else { *cursor };
    }
    let list = || arguments(body).filter(|list| matches!(list.peek(), b'[' | b'{'));
    *cursor = unquoted(body).or_else(list).or_else(|| julia_array(body)).unwrap_or(*cursor);
    label
}

/// A formula or a list as a string, as a cell of a CSV file, or in TeX's dollars.
fn unquoted(body: Cursor<'_>) -> Option<Cursor<'_>> {
    // Quotes around digits or a word belong to an entry or a heading.
    in_quotes(body, &["$$", "$", "\"", "'", "`"])
        .filter(|content| content.rest().contains(['^', '*', '+', '[', '(']))
}

/// What stands between two of one of these `marks`, if they span the text.
fn in_quotes<'a>(body: Cursor<'a>, marks: &[&str]) -> Option<Cursor<'a>> {
    let mark = marks.iter().find(|&mark| body.rest().starts_with(mark))?;
    let content = body.rest()[mark.len()..].strip_suffix(mark).filter(|it| !it.contains(mark))?;
    let at = body.at + mark.len();
    Some(Cursor { at, ..body }.until(at + content.len()))
}

/// What a constructor that spans the rest of the text is called on, without the type of the entries.
pub(super) fn arguments(mut call: Cursor<'_>) -> Option<Cursor<'_>> {
    let _ = call.eat_str("np.") || call.eat_str("numpy.");
    call.name().filter(|name| CONSTRUCTORS.contains(name))?;
    // Macaulay2 needs no round brackets.
    call.skip_while(|byte| byte == b' ');
    if call.rest().starts_with("{{") {
        return Some(call);
    }
    let mut content = inside(call, b"(").ok()??;
    let _ = content.eat_str("ZZ,") || content.eat_str("QQ,");
    if let Some((before, option)) = content.rest().rsplit_once(',')
        && option.trim_ascii_start().starts_with("dtype=")
    {
        content = content.until(content.at + before.len());
    }
    Some(content.trimmed())
}

/// The entries of `BigInt[1, 2]`, or those below `2-element Vector{Int64}:` or `2×2 Matrix{Int64}:`.
fn julia_array(mut body: Cursor<'_>) -> Option<Cursor<'_>> {
    let is_digit = |byte: u8| byte.is_ascii_digit();
    if JULIA_TYPES.iter().any(|name| body.eat_str(name)) {
        body.skip_while(is_digit);
        if body.peek() == b'{' {
            body.skip_while(|byte| byte.is_ascii_alphanumeric() || b"{}".contains(&byte));
        }
        return (body.peek() == b'[').then_some(body);
    }
    body.natural().ok().filter(|_| body.eat_str("-element") || body.eat(b'*'))?;
    body.skip_while(is_digit);
    let has_type = [" Vector{", " Matrix{", " Array{"].iter().any(|name| body.eat_str(name));
    let title = Some(body.line()).filter(|_| has_type)?;
    title.trim_ascii_end().ends_with(':').then_some(Cursor { at: body.at + title.len(), ..body })
}

/// Passes `f =`, `f(x, y) :=`, PARI's `%1 =`, Maxima's `(%o1)`, Mathematica's `Out[1]=` or IPython's
/// `Out[1]:`.
fn label<'a>(cursor: &mut Cursor<'a>) -> Option<Label<'a>> {
    let mut after = *cursor;
    after.skip_space();
    let start = after;
    if after.eat_str("(%o") {
        after.natural().ok().filter(|_| after.eat(b')'))?;
        *cursor = after;
        return Some(Label { start, name: "%", may_be_unknown: false });
    }
    let name = if after.eat(b'%') { after.natural().ok().map(|_| "%")? } else { after.name()? };
    let may_be_unknown = name != "%" && after.rest().trim_ascii_start().starts_with('=');
    if let Some(closing) = closer(after.peek()) {
        after.at += 1;
        after.name().map(drop).or_else(|| after.natural().ok().map(drop))?;
        while after.eat(b',') {
            after.skip_space();
            after.name()?;
        }
        after.eat(closing).then_some(())?;
    }
    let is_output = name == "Out";
    if is_output && after.eat_str("//") {
        after.name()?;
    }
    after.skip_while(|byte| byte == b' ');
    let has_sign = after.eat_str(":=") || after.eat(b'=') || (is_output && after.eat(b':'));
    (has_sign && after.peek() != b'=').then_some(())?;
    // `n = 4` or `sep=;` above the data is a heading, and its value is no part of the data.
    let value = after.line().trim_ascii();
    let opens = |c: char| c.is_alphabetic() || "([{|$".contains(c);
    let below = after.rest()[after.line().len()..].trim_ascii_start();
    let goes_on = value.ends_with(['+', '-', '*', '/', '^'])
        || ["+ ", "- ", "*"].iter().any(|sign| below.starts_with(sign));
    if !(value.is_empty() || value.contains(opens) || goes_on || below.is_empty()) {
        return None;
    }
    *cursor = after;
    Some(Label { start, name, may_be_unknown })
}
