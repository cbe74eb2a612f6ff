//! Power series modulo x^n. Each result has at most n words.

use crate::field::{FieldHandle, field_of};
use crate::memory::{Buffer, poly, put};
use crate::status::{Status, guard};

/// 1/a modulo x^n. Every series result has at most n words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_inv_series(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    n: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        put(out, poly(field, a, a_len, "a")?.inv_series(n)?)
    })
}

/// log(a) modulo x^n, for a(0) = 1 and n <= p.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_log_series(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    n: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        put(out, poly(field, a, a_len, "a")?.log_series(n)?)
    })
}

/// exp(a) modulo x^n, for a(0) = 0 and n <= p.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_exp_series(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    n: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        put(out, poly(field, a, a_len, "a")?.exp_series(n)?)
    })
}

/// The square root modulo x^n whose lowest coefficient is the smaller.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_sqrt_series(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    n: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        put(out, poly(field, a, a_len, "a")?.sqrt_series(n)?)
    })
}

/// The series g with a(g) = x modulo x^n, for a(0) = 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_revert_series(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    n: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        put(out, poly(field, a, a_len, "a")?.revert_series(n)?)
    })
}

/// a/b modulo x^n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_div_series(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    n: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        put(out, a.div_series(&b, n)?)
    })
}

/// a(b) modulo x^n, for b(0) = 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_compose_series(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    n: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        put(out, a.compose_series(&b, n)?)
    })
}

/// a^exponent modulo x^n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_pow_series(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    exponent: u64,
    n: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        put(out, poly(field, a, a_len, "a")?.pow_series(exponent, n)?)
    })
}
