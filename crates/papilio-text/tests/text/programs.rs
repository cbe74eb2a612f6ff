use papilio_sparse::Options;
use papilio_sparse::interpolate_over_rationals;
use papilio_text::{Error, Source, read_program};

use crate::assert_refused;

pub(crate) fn expanded(text: &str) -> Result<String, Error> {
    expanded_in(None, text)
}

fn expanded_in(variables: Option<&str>, text: &str) -> Result<String, Error> {
    let variables: Option<Vec<_>> = variables.map(|it| it.split(',').map(String::from).collect());
    let input = read_program(&Source::new("f", text)?, variables.as_deref(), None)?;
    let found = interpolate_over_rationals(&input.program, input.variables.len(), &Options::new());
    Ok(found.unwrap().poly.to_string_with(&input.variables))
}

#[test]
fn every_spelling_of_a_program_reads_alike() {
    for text in [
        "x^2 - y^2",
        "-y**2 + x²;",
        "(x - y)\n* (x + y)",
        "x^2\n- y^2",
        "s = x + y\nd = x - y\ns*d",
        "s := x + y; d := x - y; f := s d;",
        "# a comment\r\n\r\ns = x\r\ns = s + y  # again\r\n\r\ns*(x - y)\r\n",
        "f =\n  x^2 -\n  y^2",
        "f = x^2\n  - y^2",
        "f = x^2\n- y^2\nf",
        "f = y^2 - x^2\n-f",
        "f = y^2 - x^2\n-f/2\n- f/2",
        "a = y^2; b = 1;\n-a + x^2",
        "det([[x, y], [y, x]])",
        "M = [[y, x], [x, y]]\n-det(M)",
        "matdet([x, y; y, x])",
        "-det(Matrix([[y, x],\n[x, y]]))",
        "M = [[x, y], [y, x]]\n2*det(M) - det(M)",
        "det([[det([[x]]), -1/2, 0], [0, x, y], [2*y, 0, 2^0]])",
        "<SparsePoly x^2 - y^2>",
        "   F =\n       + x^\\\n      2\n       - y^2\n      ;\n",
        "det([x y; y x])",
        "(x^4 - y^4)*(x^2 + y^2)^-1",
        "x^2 + 3*x - 3*x^1 + 5 - 5 - y^2*det([])",
        "(x^2 - y^2)*0x10000000000000000/18446744073709551616",
    ] {
        assert_eq!(expanded(text).as_deref(), Ok("x^2 - y^2"), "{text:?}");
    }
}

#[test]
fn variables_are_sorted_unless_they_are_given() {
    assert_eq!(expanded("x10 + 2*x2 + 3*y + 4*a").unwrap(), "4*a + 2*x2 + x10 + 3*y");
    assert_eq!(expanded("t[1] = x[10]\nt[1] + 2*x[2]").unwrap(), "2*x[2] + x[10]");
    let (source, names) = (Source::new("f", "y + x").unwrap(), ["y", "z", "x"].map(String::from));
    assert_eq!(read_program(&source, Some(&names), None).unwrap().variables, names);
    let error = read_program(&source, Some(&names[..2]), None).unwrap_err();
    assert!(error.to_string().starts_with("f:1:5: `x` is neither assigned"));
}

