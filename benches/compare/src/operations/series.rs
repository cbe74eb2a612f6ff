//! Power series to n coefficients, from n coefficients.

use anyhow::Result;
use flint3_sys as sys;
use papilio::{Poly, Trig};

use crate::case::Case;
use crate::peers::{flint, ntl};
use crate::timing::Figures;

type FlintFunction =
    unsafe extern "C" fn(*mut sys::nmod_poly_struct, *const sys::nmod_poly_struct, sys::slong);

/// A random series with this constant term.
fn series(case: &Case, constant: u64) -> Result<Poly> {
    let [f] = case.polys([case.n()?])?;
    Ok(&f - f.truncate(1) + Poly::from_ints(f.field(), [constant]))
}

fn against_flint(
    case: &Case,
    constant: u64,
    ours: fn(&Poly, usize) -> papilio::Result<Poly>,
    theirs: FlintFunction,
) -> Result<Figures> {
    let (f, n) = (series(case, constant)?, case.n()?);
    let x = flint::Poly::from(&f);
    // SAFETY: two initialised polynomials with one modulus, and the constant term that is needed.
    case.race(|| ours(&f, n), || x.output(|g| unsafe { theirs(g, x.as_ptr(), n as sys::slong) }))
}

pub fn inv(case: &Case) -> Result<Figures> {
    if case.peer == "flint" {
        return against_flint(case, 1, Poly::inv_series, sys::nmod_poly_inv_series);
    }
    let (f, n) = (series(case, 1)?, case.n()?);
    ntl::race(case, [&f], || f.inv_series(n), |[x]| x.inv_series(n))
}

pub fn log(case: &Case) -> Result<Figures> {
    against_flint(case, 1, Poly::log_series, sys::nmod_poly_log_series)
}

pub fn exp(case: &Case) -> Result<Figures> {
    against_flint(case, 0, Poly::exp_series, sys::nmod_poly_exp_series)
}

pub fn sqrt(case: &Case) -> Result<Figures> {
    against_flint(case, 1, Poly::sqrt_series, sys::nmod_poly_sqrt_series)
}

pub fn revert(case: &Case) -> Result<Figures> {
    against_flint(case, 0, Poly::revert_series, sys::nmod_poly_revert_series)
}

pub fn compose(case: &Case) -> Result<Figures> {
    let (n, inner) = (case.n()?, series(case, 0)?);
    let [_, outer] = case.polys([1, n])?;
    let [x, y] = [&outer, &inner].map(flint::Poly::from);
    case.race(
        || outer.compose_series(&inner, n),
        || {
            // SAFETY: three initialised polynomials with one modulus; the inner one starts with 0.
            x.output(|h| unsafe {
                sys::nmod_poly_compose_series(h, x.as_ptr(), y.as_ptr(), n as _)
            })
        },
    )
}

pub fn sin(case: &Case) -> Result<Figures> {
    against_flint(case, 0, |f, n| f.trig_series(Trig::Sin, n), sys::nmod_poly_sin_series)
}

pub fn power_sums(case: &Case) -> Result<Figures> {
    let ours = |f: &Poly, n| f.power_sums(n).map(|sums| Poly::new(f.field(), sums));
    against_flint(case, 1, ours, sys::nmod_poly_power_sums)
}

pub fn from_power_sums(case: &Case) -> Result<Figures> {
    let sums = series(case, case.n()? as u64 - 1)?;
    let x = flint::Poly::from(&sums);
    case.race(
        || Poly::from_power_sums(sums.field(), sums.coeffs()),
        // SAFETY: two initialised polynomials with one modulus, which exceeds the degree.
        || x.output(|f| unsafe { sys::nmod_poly_power_sums_to_poly(f, x.as_ptr()) }),
    )
}

/// The root has length n.
pub fn exact_sqrt(case: &Case) -> Result<Figures> {
    let f = series(case, 1)?.square();
    let x = flint::Poly::from(&f);
    // SAFETY: two initialised polynomials with one modulus.
    case.race(|| f.sqrt(), || x.output(|root| _ = unsafe { sys::nmod_poly_sqrt(root, x.as_ptr()) }))
}
