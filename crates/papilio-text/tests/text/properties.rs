use papilio_testing::{Case, naive, property};
use papilio_text::{Source, read_list, read_poly, read_samples};

pub(crate) fn pick<T: Copy>(case: &mut Case, choices: &[T]) -> T {
    choices[case.random.below(choices.len() as u64) as usize]
}

pub(crate) fn source(text: impl Into<Vec<u8>>) -> Source {
    Source::new("f", text).unwrap()
}

#[test]
fn integers_of_any_length_reduce_as_digit_by_digit() {
    property(160, |mut case| {
        let p = case.field.modulus();
        let separator = pick(&mut case, &[" ", "\n", "\r\n", ",", ", ", ";", "\t", "   "]);
        let (mut words, mut expected) = (Vec::new(), Vec::new());
        for len in 1..60 {
            let digits: Vec<u64> = (0..len).map(|_| case.random.below(10)).collect();
            let size = digits.iter().fold(0, |high, digit| naive::mul_add(high, 10, *digit, p));
            let sign = pick(&mut case, &["", "", "-", "+"]);
            expected.push(if sign == "-" { naive::sub(0, size, p) } else { size });
            words.push(digits.iter().fold(sign.to_owned(), |word, digit| format!("{word}{digit}")));
        }
        let read = read_list(&source(words.join(separator)), case.field).unwrap();
        assert_eq!(case.field.values(&read), expected);
    });
}

/// A random sum of products, and its value at `x`.
fn sum(case: &mut Case, depth: u32, x: u64) -> (String, u64) {
    let p = case.field.modulus();
    let (mut text, mut value) = (String::new(), 0);
    for _ in 0..=case.random.below(4) {
        let (mut term, mut product) = factor(case, depth, x);
        for _ in 0..case.random.below(3) {
            let (next, next_value) = factor(case, depth, x);
            let may_be_unsigned = next.starts_with(['(', 't']);
            term +=
                if may_be_unsigned { pick(case, &["*", " "]) } else { pick(case, &["*", " * "]) };
            (term, product) = (term + &next, naive::mul(product, next_value, p));
        }
        let sign = pick(case, &["+", " + ", "-", " - "]);
        value = if sign.contains('-') {
            naive::sub(value, product, p)
        } else {
            naive::add(value, product, p)
        };
        text = text + sign + &term;
    }
    (text, value)
}

fn factor(case: &mut Case, depth: u32, x: u64) -> (String, u64) {
    let p = case.field.modulus();
    let (base, value) = match case.random.below(if depth == 0 { 2 } else { 3 }) {
        0 => {
            let number = case.random.below(u64::MAX) >> pick(case, &[0, 30, 62]);
            (number.to_string(), number % p)
        }
        1 => ("t".to_owned(), x),
        _ => {
            let (text, value) = sum(case, depth - 1, x);
            (format!("({text})"), value)
        }
    };
    match case.random.below(8) {
        exponent @ 0..4 => (
            format!("{base}{}{exponent}", pick(case, &["^", "**"])),
            naive::pow(value, exponent, p),
        ),
        _ => (base, value),
    }
}

#[test]
fn an_expression_has_the_value_of_its_parts() {
    property(800, |mut case| {
        let p = case.field.modulus();
        let x = case.random.below(p);
        let (text, value) = sum(&mut case, 3, x);
        let poly = read_poly(&source(format!("t {text}")), case.field).unwrap().poly;
        assert_eq!(naive::evaluate(&poly.to_ints(), x, p), naive::add(x, value, p), "{text}");
    });
}

#[test]
fn any_text_is_read_or_refused_at_a_place_inside_it() {
    const PIECES: [&str; 48] = [
        "0",
        "1",
        "2",
        "100",
        "99999999999999999999",
        " ",
        "  ",
        "\n",
        "\r",
        "\t",
        ",",
        ";",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "+",
        "-",
        "*",
        "/",
        "^",
        "x",
        "x",
        "e",
        ".",
        "\"",
        "'",
        "#",
        "=",
        "|",
        "\\",
        "Mod(",
        "Poly(",
        "sin(",
        "²",
        "⁻",
        "−",
        "\u{a0}",
        "é",
        "\u{feff}",
        "%",
        "0x",
        "---",
        "name",
        "`",
        "\u{fffd}",
    ];
    property(30_000, |mut case| {
        let pieces = 1 + case.random.below(9);
        let text: String = (0..pieces).map(|_| pick(&mut case, &PIECES)).collect();
        let (source, field) = (source(text.as_str()), case.field);
        let errors = [
            read_poly(&source, field).err(),
            read_list(&source, field).err(),
            read_samples(&source, field).err(),
        ];
        for at in errors.into_iter().flatten().filter_map(|error| error.position) {
            let lines = text.replace("\r\n", " \n").replace('\r', "\n");
            let line = lines.split('\n').nth(at.line - 1).expect(&text);
            assert!(at.column <= line.chars().count() + 1, "{text:?} at {at:?}");
        }
    });
}
