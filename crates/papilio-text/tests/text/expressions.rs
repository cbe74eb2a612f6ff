use papilio_text::{Source, read_equation, read_integer, read_poly};

use crate::{assert_all_read_as, assert_refused, field, poly};

#[test]
fn expressions_are_read_as_other_systems_print_them() {
    let texts = [
        "x^3 - 3*x^2 + 17",
        "x**3 - 3*x**2 + 17\n",
        "17 - 3 x^2 + x^3",
        "t^3-3t^2+17",
        "theta^3 + -3*theta^2 + 17;",
        "x_1^3 + (-3)*x_1^2 + 0*x_1 + 17",
        "x^3 -\r\n  3*x^2\r\n + 17 # done",
        "x^3 - 3*x^2 +\n17",
        "x^3-3*x^2+1\\\r\n7",
        "x^2(x-3) + 17",
        "x(x(x - 3)) + 17",
        "α³ − 3·α² + 17",
        "x^{3} - 3x^{2} + 17",
        "x^3 - 6/2 x^2 + 34/2",
        "(2x^3 - 6x^2 + 34)/2",
        "2^-1*2*x^(1+2) - 3 * x ^ 2 + 0x11",
        "(x^4 - 3x^3 + 17x)/x",
        "Mod(1, 101)*x^3 + Mod(98, 101)*x^2 + Mod(17, 101)",
        "Mod(x^3 - 3*x^2 + 17, 101)",
        "Poly(x**3 - 3*x**2 + 17, x, modulus=101)",
        "Poly(x**3 - 3*x**2 + 17, x, domain='ZZ')",
        "x^3 - 6//2*x^2 + 17//1",
        "$.1^3 - 3*$.1^2 + 17",
        "x[1]^3 - 3 x[1]^2 + 17",
        "_[1]=a[2,10]^3-3*a[2,10]^2+17",
        "nmod_poly('x^3 + 98*x^2 + 17', 101)",
        "Out[2]: nmod_poly([17, 0, 98, 1], 101)",
        "fmpz_poly('x^3 - 3*x^2 + 17')",
        "f = fmpq_poly(\"x^3 - 6/2*x^2 + 17\")",
        "<SparsePoly x^3 + 98*x^2 + 17 modulo 101>",
        "F = 17 -\n   3*x^\n   2 + x^3;",
        "F = 17\n   - 3*x^2 + x^3;",
        "x^3+17\n-3*x^2",
        "x^3 + 17\n  -3*x^2",
        "f(x) := x^3 - 3*x^2 + 17;",
        "Out[4]= 17 - 3 x^2 + x^3",
        "x^3 - 3x^2 + 101000000000000000000000017",
    ];
    assert_all_read_as(&texts, &[17, 0, 98, 1]);
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_all_read_as(&["-x^2", "x*-x", "-(-x)^2", "x - x^2 - x", "-x^2^1"], &[0, 0, 100]);
    assert_all_read_as(&["2^3^2 + 0x", "1 + 2*3", "1 - 2 + 8", "28/2/2", "(3 + 4)"], &[7]);
    assert_all_read_as(&["x^0", "(x - x)^0", "2^100 * 1", "0*x + 1"], &[1]);
    assert_all_read_as(&["1 -4", "1 - 4x", "1 -4x", "1 -2^2"], &[1, 97]);
    // An exponent is an integer, and is not reduced.
    assert_eq!(poly("x^(100 + 2)").unwrap().len(), 103);
}

#[test]
fn the_form_and_the_variable_are_reported() {
    for (text, is_expression, variable) in
        [("1 2", false, None), ("1 + 2", true, None), ("2 tau", true, Some("tau"))]
    {
        let input = read_poly(&Source::new("f", text).unwrap(), field()).unwrap();
        assert_eq!((input.is_expression, input.variable.as_deref()), (is_expression, variable));
    }
}

