use papilio_text::{Error, Source, read_list};

use crate::{assert_all_read_as, assert_refused, field, poly};

const F: &[u64] = &[7, 0, 98, 1];

fn list(text: &str) -> Result<Vec<u64>, Error> {
    Ok(field().values(&read_list(&Source::new("f", text)?, field())?))
}

#[test]
fn every_separator_and_bracket() {
    let texts = [
        "7 0 -3 1",
        "7,0,-3,1,",
        "7, 0, -3, 1",
        "7 ; 0 ; -3 ; 1 ;\n",
        "7\t0\t-3\t1\t\n",
        "7,0 -3;1",
        "7,0,\n-3,1\n,,\n,,\n",
        "\n\n7\r\n0\r\n \r\n-3\r1",
        "[7 0 -3 1]",
        "[  7   0  -3   1]",
        "[\n  7,\n  0,\n  -3,\n  1\n]\n",
        "{7, 0, -3, 1};",
        "(7, 0, -3, 1,)",
        "\"7\",\" 0 \",\"-3\",\"1\"",
        "['7', '0', '-3', '1']",
        "f = [7, 0, -3, 1];",
        "%1 = [Mod(7, 101), Mod(0, 101), -Mod(3, 101), Mod(1, 101)]",
        "7 0 -3 1 0 101",
    ];
    assert_all_read_as(&texts, F);
    assert_all_read_as(&["[]", "0", "{ }", "0 101", "0 0"], &[]);
}

#[test]
fn every_spelling_of_a_number() {
    let texts = [
        "+7 -0 98 001",
        "14/2 0/5 6/-2 -1/-1",
        "101000000000000000000000000000007 -101 -1010000000000000000003 1",
        "0x7 0x650000000000000000000000 -0X3 0x66",
        "7.0 0.0 -3.00 1.",
        "7.000000000000000000e+00 0.000000000000000000e+00 9.80e+01 10E-1",
        "2^3-1 101^9 -3*1 2**0",
        "７ ０ −3\u{a0}1",
    ];
    assert_all_read_as(&texts, F);
}

#[test]
fn comments_and_headings_are_skipped() {
    let texts = [
        "# f\n7 0 # low\n-3 1 # high",
        "\"# low first, as usual\"\n7\n0\n-3\n1",
        "```text\n7 0 -3 1\n```\n",
        "coefficient\n7\n0\n-3\n1\n",
        "Report\n\"\"\ncoefficient\n7\n0\n-3\n1\n",
        "a_i\n---\n7\n0\n-3\n1\n",
        "Coefficients mod 101\n7 0 -3 1",
        "Run 5\n\n7 0 -3 1",
        "a0,a1,a2,a3\n7,0,-3,1",
        "sep=;\n7;0;-3;1",
        "Coefficients of x^3 - 3x^2 + 7:\n[7, 0, -3, 1]",
    ];
    assert_all_read_as(&texts, F);
}

#[test]
fn every_encoding() {
    let text = "# é\r\n7 0 \u{2212}3 1\r\n";
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let files: [Vec<u8>; 3] =
            [text.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)];
        for bytes in files {
            assert_eq!(poly(&bytes).unwrap(), F, "{bytes:?}");
        }
    }
    let utf32: Vec<u8> =
        "\u{feff}7 0 -3 1".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    assert_eq!(poly(utf32).unwrap(), F);
    assert_eq!(poly(b"Gr\xf6\xdfe # \xe9\n7 0 -3 1").unwrap(), F);

    let message = |bytes: &[u8]| poly(bytes).unwrap_err().to_string();
    assert!(message(b"7 0 \x963 1").starts_with("f:1:5: this character is not valid UTF-8"));
    assert!(message(b"\xff\xfe7\x00 \x001").starts_with("f:1:3: this character is not valid"));
    assert!(message(b"PK\x03\x04").contains("save it as CSV"));
    assert!(message(b"12\x00\x003").contains("binary"));
}

#[test]
fn flint_is_known_by_its_length_and_double_space() {
    assert_all_read_as(&["4 101  7 0 98 1\r\n", "4  7 0 -3 1", "4 101  7 0\n98 1"], F);
    assert_all_read_as(&["3 1 2 3", "3  1  2  3", "[3  1 2 3]", "3   1 2 3"], &[3, 1, 2, 3]);
    assert_all_read_as(&["5  1 2", "5 1  2"], &[5, 1, 2]);
}