#[test]
fn the_short_form_needs_its_variables_listed() {
    for (variables, text, expected) in [
        ("x,y", "3x2y+y3", "3*x^2*y + y^3"),
        ("x,y", "-1/2xy12+x-7", "-1/2*x*y^12 + x - 7"),
        ("x,y", "f=(x2-y2)*xy;", "x^3*y - x*y^3"),
        ("x,y", "det([[x2, xy], [y, 1]])", "x^2 - x*y^2"),
        ("x,y", "xy = x + 1\nxy + y2", "x + y^2 + 1"),
        ("d,e", "2e3+20e-1+3de", "3*d*e + 2*e^3 + 20*e - 1"),
        ("x,y", "-1/2 2 1\n3 0 0", "-1/2*x^2*y + 3"),
        ("x,x2", "3x2+x", "x + 3*x2"),
    ] {
        assert_eq!(expanded_in(Some(variables), text).as_deref(), Ok(expected), "{text:?}");
    }
    let numbered = expanded_in(Some("x"), "0 1\n1 1\n2 2").unwrap_err();
    assert!(numbered.to_string().starts_with("f:2:1: expected a term below the one before"));
    for text in ["x1 + y", "xy^2", "x2z", "xx"] {
        assert!(expanded_in(Some("x,y"), text).unwrap_err().to_string().contains("neither"));
    }
    for text in ["3x2y+y3", "x2y + 1", "x2+y2", "xy+z", "2ax+b", "(x2y+1)^2", "3x2 + y"] {
        assert!(expanded(text).unwrap_err().to_string().contains("short form"), "{text:?}");
    }
    for text in ["x1+x2", "x2 + y2", "mu+nu", "2*x2+y2", "x2^2+y2", "2alpha+beta2"] {
        let spelt = |text: &str| text.replace([' ', '*'], "");
        assert_eq!(spelt(&expanded(text).unwrap()), spelt(text));
    }
    assert_eq!(expanded("det([[a11,a12],[a21,a22]])").unwrap(), "a11*a22 - a12*a21");
}

#[test]
fn a_name_before_a_bracket_is_a_factor_only_if_it_is_surely_a_variable() {
    for text in ["x(x + y)", "x (x + y)", "x(y + 1) + x^2 - x"] {
        assert_eq!(expanded(text).as_deref(), Ok("x^2 + x*y"), "{text:?}");
    }
    assert_eq!(expanded_in(Some("x,y"), "x(y + 1)").unwrap(), "x*y + x");
    let cases = [
        ("f(x)*g(y)", "1:1: `f` may be a factor, or a function"),
        ("x + a1(n + 1)", "1:5: `a1` may be a factor, or a function"),
        ("det([[1, T(x)], [x, 1]])", "1:10: `T` may be a factor, or a function"),
        ("1 + sqrt (x)", "1:5: `sqrt` may be a factor, or a function"),
        ("f(x, y)", "1:1: `f(...)` is not allowed"),
        ("f[x]", "1:2: expected an operator"),
    ];
    assert_refused(expanded, &cases);
}

/// A journal knows its program by the steps.
#[test]
fn sorting_the_variables_gives_the_steps_of_listing_them() {
    let names = ["a", "b", "x", "y"].map(String::from);
    for text in ["t = y^2 + 3\nu = b\ndet([[t, x], [a, 1/2]]) - t*y", "t = y*b*a; x"] {
        let source = Source::new("f", text).unwrap();
        let [sorted, listed] = [None, Some(&names[..])].map(|it| read_program(&source, it, None));
        assert_eq!(sorted.unwrap().program, listed.unwrap().program);
    }
}

#[test]
fn faults_are_named_with_their_place() {
    let deep = format!("{}x{}", "det([[".repeat(1000), "]])".repeat(1000));
    assert_refused(
        expanded,
        &[
            (";", "1:1: the input is empty"),
            ("a = x\nb =", "2:4: expected a number"),
            ("x + 1\ny + 1", "1:1: this result is never used"),
            ("f = x^2\n- y^2", "2:1: `- y^2` may be the result, or more terms"),
            ("x = x + 1", "1:1: `x` is a variable"),
            ("M = [[x]]\nM + 1", "2:1: `M` is a matrix"),
            ("det(M)", "1:5: expected a matrix, found `M`"),
            ("det([[x, y]])", "1:5: the matrix is 1 × 2"),
            ("det([[x, y], [1]])", "1:15: expected 2 cells"),
            ("det([[x]]", "1:4: `(` is never closed"),
            ("sin(x)", "1:1: `sin(...)` is not allowed"),
            (r#"{"variables": ["x"], "terms": [[1, 2, 3]]}"#, "1:33: expected 2 cells"),
            (r#"{"variables": ["x+y"], "terms": []}"#, "1:16: expected a name in quotes"),
            ("x^y", "1:2: an exponent must be"),
            ("Mod(3, 17)*x", "1:1: the input is modulo 17"),
            (&deep, "1:197: determinants are nested"),
        ],
    );
}
