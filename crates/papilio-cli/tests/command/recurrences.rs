//! `recurrence`, `factorial` and `dfinite`, beyond the examples of the manual.

use crate::Folder;

#[test]
fn answers_have_every_form_in_both_domains() {
    let folder = Folder::new();
    let cases = [
        ("factorial 0", "1\n"),
        ("factorial -p 17 10^30", "0\n"),
        ("recurrence nth '1/2 1/2' '0 1' 4 --to json", "\"5/8\"\n"),
        ("recurrence guess -p 7 '0 0 0'", "\n"),
        ("recurrence guess '8 4 2 1'", "1/2\n"),
        ("dfinite 'exp(t)' -n 3", "1/2*t^2 + t + 1\n"),
        ("dfinite 'sin(x)' -p 7 --terms 5 --to list", "0 1 0 1 0\n"),
        ("dfinite 'sin(x)' --terms 0 --to json", "[]\n"),
        ("dfinite '1/(1-x-x^2)' -p 7 --nth 10^18", "1\n"),
        ("dfinite 'sqrt(1-4x)' -p 3 --terms 8 --to list", "1 1 1 2 2 2 0 0\n"),
        ("dfinite 'atan(x)' --ode --to list", "0\n0 2\n1 0 1\n0 1\n"),
        ("dfinite 'exp(-x)' -p 7 --ode", "y' + y = 0\na(0) = 1\n"),
        ("dfinite 'exp(-x)' -p 7 --recurrence", "(n + 1)*a(n + 1) = 6*a(n)\na(0) = 1\n"),
        ("dfinite '1/(1-x)^2' -p 17 --nth 17000000000000004", "5\n"),
        ("dfinite '(1+x)/(1-x-x^2)' -p 7 --nth 1000000000000000003", "5\n"),
        ("dfinite 'x^9 + 1/(2-2x)' -p 7 --nth 9", "5\n"),
        ("dfinite 'x^9 + 1/(2-2x)' -p 7 --nth 10^9", "4\n"),
        ("dfinite '1 + x' -p 7 --nth 10^9", "0\n"),
        ("dfinite '1/(1-x)^2' -p 3 --terms 6 --to list", "1 2 0 1 2 0\n"),
        ("dfinite 'x^2+1' --nth 10^12", "0\n"),
        ("dfinite '(1+x)^(10^9)' --nth 10^12", "0\n"),
        ("dfinite 'x^20000/(1-x^5000)' --nth 10^12", "1\n"),
        ("dfinite '1/(1-2x^3) + 1/(1-x)^2' --nth 10^12", "1000000000001\n"),
        ("dfinite '(1-2x)/(1-3x+2x^2)' --nth 10^18", "1\n"),
        (
            "dfinite '1/((1-x)(1-x^5)(1-x^10)(1-x^25)(1-x^50)(1-x^100))' --nth 10^6",
            "1333983445341383545001\n",
        ),
        ("recurrence nth '2 -1' '43 86' 10^30", "43000000000000000000000000000043\n"),
        ("dfinite 'exp(exp(x)-1)' --nth 5", "13/30\n"),
        ("dfinite 'sqrt(1-4x)' -p 7 --nth 7^7", "2\n"),
        ("dfinite '(x-8)^(1/3)' --terms 2", "1/12*x - 2\n"),
        ("dfinite 'x^(10^9)/(1-x)^2 + x^(10^12)' --nth 10^12", "999000000002\n"),
        ("dfinite '1/(1-x^3)' --nth 10^30-1", "1\n"),
        ("dfinite --guess '1 2 3 1 2 3 1 2 3 1 2 3' --nth 10^30", "2\n"),
        ("dfinite 0 --ode", "y = 0\n"),
        (
            "dfinite --guess -p 101 '1 1 2 6 24 120 720 5040 40320 362880 3628800 39916800' --nth 100",
            "100\n",
        ),
    ];
    for (line, expected) in cases {
        assert_eq!(folder.output(&format!("papilio {line}")), expected, "{line}");
    }
}

