//! Euclid's algorithm on two random polynomials of length n.

use anyhow::Result;
use flint3_sys as sys;

use crate::case::Case;
use crate::peers::{flint, ntl};
use crate::timing::Figures;

pub fn gcd(case: &Case) -> Result<Figures> {
    let [a, b] = case.polys([case.n()?; 2])?;
    if case.peer == "ntl" {
        return ntl::race(case, [&a, &b], || a.gcd(&b), |[x, y]| x.gcd(y));
    }
    let [x, y] = [&a, &b].map(flint::Poly::from);
    // SAFETY: three initialised polynomials with one modulus.
    case.race(
        || a.gcd(&b),
        || x.output(|g| unsafe { sys::nmod_poly_gcd(g, x.as_ptr(), y.as_ptr()) }),
    )
}

pub fn xgcd(case: &Case) -> Result<Figures> {
    let [a, b] = case.polys([case.n()?; 2])?;
    let [x, y] = [&a, &b].map(flint::Poly::from);
    case.race(
        || a.xgcd(&b).map(|(g, s, t)| (g, (s, t))),
        || {
            let [mut s, mut t] = [(); 2].map(|()| flint::Poly::zero(x.modulus()));
            // SAFETY: five initialised polynomials with one modulus.
            let g = x.output(|g| unsafe {
                sys::nmod_poly_xgcd(g, s.as_mut_ptr(), t.as_mut_ptr(), x.as_ptr(), y.as_ptr())
            });
            (g, (s, t))
        },
    )
}

pub fn resultant(case: &Case) -> Result<Figures> {
    let [a, b] = case.polys([case.n()?; 2])?;
    let [x, y] = [&a, &b].map(flint::Poly::from);
    // SAFETY: two initialised polynomials with one modulus.
    case.race(|| a.resultant(&b), || unsafe { sys::nmod_poly_resultant(x.as_ptr(), y.as_ptr()) })
}
