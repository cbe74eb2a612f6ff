//! What people paste from sessions of other systems, from papers and from data frames.

use num_complex::Complex64;
use papilio_text::{Source, read_exponent};

use crate::matrices::matrix;
use crate::programs::expanded;
use crate::series::terms;
use crate::tables::samples;
use crate::{assert_all_read_as, assert_refused, complex, poly};

#[test]
fn wrappings_come_off() {
    let texts = [
        "array([ 7,  0, -3,  1])",
        "np.array([7, 0, -3, 1], dtype=object)",
        "vector(ZZ, [7, 0, -3, 1])",
        "[np.int64(7), np.int64(0), np.int64(-3), mpz(1)]",
        "[Fraction(7, 1), Fraction(0, 1), Fraction(-6, 2), fmpq(1)]",
        "Rational{Int64}[7//1, 0//1, -6//2, 1//1]",
        "4-element Vector{Int64}:\n  7\n  0\n -3\n  1\n",
        "Out[3]: [7, 0, -3, 1]",
        "[7, 0, -3, 1]~",
        "\"[7, 0, -3, 1]\"",
        "7\u{b}0\u{b}-3\u{b}1",
        "(%o2) x^3-3*x^2+7",
        "Out[2]//InputForm= 7 - 3*x^2 + x^3",
        "f := x^3 - 3*x^2 + 7:",
        "'x^3 - 3*x^2 + 7'",
        "$x^{2} \\cdot \\left(x - 3\\right) + 7$",
        "𝑥³ − 3𝑥² + 7",
        "Poly(x**3 - 3*x**2 + 7, x, domain='GF(101)')",
    ];
    assert_all_read_as(&texts, &[7, 0, 98, 1]);
}

#[test]
fn what_means_something_else_where_it_comes_from_is_refused() {
    let cases = [
        ("3x2+1", "1:2: `x2` may be a name, or a power"),
        ("x^2 + 1 (2)", "1:9: `(2)` may be a factor"),
        ("x^2 -\n- 1", "2:1: `-` may be a second minus"),
        ("0b101*x", "1:1: expected a decimal or hexadecimal number"),
        ("[1, \"# größer\n2]", "1:6: expected a number, found the end of the line"),
        ("nan*x", "1:1: expected a number or a variable"),
        ("0,7\n1,3\n2,5", "1:1: `0,7` may be the first of the numbered rows"),
        ("1. 7\n2. 3\n3. 5", "1:1: `1. 7` may be the first of the numbered rows"),
        ("- 7\n- 3\n- 5", "2:1: `- 3` may be part of an expression, or another number"),
        ("sqrt(2)\n3\n5", "1:1: `sqrt(2)` may be a heading, or data"),
        ("Poly(x, x, domain='GF(7)')", "1:7: the input is modulo 7"),
    ];
    assert_refused(|text| poly(text), &cases);
    assert!(poly("   2\n- x  - 1").is_err());
    assert_eq!(poly("[0, 7,\n1, 3]").unwrap(), [0, 7, 1, 3]);
}

#[test]
fn the_message_says_what_to_do() {
    for (text, advice) in [
        ("1 + x + O(x^2)", "leave out the order term"),
        ("x3 + x2 + 1", "write `^` before them"),
        (" 2\nx  + 1", "print the expression in its linear form"),
        ("[1, 2, ..., 9]", "print it in full"),
        ("\\frac{1}{2} x", "write TeX's commands as plain text"),
        (">>> f\nx**2 + 1", "leave out the prompts"),
        ("{\"coeffs\": [1, 2]}", "without keys or rules"),
        ("1 2 // low first", "a comment starts with `#`"),
        ("x^2 + 1 (mod 101)", "leave out the modulus"),
        ("%PDF-1.7", "a PDF or RTF document"),
    ] {
        let message = poly(text).unwrap_err().to_string();
        assert!(message.contains(advice), "{text:?}: {message}");
    }
}

#[test]
fn drawn_matrices_and_tables() {
    for text in ["⎡1  2⎤\n⎢    ⎥\n⎣3  4⎦", "array([[1, 2],\n       [3, 4]], dtype=int32)"]
    {
        assert_eq!(matrix(text).as_deref(), Ok("1, 2; 3, 4"), "{text:?}");
    }
    for text in [
        "┌───┬───┐\n│ x │ y │\n├───┼───┤\n│ 1 │ 2 │\n│ 3 │ 4 │\n└───┴───┘",
        "a(n),n\n2,1\n4,3",
        "y_i,x_i\n2,1\n4,3",
    ] {
        assert_eq!(samples(text), Ok([vec![1, 3], vec![2, 4]]), "{text:?}");
    }
    assert_refused(samples, &[("y,t\n2,1\n4,3", "1:1: `y` may be the column of the points")]);
}

#[test]
fn complex_numbers_of_other_systems() {
    let expected = [Complex64::new(1.5e-3, -2.0), -Complex64::I];
    for text in [
        "{1.5*^-3 - 2. I, -I}",
        "[1.5 E-3 - 2*I, -I]",
        "(1.5D-3,-2.0D0)\n(0,-1)",
        "[np.complex128(0.0015-2j), np.complex128(-1j)]",
        "-2j + 0.0015\n-j",
        "Im(z),Re(z)\n-2,0.0015\n-1,0",
    ] {
        assert_eq!(complex::read(text).as_deref(), Ok(&expected[..]), "{text:?}");
    }
    let cases = [
        ("imag\n1\n2", "1:1: expected columns of real and imaginary parts"),
        ("[1, 2; 3, 4]", "1:6: expected commas between the numbers"),
        ("i\n1\n2", "1:1: `i` may be a heading, or data"),
    ];
    assert_refused(complex::read, &cases);
}

#[test]
fn series_and_programs_of_other_systems() {
    for text in ["e^x * √(1 + x)", "y = Exp[x] Sqrt[1 + x]", "E**x * sqrt (1 + x)"] {
        assert_eq!(terms(text), Ok(terms("exp(x)*sqrt(1 + x)").unwrap()), "{text:?}");
    }
    for text in ["s := x + y:\ns*(x - y);", "Det[{{x, y}, {y, x}}]", "d = x - y\nreturn d*(x + y)"]
    {
        assert_eq!(expanded(text).as_deref(), Ok("x^2 - y^2"), "{text:?}");
    }
    let cases = [
        ("x^2 + 2xy + y^2", "1:8: `xy` may be a name, or a product"),
        ("f = x + 1\nf(y)", "2:1: `f` may be a factor, or a function"),
    ];
    assert_refused(expanded, &cases);
}

#[test]
fn an_exponent_is_read_like_any_other_number() {
    let words = |text: &str| read_exponent(&Source::new("f", text)?).map(|found| found.words);
    for text in ["n = 12", "[12]", "exponent\n12\n", "24/2", "13 - (-1)^(10^15)"] {
        assert_eq!(words(text), Ok(vec![12]), "{text:?}");
    }
    assert_refused(words, &[("1 2", "1:3: expected one number, found 2")]);
}
