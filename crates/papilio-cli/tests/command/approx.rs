//! `approx eval` and `approx cauchy`. The manual has the small examples.

use papilio::approx::Complex64;
use papilio_text::{Source, read_complex_list};

use crate::Folder;

#[test]
fn a_long_polynomial_meets_its_tolerance() {
    let folder = Folder::new();
    let points: Vec<_> = (1..3000).map(|k| Complex64::from_polar(0.9999, k.into())).collect();
    folder.write("f", &"1\n".repeat(2000));
    folder.write("z", &points.iter().map(|z| format!("{},{}\n", z.re, z.im)).collect::<String>());
    let output = folder.output("papilio approx --eps 1e-10 eval f z");
    let values = read_complex_list(&Source::new("output", output).unwrap()).unwrap();
    assert_eq!(values.len(), points.len());
    for (value, z) in values.iter().zip(&points) {
        assert!((value - (1.0 - z.powu(2000)) / (1.0 - z)).norm() < 1e-10 * 2000.0, "{z}");
    }
}

#[test]
fn what_has_no_answer_is_refused() {
    let folder = Folder::new();
    for (arguments, status, cause) in [
        ("eval 1 1 --eps 1e-13", 1, "at least 1e-12"),
        ("eval 1 1 --eps -1", 1, "at least 1e-12"),
        ("eval 1 1 --eps small", 2, "--eps"),
        ("eval 1 1 -p 17", 2, "takes no -p"),
        ("eval '[1, nan]' 1", 1, "1:5: `nan` is not a number"),
        ("eval '[0, 0, 1]' 1e200", 1, "overflows"),
        ("cauchy '[1, 2]' 1 0", 1, "expected 2 weights, found 1"),
    ] {
        folder.assert_fails(&format!("papilio approx {arguments}"), status, cause);
    }
}
