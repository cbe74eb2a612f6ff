//! Roots and factors, and the modular powers and compositions under them.

use std::mem::MaybeUninit;

use anyhow::Result;
use flint3_sys as sys;
use papilio::{Elem, Modulus, Poly};

use crate::answer::Answer;
use crate::case::Case;
use crate::peers::{flint, ntl};
use crate::timing::Figures;

/// A product of n distinct linear factors.
pub fn roots(case: &Case) -> Result<Figures> {
    let f = Poly::from_roots(case.field()?, &case.points(case.n()?)?);
    let x = flint::Poly::from(&f);
    // SAFETY: both arguments are initialised, and the polynomial is not zero.
    let theirs = || FlintFactors::new(|out| unsafe { sys::nmod_poly_roots(out, x.as_ptr(), 0) });
    case.race(|| f.roots(), theirs)
}

/// A random monic polynomial of length n.
pub fn factor(case: &Case) -> Result<Figures> {
    let f = case.polys([case.n()?])?[0].monic();
    if case.peer == "ntl" {
        return ntl::race(case, [&f], || f.factor(), |[x]| x.factor());
    }
    let x = flint::Poly::from(&f);
    // SAFETY: both arguments are initialised, and the polynomial is not zero.
    let theirs = || FlintFactors::new(|out| _ = unsafe { sys::nmod_poly_factor(out, x.as_ptr()) });
    case.race(|| f.factor(), theirs)
}

/// The size is the count of the irreducible factors × their degree.
pub fn equal_degree(case: &Case) -> Result<Figures> {
    let ([count, degree], field) = (case.size.dims()?, case.field()?);
    let factors = (0..count).map(|seed| Poly::random_irreducible(field, degree, seed as u64));
    let f: Poly = factors.product::<papilio::Result<_>>()?;
    let x = flint::Poly::from(&f);
    let once =
        |factors: Vec<Poly>| factors.into_iter().map(|factor| (factor, 1)).collect::<Vec<_>>();
    // SAFETY: both arguments are initialised, and the factors have that degree.
    let split = |out| unsafe { sys::nmod_poly_factor_equal_deg(out, x.as_ptr(), degree as _) };
    case.race(|| f.equal_degree_factors(degree).map(once), || FlintFactors::new(split))
}

/// The test of an irreducible polynomial of degree n.
pub fn irreducible(case: &Case) -> Result<Figures> {
    let f = Poly::random_irreducible(case.field()?, case.n()?, 0)?;
    let x = flint::Poly::from(&f);
    // SAFETY: the polynomial is initialised.
    case.race(
        || f.is_irreducible().map(u64::from),
        || unsafe { sys::nmod_poly_is_irreducible(x.as_ptr()) as u64 },
    )
}

/// A residue to the power p, modulo a polynomial of length n.
pub fn pow_mod(case: &Case) -> Result<Figures> {
    let (n, p) = (case.n()?, case.field()?.modulus());
    let [a, f] = case.polys([n - 1, n])?;
    let [x, modulus] = [&a, &f].map(flint::Poly::from);
    case.race(
        || a.pow_mod(p, &f),
        || {
            // SAFETY: initialised polynomials with one modulus; the base is reduced.
            unsafe {
                let inverse = modulus.reciprocal();
                let (f, inverse) = (modulus.as_ptr(), inverse.as_ptr());
                x.output(|out| {
                    sys::nmod_poly_powmod_ui_binexp_preinv(out, x.as_ptr(), p, f, inverse)
                })
            }
        },
    )
}

/// One residue at another, modulo a polynomial of length n.
pub fn compose_mod(case: &Case) -> Result<Figures> {
    let n = case.n()?;
    let [a, b, f] = case.polys([n - 1, n - 1, n])?;
    let [x, y, z] = [&a, &b, &f].map(flint::Poly::from);
    case.race(
        || Modulus::new(&f)?.compose(&a, &b),
        || {
            // SAFETY: four initialised polynomials with one modulus; the last is not zero.
            x.output(|h| unsafe {
                sys::nmod_poly_compose_mod(h, x.as_ptr(), y.as_ptr(), z.as_ptr())
            })
        },
    )
}

/// An initialised `nmod_poly_factor_t`.
pub struct FlintFactors(sys::nmod_poly_factor_struct);

impl FlintFactors {
    pub fn new(fill: impl FnOnce(*mut sys::nmod_poly_factor_struct)) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: the call initialises `raw`.
        let mut factors = unsafe {
            sys::nmod_poly_factor_init(raw.as_mut_ptr());
            Self(raw.assume_init())
        };
        fill(&mut factors.0);
        factors
    }
}

impl Drop for FlintFactors {
    fn drop(&mut self) {
        // SAFETY: the list is initialised, and is not used again.
        unsafe { sys::nmod_poly_factor_clear(&mut self.0) }
    }
}

/// The coefficients of each factor followed by its multiplicity, in one order for all sides.
fn sorted(factors: impl Iterator<Item = (Vec<u64>, u64)>) -> Result<Vec<Vec<u64>>> {
    let mut lists: Vec<_> = factors.map(|(values, count)| [values, vec![count]].concat()).collect();
    lists.sort();
    Ok(lists)
}

impl Answer for FlintFactors {
    fn lists(self, _: &Case) -> Result<Vec<Vec<u64>>> {
        // SAFETY: the list has `num` initialised factors and exponents.
        sorted((0..self.0.num as usize).map(|i| unsafe {
            let factor = &*self.0.p.add(i);
            let values = std::slice::from_raw_parts(factor.coeffs, factor.length as usize);
            (values.to_vec(), *self.0.exp.add(i) as u64)
        }))
    }
}

impl Answer for Vec<(Poly, usize)> {
    fn lists(self, _: &Case) -> Result<Vec<Vec<u64>>> {
        sorted(self.into_iter().map(|(factor, count)| (factor.to_ints(), count as u64)))
    }
}

impl Answer for Vec<(Elem, usize)> {
    fn lists(self, case: &Case) -> Result<Vec<Vec<u64>>> {
        let field = case.field()?;
        let linear = |(root, count)| (Poly::from_roots(field, &[root]), count);
        self.into_iter().map(linear).collect::<Vec<_>>().lists(case)
    }
}

impl Answer for Vec<(ntl::Poly, u64)> {
    fn lists(self, case: &Case) -> Result<Vec<Vec<u64>>> {
        let values = |(factor, count): (ntl::Poly, _)| Ok((factor.lists(case)?.concat(), count));
        sorted(self.into_iter().map(values).collect::<Result<Vec<_>>>()?.into_iter())
    }
}
