//! Euclid's algorithm on two random polynomials of length n.

use anyhow::Result;
use flint3_sys as sys;
use papilio::Poly;

use crate::answer::Answer;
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

/// The two sides scale their remainders differently, so the first is compared once it is monic.
pub fn half_gcd(case: &Case) -> Result<Figures> {
    struct Monic(flint::Poly);
    impl Answer for Monic {
        fn lists(self, case: &Case) -> Result<Vec<Vec<u64>>> {
            Poly::from_ints(case.field()?, self.0.to_ints()).monic().lists(case)
        }
    }
    let [a, b] = case.polys([case.n()?, case.n()? - 1])?;
    let [x, y] = [&a, &b].map(flint::Poly::from);
    case.race(
        || a.half_gcd(&b).map(|(_, [c, _])| c),
        || {
            let mut others = [(); 5].map(|()| flint::Poly::zero(x.modulus()));
            let [s, t, u, v, d] = others.each_mut().map(flint::Poly::as_mut_ptr);

            Monic(x.output(|c| {
                // SAFETY: eight initialised polynomials with one modulus, and the last is the shorter.
                _ = unsafe { sys::nmod_poly_hgcd(s, t, u, v, c, d, x.as_ptr(), y.as_ptr()) }
            }))
        },
    )
}
