//! What the writers and `Display` print reads back as the same thing.

use papilio_crt::{IntPoly, RatPoly, Rational};
use papilio_poly::Poly;
use papilio_sparse::{BlackBox, SparsePoly};
use papilio_testing::{big, property};
use papilio_text::*;

use crate::properties::{pick, source};

const FORMATS: [Format; 5] = [Format::List, Format::Expr, Format::Json, Format::Flint, Format::Ntl];

/// Among them are names that look like an exponent, a power, a heading and an order term.
const NAMES: [&str; 12] =
    ["x", "e", "E1", "x1", "x2", "x2y", "xy", "value", "α", "O", "x[1]", "$.1"];

fn printed(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Source {
    let mut text = Vec::new();
    write(&mut text).unwrap();
    source(text)
}

#[test]
fn what_is_printed_reads_back() {
    property(160, |mut case| {
        let (field, max_len) = (case.field, pick(&mut case, &[2, 4, 300, 300, 70_000]));
        let elems = case.up_to(max_len);
        let poly = Poly::new(field, elems.clone());
        let variable = pick(&mut case, &NAMES);
        for format in FORMATS {
            let mut line = Vec::new();
            write_poly(&mut line, &poly, format, variable).unwrap();
            assert_eq!(read_poly(&source(line), field).unwrap().poly, poly, "{format:?}");

            let mut line = Vec::new();
            write_list(&mut line, field, &elems, format).unwrap();
            if line != b"\n" {
                assert_eq!(read_list(&source(line), field).unwrap(), elems, "{format:?}");
            }
        }
    });
}

#[test]
fn an_expression_prints_as_the_polynomial_displays() {
    property(40, |mut case| {
        let poly = Poly::new(case.field, case.up_to(20));
        let mut line = Vec::new();
        write_poly(&mut line, &poly, Format::Expr, "x").unwrap();
        assert_eq!(String::from_utf8(line).unwrap(), format!("{poly}\n"));
    });
}

#[test]
fn fractions_read_back() {
    property(200, |mut case| {
        let (len, bits) = (case.len(6), pick(&mut case, &[1, 4, 10, 200]));
        let denominator = pick(&mut case, &[1u8, 1, 6, 35]);
        let integers: Vec<_> = (0..len).map(|_| big::integer(&mut case, bits)).collect();
        let fraction =
            |numerator: &papilio_crt::IBig| Rational::new(numerator.clone(), denominator);
        let numbers: Vec<_> = integers.iter().map(|it| fraction(it).unwrap()).collect();
        let (poly, variable) = (RatPoly::new(numbers.clone()).unwrap(), pick(&mut case, &NAMES));
        for format in FORMATS {
            let text = printed(|out| write_rational_poly(out, &poly, format, variable));
            assert_eq!(read_rational_poly(&text).unwrap().poly, poly, "{text:?}");
            // An empty list may print as a blank line, which is refused.
            let text = printed(|out| write_rationals(out, &numbers, format));
            assert_eq!(read_rationals(&text).unwrap_or_default(), numbers, "{text:?}");
        }
        assert_eq!(read_rational_poly(&source(poly.to_string())).unwrap().poly, poly);
        let whole = IntPoly::new(integers);
        assert_eq!(read_rational_poly(&source(whole.to_string())).unwrap().poly, whole.into());
        for number in numbers {
            assert_eq!(read_rationals(&source(number.to_string())).unwrap(), [number]);
        }
    });
}

#[test]
fn polynomials_in_many_variables_read_back() {
    property(300, |mut case| {
        let (field, first, count) = (case.field, case.len(NAMES.len() - 3), 1 + case.len(2));
        let names: Vec<_> = NAMES[first..][..count].iter().map(|&name| name.to_owned()).collect();
        let coeffs = case.up_to(4);
        let mut exponents =
            || (0..count).map(|_| pick(&mut case, &[0, 0, 1, 1, 2, 1 << 60])).collect();
        let terms: Vec<(_, Vec<u64>)> = coeffs.into_iter().map(|it| (it, exponents())).collect();
        let poly = SparsePoly::from_terms(field, count, terms).unwrap();
        let point = case.random.elems(field, count);
        let value = |text: &Source, listed: Option<&[String]>| {
            let ProgramInput { program, variables, .. } = read_program(text, listed, Some(field))?;
            let place = |name| names.iter().position(|it| it == name).unwrap();
            let point: Vec<_> = variables.iter().map(|name| point[place(name)]).collect();
            Ok::<_, Error>(program.probe(field, &point).unwrap())
        };
        let expected = poly.evaluate(&point).unwrap();
        let texts = FORMATS.map(|format| printed(|out| write_sparse(out, &poly, format, &names)));
        for text in texts.iter().chain([&source(poly.to_string_with(&names))]) {
            assert_eq!(value(text, Some(&names)), Ok(expected), "{text:?}");
            // Without the names a text may be refused, but has no other value.
            assert_eq!(value(text, None).unwrap_or(expected), expected, "{text:?}");
        }
        assert_eq!(value(&texts[2], None), Ok(expected));
    });
}
