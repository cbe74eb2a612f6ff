use papilio_text::{Error, Source, read_matrix};

use crate::{assert_refused, field};

/// The rows with semicolons between them, and each entry as it prints.
pub(crate) fn matrix(text: &str) -> Result<String, Error> {
    let matrix = read_matrix(&Source::new("f", text)?, field())?.matrix;
    let cells: Vec<_> = matrix.entries().iter().map(ToString::to_string).collect();
    let rows: Vec<_> = cells.chunks(matrix.columns().max(1)).map(|row| row.join(", ")).collect();
    Ok(rows.join("; "))
}

#[track_caller]
fn assert_all_read_as(texts: &[&str], expected: &str) {
    for text in texts {
        assert_eq!(matrix(text).as_deref(), Ok(expected), "{text:?}");
    }
}

#[test]
fn matrices_are_read_as_other_systems_print_them() {
    let polynomials = [
        "[[x, 1], [2, x+1]]",
        "[x, 1; 2, x+1]",
        "%3 = [x, Mod(1, 101); 2, x +\n 1]",
        "A = [t, 1;\n     2, t + 1;];",
        "Matrix([\n[x,     1],\n[2, x + 1]])",
        "Out[1]= {{x, 1}, {4/2, 1 + x}}",
        "x, 1\n2, x+1",
        "x,1; 2,x+1",
        "\u{feff}The matrix\r\n\r\nA;B\r\n\"x\";\"1\"\r\n2;x + 1\r\n;\r\n",
        "x\t1 # first\n2\tx + 1\n",
        "| x | 1 |\n|---|---|\n| 2 | x + 1 |",
    ];
    assert_all_read_as(&polynomials, "x, 1; 2, x + 1");
    let numbers =
        ["1 -2\n3 4", "[[1 -2]\n[3 4]\n]", "[ 1 -2]\n[ 3  4]", "[1 -2; 3 4]", "1,-2,\n3,4,"];
    assert_all_read_as(&numbers, "1, 99; 3, 4");
    let saved = ["sep=;\n1;-2\n3;4", "The table,\n,\nA,B\n1,-2\n3,4", "[[(1), (-2)], [3, 4]]"];
    assert_all_read_as(&saved, "1, 99; 3, 4");
    assert_all_read_as(&["[[x - 1]]", "x - 1", "Mat(x - 1)"], "x + 100");
    assert_all_read_as(&["[]", "[;]"], "");
}

