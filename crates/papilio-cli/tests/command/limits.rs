//! Absurd requests, under a cap on the memory and the processor time.

use std::process::Command;

use crate::{Folder, outcome};

#[track_caller]
fn assert_refused(folder: &Folder, lines: &[&str], cause: &str) {
    for line in lines {
        let script = format!("ulimit -v 500000; ulimit -t 120; exec \"$0\" --threads 1 {line}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_papilio")]).current_dir(folder.0.path());
        let (status, output, errors) = outcome(shell.output().unwrap());
        assert!(status == 1 && output.is_empty() && errors.contains(cause), "{line}: {errors}");
    }
}

#[test]
fn a_lack_of_memory_is_an_error() {
    let lines = [
        "mul -p 2^64-59 x^200000000 x",
        "mul -p 2^64-59 '(x+1)^20000000' x",
        "mul -p 2^64-59 '(x^9000000+1)*(x^9000000+x)*(x^9000000+2)' x",
        "mul '(x+1)^100000' x",
        "divrem -p 2^64-59 x^30000000 x^15000000+1",
        "divrem x^1000000 3x+1",
        "resultant x^1000000+3 '2^1000000*x+1'",
        "eval x^100000 2^100000",
        "eval -p 17 x --geometric 1,2,10^15",
        "series inv -p 17 1+x -n 2^40",
        "series revert -p 17 x+x^2 -n 2^24",
        "hermite eval -p 17 x '1 2' '2^63 2^63'",
        "shift -p 17 x^20000000 1",
        "roots -p 17 x^10000000+1",
        "det '[[x^100000000, 1], [1, x]]'",
        "sparse x --method slp-deterministic --max-terms 1000000000000",
        "factorial 10^12",
        "factorial -p 2^64-59 2^62",
        "recurrence nth '1 1' '0 1' 10^18",
        "dfinite 'exp(x)' --terms 10^7",
        "dfinite 'exp(x)' --nth 10^12",
    ];
    assert_refused(&Folder::new(), &lines, "no memory");
}

#[test]
fn absurd_exponents_and_orders_are_refused() {
    let lines = [
        "mul 9^9^9^9 x",
        "powmod -p 17 x 10^10^10 x^2+1",
        "crt '1 2' '2^(2^40) 3'",
        "sparse '(x^(2^63))^4'",
        "dfinite 'sin(x)^(10^9)' --ode",
    ];
    assert_refused(&Folder::new(), &lines, "too large");
    assert_refused(&Folder::new(), &["dfinite 'exp(x^1000000)' --ode"], "degree below 4096");
}

#[test]
#[ignore = "slow"]
fn nesting_does_not_overflow_the_stack() {
    let folder = Folder::new();
    let nested = |open: &str, close: &str| open.repeat(1 << 17) + "x" + &close.repeat(1 << 17);
    folder.write("round", &nested("(", ")"));
    folder.write("calls", &nested("sin(", ")"));
    folder.write("dets", &nested("det([[", "]])"));
    folder.write("square", &nested("[", "]"));
    let lines = ["mul round x", "sparse round", "dfinite calls --ode", "sparse dets", "det round"];
    assert_refused(&folder, &lines, "nested");
    let lines = ["mul square x", "det square", "interp square", "approx eval square square"];
    assert_refused(&folder, &lines, "expected");
}
