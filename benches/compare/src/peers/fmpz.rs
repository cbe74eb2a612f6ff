//! FLINT's integers, integer polynomials and CRT bases.

use std::mem::MaybeUninit;

use anyhow::Result;
use flint3_sys as sys;
use papilio::{IBig, IntPoly, UBig};

use crate::answer::Answer;
use crate::case::Case;

/// An initialised `fmpz_t`.
pub struct Integer(sys::fmpz);

impl Integer {
    /// A new integer, which `fill` hands to FLINT as an output.
    pub fn output(fill: impl FnOnce(*mut sys::fmpz)) -> Self {
        let mut result = Self(0);
        fill(&mut result.0);
        result
    }

    pub fn as_ptr(&self) -> *const sys::fmpz {
        &self.0
    }

    fn value(&self) -> IBig {
        // SAFETY: both integers are initialised, and `words` has room for the magnitude.
        unsafe {
            let size = Self::output(|size| sys::fmpz_abs(size, &self.0));
            let mut words = vec![0; sys::fmpz_size(&size.0) as usize + 1];
            sys::fmpz_get_ui_array(words.as_mut_ptr(), words.len() as i64, &size.0);
            UBig::from_words(&words) * IBig::from(sys::fmpz_sgn(&self.0))
        }
    }
}

impl From<&IBig> for Integer {
    fn from(value: &IBig) -> Self {
        let words = [value.as_sign_words().1, &[0]].concat();
        // SAFETY: the output is initialised, and there is at least one word.
        Self::output(|out| unsafe {
            sys::fmpz_set_ui_array(out, words.as_ptr(), words.len() as i64);
            if *value < IBig::ZERO {
                sys::fmpz_neg(out, out);
            }
        })
    }
}

impl Drop for Integer {
    fn drop(&mut self) {
        // SAFETY: the integer is initialised, and is not used again.
        unsafe { sys::fmpz_clear(&mut self.0) }
    }
}

/// An initialised `fmpz_poly_t`.
pub struct Poly(sys::fmpz_poly_struct);

impl Poly {
    /// A new polynomial, which `fill` hands to FLINT as an output.
    pub fn output(fill: impl FnOnce(*mut sys::fmpz_poly_struct)) -> Self {
        let mut result =
            Self(sys::fmpz_poly_struct { coeffs: std::ptr::null_mut(), alloc: 0, length: 0 });
        fill(&mut result.0);
        result
    }

    pub fn as_ptr(&self) -> *const sys::fmpz_poly_struct {
        &self.0
    }
}

impl From<&IntPoly> for Poly {
    fn from(poly: &IntPoly) -> Self {
        Self::output(|out| {
            for (coeff, exponent) in poly.coeffs().zip(0..) {
                // SAFETY: both are initialised, and FLINT grows the polynomial as needed.
                unsafe {
                    sys::fmpz_poly_set_coeff_fmpz(out, exponent, Integer::from(&coeff).as_ptr())
                }
            }
        })
    }
}

impl Drop for Poly {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised, and is not used again.
        unsafe { sys::fmpz_poly_clear(&mut self.0) }
    }
}

/// An `fmpz_comb_t` with its scratch.
pub struct Comb {
    comb: Box<MaybeUninit<sys::fmpz_comb_struct>>,
    scratch: *mut sys::fmpz_comb_temp_struct,
    len: usize,
}

impl Comb {
    pub fn new(primes: &[u64]) -> Self {
        let mut comb = Box::new_uninit();
        let scratch = Box::into_raw(Box::<sys::fmpz_comb_temp_struct>::new_uninit()).cast();
        // SAFETY: each call initialises its first argument.
        unsafe {
            sys::fmpz_comb_init(comb.as_mut_ptr(), primes.as_ptr(), primes.len() as i64);
            sys::fmpz_comb_temp_init(scratch, comb.as_ptr());
        }
        Self { comb, scratch, len: primes.len() }
    }

    pub fn reduce(&self, integer: &Integer) -> Vec<u64> {
        // SAFETY: FLINT writes a word for each prime, and no other thread has the scratch.
        unsafe {
            super::flint::output_vector(self.len, |out| {
                sys::fmpz_multi_mod_ui(out, integer.as_ptr(), self.comb.as_ptr(), self.scratch)
            })
        }
    }

    pub fn reconstruct_signed(&self, residues: &[u64]) -> Integer {
        assert_eq!(residues.len(), self.len);
        // SAFETY: FLINT reads a word for each prime, and no other thread has the scratch.
        Integer::output(|out| unsafe {
            sys::fmpz_multi_CRT_ui(out, residues.as_ptr(), self.comb.as_ptr(), self.scratch, 1)
        })
    }
}

impl Drop for Comb {
    fn drop(&mut self) {
        // SAFETY: both are initialised and not used again, and the scratch came from a box.
        unsafe {
            sys::fmpz_comb_temp_clear(self.scratch);
            drop(Box::from_raw(self.scratch));
            sys::fmpz_comb_clear(self.comb.as_mut_ptr());
        }
    }
}

/// The words of the magnitude, then the sign.
fn list(integer: IBig) -> Vec<u64> {
    [integer.as_sign_words().1, &[u64::from(integer < IBig::ZERO)]].concat()
}

impl Answer for IBig {
    fn lists(self, _: &Case) -> Result<Vec<Vec<u64>>> {
        Ok(vec![list(self)])
    }
}

impl Answer for IntPoly {
    fn lists(self, _: &Case) -> Result<Vec<Vec<u64>>> {
        Ok(self.coeffs().map(list).collect())
    }
}

impl Answer for Integer {
    fn lists(self, case: &Case) -> Result<Vec<Vec<u64>>> {
        self.value().lists(case)
    }
}

impl Answer for Poly {
    fn lists(self, _: &Case) -> Result<Vec<Vec<u64>>> {
        let coeff = |i| {
            // SAFETY: both are initialised, and any index may be read.
            Integer::output(|c| unsafe { sys::fmpz_poly_get_coeff_fmpz(c, &self.0, i) })
        };
        Ok((0..self.0.length).map(|i| list(coeff(i).value())).collect())
    }
}