#[test]
fn failures_name_their_cause() {
    let folder = Folder::new();
    let cases = [
        ("factorial -1", 1, "negative"),
        ("dfinite 3x-2 -p 2 --recurrence", 1, "leading coefficient of the recurrence vanishes"),
        ("factorial 10^30", 1, "too large"),
        ("factorial -p 2^64-59 2^63", 1, "too large"),
        ("recurrence nth '1 1' '0 1 1' 5", 1, "coefficients number 2 and the terms 3"),
        ("recurrence nth '1 1' '0 1' 10^18", 1, "too large"),
        ("dfinite 'exp(exp(x)-1)' --ode", 1, "D-finite"),
        ("dfinite 'exp(exp(x)-1)' --nth 10^12", 1, "D-finite"),
        ("dfinite 'tan(x)' --terms 10^7", 1, "too large"),
        ("dfinite 'tan(x)' -p 7 --terms 10^6", 1, "index 7 has no value modulo 7"),
        ("dfinite '1/(1-2x^3) + 1/(1-x)' --nth 3*10^15", 1, "too large"),
        ("dfinite 'exp(x)' --nth 10^30", 1, "index is too large"),
        ("dfinite 'exp(x)' --nth -1", 2, "negative"),
        ("dfinite 'exp(x)' -p 7 --terms 9", 1, "index 7 has no value modulo 7"),
        ("dfinite 'sqrt(1-4x)' -p 7 --nth 10^15", 1, "index 7 is undetermined"),
        ("dfinite 'exp(x)' --terms 10^15", 1, "too large"),
        ("dfinite 'exp(x)' --nth 10^15", 1, "too large"),
        ("dfinite --guess '2 3 5 7 11 13 17 19 23 29' --ode", 1, "confirmed by these 10 terms"),
        ("dfinite '(x-16)^(1/4)' --terms 3", 1, "is negative"),
        ("dfinite 'exp(x)'", 2, "--terms"),
        ("dfinite 'exp(x)' --ode --recurrence", 2, "cannot be used with"),
        ("dfinite 'exp(x)' --ode --max-order 3", 2, "--guess"),
    ];
    for (line, status, cause) in cases {
        folder.assert_fails(&format!("papilio {line}"), status, cause);
    }
}

#[test]
fn numbered_terms_keep_their_indices() {
    let folder = Folder::new();
    let rows = |start: i64, terms: &[u64]| -> String {
        (start..).zip(terms).map(|(n, term)| format!("{n} {term}\n")).collect()
    };
    let binomials =
        [20, 70, 252, 924, 3432, 12870, 48620, 184756, 705432, 2704156, 10400600, 40116600];
    folder.write("late", &rows(3, &binomials));
    folder.write("early", &rows(-2, &[1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880]));
    folder.write("powers", &rows(1, &[2, 4, 8, 16, 32, 64, 128, 256]));
    folder.write("initial", &rows(5, &[5, 8, 13]));
    let cases = [
        ("dfinite --guess late --nth 20", "137846528820\n"),
        ("dfinite --guess late --recurrence", "(n + 1)*a(n + 1) = 2*(2*n + 1)*a(n)\na(3) = 20\n"),
        ("dfinite --guess late --terms 2", "20 70\n"),
        ("dfinite --guess late --terms 2 --to expr", "70*x^4 + 20*x^3\n"),
        ("dfinite --guess early --nth -1", "1\n"),
        ("dfinite --guess early --nth 8 -p 998244353", "3628800\n"),
        ("dfinite --guess early --recurrence", "a(n + 1) = (n + 3)*a(n)\na(-2) = 1\n"),
        ("dfinite --guess powers --ode", "(2*x^2 - x)*y' + y = 0\na(0) = 0, a(1) = 2\n"),
        ("recurrence guess powers", "2\n"),
        ("recurrence nth '1 1 0' initial 10", "55\n"),
    ];
    for (line, expected) in cases {
        assert_eq!(folder.output(&format!("papilio {line}")), expected, "{line}");
    }
    for line in [
        "dfinite --guess late --nth 2",
        "recurrence nth '1 1 0' initial 4",
        "dfinite --guess early --ode",
    ] {
        folder.assert_fails(&format!("papilio {line}"), 1, "the terms start at index");
    }
}

#[test]
fn a_series_with_residues_is_refused_for_that_reason() {
    Folder::new().assert_fails(
        "papilio dfinite -p 101 'Mod(1, 101) + x' -n 3",
        1,
        "over the rationals",
    );
}
