//! The operations, in a file for each subject.

mod c_library;
mod division;
mod euclid;
mod factor;
mod factorial;
mod growth;
mod integers;
mod matrix;
mod product;
mod residue;
mod series;
mod sparse;
mod structured;
mod transform;
mod tree;

use anyhow::{Result, bail};
use papilio::Space;

use crate::case::Case;
use crate::timing::Figures;

/// The function that measures an operation of `suite.tsv`.
pub fn find(operation: &str) -> Result<fn(&Case) -> Result<Figures>> {
    Ok(match operation {
        "ntt" => transform::forward,
        "mul" | "mul-unbalanced" | "mul-threads" | "mul-side-by-side" => product::mul,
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
        "eval" | "eval-threads" | "eval-side-by-side" => tree::evaluate,
        "interp" | "interp-threads" | "interp-side-by-side" => tree::interpolate,
        "vandermonde" => sparse::vandermonde,
        "vandermonde-quadratic" => sparse::vandermonde_quadratic,
        "sparse" => sparse::interpolate,
        "inv" => series::inv,
        "log" => series::log,
        "exp" => series::exp,
        "sqrt" => series::sqrt,
        "compose" => series::compose,
        "revert" => series::revert,
        "sin" => series::sin,
        "power-sums" => series::power_sums,
        "from-power-sums" => series::from_power_sums,
        "sqrt-exact" => series::exact_sqrt,
        "remove" => division::remove,
        "hgcd" => euclid::half_gcd,
        "gcd" => euclid::gcd,
        "xgcd" => euclid::xgcd,
        "resultant" => euclid::resultant,
        "powmod" => factor::pow_mod,
        "compose-mod" => factor::compose_mod,
        "compose-many" => residue::compose_many,
        "minpoly" => residue::minimal_polynomial,
        "trace" => residue::trace,
        "equal-degree" => factor::equal_degree,
        "irreducible" => factor::irreducible,
        "roots" => factor::roots,
        "factor" => factor::factor,
        "geom-eval" => structured::geometric_evaluate,
        "geom-interp" => structured::geometric_interpolate,
        "geom-extrap" => structured::geometric_extrapolate,
        "shift" => structured::shift,
        "poly-crt" => structured::crt,
        "chebyshev-eval" => growth::chebyshev_evaluate,
        "chebyshev-interp" => growth::chebyshev_interpolate,
        "sample-shift" => growth::sample_shift,
        "newton" => growth::newton,
        "hermite-eval" => growth::hermite_evaluate,
        "hermite-interp" => growth::hermite_interpolate,
        "cauchy" => growth::cauchy,
        "eval-linear-space" => |case| growth::evaluate_in(case, Space::Linear),
        "eval-constant-space" => |case| growth::evaluate_in(case, Space::Constant),
        "interp-linear-space" => |case| growth::interpolate_in(case, Space::Linear),
        "interp-constant-space" => |case| growth::interpolate_in(case, Space::Constant),
        "bivariate" => growth::bivariate,
        "matmul" => matrix::mul,
        "matdet" => matrix::determinant,
        "factorial" => factorial::modular,
        "z-factorial" => factorial::integer,
        "c-mul" => c_library::mul,
        "c-sqr" => c_library::square,
        "c-mullow" => c_library::mul_low,
        "c-add" => c_library::add,
        "c-inv" => c_library::inv,
        "c-divrem" => c_library::div_rem,
        "c-divrem-linear" => c_library::div_rem_linear,
        "c-divrem-trinomial" => c_library::div_rem_trinomial,
        "c-gcd" => c_library::gcd,
        "c-resultant" => c_library::resultant,
        "c-horner" => c_library::horner,
        _ => bail!("no function measures `{operation}`"),
    })
}

#[test]
fn every_line_of_the_suite_has_a_function() -> Result<()> {
    papilio_report::suite::parse(crate::SUITE)?
        .iter()
        .try_for_each(|line| find(line.operation).map(drop))
}
