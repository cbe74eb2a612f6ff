//! Lists in which some numbers are no data, and lists that only look so.

use papilio_text::{Error, Source, read_rational_terms, read_terms};

use crate::{assert_all_read_as, assert_refused, field, poly};

fn terms(text: &str) -> Result<(i64, Vec<u64>), Error> {
    let terms = read_terms(&Source::new("f", text)?, field())?;
    Ok((terms.first, field().values(&terms.values)))
}

#[test]
fn numbered_rows_are_terms_from_any_start_and_no_polynomial() {
    for first in [-1000, -2, -1, 0, 1, 2, 8, 99, 1 << 40] {
        for (top, gap, end) in [
            ("", " ", "\n"),
            ("# A000000\n\n", " ", "\r\n"),
            ("n,a(n)\n", ",", "\n"),
            ("", ",", ",\n"),
            ("", ", ", " # checked\n"),
            ("n\ta(n)\n", "\t", "\n\n"),
            ("", ";", ";\n"),
            ("  ", "  ", "\n  "),
        ] {
            let rows = (first..).zip(["7", "-3", "1/2", "2^10", "0"]);
            let text = rows.fold(top.to_owned(), |text, (n, a)| format!("{text}{n}{gap}{a}{end}"));
            assert_eq!(terms(&text), Ok((first, vec![7, 98, 51, 14, 0])), "{text:?}");
            let exact = read_rational_terms(&Source::new("f", &*text).unwrap()).unwrap();
            assert_eq!((exact.first, exact.values[3].clone()), (first, 1024.into()));
            assert!(poly(&text).unwrap_err().to_string().contains("numbered rows"), "{text:?}");
        }
    }
    assert_eq!(terms("0 0\n1 1"), Ok((0, vec![0, 1])));
}

#[test]
fn other_rows_are_a_list() {
    for text in ["1 1 2 3 5 8", "1 1\n2 3\n5 8", "1, 1,\n2, 3,\n5, 8", "[1 1\n2 3 5 8]"] {
        assert_eq!(terms(text), Ok((0, vec![1, 1, 2, 3, 5, 8])), "{text:?}");
    }
    assert_eq!(terms("0 101  \r\n"), Ok((0, vec![])));
    assert_eq!(terms("0 \r\n"), Ok((0, vec![0])));
    assert_eq!(terms("5 8"), Ok((0, vec![5, 8])));
    assert_eq!(terms("0, 7,\n1, 3"), Ok((0, vec![0, 7, 1, 3])));
    let cases = [
        ("5 8\n6 13", "1:1: `5 8` may be the first of two numbered rows"),
        ("1 1\n2 1\n3 2\n5 5\n6 8", "4:1: `5 5` may be a break in numbered rows"),
        ("1 1\n2 1\n3 2\n4 3\n5", "5:1: `5` may be a break in numbered rows"),
        ("n,a(n)\n1,\n2,\n3,\n", "2:3: empty cell"),
        ("1,100\n2,200\n3,300", "1:1: `1,100` may be one number"),
    ];
    assert_refused(terms, &cases);
}

#[test]
fn padded_columns_are_told_from_flints_form() {
    assert_all_read_as(&[" 2  5 13", "  2  5 13\n", "# row\n 2  5 13", "  2  5 114"], &[2, 5, 13]);
    assert_all_read_as(&["2  5 13", "f = 2  5 13", "    2 101  5 13"], &[5, 13]);
    assert_all_read_as(&[" 2 15  7 13"], &[2, 15, 7, 13]);
    assert_all_read_as(&[" 1  5\n 1  7"], &[1, 5, 1, 7]);
    assert_all_read_as(&["  3  7 0 1"], &[7, 0, 1]);
    assert_all_read_as(&["0 5   # two entries"], &[0, 5]);
    let cases = [
        ("    2  5 13", "1:5: `2  5 13` may be FLINT's form"),
        ("5  10 13\n12 14 15", "1:1: `5  10 13` may be FLINT's form"),
        ("  2 101  15 100", "1:3: `2 101  15 100` may be FLINT's form"),
    ];
    assert_refused(|text| poly(text), &cases);
}

#[test]
fn two_polynomials_in_flints_form_are_not_one_list() {
    let cases = [
        ("3 101  1 2 3\n1 101  5", "2:1: `1 101  5` may be a second polynomial"),
        ("3  1 2 3\r\n\r\n1  -5/2\r\n", "3:1: `1  -5/2` may be a second polynomial"),
        ("2  1 2\n0", "2:1: `0` may be a second polynomial"),
        ("0 101\n2 101  1 2", "2:1: `2 101  1 2` may be a second polynomial"),
    ];
    assert_refused(|text| poly(text), &cases);
}

#[test]
fn a_backslash_joins_lines_whatever_the_indentation() {
    let texts = [
        "12\\\n      3 45",
        "12\\\r\n\t3 4\\ \n 5",
        "123 \\\n   45",
        "[1\\\n  2\\\n  3, 45]",
        "   F =\n      12\\\n      3 + 45*the\\\n      ta;\n",
    ];
    assert_all_read_as(&texts, &[22, 45]);
    assert_refused(|text| poly(text), &[("1\\\n   2 ?", "2:6: expected a number")]);
}
