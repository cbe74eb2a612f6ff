//! Evaluation and interpolation at n arbitrary points. Both sides build their tree on the clock.
//! NTL is no peer here: its routines for `zz_pX` are quadratic.

use anyhow::Result;
use flint3_sys as sys;
use papilio::Poly;

use crate::case::Case;
use crate::peers::flint;
use crate::timing::Figures;

/// Of FLINT's default routine and its fast one, those that differ: from 32 points up, the first
/// calls the second.
fn distinct<T>(n: usize, routines: &[T; 2]) -> &[T] {
    if n < 32 { routines } else { &routines[..1] }
}

pub fn evaluate(case: &Case) -> Result<Figures> {
    let n = case.n()?;
    let ([f], points) = (case.polys([n])?, case.points(n)?);
    let ours = || f.evaluate_many(&points);
    if case.peer != "flint" {
        return case.race_one_thread(ours);
    }
    let (xs, f) = (f.field().values(&points), flint::Poly::from(&f));
    // SAFETY: either function reads n points and writes n values.
    let by = |function: unsafe extern "C" fn(_, _, _, _)| unsafe {
        flint::output_vector(n, |ys| function(ys, f.as_ptr(), xs.as_ptr(), n as i64))
    };
    let routines = [sys::nmod_poly_evaluate_nmod_vec, sys::nmod_poly_evaluate_nmod_vec_fast]
        .map(|routine| move || by(routine));
    case.race_fastest(ours, distinct(n, &routines))
}

pub fn interpolate(case: &Case) -> Result<Figures> {
    let (field, n) = (case.field()?, case.n()?);
    let (points, values) = (case.points(n)?, field.random_elems(n, 1)?);
    let ours = || Poly::interpolate(field, &points, &values);
    if case.peer != "flint" {
        return case.race_one_thread(ours);
    }
    let (xs, ys) = (field.values(&points), field.values(&values));
    let zero = flint::Poly::from(&Poly::zero(field));
    let by = |function: unsafe extern "C" fn(_, _, _, _)| {
        // SAFETY: either function reads n distinct points and n values.
        zero.output(|f| unsafe { function(f, xs.as_ptr(), ys.as_ptr(), n as i64) })
    };
    let routines = [sys::nmod_poly_interpolate_nmod_vec, sys::nmod_poly_interpolate_nmod_vec_fast]
        .map(|routine| move || by(routine));
    case.race_fastest(ours, distinct(n, &routines))
}
