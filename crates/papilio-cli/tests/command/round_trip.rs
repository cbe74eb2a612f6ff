//! What a command prints reads back as the same thing, in every form.

use papilio_testing::{Case, property};

use crate::Folder;

const FORMS: [&str; 5] = ["json", "list", "expr", "flint", "ntl"];

/// A folder with two small polynomials `a` and `b`, and the option `-p` unless `is_exact`.
fn operands(case: &mut Case, is_exact: bool) -> (Folder, String) {
    let folder = Folder::new();
    for name in ["a", "b"] {
        let degree = case.len(3);
        let mut coeff = || [0, 0, 1, -1, 2, -3, 17][case.random.below(7) as usize];
        let lower: String = (0..degree).map(|i| format!("{}*t^{i} + ", coeff())).collect();
        let lead = if is_exact { -2 } else { 1 };
        folder.write(name, &format!("{lower}{lead}*t^{degree}"));
    }
    (folder, if is_exact { String::new() } else { format!("-p {}", case.field.modulus()) })
}

/// Each kind of result has a command that prints its input unchanged.
#[test]
fn one_result_reads_back() {
    property(6, |mut case| {
        let is_exact = case.random.below(2) == 0;
        let (folder, prime) = operands(&mut case, is_exact);
        folder.write("m", &format!("[[{}, 1], [t, {}]]", folder.read("a"), folder.read("b")));
        folder.write("f", &format!("({}) * (u - 1)", folder.read("a")));
        let mut kinds = vec![
            ("mul a b", "mul result 1"),
            ("det m", "mul result 1"),
            ("eval a '0 1 -1'", "eval x result"),
            ("resultant a b", "resultant x result"),
            ("sparse f --vars u,t", "sparse result --vars u,t"),
        ];
        kinds.push(match is_exact {
            true => ("dfinite 'exp(-t)' --terms 4", "mul result 1"),
            false => ("series inv '1 - t' -n 4", "mul result 1"),
        });
        for (line, echo) in kinds {
            let json = folder.output(&format!("papilio {line} {prime} --to json"));
            for form in FORMS {
                let printed = folder.output(&format!("papilio {line} {prime} --to {form}"));
                folder.write("result", &printed);
                let echoed = folder.output(&format!("papilio {echo} {prime} --to json"));
                assert_eq!(echoed, json, "{line}: {printed}");
            }
        }
    });
}

/// Lines of bare numbers are the exception: nothing tells them from one list that is wrapped.
#[test]
fn several_results_are_never_read_as_one() {
    property(12, |mut case| {
        let is_exact = case.random.below(2) == 0;
        let (folder, prime) = operands(&mut case, is_exact);
        let modular = ["xgcd a b", "roots a --multiplicities", "factor a"];
        for line in ["divrem a b"].iter().chain(modular.iter().filter(|_| !is_exact)) {
            for form in FORMS {
                let printed = folder.output(&format!("papilio {line} {prime} --to {form}"));
                let is_bare = !printed.contains(['t', '[', ':']) && form != "flint";
                if is_bare || printed.trim_end().lines().count() < 2 {
                    continue;
                }
                let (status, output, _) =
                    folder.pipe(&printed, &format!("papilio mul - 1 {prime}"));
                assert_eq!((status, output.as_str()), (1, ""), "{printed}");
            }
        }
    });
}
