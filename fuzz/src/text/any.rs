//! Any bytes through every reader. The readers must agree with each other, with themselves on
//! another encoding, and with the writers.

use papilio::sparse::BlackBox;
use papilio::{Elem, Field, IBig, Poly, RatPoly, Rational, UBig};
use papilio_text::*;

use super::cost::growth;
use super::written::{
    assert_complex_reads_back, assert_fractions_read_back, assert_poly_reads_back,
};
use crate::input::{Input, hash, trace};

/// The most that powers may multiply the work by, for polynomials and for series.
const MAX_GROWTH: f64 = 400.0;
const MAX_SERIES_GROWTH: f64 = 12.0;

/// The most brackets in a text that is read as a series, since each function may double the order.
const MAX_SERIES_BRACKETS: usize = 4;

struct Text<'a> {
    bytes: &'a [u8],
    source: Source,
    /// The same text in UTF-16 with Windows line ends, if it is valid UTF-8.
    recoded: Option<Source>,
}

impl Text<'_> {
    /// What a reader finds. An error must have a cause, and a place inside the text.
    #[track_caller]
    fn read<T: PartialEq>(&self, reader: impl Fn(&Source) -> Result<T, Error>) -> Option<T> {
        let outcome = reader(&self.source);
        if let Some(recoded) = &self.recoded {
            assert!(reader(recoded).ok().as_ref() == outcome.as_ref().ok());
        }
        if let Err(error) = &outcome {
            assert!(!trace("error", error.kind.to_string()).is_empty());
            let is_plain = self.bytes.is_ascii() && !self.bytes.contains(&0);
            let breaks =
                self.bytes.iter().filter(|byte| !is_plain || b"\r\n\x0b".contains(byte)).count();
            let (line, column) = error.position.map_or((1, 1), |at| (at.line, at.column));
            assert!(
                (1..=breaks + 1).contains(&line) && (1..=self.bytes.len() + 1).contains(&column)
            );
        }
        outcome.ok()
    }
}