#[test]
fn a_list_of_points_keeps_its_zeros() {
    assert_eq!(list("0 1 0").unwrap(), [0, 1, 0]);
    assert_eq!(list("x\n-1\n-2").unwrap(), [100, 99]);
    assert_eq!(list("2^7 - 1").unwrap(), [26]);
    assert_eq!(list("[]").unwrap(), []);
    let cases = [("x + 1", "1:1: expected a number"), ("2x", "1:2: expected a number, found `x`")];
    assert_refused(list, &cases);
}

#[test]
fn nothing_is_guessed() {
    let cases = [
        (" \n# only this\n", " the input is empty"),
        ("1,,3", "1:3: empty cell"),
        (",1", "1:1: empty cell"),
        ("1,2,,", "1:5: empty cell"),
        ("1\t\t3", "1:3: empty cell"),
        ("1,\n,3", "2:1: empty cell"),
        ("\"1\",\"\",\"3\"", "1:5: empty cell"),
        ("1 1.2E+17", "1:3: `1.2E+17` may have been rounded"),
        ("1e3", "1:1: `1e3` may have been rounded"),
        ("9007199254740992.0", "1:1: `9007199254740992.0` may have been rounded"),
        ("1e99999999999999999999", "1:1: `1e99999999999999999999` may have been rounded"),
        ("1\r\n−2.5", "2:2: `2.5` is not an integer"),
        ("5e-1", "1:1: `5e-1` is not an integer"),
        ("1.000 2", "1:1: `1.000` may be one number"),
        ("1,000", "1:1: `1,000` may be one number"),
        ("5\n1,234\n6", "2:1: `1,234` may be one number"),
        ("1,5;2,5", "1:1: `1,5` may be one number"),
        ("\"1,234\",5", "1:1: `1,234` may be one number"),
        ("1\u{a0}234", "1:1: `1\u{a0}234` may be one number"),
        ("1'234", "1:1: `1'234` may be one number"),
        ("1 2 x", "1:5: expected a number, found `x`"),
        ("1 2- 3", "1:3: expected a number, found `2-`"),
        ("1 2 2024-01-02", "1:5: expected a number"),
        ("5 (2)", "1:3: `(2)` may be a factor"),
        ("1\n#N/A\n3", "2:1: expected a number, found `#N/A`"),
        ("#DIV/0!\n3", "1:1: expected a number"),
        ("a\n\"\"\n3", "2:1: empty cell"),
        ("a\nn/a\n3", "2:1: expected a number, found `n/a`"),
        ("a\n-\n3\n4", "2:1: expected a number, found `-`"),
        ("[null, 3]", "1:2: expected a number, found `null`"),
        ("Coefficients\n", "1:1: expected numbers below a column name"),
        ("NaN\n2\n3", "1:1: expected a number, found `NaN`"),
        ("about 1\n2\n3", "1:1: `about 1` may be a heading, or data"),
        ("n = 2\n3 4", "1:1: `n = 2` may be a heading, or data"),
        ("x\n-1", "1:1: `x` may be a heading, or data"),
        ("i,a\n0,5\n1,6", "2:1: `0,5` may be the first of the numbered rows"),
        ("a,b\n3,5\n1,6", "1:1: expected one list, found a table of 2 columns"),
        ("[1, 2", "1:1: `[` is never closed"),
        ("[1, 2}", "1:6: expected a number or the matching bracket"),
        ("[1 2]\n[3 4]", "2:1: expected the end of the list"),
        ("[1, 2, ..., 9]", "1:8: expected a number"),
        ("1 1/202", "1:3: division by zero: the denominator is 0 modulo 101"),
        ("2 17  1 2", "1:3: the input is modulo 17, but the prime is 101"),
        ("3 101  1 2", "1:1: the FLINT header gives 3 coefficients, but 2 follow"),
        ("[Mod(1, 17)]", "1:2: the input is modulo 17"),
    ];
    assert_refused(|text| poly(text), &cases);
}
