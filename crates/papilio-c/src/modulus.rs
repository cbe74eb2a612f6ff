//! Arithmetic modulo a prepared polynomial.

use papilio::Modulus;

use crate::field::{FieldHandle, field_of};
use crate::memory::{Buffer, array, poly, put};
use crate::owned::{free, give, handle};
use crate::status::{Status, guard};

/// A polynomial, prepared for arithmetic modulo it. Results are shorter than it.
#[derive(Debug)]
pub struct ModulusHandle(Modulus);

/// Prepares a, which must not be zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_modulus_new(
    out: *mut *mut ModulusHandle,
    a: *const u64,
    a_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        give(out, ModulusHandle(Modulus::new(&poly(field, a, a_len, "a")?)?), ())
    })
}

/// Frees a modulus.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_modulus_free(modulus: *mut ModulusHandle) {
    // SAFETY: the caller gives up `modulus`, which is null or came from `give`.
    unsafe { free(modulus) };
}

/// The remainder of a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_modulus_reduce(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    modulus: *const ModulusHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `modulus`.
    guard(|| unsafe {
        let modulus = &handle(modulus, "modulus")?.0;
        let field = modulus.poly().field();
        put(out, modulus.reduce(&poly(field, a, a_len, "a")?)?)
    })
}

/// The remainder of a * b.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_modulus_mul(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    modulus: *const ModulusHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `b` and `modulus`.
    guard(|| unsafe {
        let modulus = &handle(modulus, "modulus")?.0;
        let field = modulus.poly().field();
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        put(out, modulus.mul(&a, &b)?)
    })
}

/// The remainder of a(b).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_modulus_compose(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    modulus: *const ModulusHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `b` and `modulus`.
    guard(|| unsafe {
        let modulus = &handle(modulus, "modulus")?.0;
        let field = modulus.poly().field();
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        put(out, modulus.compose(&a, &b)?)
    })
}

/// The remainder of a power of a. The exponent is given by its limbs, lowest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_modulus_pow(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    exponent: *const u64,
    exponent_len: usize,
    modulus: *const ModulusHandle,
) -> Status {
    // SAFETY: the caller vouches for the pointers. `exponent` is done with before the write.
    guard(|| unsafe {
        let modulus = &handle(modulus, "modulus")?.0;
        let field = modulus.poly().field();
        let exponent = array(exponent, exponent_len, "exponent")?;
        put(out, modulus.pow_words(&poly(field, a, a_len, "a")?, exponent)?)
    })
}
