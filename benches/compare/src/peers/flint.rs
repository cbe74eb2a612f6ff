//! FLINT's `nmod_poly`, and the vectors that its functions fill.

use std::mem::MaybeUninit;

use anyhow::Result;
use flint3_sys as sys;

use crate::answer::Answer;
use crate::case::Case;

pub fn set_threads(threads: u16) {
    // SAFETY: called on the main thread, with no work under way in FLINT.
    unsafe { sys::flint_set_num_threads(threads.into()) }
}

/// An initialised `nmod_poly_t`.
#[repr(transparent)]
pub struct Poly(sys::nmod_poly_struct);

impl Poly {
    /// The zero polynomial. FLINT allocates on the first write.
    #[inline]
    pub fn zero(modulus: sys::nmod_t) -> Self {
        Self(sys::nmod_poly_struct {
            coeffs: std::ptr::null_mut(),
            alloc: 0,
            length: 0,
            mod_: modulus,
        })
    }

    /// The polynomial with these reduced coefficients, in one allocation.
    pub fn new(prime: u64, values: impl ExactSizeIterator<Item = u64>) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: the first call initialises `raw`, and FLINT grows it as needed.
        unsafe {
            sys::nmod_poly_init2(raw.as_mut_ptr(), prime, values.len() as i64);
            for (value, i) in values.zip(0..) {
                sys::nmod_poly_set_coeff_ui(raw.as_mut_ptr(), i, value);
            }
            Self(raw.assume_init())
        }
    }

    /// A new polynomial over the same field, which `fill` hands to FLINT as an output. Like
    /// Papilio's results it is allocated within the call.
    #[inline]
    pub fn output(&self, fill: impl FnOnce(*mut sys::nmod_poly_struct)) -> Self {
        let mut result = Self::zero(self.modulus());
        fill(result.as_mut_ptr());
        result
    }

    #[inline]
    pub fn modulus(&self) -> sys::nmod_t {
        sys::nmod_t { ..self.0.mod_ }
    }

    #[inline]
    pub fn as_ptr(&self) -> *const sys::nmod_poly_struct {
        &self.0
    }

    #[inline]
    pub fn as_mut_ptr(&mut self) -> *mut sys::nmod_poly_struct {
        &mut self.0
    }

    /// The coefficients and their number, as a C function takes them.
    #[inline]
    pub fn raw_parts(&self) -> (*const u64, usize) {
        (self.0.coeffs, self.0.length as usize)
    }

    /// The inverse of the reversed polynomial, which the `_preinv` functions take. It is not zero.
    pub fn reciprocal(&self) -> Self {
        let len = self.0.length;
        // SAFETY: initialised polynomials with one modulus, and the reversed one starts with a unit.
        unsafe {
            let reverse = self.output(|out| sys::nmod_poly_reverse(out, self.as_ptr(), len));
            self.output(|out| sys::nmod_poly_inv_series(out, reverse.as_ptr(), len))
        }
    }

    pub fn to_ints(&self) -> Vec<u64> {
        // SAFETY: the polynomial is initialised, and any index may be read.
        (0..self.0.length).map(|i| unsafe { sys::nmod_poly_get_coeff_ui(&self.0, i) }).collect()
    }
}

impl From<&papilio::Poly> for Poly {
    fn from(poly: &papilio::Poly) -> Self {
        Self::new(poly.field().modulus(), poly.to_ints().into_iter())
    }
}

impl Drop for Poly {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised, and is not used again.
        unsafe { sys::nmod_poly_clear(&mut self.0) }
    }
}

impl Answer for Poly {
    fn lists(self, _: &Case) -> Result<Vec<Vec<u64>>> {
        Ok(vec![self.to_ints()])
    }
}

/// A new vector of `len` words that FLINT fills, without the cost of clearing it first.
///
/// # Safety
/// `fill` must write exactly `len` words.
pub unsafe fn output_vector(len: usize, fill: impl FnOnce(*mut u64)) -> Vec<u64> {
    let mut words = Vec::with_capacity(len);
    fill(words.as_mut_ptr());
    // SAFETY: the caller has initialised them.
    unsafe { words.set_len(len) };
    words
}