#[test]
fn faults_are_named_and_placed() {
    let cases = [
        ("x+y", "1:3: `y` is a second variable besides `x`"),
        ("x^2 + y +\n3", "1:7: `y` is a second variable"),
        ("(x+1", "1:1: `(` is never closed"),
        ("x+1)", "1:4: expected an operator, found `)`"),
        ("x +\n", "1:4: expected a number, a variable or `(`, found the end"),
        ("x^2 3", "1:5: expected an operator, found `3`"),
        ("x^2 +\n3 4", "2:3: expected an operator"),
        ("x^2 + 1\nx + 3", "2:1: this line does not continue the one above"),
        ("theta^2 + 3*theta\n2", "2:1: expected an operator"),
        ("theta**2 + 3*theta\n2", "2:1: expected an operator"),
        ("x^2 + 1\n1 2", "2:1: expected an operator"),
        ("x^2 + 1\\\n2 $", "2:3: expected an operator, found `$`"),
        ("α² + $", "1:6: expected a number"),
        ("x = 2x + 1", "1:3: expected an operator, found `=`"),
        ("x^2 = 1", "1:5: expected an operator"),
        ("x + 1.5", "1:5: `1.5` is not an integer"),
        ("x + 2e3", "1:5: `2e3` may have been rounded"),
        ("x^-1", "1:2: a negative power"),
        ("x⁻¹", "1:2: a negative power"),
        ("x^(1/2)", "1:2: an exponent must be an integer"),
        ("2^x", "1:2: an exponent must be an integer"),
        ("1/x", "1:2: the division leaves a remainder"),
        ("x/101", "1:2: division by zero"),
        ("x + 0^-1", "1:6: division by zero"),
        ("1 + sin(x)", "1:5: `sin(...)` is not allowed"),
        ("1 + x + O(x^2)", "1:9: only the operations on power series take an order term"),
        ("Mod(3, 202)*x", "1:1: the input is modulo 202, but the prime is 101"),
        ("Mod(x, x^2 + 1)", "1:1: expected `Mod(value, modulus)`"),
        ("nmod_poly('x', 7)", "1:16: the input is modulo 7"),
        ("nmod_poly([0, 1], 7)", "1:19: the input is modulo 7"),
        ("fmpq_poly([1, 2], 3)", "1:19: expected the end of the list"),
        ("nmod_poly(1, 2, 101)", "1:11: expected a polynomial in quotes"),
        ("<nmod_poly of degree 999 modulo 101>", "1:1: expected a polynomial, and not its summary"),
        ("Mod(3, 10^30)", "1:1: expected `Mod(value, modulus)`"),
        ("x[1] + x[2]", "1:8: `x[2]` is a second variable"),
        ("Sqrt[2] + 1", "1:1: `Sqrt(...)` is not allowed"),
        ("x + 1 // 2 terms", "1:8: expected a number"),
        ("f(-1)", "1:1: `f` may be a factor, or a function"),
        ("3x2y+1", "1:2: `x2y` may be a name, or a power"),
        ("1/2*x - 1/4\n-5/4", "2:1: `-5/4` may be a second polynomial"),
        ("x\n8", "1:1: `x` may be a heading, or data"),
        ("Poly(x, x, modulus=7)", "1:7: the input is modulo 7"),
    ];
    assert_refused(|text| poly(text), &cases);
}

#[test]
fn an_equation_is_the_difference_of_its_sides() {
    let equation =
        |text: &str| Ok(read_equation(&Source::new("f", text)?, field())?.poly.to_ints());
    for text in [
        "x = 5",
        "x == 5",
        "t=10/2;",
        "x[1] = 2 + 3",
        "a == 5",
        "a = 2*a - a + 5 - a + a - a",
        "3x + 1 = 2x + 6",
        "0 = 5 - x",
        "Eq(x, 5)",
        "f = x - 5",
        "f(x) = x - 5 = 0",
        "eq := x = 5;",
        "f = [-5, 1]",
        "x = -5 1",
    ] {
        assert_eq!(equation(text), Ok(vec![96, 1]), "{text:?}");
    }
    assert_eq!(equation("x = x^2"), Ok(vec![0, 1, 100]));
    for text in ["f(x) = 5", "%1 = 5", "x := 5", "f = [5]"] {
        assert_eq!(equation(text), Ok(vec![5]), "{text:?}");
    }
    let cases = [
        ("f = 5", "1:1: `f` may be the label of a constant, or the unknown"),
        ("x^2 = 1 = x", "1:9: expected an operator"),
        ("(x = 1)", "1:4: expected an operator"),
        ("x <= 1", "1:3: expected an operator"),
        ("x^2 =", "1:6: expected a number"),
        ("x^2 = y", "1:7: `y` is a second variable"),
    ];
    assert_refused(equation, &cases);
}

#[test]
fn integers_are_exact() {
    let integer = |text: &str| read_integer(&Source::new("f", text)?);
    assert_eq!(integer("2^64 - 2^32 + 1"), Ok(0xffff_ffff_0000_0001));
    assert_eq!(integer("0x3b800001"), Ok(998_244_353));
    assert_eq!(integer("-(3**4 - 1)/2"), Ok(-40));
    let cases = [
        ("2^127", "1:2: the integer is too large"),
        ("7/2", "1:2: expected an integer"),
        ("1/0", "1:2: expected an integer"),
        ("p", "1:1: expected an integer"),
    ];
    assert_refused(integer, &cases);
}
