//! What the tables of `docs/performance.md` and of the README show.

use std::ops::Range;

use crate::family::{self, FAMILIES};
use crate::grid::{Cases, Grid};
use crate::markdown;
use crate::row::{ONE_THREAD, OPERANDS};
use crate::run::Run;
use crate::suite::Line;
use crate::summary::LONG;

const SHORT_LENGTHS: Range<usize> = 0..LONG;
const LONG_LENGTHS: Range<usize> = LONG..usize::MAX;

/// The families that most operations are measured on.
const USUAL: [&str; 3] = ["ntt30", "ntt50", "any60"];

fn flint(operation: &'static str) -> Cases {
    Cases::new(operation, "flint")
}

/// The README's table.
pub fn headline() -> Grid {
    let lines = [
        ("Product", "mul"),
        ("Product, from C", "c-mul"),
        ("Division", "divrem"),
        ("Evaluation at n points", "eval"),
        ("Interpolation", "interp"),
        ("Gcd", "gcd"),
    ];
    let line = |(label, operation): (&str, _)| {
        (
            vec![label.into()],
            USUAL.map(|family| flint(operation).at(LONG_LENGTHS).of(family)).into(),
        )
    };
    let columns = USUAL.iter().filter_map(|name| Some(family::find(name)?.shape.into())).collect();
    Grid { heads: &["Operation"], columns, lines: lines.map(line).into() }
}

