use papilio_text::{Error, Source, read_samples};

use crate::{assert_refused, field};

pub(crate) fn samples(text: &str) -> Result<[Vec<u64>; 2], Error> {
    let samples = read_samples(&Source::new("f", text)?, field())?;
    Ok([field().values(&samples.points), field().values(&samples.values)])
}

#[test]
fn tables_are_read_as_people_save_them() {
    let texts = [
        "1,2\n-3,4",
        "1 2\n\n-3   4\n",
        "x;y;\r\n1;2;\r\n;;\r\n-3;4;\r\n;;\r\n",
        "Samples\n\npoint\tvalue\n1\t2\n-3\t\t4\n",
        "Table 1\n1,2\n-3,4",
        "sep=,\nExported,2024-01-02\nRows,2\n,\nx,f(x)\n(m),(s)\n1,2\n-3,4",
        "\u{feff}\"x\",\"y\"\n\"1\",\"2\"\n\"-3\",\"4\"\n\"\",\"\"\n",
        ",x,y\r\n0,1,2\r\n1,-3,4\r\n",
        "value;remark;point\n2;\"a;b\";1\n\n\"4\";;-3",
        "y x\n2 1\n4 -3",
        "Y,X\n2,1\n4,-3",
        "| x | y |\n|---|--:|\n| 1 | 2 |\n| -3 | 4 |",
        "1,2;-3,4",
        "1 2; -3 4",
        "[1, 2; -3, 4]",
        "[[1, 2], [-3, 4]]",
        "[\n [\n  1,\n  2\n ],\n [\n  -3,\n  4\n ]\n]",
        "[[ 1  2]\n [-3  4]]",
        "data = {{1, 2}, {-3, 8/2}};",
        "(1, 2)\n(-3, 4)",
    ];
    for text in texts {
        assert_eq!(samples(text), Ok([vec![1, 98], vec![2, 4]]), "{text:?}");
    }
}

#[test]
fn no_row_is_dropped_or_completed() {
    let cases = [
        ("1,2\n3,\n5,6", "2:1: expected 2 cells in this row, found 1"),
        ("1,2\n,4", "2:1: empty cell"),
        ("1,,2", "1:3: empty cell"),
        ("1,2,3\n4,5,6", "1:1: expected 2 cells in this row, found 3"),
        ("1 2 3 4", "1:1: expected 2 cells in this row, found 4"),
        ("1,5;2,5\n3,5;4,5", "1:1: expected 2 cells in this row, found 4"),
        ("n/a,2\n3,4", "1:1: expected a number, found `n/a`"),
        ("x,y\nl,2\n3,4", "2:1: `l,2` may be a heading, or data"),
        ("1,2O\n3,4", "1:3: expected a number, found `2O`"),
        ("1,2\nTotal,2", "2:1: expected a number, found `Total`"),
        ("i,x,y\n0,1,234,5", "2:1: expected 3 cells in this row, found 4"),
        ("i,x,y\n0,1,", "2:5: empty cell"),
        ("i;x;y\n0;1,5;2", "2:4: expected one integer or fraction"),
        ("a,b,c\n0,1,2", "2:1: expected 2 cells in this row, found 3"),
        ("x,y\n", "1:1: expected a number"),
        ("[[1, 2], [3, 4]", "1:1: `[` is never closed"),
        ("[[[1, 2]]]", "1:3: expected a number"),
    ];
    assert_refused(samples, &cases);
}
