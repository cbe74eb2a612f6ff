//! A residue modulo a polynomial of length n: many compositions with it, and its invariants.

use anyhow::Result;
use flint3_sys as sys;
use papilio::Modulus;

use crate::answer::Answer;
use crate::case::{Case, random_poly};
use crate::peers::{flint, ntl};
use crate::timing::Figures;

/// The size is the count of the outer polynomials × n.
pub fn compose_many(case: &Case) -> Result<Figures> {
    let ([count, n], field) = (case.size.dims()?, case.field()?);
    let [inner, f] = case.polys([n - 1, n])?;
    let outers = (0..count).map(|i| random_poly(field, n - 1, 10 + i as u64));
    let outers = outers.collect::<Result<Vec<_>>>()?;
    let ([g, modulus], theirs) =
        ([&inner, &f].map(flint::Poly::from), outers.iter().map(flint::Poly::from));
    let theirs: Vec<_> = theirs.collect();
    case.race(
        || Modulus::new(&f)?.compose_many(&outers, &inner).map(Each),
        || {
            let inverse = modulus.reciprocal();
            let mut images: Vec<_> = (0..count).map(|_| flint::Poly::zero(g.modulus())).collect();
            // SAFETY: both lists have `count` initialised polynomials, and all operands are reduced.
            unsafe {
                sys::nmod_poly_compose_mod_brent_kung_vec_preinv(
                    images.as_mut_ptr().cast(),
                    theirs.as_ptr().cast(),
                    count as _,
                    count as _,
                    g.as_ptr(),
                    modulus.as_ptr(),
                    inverse.as_ptr(),
                );
            }
            Each(images)
        },
    )
}

/// Several answers.
struct Each<A>(Vec<A>);

impl<A: Answer> Answer for Each<A> {
    fn lists(self, case: &Case) -> Result<Vec<Vec<u64>>> {
        let lists = self.0.into_iter().map(|answer| answer.lists(case));
        Ok(lists.collect::<Result<Vec<_>>>()?.concat())
    }
}

pub fn minimal_polynomial(case: &Case) -> Result<Figures> {
    let [a, f] = case.polys([case.n()? - 1, case.n()?])?;
    let f = f.monic();
    ntl::race(
        case,
        [&a, &f],
        || Modulus::new(&f)?.minimal_polynomial(&a),
        |[a, f]| a.minimal_polynomial(f),
    )
}

pub fn trace(case: &Case) -> Result<Figures> {
    let [a, f] = case.polys([case.n()? - 1, case.n()?])?;
    let f = f.monic();
    ntl::race(case, [&a, &f], || Modulus::new(&f)?.trace(&a), |[a, f]| a.trace(f))
}
