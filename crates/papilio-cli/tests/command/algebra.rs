//! Series, Euclid's algorithm, powers, roots and factors. The manual has an example of each.

use crate::Folder;

#[test]
fn a_list_of_a_series_has_exactly_the_length_asked_for() {
    let folder = Folder::new();
    assert_eq!(folder.output("papilio series inv -p 7 '2 0' -n 2^2"), "4 0 0 0\n");
    assert_eq!(folder.output("papilio -p 7 series exp -n3 -x --to json"), "[1, 6, 4]\n");
    assert_eq!(folder.output("papilio series log -p 7 1+x -n 0 --to json"), "[]\n");
    assert_eq!(folder.output("papilio series pow -p 7 '0 1' 10^30 -n 2"), "0 0\n");
    folder.assert_fails("papilio series inv -p 7 1+x", 2, "-n");
    folder.assert_fails("papilio series inv -p 7 1+x -n -1", 2, "expected a count");
    folder.assert_fails("papilio series inv -p 7 1+x -n 10^15", 1, "too large");
}

#[test]
fn an_order_term_bounds_the_coefficients() {
    let folder = Folder::new();
    for (line, known) in [
        ("inv '1 - 2x + O(x^3)'", "1 2 4"),
        ("div 'x^2' '1 - x + O(x^2)'", "0 0 1 1"),
        ("div 'x + O(x^3)' '1 -1'", "0 1 1"),
        ("log '1 + x + O[x]^3'", "0 1 3"),
        ("exp 'x + O(x**3)'", "1 1 4"),
        ("sqrt 'x^2 + 2x^3 + O(x^4)'", "0 1 1"),
        ("pow 'x + x^2 + O(x^3)' 3", "0 0 0 1 3"),
        ("pow '2 + O(x)' '-7^30 - 3*7'", "4 0 0 0 0 0 0"),
        ("compose '1 + x + O(x^2)' 'x^2'", "1 0 1 0"),
        ("compose 'x^2' 'x + O(x^2)'", "0 0 1"),
        ("revert 'x - x^2 + O(x^4)'", "0 1 1 2"),
    ] {
        let (line, len) =
            (format!("papilio series {line} -p 7 --to list"), known.split(' ').count());
        assert_eq!(folder.output(&line).trim_end(), known, "{line}");
        assert_eq!(folder.output(&format!("{line} -n {len}")).trim_end(), known, "{line}");
        folder.assert_fails(&format!("{line} -n {}", len + 1), 1, &format!("only {len} known"));
    }
    for line in ["mul -p 7 '1 + O(x)' x", "roots -p 7 'x + O[x]^2'", "sparse 'x + O(x^2)'"] {
        folder.assert_fails(&format!("papilio {line}"), 1, "order term");
    }
}

#[test]
fn exponents_have_any_size_and_sign() {
    let folder = Folder::new();
    // x has order 5 modulo x^5 − 1.
    let power = |e: &str| folder.output(&format!("papilio powmod -p 101 x '{e}' x^5-1"));
    assert_eq!(power(&format!("{}3", "9".repeat(3000))), "x^3\n");
    assert_eq!(power("0x10000000000000001"), "x^2\n");
    assert_eq!(power("(7^400 - 1)/5*5 - 2*3"), "x^4\n");
    assert_eq!(power("-2^64"), "x^4\n");
    assert_eq!(power("-0"), "1\n");
    for (e, cause) in [("1/2", "fraction"), ("x", "expected a number"), ("9^(10^12)", "too large")]
    {
        folder.assert_fails(&format!("papilio powmod -p 101 x '{e}' x^5-1"), 1, cause);
    }
}

#[test]
fn a_factorisation_reads_back_as_the_polynomial() {
    let folder = Folder::new();
    for (prime, f) in [("2", "(t^63+1)^6*t"), ("10^9+7", "5*(x^60-3)*x^2"), ("3", "x-x+2")] {
        folder.output(&format!("papilio factor -p {prime} '{f}' -o factors --seed 9"));
        let expand =
            |input: &str| folder.output(&format!("papilio mul -p {prime} '{input}' 1 --to list"));
        assert_eq!(expand("factors"), expand(f));
    }
}

#[test]
fn constants_and_zeros() {
    let folder = Folder::new();
    assert_eq!(folder.output("papilio xgcd -p 7 0 0"), "0\n0\n0\n");
    assert_eq!(folder.output("papilio resultant -p 7 x 0"), "0\n");
    assert_eq!(folder.output("papilio powmod -p 7 x 0 3"), "0\n");
    assert_eq!(folder.output("papilio invmod -p 7 x 3"), "0\n");
    assert_eq!(folder.output("papilio roots -p 7 3 --to json --multiplicities"), "[]\n[]\n");
    assert_eq!(folder.output("papilio roots -p 2 x^9 --multiplicities"), "0\n9\n");
    assert_eq!(folder.output("papilio factor -p 7 3"), "3\n");
}

#[test]
fn a_problem_with_no_answer_names_the_cause() {
    let folder = Folder::new();
    for (line, cause) in [
        ("series inv x -n 3", "constant term is zero"),
        ("series pow x -1 -n 3", "constant term is zero"),
        ("series log x+2 -n 3", "constant term 1, not 2"),
        ("series exp x -n 8", "characteristic 7"),
        ("series sqrt x+3 -n 3", "no square root"),
        ("series compose x x+1 -n 3", "constant term 0, not 1"),
        ("series revert x^2 -n 3", "no reversion"),
        ("invmod x 0", "modulus is the zero polynomial"),
        ("powmod x -1 x^2", "not invertible"),
        ("series sin x+1 -n 3", "constant term 0, not 1"),
        ("sqrt x^2+1", "not a square"),
        ("deflate x^4+x^3 2", "a term in x^3"),
        ("deflate x 0", "must not be zero"),
        ("inflate x 2^40", "--to list"),
        ("remove x 3", "infinite"),
        ("residue trace x 0", "modulus is the zero polynomial"),
        ("irreducible 0", "must not be zero"),
        ("powersums --inverse '7 0 0 0 0 0 0 0'", "characteristic 7"),
        ("powersums --inverse '2 5'", "constant term 1, not 2"),
        ("factor x^2-1 --equal-degree 2", "factors of degree 2"),
        ("roots 0", "zero polynomial"),
        ("factor 7*x", "zero polynomial"),
    ] {
        folder.assert_fails(&format!("papilio -p 7 {line}"), 1, cause);
    }
}

#[test]
fn each_trigonometric_function_has_its_own_series() {
    let folder = Folder::new();
    // The terms in x^2 and x^3, times 6.
    for (function, terms) in
        [("sin", [0, -1]), ("cos", [-3, 0]), ("tan", [0, 2]), ("asin", [0, 1]), ("atan", [0, -2])]
    {
        for (suffix, sign) in [("", 1), ("h", -1)] {
            let series =
                folder.output(&format!("papilio series {function}{suffix} -p 101 '0 1' -n 4"));
            let found =
                series.split_whitespace().skip(2).map(|c| c.parse::<i64>().unwrap() * 6 % 101);
            assert!(found.eq(terms.map(|c: i64| (sign * c).rem_euclid(101))), "{function}{suffix}");
        }
    }
}

#[test]
fn the_seed_picks_an_irreducible_polynomial() {
    let folder = Folder::new();
    let [f, g] =
        [0, 1].map(|seed| folder.output(&format!("papilio irreducible -p 3 20 --seed {seed}")));
    assert!(f != g && f.split(' ').count() == 21);
    assert_eq!(folder.output(&format!("papilio factor -p 3 '{f}'")), format!("1\n1: {f}"));
}
