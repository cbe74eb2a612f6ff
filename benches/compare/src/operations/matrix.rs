//! Polynomial matrices. A size is rows × columns × length.

use std::mem::MaybeUninit;

use anyhow::{Result, ensure};
use flint3_sys as sys;
use papilio::{Poly, PolyMatrix};

use crate::answer::Answer;
use crate::case::{Case, random_poly};
use crate::peers::flint;
use crate::timing::Figures;

/// An initialised `nmod_poly_mat_t`.
struct FlintMatrix(sys::nmod_poly_mat_struct);

impl FlintMatrix {
    fn zero(rows: usize, columns: usize, modulus: u64) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: the call initialises `raw`.
        unsafe {
            sys::nmod_poly_mat_init(raw.as_mut_ptr(), rows as i64, columns as i64, modulus);
            Self(raw.assume_init())
        }
    }

    /// The entries, row by row. They are contiguous in a matrix that is no window.
    fn entries(&self) -> impl Iterator<Item = *mut sys::nmod_poly_struct> {
        (0..(self.0.r * self.0.c) as usize).map(|index| self.0.entries.wrapping_add(index))
    }
}

impl From<&PolyMatrix> for FlintMatrix {
    fn from(matrix: &PolyMatrix) -> Self {
        let copy = Self::zero(matrix.rows(), matrix.columns(), matrix.field().modulus());
        for (place, entry) in copy.entries().zip(matrix.entries()) {
            // SAFETY: two initialised polynomials with one modulus.
            unsafe { sys::nmod_poly_set(place, flint::Poly::from(entry).as_ptr()) };
        }
        copy
    }
}

impl Drop for FlintMatrix {
    fn drop(&mut self) {
        // SAFETY: the matrix is initialised, and is not used again.
        unsafe { sys::nmod_poly_mat_clear(&mut self.0) }
    }
}

impl Answer for FlintMatrix {
    fn lists(self, _: &Case) -> Result<Vec<Vec<u64>>> {
        // SAFETY: each entry is initialised, and its wrapper is transparent.
        Ok(self
            .entries()
            .map(|entry| unsafe { (*entry.cast::<flint::Poly>()).to_ints() })
            .collect())
    }
}

impl Answer for PolyMatrix {
    fn lists(self, _: &Case) -> Result<Vec<Vec<u64>>> {
        Ok(self.entries().iter().map(Poly::to_ints).collect())
    }
}

fn random(case: &Case, first_seed: u64) -> Result<PolyMatrix> {
    let (field, [rows, columns, len]) = (case.field()?, case.size.dims()?);
    let entries = (first_seed..).take(rows * columns).map(|seed| random_poly(field, len, seed));
    Ok(PolyMatrix::new(field, rows, columns, entries.collect::<Result<_>>()?)?)
}

/// A matrix times the transpose of another, against the fastest of FLINT's three routines. Its
/// default, `nmod_poly_mat_mul`, picks one of them, and not always that one.
pub fn mul(case: &Case) -> Result<Figures> {
    let (a, b) = (random(case, 1)?, random(case, 1 << 32)?.transpose());
    let (prime, [_, _, len]) = (a.field().modulus(), case.size.dims()?);
    let [x, y] = [&a, &b].map(FlintMatrix::from);
    let by = |routine: unsafe extern "C" fn(_, _, _)| {
        let mut product = FlintMatrix::zero(a.rows(), b.columns(), prime);
        // SAFETY: three initialised matrices with one modulus, whose shapes fit.
        unsafe { routine(&raw mut product.0, &raw const x.0, &raw const y.0) };
        product
    };
    let routines = [
        sys::nmod_poly_mat_mul_classical,
        sys::nmod_poly_mat_mul_KS,
        sys::nmod_poly_mat_mul_interpolate,
    ]
    .map(|routine| move || by(routine));
    // The last aborts unless the field has a point for each coefficient.
    let has_points = prime >= 2 * len as u64 - 1;
    case.race_fastest(|| a.try_mul(&b), if has_points { &routines } else { &routines[..2] })
}

/// Against the faster of FLINT's elimination and its interpolation. The second takes Horner's rule
/// at each point, and so is quadratic in the length.
pub fn determinant(case: &Case) -> Result<Figures> {
    let matrix = random(case, 1)?;
    ensure!(matrix.rows() == matrix.columns(), "the matrix is not square");
    let (theirs, zero) =
        (FlintMatrix::from(&matrix), flint::Poly::from(&Poly::zero(matrix.field())));
    let by = |routine: unsafe extern "C" fn(_, _)| {
        // SAFETY: an initialised square matrix, and a polynomial with its modulus.
        zero.output(|d| unsafe { routine(d, &raw const theirs.0) })
    };
    let routines = [sys::nmod_poly_mat_det_fflu, sys::nmod_poly_mat_det_interpolate];
    case.race_fastest(|| matrix.determinant(), &routines.map(|routine| move || by(routine)))
}