#[test]
fn matrices_are_read_as_other_systems_display_them() {
    let numbers = [
        "%1 = \n[43 -2]\n\n[ 3  4]\n",
        "[Mod(43, 101) Mod(99, 101)]\n\n[ Mod(3, 101)  Mod(4, 101)]",
        "| 43 -2 |\n| 3  4  |",
        "o3 = | 43 -2 |\n     | 3  4  |\n\n              2       2\no3 : Matrix ZZ  <-- ZZ\n",
        "| 43 -2 |\n| 3 4 |\n\n      ZZ 2      ZZ 2\no1 : Matrix (---)  <-- (---)\n      101    101",
        "The matrix\n\n| 43 -2 |\n| 3  4  |",
        "matrix {{43, -2}, {3, 4}}",
        "2 2  43 -2 3 4\n",
        "<2 x 2 integer matrix mod 101>\r\n[ 43  99]\r\n[  3   4]\r\n",
        "<2 x 2 matrix over Q>\n[86/2, -2]\n[3, 4]\n\n",
        "[[43. -2.]\n [ 3.  4.]]",
        "2×2 Matrix{Int64}:\n 43  -2\n  3   4",
        "2×2 Matrix{Rational{Int64}}:\n 86//2  -2//1\n  3//1   4//1",
        "Rational{BigInt}[43//1 -2; 3 4]",
        "matrix([43, -2], [3, 4])",
    ];
    assert_all_read_as(&numbers, "43, 99; 3, 4");
    let polynomials = [
        "[x^2 + 43       -2]\n[      -x  3*x - 4]",
        "[x^2 + 43 -2]\n\n[-x 3*x - 4]",
        "[$.1^2 + 43 -2]\n[-$.1 3*$.1 - 4]",
        "[(x^2 + 43) -2]\n[-x Mod(3, 101)*x - 4]",
        "[x^2+43 -2; -x 3x-4]",
        "x^2 + 43  -2\n-x  3 * x - 4",
        "⎡x**2 + 43     -2   ⎤\n⎢                   ⎥\n⎣   -x       3⋅x - 4⎦",
        "| x2+43 -2   |\n| -x    3x-4 |",
        "o2 = {0} | x2+43 -2   |\n     {1} | -x    3x-4 |\n\n     2     2\no2 : Matrix R  <-- R",
        "<2 x 2 matrix over Z[x]>\n[x^2+43, -2]\n[-x, 3*x-4]\n",
        "<2 x 2 matrix over Z/nZ[x]>\n[3 101  43 0 1, 1 101  99]\n[2 101  0 100, 2 101  97 3]\n",
    ];
    assert_all_read_as(&polynomials, "x^2 + 43, 99; 100*x, 3*x + 97");
    assert_all_read_as(&["[2 x]\n[3 x]", "| 2 x |\n| 3 x |"], "2, x; 3, x");
    assert_all_read_as(&["{{2 x}, {3 x}}"], "2*x; 3*x");
    assert_all_read_as(&["1 1  5", "<1 x 1 matrix over Z/nZ[x]>\n[1 101  5]"], "5");
    let cases = [
        ("<2 x 2 integer matrix mod 17>\n[1 2]\n[3 4]", "1:27: the input is modulo 17"),
        (
            "| 1 |\n  ZZ 1  ZZ 1\no1 : Matrix (--)  <-- (--)\n  17  17",
            "4:3: the input is modulo 17",
        ),
        ("<3 x 2 matrix over Q>\n[1, 2]\n[3, 4]", "1:1: the title gives a 3 × 2 matrix"),
        ("<1 x 1 matrix over Z/nZ[x]>\n[1 17  5]", "2:2: the input is modulo 17"),
        ("[x + 1 2]\n[3 - 4]", "2:2: expected 2 cells"),
        ("1, 2\n2 x", "2:1: expected 2 cells"),
        ("3x2,1,\n2,x2", "1:2: `x2` may be a name, or a power"),
    ];
    assert_refused(matrix, &cases);
}

#[test]
fn no_entry_is_dropped_or_guessed() {
    let cases = [
        ("[[1, 2], [3]]", "1:11: expected 2 cells in this row, found 1"),
        ("1,2\n,4", "2:1: empty cell"),
        ("1,2\n,\n3,4", "2:1: empty cell"),
        (",", "1:1: expected a number or a polynomial"),
        ("[;;]", "1:2: expected a number or a polynomial"),
        ("[1, 2;; 3, 4]", "1:7: empty cell"),
        ("[[x, 1], [2, y]]", "1:14: `y` is a second variable besides `x`"),
        ("NaN,2\n3,4", "1:1: expected a number or a polynomial"),
        ("1,5;2,5\n3,5;4,5", "1:2: expected"),
        ("[[1, 2], [3, 4]", "1:1: `[` is never closed"),
        ("[[1, 2), [3, 4]]", "1:7: expected the matching bracket"),
        ("n/a,2\n3,4\n5,6", "1:1: expected a number or a polynomial"),
        ("1,(2)\n3,4", "1:3: `(2)` may be a negative number"),
        ("1,\"2,000\"\n3,4", "1:3: `2,000` may be one number"),
        ("[[1, 2], 3]", "1:10: expected a row in brackets"),
        ("[[1.5]]", "1:3: `1.5` is not an integer"),
        ("[[1/101]]", "1:3: division by zero"),
    ];
    assert_refused(matrix, &cases);
}
