//! `vandermonde` and `sparse`, beyond the examples of the manual.

use crate::Folder;

#[test]
fn every_method_expands_a_determinant_alike() {
    let folder = Folder::new();
    folder.write("f", "det([[a, b, c], [c, a, b], [b, c, a]])");
    for method in
        ["auto", "zippel", "ben-or-tiwari", "slp", "expand", "slp-deterministic --max-terms 4"]
    {
        let output = |prime| folder.output(&format!("papilio sparse f {prime} --method {method}"));
        assert_eq!(output(""), "a^3 - 3*a*b*c + b^3 + c^3\n");
        assert_eq!(output("-p 65537"), "a^3 + 65534*a*b*c + b^3 + c^3\n");
    }
}

#[test]
fn every_form_of_output() {
    let folder = Folder::new();
    for (form, terms, zero) in [
        ("list", "-1 2 0\n1/2 0 1\n", "0\n"),
        ("flint", "-y^2 + 1/2*x\n", "0\n"),
        ("ntl", "[[-1 2 0] [1/2 0 1]]\n", "[]\n"),
        (
            "json",
            "{\"variables\": [\"y\", \"x\"], \"terms\": [[-1, 2, 0], [\"1/2\", 0, 1]]}\n",
            "{\"variables\": [\"y\", \"x\"], \"terms\": []}\n",
        ),
    ] {
        let output = |f| folder.output(&format!("papilio sparse '{f}' --vars 'y, x' --to {form}"));
        assert_eq!([output("x/2 - y^2"), output("x*y - y*x")], [terms, zero]);
    }
    assert_eq!(folder.output("papilio sparse '2^70 + 1'"), "1180591620717411303425\n");
    let (_, _, stats) = folder.run("papilio sparse -p 998244353 '(x + y)^6' --stats");
    assert!(
        stats.contains("probes: 27\nmethod: ben-or-tiwari\nprimes: 1\nfailure bound: "),
        "{stats}"
    );
}

#[test]
fn a_journal_resumes_its_own_run_only() {
    let folder = Folder::new();
    let line = "papilio sparse '(x + y/3)^60' --method ben-or-tiwari";
    folder.assert_fails(&format!("{line} --journal j --max-probes 100"), 1, "100 probes");
    let (_, output, stats) = folder.run(&format!("{line} --journal j --stats"));
    assert_eq!(output, folder.output(line));
    let replayed = stats.lines().find_map(|line| line.strip_prefix("probes from the journal: "));
    assert!((80..=100).contains(&replayed.unwrap().parse().unwrap()), "{stats}");
    folder.assert_fails(&format!("{} --journal j", line.replace('3', "5")), 1, "another run");
    folder.assert_fails(&format!("{line} --journal no/j"), 1, "cannot be used");
}

#[test]
fn failures_name_their_cause() {
    let folder = Folder::new();
    for (line, status, cause) in [
        ("vandermonde -p 17 '2 3 19' '1 2 3'", 1, "numbers 1 and 3"),
        ("sparse -p 17 'x / (x + 1)'", 1, "no polynomial"),
        ("sparse 'n = 3; x^n'", 1, "no name in it"),
        ("vandermonde -p 17 '2 3' '1 2 3'", 1, "2 nodes, but 3 values"),
        ("vandermonde -p 17 '2 0' '1 2' --first-power 1", 1, "index 1 is zero"),
        ("sparse 'x + y' --vars x", 1, "`y` is neither assigned"),
        ("sparse 'x + y' --vars x,y,x", 2, "`x` twice"),
        ("sparse 'x + y' --vars x,,y", 2, "no name"),
        ("sparse 'x + y' --method slp-deterministic", 2, "--max-terms"),
        ("sparse 'x / (y + 1)'", 1, "its denominator has y"),
        ("sparse -p 2 '(x^4 - y^3)/(x - y)'", 1, "no polynomial"),
        ("sparse '(x + y + z)^(10^6)' --max-probes 20000", 1, "more than 4194304 terms"),
        ("sparse 'x / 0'", 1, "division by zero"),
        ("sparse 'x / (y - y)'", 1, "division by zero"),
        ("sparse -p 17 'x / 17'", 1, "division by zero"),
        ("sparse -p 17 'x^17 + 1' --method zippel", 1, "--method slp"),
        ("sparse '(x + y)^1000' --max-terms 50", 1, "more than 50 terms"),
        ("sparse '(x + y)^1000' --max-probes 50", 1, "more than 50 probes"),
        ("sparse '(x^(2^40))^(2^40)'", 1, "2^64"),
    ] {
        folder.assert_fails(&format!("papilio {line}"), status, cause);
    }
}

/// The file was written by the first release, and must never be written again.
#[test]
fn a_journal_of_version_1_still_holds_every_probe() {
    let (folder, stored) = (Folder::new(), include_bytes!("version-1.journal"));
    let path = folder.0.path().join("j");
    std::fs::write(&path, stored).unwrap();
    let line = "papilio sparse '(x + y/3)^2 - 1' --method ben-or-tiwari --journal j";
    assert_eq!(folder.output(line), "x^2 + 2/3*x*y + 1/9*y^2 - 1\n");
    assert!(std::fs::read(path).unwrap() == stored);
}
