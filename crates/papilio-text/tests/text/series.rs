use papilio_crt::Rational;
use papilio_field::Field;
use papilio_testing::{Case, property};
use papilio_text::{Error, SeriesExpression, Source, read_series, read_series_expression};

use crate::assert_refused;

/// The first eight coefficients.
pub(crate) fn terms(text: &str) -> Result<String, Error> {
    let terms = read_series(&Source::new("f", text)?)?.poly.terms(8).unwrap();
    Ok(joined(&terms))
}

type Any = Box<dyn std::error::Error>;

fn joined(terms: &[Rational]) -> String {
    terms.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

fn expression(text: &str) -> SeriesExpression {
    read_series_expression(&Source::new("f", text).unwrap()).unwrap().poly
}

/// So few terms come from series arithmetic.
fn expanded(text: &str, count: usize) -> Vec<Rational> {
    expression(text).terms::<Any>(count).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[track_caller]
fn assert_all(texts: &[&str], expected: &str) {
    for text in texts {
        assert_eq!(terms(text).as_deref(), Ok(expected), "{text}");
        assert_eq!(joined(&expanded(text, 8)), expected, "{text}");
    }
}

#[test]
fn equal_series_have_equal_terms() {
    assert_all(
        &["0", "sin(0)", "0*exp(x)", "sqrt(0)", "log(1)", "atan(x) - arctan(x)"],
        "0 0 0 0 0 0 0 0",
    );
    assert_all(
        &[
            "1",
            "sin(3t)^2 + cos(3t)^2",
            "exp(x^2)/exp(x^2)",
            "asin(x)^0",
            "1 + x^5000",
            "(x^9 + 1)^(2^40)",
        ],
        "1 0 0 0 0 0 0 0",
    );
    assert_all(
        &[
            "(1 - sqrt(1 - 4x))/(2x)",
            "2/(1 + sqrt(1 - 4x))",
            "1/(2*x) - sqrt(4 - 16*x)/(4*x)",
            "x^-1*(1 - (1-4x)**(1/2))/2",
        ],
        "1 1 2 5 14 42 132 429",
    );
    assert_all(
        &["x/(1 - x - x^2)", "1/(1/x - 1 - x)", "x*exp(x)/(exp(x)*(1-x-x²))"],
        "0 1 1 2 3 5 8 13",
    );
    assert_all(
        &["2*atanh(x)", "log((1+x)/(1-x))", "ln(1 + x) - Log(1 - x)", "4 log(sqrt((1+x)/(1-x)))/2"],
        "0 2 0 2/3 0 2/5 0 2/7",
    );
    assert_all(
        &["(8 + 8x)^(2/3)", "4(1 + x)/(1 + x)^(1/3)", "16^(1/2)*x/(x*(1 + x)^(-2/3))"],
        "4 8/3 -4/9 16/81 -28/243 56/729 -364/6561 832/19683",
    );
    assert_all(&["sin(x/-2)/x", "-sin(x/4)*cos(x/4)*2/x"], "-1/2 0 1/48 0 -1/3840 0 1/645120 0");
    assert_all(&["(1 - x^4)^-1000000"], "1 0 0 0 1000000 0 0 0");
}

#[test]
fn what_is_not_known_to_be_a_rational_d_finite_series_is_refused() {
    assert_refused(
        terms,
        &[
            ("exp(exp(x) - 1)", "1:1: `exp` of anything but a rational"),
            ("cos(sqrt(x))", "1:1: `cos` of anything but a rational"),
            ("exp(1/(1 - x))", "1:1: this is no power series with rational"),
            ("1/cos(x)", "1:2: the result may not be D-finite"),
            ("log(cos(x))", "1:1: the result may not be D-finite"),
            ("sqrt(1 + sin(x))", "1:1: the result may not be D-finite"),
            ("1 + tan(x)", "1:5: the result may not be D-finite"),
            ("1 + erf(x)", "1:5: `erf(...)` is not known"),
            ("1/(1 + (1 + x)^(1/99))", "1:2: the degree of the algebraic function is too large"),
            ("atan(x, 2)", "1:1: `atan(...)` is not known"),
            ("2^x", "1:2: an exponent must be a number"),
            ("x^(2^70)", "1:2: an exponent must be an integer below"),
            ("exp(1 + x)", "1:1: this is no power series with rational"),
            ("log(x)", "1:1: this is no power series with rational"),
            ("sqrt(2 + x)", "1:1: this is no power series with rational"),
            ("sqrt(x - 1)", "1:1: this is no power series with rational"),
            ("sqrt(x)", "1:1: this is no power series with rational"),
            ("cos(x)/x", "1:7: the quotient has a pole"),
            ("1/(x - x)", "1:2: division by zero"),
            ("1/sin(0)", "1:2: division by zero"),
            ("sin(x)*cos(y)", "1:12: `y` is a second variable"),
            ("sin(x)^1000", "1:7: the order of the equation is too large"),
            ("1 2 3", "1:3: expected an operator"),
        ],
    );
}

#[test]
fn algebraic_functions_and_arguments_have_equations_of_the_least_order() {
    let cases = [
        ("sqrt(x^2 + x^3)", 1),
        ("(x - 8)^(1/3)", 1),
        ("sqrt(x^2*exp(x))", 1),
        ("sqrt(x)*sqrt(x + x^2)", 1),
        // The other choice of the root would divide by zero.
        ("1/(1 + x + sqrt((1 + x)^2))", 1),
        ("1/(sqrt(1 + x) + sqrt(4 + 4x))", 1),
        ("exp(x/(1 - x))", 1),
        ("sin(x/(1 + x^2))", 2),
        ("x/(1 - sqrt(1 - 4x))", 2),
        ("sqrt(2 + sqrt(2 + sqrt(4 + x)))", 2),
        ("1/(sqrt(1 + x) + sqrt(1 - x) + sqrt(1 + 2x))", 4),
        ("exp(x)/(1 + cbrt(1 + x))", 3),
        ("exp(1 - sqrt(1 - 2x))", 2),
        ("asin(x/sqrt(1 + x^2))", 2),
        ("log(2/(1 + sqrt(1 - 4x)))", 3),
        ("sin(x)/(1 - sqrt(1 - 4x))", 4),
    ];
    for (text, order) in cases {
        let series = read_series(&Source::new("f", text).unwrap()).unwrap().poly;
        assert_eq!(series.equation().order(), order, "{text}");
        assert_eq!(series.terms(40).unwrap(), expanded(text, 40), "{text}");
    }
}

/// The terms that the random expressions are compared to.
const LEN: usize = 10;

fn fraction(top: i64, bottom: usize) -> Rational {
    Rational::new(top, bottom).unwrap()
}

fn product(a: &[Rational], b: &[Rational]) -> Vec<Rational> {
    (0..LEN).map(|k| (0..=k).map(|i| &a[i] * &b[k - i]).sum()).collect()
}

/// Σ coeff(k)·f^k by Horner's rule, for an f that starts with 0.
fn substituted(coeff: impl Fn(usize) -> Rational, f: &[Rational]) -> Vec<Rational> {
    (0..LEN).rev().fold(vec![Rational::default(); LEN], |high, k| {
        let mut sum = product(&high, f);
        sum[0] = coeff(k);
        sum
    })
}

fn binomial(exponent: &Rational, k: usize) -> Rational {
    (0..k).map(|i| &(exponent - &Rational::from(i)) * &fraction(1, i + 1)).product()
}

/// The Taylor coefficient k of a function.
fn taylor(name: &str, k: usize) -> Rational {
    let sign = Rational::from(if k % 4 < 2 || name.ends_with('h') { 1 } else { -1 });
    let over_factorial: Rational = (1..=k).map(|i| fraction(1, i)).product();
    match (name, k % 2) {
        ("exp", _) => over_factorial,
        ("sin" | "sinh", 1) | ("cos" | "cosh", 0) => &sign * &over_factorial,
        ("atan" | "atanh", 1) => &sign * &fraction(1, k),
        ("asin" | "asinh", 1) => &(&sign * &fraction(1, k)) * &binomial(&fraction(-1, 2), k / 2),
        ("tan" | "tanh", 1) => {
            let tangent = Rational::from([1, 2, 16, 272, 7936][k / 2]) * over_factorial;
            if name == "tanh" && k % 4 == 3 { -tangent } else { tangent }
        }
        _ => Rational::default(),
    }
}

/// A random expression that is 0 at 0, and its terms by the schoolbook.
fn random_series(case: &mut Case, depth: usize, names: &[&str]) -> (String, Vec<Rational>) {
    let mut small = || case.random.below(5) as i64 - 2;
    let (a, b, mut terms) = (small(), small(), vec![Rational::default(); LEN]);
    if depth == 0 {
        (terms[1], terms[2]) = (a.into(), b.into());
        return (format!("({a}*x + ({b})*x^2)"), terms);
    }
    let (f, inner) = random_series(case, depth - 1, names);
    let (g, other) = random_series(case, depth - 1, names);
    let (text, mut terms) = match case.random.below(6) {
        0 => (format!("{f} - {g}"), inner.iter().zip(&other).map(|(a, b)| a - b).collect()),
        1 => {
            let inverse = substituted(|k| binomial(&fraction(-1, 1), k), &other);
            (format!("x^2*{f}/(x^2 + x^2*{g})"), product(&inner, &inverse))
        }
        2 | 3 => {
            let exponent = fraction(2 * a + 1, (b + 2) as usize % 3 + 1);
            (format!("(1 + {f})^({exponent})"), substituted(|k| binomial(&exponent, k), &inner))
        }
        4 if a > 0 => {
            let coeff = |k: usize| fraction(if k.is_multiple_of(2) { -1 } else { 1 }, k.max(1));
            let mut terms = substituted(coeff, &inner);
            terms[0] = 0.into();
            (format!("log(1 + {f})"), terms)
        }
        _ => {
            let name = names[case.random.below(names.len() as u64) as usize];
            (format!("{name}{f}"), substituted(|k| taylor(name, k), &inner))
        }
    };
    (format!("({text} - {})", std::mem::take(&mut terms[0])), terms)
}

const NAMES: [&str; 11] =
    ["exp", "sin", "cos", "sinh", "cosh", "asin", "atan", "asinh", "atanh", "tan", "tanh"];

#[test]
fn series_arithmetic_agrees_with_the_schoolbook() {
    property(150, |mut case| {
        let depth = 1 + case.len(2);
        let (text, expected) = random_series(&mut case, depth, &NAMES);
        assert_eq!(expanded(&text, LEN), expected, "{text}");
        let (series, index) = (expression(&text), case.len(LEN - 1));
        for field in [case.field, Field::new([2, 3, 5, 7, 11][index % 5]).unwrap()] {
            let residues: Vec<_> = expected.iter().map(|term| term.reduce(field).ok()).collect();
            assert_eq!(series.nth_mod::<Any>(field, index as u64).ok(), residues[index], "{text}");
            let residues = residues.into_iter().collect();
            assert_eq!(series.terms_mod::<Any>(field, LEN).ok(), residues, "{text}");
        }
    });
}

#[test]
fn equations_agree_with_series_arithmetic() {
    property(40, |mut case| {
        let (text, _) = random_series(&mut case, 2, &NAMES[..9]);
        match read_series(&Source::new("f", text.as_str()).unwrap()) {
            Ok(found) => assert_eq!(found.poly.terms(30).unwrap(), expanded(&text, 30), "{text}"),
            // Only a function within a function, a root or a divisor may fail.
            Err(error) => {
                let has_function = NAMES.iter().chain(&["log"]).any(|name| text.contains(name));
                assert!(has_function && error.to_string().contains("D-finite"), "{text}: {error}");
            }
        }
    });
}

#[test]
fn any_power_series_has_terms() {
    let cases = [
        ("exp(exp(x) - 1)", "1 1 1 5/6 5/8"),
        ("x/(exp(x) - 1)", "1 -1/2 1/12 0 -1/720"),
        ("sec(x) + tan(x)", "1 1 1/2 1/3 5/24"),
        ("cot(x) - 1/x", "0 -1/3 0 -1/45 0"),
        ("(sin(tan(x)) - tan(sin(x)))/x^7", "-1/30 0 -29/756 0 -1913/75600"),
        ("(exp(x^3000) - 1)/x^3000", "1 0 0 0 0"),
        ("sin(sqrt(x))/sqrt(x)", "1 -1/6 1/120 -1/5040 1/362880"),
        ("(1 + x)^x", "1 0 1 -1/2 5/6"),
        ("cos(x)^171", "1 0 -171/2 0 29127/8"),
        ("1/(1 - x - x^5043)", "1 1 1 1 1"),
        ("(-8 + 12x)^(1/3)", "-2 1 1/2 5/12 5/12"),
        ("x^(2^63)*exp(x)", "0 0 0 0 0"),
    ];
    for (text, expected) in cases {
        assert_eq!(joined(&expanded(text, 5)), expected, "{text}");
    }
}

#[test]
fn what_is_no_power_series_has_no_terms() {
    let cases = [
        ("cos(x)/x^(10^9)", "1:7: the quotient has a pole"),
        ("1 + sqrt(x)", "1:3: this is no power series with rational coefficients: a fractional"),
        ("2^x", "1:2: this is no power series"),
        ("1 + log(x)", "1:5: this is no power series"),
        ("sqrt(-x^2)", "1:1: this is no power series"),
        ("1/sin(0)", "1:2: division by zero"),
        ("1/(exp(x)*exp(-x) - 1)", "1:2: all 512 terms that were worked out cancel"),
        ("(3 + x)^(10^18)", "1:8: the power is too large"),
    ];
    for (text, cause) in cases {
        let error = expression(text).terms::<Any>(3).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn high_powers_of_the_variable_only_move_the_index() -> Result<(), Any> {
    let texts = [
        "(2 + x^5000)/(1 - x)^3 - x^5001",
        "x^4990*(exp(x) + x^7/(1 + x))/3",
        "x^5000*(1/x - sqrt(1 - 4x)/x)",
        "(x^5000 - x^5002)/x^4995",
    ];
    let field = Field::new(998_244_353)?;
    for text in texts {
        let series = expression(text);
        let terms = series.terms_mod::<Any>(field, 5010)?;
        for index in [5usize, 4989, 4999, 5001, 5009] {
            assert_eq!(series.nth::<Any>(index)?.reduce(field)?, terms[index], "{text}");
            assert_eq!(series.nth_mod::<Any>(field, index)?, terms[index], "{text}");
        }
    }
    Ok(())
}

#[test]
fn all_methods_give_the_same_terms() -> Result<(), Any> {
    let texts = [
        "2/(1 + sqrt(1 - 4x))",
        "(1 + 9x)^(-2/3)",
        "(x^70 + 3)/(1 - x^2 - x^3)",
        "x^99*(1 + x)^70",
    ];
    for text in texts {
        let (series, read) = (expression(text), read_series(&Source::new("f", text)?)?.poly);
        let terms = read.terms(300)?;
        assert_eq!(series.terms::<Any>(300)?, terms);
        assert_eq!(series.nth::<Any>(150u8)?, terms[150]);
        for field in [2, 3, 7, 998_244_353].map(|prime| Field::new(prime).unwrap()) {
            let residues = terms.iter().map(|term| term.reduce(field));
            let residues = residues.collect::<Result<Vec<_>, _>>()?;
            assert_eq!(series.terms_mod::<Any>(field, 300)?, residues, "{text}");
            assert_eq!(series.nth_mod::<Any>(field, 299u16)?, residues[299], "{text}");
        }
    }
    Ok(())
}
