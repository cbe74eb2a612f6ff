//! Power series modulo x^n. Each result has at most n words.

use papilio::Error;
use papilio_poly::internal::{write_inverse_need, write_scaled_inverse};
use papilio_runtime::internal::{self as runtime, Need, Scratch};

use crate::field::{FieldHandle, field_at, field_of};
use crate::memory::{Buffer, INVERSE_RADIX, operand, poly, put, put_words};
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
        let (field, mut scratch) = (field_at(field)?, Scratch::new());
        let a = operand(field, (a, a_len))?;
        let unit = field
            .inv(a.first().copied().unwrap_or_default())
            .map_err(|_| Error::SeriesNotInvertible)?;
        Need::request_for(n, || runtime::Buffer::need(n) + write_inverse_need(*field, a.len(), n))?;
        let inverse = scratch.take(n);
        // The inverse is R/a, and the word of 1/(a·R) is wanted.
        write_scaled_inverse(*field, a, unit, field.mul(INVERSE_RADIX, INVERSE_RADIX), inverse);
        put_words([(out, inverse)])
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
