//! The error contract, against sums with twice the digits.

mod cauchy;
mod errors;
mod exact;
mod inputs;
mod plane;
mod special;

use std::process::Command;

use papilio_approx::{Complex64, cauchy_sum, evaluate, evaluate_on_arc, evaluate_on_interval};

use crate::inputs::Inputs;

/// The back end is chosen once in a process, so each gets one of its own.
#[test]
fn the_contract_holds_on_the_lower_back_ends() {
    for backend in ["portable", "avx2"] {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let output =
            command.arg("every_back_end").env("PAPILIO_BACKEND", backend).output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && !report.contains(" 0 passed"), "{backend}: {report}");
    }
}

#[test]
fn results_do_not_depend_on_the_threads() {
    let mut inputs = Inputs::new();
    let (coeffs, nodes) = (inputs.ring(40_000, 1.0), inputs.ring(40_000, 1.0));
    let points = inputs.ring(20_000, 1e-3);
    let reals: Vec<_> = points.iter().map(|z| z.re).collect();
    let with_threads = |threads| -> [Vec<Complex64>; 4] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            [
                evaluate(&coeffs, &points, 1e-6),
                cauchy_sum(&nodes, &coeffs, &points, 1e-3),
                evaluate_on_arc(&coeffs, 1.0, 0.0, 1e-6, 20_000, 1e-6),
                evaluate_on_interval(&coeffs, &reals, 1e-6),
            ]
            .map(Result::unwrap)
        })
    };
    assert!(with_threads(1) == with_threads(3));
}
