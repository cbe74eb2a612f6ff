//! The operations, in a file for each subject.

mod division;
mod euclid;
mod factor;
mod integers;
mod product;
mod series;
mod transform;
mod tree;

use anyhow::{Result, bail};

use crate::case::Case;
use crate::timing::Figures;

/// The function that measures an operation of `suite.tsv`.
pub fn find(operation: &str) -> Result<fn(&Case) -> Result<Figures>> {
    Ok(match operation {
        "ntt" => transform::forward,
        "mul" | "mul-unbalanced" | "mul-avx2" | "mul-threads" => product::mul,
        "mul-step" => product::step,
        "mul-new-prime" => product::new_prime,
        "mul-memory" => product::memory,
        "mul-huge" => product::huge,
        "z-mul" => integers::mul,
        "z-gcd" => integers::gcd,
        "z-resultant" => integers::resultant,
        "crt" => integers::reconstruct,
        "multi-mod" => integers::reduce,
        "divrem" | "divrem-unbalanced" => division::div_rem,
        "eval" | "eval-threads" => tree::evaluate,
        "interp" | "interp-threads" => tree::interpolate,
        "inv" => series::inv,
        "log" => series::log,
        "exp" => series::exp,
        "sqrt" => series::sqrt,
        "compose" => series::compose,
        "revert" => series::revert,
        "gcd" => euclid::gcd,
        "xgcd" => euclid::xgcd,
        "resultant" => euclid::resultant,
        "powmod" => factor::pow_mod,
        "compose-mod" => factor::compose_mod,
        "roots" => factor::roots,
        "factor" => factor::factor,
        _ => bail!("no function measures `{operation}`"),
    })
}

#[test]
fn every_line_of_the_suite_has_a_function() -> Result<()> {
    papilio_report::suite::parse(crate::SUITE)?
        .iter()
        .try_for_each(|line| find(line.operation).map(drop))
}
