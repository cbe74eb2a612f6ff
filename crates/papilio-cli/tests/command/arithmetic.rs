//! The commands against each other, at sizes that reach the fast algorithms.

use crate::Folder;

const PRIMES: [&str; 3] = ["998244353", "10^9+7", "2^64-59"];

/// Numbers that are distinct, not zero, and already reduced modulo each of the primes.
fn numbers(count: u64, step: u64) -> String {
    let numbers: Vec<_> = (1..=count).map(|i| (i * step % 998_244_353).to_string()).collect();
    numbers.join(" ") + "\n"
}

#[test]
fn divrem_undoes_mul_through_every_form() {
    let folder = Folder::new();
    folder.write("a", &numbers(5000, 123_456_789));
    folder.write("b", &numbers(3000, 987_654_321));
    for (prime, form) in PRIMES.iter().cycle().zip(["list", "expr", "json", "flint", "ntl"]) {
        folder.output(&format!("papilio mul -p {prime} a b --to {form} -o product"));
        let lines = folder.output(&format!("papilio divrem -p {prime} product b --to list"));
        assert_eq!(lines, folder.read("a") + "0\n");
    }
}

#[test]
fn interp_undoes_eval_on_any_number_of_threads() {
    let folder = Folder::new();
    folder.write("f", &numbers(3000, 123_456_789));
    folder.write("points", &numbers(3000, 987_654_321));
    for (prime, threads) in PRIMES.iter().zip(1..) {
        folder.output(&format!("papilio eval -p {prime} f points -o values --threads {threads}"));
        let f = folder.output(&format!("papilio interp -p {prime} points values"));
        assert_eq!(f, folder.read("f"));
    }
}

#[test]
fn a_problem_with_no_answer_names_the_cause() {
    let folder = Folder::new();
    folder.assert_fails("papilio divrem -p 7 '1 2 3' '7 14'", 1, "division by zero");
    folder.assert_fails("papilio interp -p 7 '1 2 8' '3 4 5'", 1, "1 and 3 in the list are both 1");
    folder.assert_fails("papilio interp -p 7 '1 2 3' '3 4'", 1, "number 3 and the values 2");
    folder.assert_fails("papilio mul -p 7 x+1 y+1", 1, "in x, but 'y+1' is one in y");
    folder.assert_fails("papilio mul -p 7 x^99999999999999 x", 1, "degree is too large");
}

#[test]
fn zeros_and_empty_lists() {
    let folder = Folder::new();
    assert_eq!(folder.output("papilio mul -p 2 0 x+1"), "0\n");
    assert_eq!(folder.output("papilio divrem -p 2 x x^2"), "0\nx\n");
    assert_eq!(folder.output("papilio eval -p 2 x '1 1 0'"), "1 1 0\n");
    assert_eq!(folder.output("papilio eval -p 2 x [] --to json"), "[]\n");
    assert_eq!(folder.output("papilio interp -p 2 [] []"), "0\n");
}