fn recode(bytes: &[u8]) -> Option<Source> {
    let text =
        str::from_utf8(bytes).ok().filter(|text| !text.contains(['\0', '\r', '\u{feff}']))?;
    let units = format!("\u{feff}{}", text.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect::<Vec<_>>();
    Source::new("f", units).ok()
}

fn reduce(field: Field, numbers: impl IntoIterator<Item = Rational>) -> Option<Vec<Elem>> {
    numbers.into_iter().map(|number| number.reduce(field).ok()).collect()
}

fn reduce_poly(field: Field, f: &RatPoly) -> Option<Poly> {
    Some(Poly::new(field, reduce(field, f.coeffs())?))
}

/// Asserts that two readings are the same, if there are two.
#[track_caller]
fn assert_agree<T: PartialEq + std::fmt::Debug>(a: Option<T>, b: Option<T>) {
    if let (Some(a), Some(b)) = (a, b) {
        assert_eq!(a, b);
    }
}

pub(super) fn read(bytes: &[u8]) {
    let Ok(source) = Source::new("f", bytes) else { return };
    let choices = hash(bytes).to_le_bytes();
    let mut input = Input::new(&choices);
    // A text can state its modulus, so one that the dictionary knows comes often.
    if choices[15].is_multiple_of(2) {
        input.set_prime(17);
    }
    let (growth, field) = (growth(trace("text", &source)), input.field);
    let text = Text { bytes, source, recoded: recode(bytes).filter(|_| choices[14] < 64) };

    if let Some(numbers) = text.read(read_complex_list) {
        assert_complex_reads_back(&numbers);
    }
    let integer = text.read(read_integer).map(IBig::from);
    text.read(|source| read_program(source, None, Some(field)).map(|found| found.variables));
    let listed = ["e", "x", "y"].map(String::from);
    text.read(|source| read_program(source, Some(&listed), None).map(|found| found.variables));
    if growth > MAX_GROWTH {
        return;
    }
    let exponent = text.read(read_exponent).map(|Exponent { is_negative, words, .. }| {
        let size = IBig::from(words.iter().rev().fold(UBig::ZERO, |high, &low| (high << 64) + low));
        if is_negative { -size } else { size }
    });
    assert_agree(integer, exponent);
    lists(&text, field);
    polynomials(&text, &mut input, growth);
}

fn lists(text: &Text<'_>, field: Field) {
    let (fractions, integers) = (text.read(read_rationals), text.read(read_integers));
    let reduced = fractions.clone().and_then(|numbers| reduce(field, numbers));
    assert_agree(text.read(|source| read_list(source, field)), reduced);
    let terms = text.read(read_rational_terms);
    let reduced = terms.clone().and_then(|terms| reduce(field, terms.values));
    assert_agree(text.read(|source| read_terms(source, field)).map(|it| it.values), reduced);
    assert_agree(terms.map(|it| (it.first, it.values)), fractions.clone().map(|it| (0, it)));
    let residues = text.read(read_residues).map(|all| all.into_iter().map(|it| it.value).collect());
    assert_agree(residues, integers.clone());
    let counts = text.read(read_counts).map(|counts| counts.into_iter().map(IBig::from).collect());
    assert_agree(counts, integers.clone());
    let integers = integers.map(|integers| integers.into_iter().map(Rational::from).collect());
    assert_agree(integers, fractions.clone());
    if let Some(fractions) = fractions {
        assert_fractions_read_back(&fractions);
    }

    let table =
        text.read(|source| read_samples(source, field)).map(|t| [t.points, t.values].concat());
    let exact = text.read(read_rational_samples).map(|t| [t.points, t.values].concat());
    assert_agree(table, exact.and_then(|numbers| reduce(field, numbers)));

    let matrix =
        text.read(|source| read_matrix(source, field)).map(|found| found.matrix.into_entries());
    let exact = text.read(read_rational_matrix).map(|found| found.matrix.concat());
    assert_agree(matrix, exact.and_then(|all| all.iter().map(|f| reduce_poly(field, f)).collect()));
}

fn polynomials(text: &Text<'_>, input: &mut Input<'_>, growth: f64) {
    let field = input.field;
    let (modular, exact) =
        (text.read(|source| read_poly(source, field)), text.read(read_rational_poly));
    let reduced = exact.as_ref().and_then(|exact| reduce_poly(field, &exact.poly));
    assert_agree(modular.clone().map(|found| found.poly), reduced);
    let truncated = text.read(|source| read_truncated(source, field)).map(|found| found.poly);
    let whole = modular.clone().map(|found| (found.poly, u64::MAX));
    assert_agree(truncated.map(|it| (it.poly, it.order)), whole);
    // `x = 5` is a constant with a label, unless an equation is due.
    let equation = text.read(|source| read_equation(source, field));
    assert_agree(equation, modular.clone().filter(|found| found.variable.is_some()));
    if let Some(PolyInput { poly, is_expression, variable, .. }) = modular {
        assert_poly_reads_back(&poly, variable.as_deref().unwrap_or("x"));
        // Lines and semicolons end the statements of a program.
        let is_one_statement =
            !text.bytes.iter().any(|byte| !(b' '..=b'~').contains(byte) || *byte == b';');
        let program = read_program(&text.source, None, Some(field)).ok();
        if let Some(found) = program.filter(|_| is_expression && is_one_statement) {
            let x = input.random.elem(field);
            let value = found.program.probe(field, &vec![x; found.variables.len()]).ok();
            assert_agree(value, Some(poly.evaluate(x)));
        }
    }

    let brackets =
        text.bytes.iter().filter(|byte| b"([{".contains(byte) || !byte.is_ascii()).count();
    if growth <= MAX_SERIES_GROWTH && brackets <= MAX_SERIES_BRACKETS {
        let terms = text.read(|source| read_series(source).map(|found| found.poly.terms(8).ok()));
        let coeffs = exact
            .filter(|exact| exact.is_expression)
            .map(|exact| (0..8).map(|i| exact.poly.coeff(i)).collect());
        let expanded = text.read(|source| {
            let series = read_series_expression(source)?.poly;
            let residues = series.terms_mod::<Box<dyn std::error::Error>>(field, 8);
            Ok(series
                .terms::<Box<dyn std::error::Error>>(8)
                .ok()
                .map(|terms| (terms, residues.ok())))
        });
        if let Some((expanded, residues)) = expanded.flatten() {
            assert_eq!(residues, expanded.iter().map(|term| term.reduce(field).ok()).collect());
            assert_agree(terms.clone().flatten(), Some(expanded));
        }
        assert_agree(terms.flatten(), coeffs);
    }
}
