//! NTL's `zz_pX`, through the shim in `ntl.cpp`. Several builds of it may be linked.

use std::ffi::{c_long, c_void};

use anyhow::{Result, ensure};

use crate::answer::Answer;
use crate::case::{Case, Skip};
use crate::timing::Figures;

type Raw = *mut c_void;

/// The shim's table for one build of NTL.
#[repr(C)]
struct Build {
    set_threads: extern "C" fn(threads: c_long),
    modulus_bits: extern "C" fn() -> c_long,
    max_log_len: extern "C" fn() -> c_long,
    set_modulus: extern "C" fn(prime: c_long, transform_directly: bool),
    poly_new: unsafe extern "C" fn(values: *const u64, len: c_long) -> Raw,
    poly_free: unsafe extern "C" fn(poly: Raw),
    poly_len: unsafe extern "C" fn(poly: Raw) -> c_long,
    poly_coeff: unsafe extern "C" fn(poly: Raw, index: c_long) -> u64,
    multiply: unsafe extern "C" fn(a: Raw, b: Raw) -> Raw,
    div_rem: unsafe extern "C" fn(remainder: *mut Raw, a: Raw, b: Raw) -> Raw,
    inv_series: unsafe extern "C" fn(f: Raw, len: c_long) -> Raw,
    gcd: unsafe extern "C" fn(a: Raw, b: Raw) -> Raw,
    factor: unsafe extern "C" fn(factors: *mut Raw, counts: *mut u64, monic: Raw) -> c_long,
    minimal_polynomial: unsafe extern "C" fn(a: Raw, monic: Raw) -> Raw,
    trace: unsafe extern "C" fn(a: Raw, monic: Raw) -> u64,
}

// Defines `BUILDS` and `HAS_AVX512`.
include!(concat!(env!("OUT_DIR"), "/ntl_builds.rs"));

pub fn set_threads(threads: u16) {
    BUILDS.iter().for_each(|build| (build.set_threads)(threads.into()));
}

/// Papilio against the fastest build of NTL that takes the operands.
pub fn race<const N: usize, A: Answer, B: Answer>(
    case: &Case,
    operands: [&papilio::Poly; N],
    ours: impl Fn() -> A,
    theirs: impl Fn(&[Poly; N]) -> B,
) -> Result<Figures> {
    let theirs = &theirs;
    let converted = BUILDS.iter().filter_map(|build| build.convert(operands));
    let calls: Vec<_> = converted.map(|polys| move || theirs(&polys)).collect();
    ensure!(!calls.is_empty(), Skip("the prime or the length is too large for NTL".into()));
    case.race_fastest(ours, &calls)
}

impl Build {
    /// Sets the modulus for this thread and converts the operands, if this build can take them.
    /// NTL transforms modulo the prime itself if that has roots for the longest product.
    fn convert<const N: usize>(&'static self, operands: [&papilio::Poly; N]) -> Option<[Poly; N]> {
        let field = operands[0].field();
        let longest = operands.iter().map(|poly| poly.len()).max().unwrap_or(0);
        let log_len = (2 * longest).next_power_of_two().ilog2();
        let is_too_wide = field.modulus() >> (self.modulus_bits)() != 0;
        if is_too_wide || c_long::from(log_len) > (self.max_log_len)() {
            return None;
        }
        // UserFFTInit refuses the primes up to 7.
        let directly = field.two_adicity() >= log_len && field.modulus() > 7;
        (self.set_modulus)(field.modulus() as c_long, directly);
        Some(operands.map(|poly| {
            let values = poly.to_ints();
            // SAFETY: the pointer and the length are those of one vector.
            self.own(unsafe { (self.poly_new)(values.as_ptr(), values.len() as c_long) })
        }))
    }

    fn own(&'static self, raw: Raw) -> Poly {
        Poly { build: self, raw }
    }
}

/// An owned `zz_pX`. [`race`] hands out those of one build at a time.
pub struct Poly {
    build: &'static Build,
    raw: Raw,
}

impl Poly {
    pub fn mul(&self, other: &Self) -> Self {
        // SAFETY: both polynomials are live.
        self.build.own(unsafe { (self.build.multiply)(self.raw, other.raw) })
    }

    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let mut remainder = std::ptr::null_mut();
        // SAFETY: both polynomials are live, and the shim sets `remainder`.
        let quotient = unsafe { (self.build.div_rem)(&mut remainder, self.raw, divisor.raw) };
        (self.build.own(quotient), self.build.own(remainder))
    }

    pub fn inv_series(&self, len: usize) -> Self {
        // SAFETY: the polynomial is live.
        self.build.own(unsafe { (self.build.inv_series)(self.raw, len as c_long) })
    }

    pub fn gcd(&self, other: &Self) -> Self {
        // SAFETY: both polynomials are live.
        self.build.own(unsafe { (self.build.gcd)(self.raw, other.raw) })
    }

    pub fn minimal_polynomial(&self, monic: &Self) -> Self {
        // SAFETY: both polynomials are live.
        self.build.own(unsafe { (self.build.minimal_polynomial)(self.raw, monic.raw) })
    }

    pub fn trace(&self, monic: &Self) -> u64 {
        // SAFETY: both polynomials are live.
        unsafe { (self.build.trace)(self.raw, monic.raw) }
    }

    /// The factors of a monic polynomial, with their multiplicities.
    pub fn factor(&self) -> Vec<(Self, u64)> {
        let room = self.len() as usize;
        let (mut factors, mut counts) = (vec![std::ptr::null_mut(); room], vec![0; room]);
        // SAFETY: there are fewer factors than coefficients.
        let found =
            unsafe { (self.build.factor)(factors.as_mut_ptr(), counts.as_mut_ptr(), self.raw) };
        let factors = factors.into_iter().take(found as usize);
        factors.map(|raw| self.build.own(raw)).zip(counts).collect()
    }

    fn len(&self) -> c_long {
        // SAFETY: the polynomial is live.
        unsafe { (self.build.poly_len)(self.raw) }
    }
}

impl Drop for Poly {
    fn drop(&mut self) {
        // SAFETY: the polynomial is live, and is not used again.
        unsafe { (self.build.poly_free)(self.raw) }
    }
}

impl Answer for Poly {
    fn lists(self, _: &Case) -> Result<Vec<Vec<u64>>> {
        // SAFETY: the polynomial is live.
        Ok(vec![(0..self.len()).map(|i| unsafe { (self.build.poly_coeff)(self.raw, i) }).collect()])
    }
}
