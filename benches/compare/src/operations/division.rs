//! Division with remainder.

use anyhow::Result;
use flint3_sys as sys;

use crate::case::Case;
use crate::peers::{flint, ntl};
use crate::timing::Figures;

/// Length 2n by length n, or for `NxM`, length N by length M.
pub fn div_rem(case: &Case) -> Result<Figures> {
    let [a, b] = case.polys(case.n().map(|n| [2 * n, n]).or_else(|_| case.size.dims())?)?;
    let ours = || a.div_rem(&b);
    match case.peer {
        "flint" => {
            let [a, b] = [&a, &b].map(flint::Poly::from);
            case.race(ours, || {
                let mut r = flint::Poly::zero(a.modulus());
                // SAFETY: four initialised polynomials with one modulus; the divisor is not zero.
                let q = a.output(|q| unsafe {
                    sys::nmod_poly_divrem(q, r.as_mut_ptr(), a.as_ptr(), b.as_ptr())
                });
                (q, r)
            })
        }
        "ntl" => ntl::race(case, [&a, &b], ours, |[a, b]| a.div_rem(b)),
        _ => case.race_one_thread(ours),
    }
}

/// A factor of length 3 that divides n times, beside a cofactor of length n.
pub fn remove(case: &Case) -> Result<Figures> {
    let [rest, factor] = case.polys([case.n()?, 3])?;
    let f = factor.pow(case.n()? as u64)? * rest;
    let [x, y] = [&f, &factor].map(flint::Poly::from);
    case.race(
        || f.remove_factor(&factor).map(|(rest, count)| (rest, count as u64)),
        || {
            // SAFETY: initialised polynomials with one modulus, and the factor is no constant.
            unsafe {
                let mut rest = x.output(|copy| sys::nmod_poly_set(copy, x.as_ptr()));
                let count = sys::nmod_poly_remove(rest.as_mut_ptr(), y.as_ptr());
                (rest, count)
            }
        },
    )
}
