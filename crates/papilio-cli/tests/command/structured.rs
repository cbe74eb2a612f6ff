//! The commands on structured points and matrices. The manual has their examples.

use crate::Folder;

#[test]
fn interpolation_undoes_evaluation_on_structured_points() {
    let folder = Folder::new();
    let f = folder.output("papilio shift -p 10^9+7 'x^999 + 1' -2/3 --to list");
    folder.write("f", &f);
    folder.output("papilio eval -p 10^9+7 f --geometric -1,1/5,10^3 -o values");
    assert_eq!(folder.output("papilio interp -p 10^9+7 --geometric -1,1/5 values"), f);
    assert_eq!(folder.output("papilio interp -p 17 --geometric 1,2 ''"), "0\n");
    folder.output("papilio hermite eval -p 10^9+7 f '0 -1 7' '2^9 1 487' -o values");
    assert_eq!(folder.output("papilio hermite interp -p 10^9+7 '0 -1 7' '2^9 1 487' values"), f);
}

#[test]
fn wrong_shapes_and_counts_are_named() {
    let folder = Folder::new();
    let cases = [
        ("eval x", 2, "<POINTS>"),
        ("eval x 1 --geometric 1,2,3", 2, "cannot be used with"),
        ("eval x --geometric 1,2", 2, "--geometric takes A,Q,COUNT, not `1,2`"),
        ("eval x --geometric 1,2,-3", 1, "cannot take -3 points"),
        ("eval x --geometric 1,2,10^15", 1, "too large"),
        ("eval x --geometric 1,1/17,3", 1, "--geometric Q:1:1: division by zero"),
        ("interp --geometric 1,2 1 1", 2, "cannot be used with"),
        ("interp --geometric 0,2 '1 1'", 1, "A*Q^0 and A*Q^1 are both 0"),
        ("shift x '1 2'", 1, "expected one number, found 2"),
        ("hermite eval x '1 2' 3", 1, "the points number 2 and the orders 1"),
        ("hermite eval x '1 2' '3 -1'", 1, "1:3: expected a count from 0 up, found -1"),
        ("hermite eval x 1 1/2", 1, "found a fraction"),
        ("hermite eval x 1 10^15", 1, "too large"),
        ("hermite interp '1 2' '1 2' '1 2'", 1, "the orders add up to 3, but the values number 2"),
        ("hermite interp '1 18' '1 1' '1 2'", 1, "numbers 1 and 2 in the list are both 1"),
        ("cauchy '1 2' 1 3", 1, "the nodes number 2 and the weights 1"),
        ("cauchy '1 2 1' '1 1 1'", 1, "the nodes must differ, but numbers 1 and 3"),
        ("det '[[1, 2, 3], [4, 5, 6]]'", 1, "the matrix is 2 × 3, not square"),
        ("det '[[1, 2], [3]]'", 1, "1:11: expected 2 cells in this row, found 1"),
    ];
    for (line, status, cause) in cases {
        folder.assert_fails(&format!("papilio -p 17 {line}"), status, cause);
    }
}