/// The page's tables of means, by the names of their markers.
pub fn grids(suite: &[Line]) -> [(&'static str, Grid); 6] {
    [
        ("products", products(suite)),
        ("c", c_library(suite)),
        ("operations", by_family(suite, operations())),
        ("others", by_line(suite, others())),
        ("threads", by_family(suite, threads())),
        ("costs", by_line(suite, costs())),
    ]
}

/// A line for each run, with its hardware and its builds.
pub fn setups(runs: &[Run]) -> String {
    let line = |run: &Run| {
        let file = format!("[{}](../benches/results/{}.tsv)", run.label(), run.name);
        let version = |(name, build): (&String, &String)| {
            let is_peer = ["flint", "ntl", "tfhe-ntt"].iter().any(|peer| name.starts_with(peer));
            is_peer.then(|| format!("{name} {}", build.split([' ', ',']).next().unwrap_or(build)))
        };
        let peers: Vec<String> = run.setup.iter().filter_map(version).collect();
        let [cpu, backend, commit] =
            ["CPU", "Back end", "Commit"].map(|key| run.setup[key].clone());
        vec![file, cpu, backend, commit, peers.join(", ")]
    };
    markdown::table(&["Run", "CPU", "Back end", "Commit", "Peers"], runs.iter().map(line))
}

fn products(suite: &[Line]) -> Grid {
    let [short, long] = [SHORT_LENGTHS, LONG_LENGTHS].map(|lengths| flint("mul").at(lengths));
    let columns = vec![short.sizes(suite), long.sizes(suite), "transform".into()];
    let cases = [short, long, Cases::new("ntt", "tfhe-ntt")];
    let lines = FAMILIES.iter().map(|family| {
        let texts = vec![family.name.into(), family.prime.to_string()];
        (texts, cases.iter().map(|cases| cases.of(family.name)).collect())
    });
    Grid { heads: &["Family", "Prime"], columns, lines: lines.collect() }
}

fn c_library(suite: &[Line]) -> Grid {
    let lines = [
        ("Product", "c-mul"),
        ("Square", "c-sqr"),
        ("Low half of a product", "c-mullow"),
        ("Sum", "c-add"),
        ("Series inverse", "c-inv"),
        ("Division, 2n by n", "c-divrem"),
        ("Division by a linear polynomial", "c-divrem-linear"),
        ("Division by a trinomial", "c-divrem-trinomial"),
        ("Gcd", "c-gcd"),
        ("Resultant", "c-resultant"),
        ("Horner's rule", "c-horner"),
    ];
    let line = |(label, operation): (&str, _)| {
        let cases = [SHORT_LENGTHS, LONG_LENGTHS].map(|lengths| flint(operation).at(lengths));
        (vec![label.into(), cases[0].sizes(suite), cases[1].sizes(suite)], cases.into())
    };
    let columns = vec!["short".into(), "long".into()];
    Grid { heads: &["Operation", "Short", "Long"], columns, lines: lines.map(line).into() }
}

type Labelled = Vec<(&'static str, Cases)>;

fn operations() -> Labelled {
    let ntl = |operation| Cases::new(operation, "ntl");
    vec![
        ("Division, 2n by n", flint("divrem")),
        ("Evaluation at n points", flint("eval")),
        ("Interpolation", flint("interp")),
        ("Evaluation at geometric points", flint("geom-eval")),
        ("Series inverse", flint("inv")),
        ("Series exponential", flint("exp")),
        ("Series composition", flint("compose")),
        ("Gcd", flint("gcd")),
        ("Half-gcd", flint("hgcd")),
        ("Exact square root", flint("sqrt-exact")),
        ("Power sums", flint("power-sums")),
        ("Modular composition", flint("compose-mod")),
        ("The same, of 16 polynomials", flint("compose-many")),
        ("Equal-degree factorisation", flint("equal-degree")),
        ("Factorisation", flint("factor")),
        ("Matrix product", flint("matmul")),
        ("Minimal polynomial, against NTL", ntl("minpoly")),
        ("Product, against NTL", ntl("mul")),
        ("Division, against NTL", ntl("divrem")),
        ("Gcd, against NTL", ntl("gcd")),
        ("Factorisation, against NTL", ntl("factor")),
    ]
}

fn others() -> Labelled {
    vec![
        ("Roots", flint("roots").of("ntt50")),
        ("Roots", flint("roots").of("any60")),
        ("Sparse interpolation", flint("sparse").of("ntt62")),
        ("Transposed Vandermonde system †", flint("vandermonde").of("ntt62")),
        ("Determinant †", flint("matdet").of("ntt50")),
        ("Factorial", flint("factorial").of("any60")),
        ("Product over Z", flint("z-mul").of("z")),
        ("Gcd over Z", flint("z-gcd").of("z")),
    ]
}

fn threads() -> Labelled {
    let long = |operation| Cases::new(operation, ONE_THREAD).at(65536..usize::MAX);
    vec![
        ("Product", long("mul-threads")),
        ("Product, ceiling", long("mul-side-by-side")),
        ("Evaluation", long("eval-threads")),
        ("Evaluation, ceiling", long("eval-side-by-side")),
        ("Interpolation", long("interp-threads")),
        ("Interpolation, ceiling", long("interp-side-by-side")),
    ]
}

fn costs() -> Labelled {
    let products = |operation| Cases::new(operation, "product").of("ntt50");
    vec![
        ("Evaluation in n words", products("eval-linear-space")),
        ("Evaluation in O(1) words", products("eval-constant-space")),
        ("Interpolation in 3n words", products("interp-linear-space")),
        ("Interpolation in O(1) words", products("interp-constant-space")),
        (
            "A new prime and its first product",
            Cases::new("mul-new-prime", "later-product").of("ntt50"),
        ),
        ("Peak memory of a product", Cases::new("mul-memory", OPERANDS).of("any60")),
    ]
}

/// A column for each of the usual families.
fn by_family(suite: &[Line], lines: Labelled) -> Grid {
    let line = |(label, cases): (&str, Cases)| {
        (vec![label.into(), cases.sizes(suite)], USUAL.map(|family| cases.of(family)).into())
    };
    let columns = USUAL.map(String::from).into();
    Grid { heads: &["Operation", "Sizes"], columns, lines: lines.into_iter().map(line).collect() }
}

/// One column, and a family for each line.
fn by_line(suite: &[Line], lines: Labelled) -> Grid {
    let line = |(label, cases): (&str, Cases)| {
        let family = cases.family.unwrap_or_default();
        (vec![label.into(), family.into(), cases.sizes(suite)], vec![cases])
    };
    let lines = lines.into_iter().map(line).collect();
    Grid { heads: &["Operation", "Family", "Sizes"], columns: vec![String::new()], lines }
}

#[test]
fn the_suite_measures_every_line_of_every_table() {
    let suite = crate::suite::parse(include_str!("../../suite.tsv")).unwrap();
    for grid in grids(&suite).map(|(_, grid)| grid).into_iter().chain([headline()]) {
        for (texts, cases) in grid.lines {
            assert!(cases.iter().any(|cases| !cases.list(&suite).is_empty()), "{texts:?}");
        }
    }
}
