//! Arithmetic of polynomials, and their gcds.

use papilio_runtime::internal::Need;

use crate::field::{FieldHandle, field_of};
use crate::memory::{Buffer, coeffs, elem, elems, fill, poly, put, store};
use crate::status::{Status, guard};

/// a + b: at most max(a_len, b_len) words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_add(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        put(out, a.try_add(&b)?)
    })
}

/// a - b: at most max(a_len, b_len) words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_sub(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        put(out, a.try_sub(&b)?)
    })
}

/// a * b: at most a_len + b_len - 1 words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_mul(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let is_square = (a, a_len) == (b, b_len);
        let a = poly(field, a, a_len, "a")?;
        put(out, if is_square { a.try_mul(&a)? } else { a.try_mul(&poly(field, b, b_len, "b")?)? })
    })
}

/// a * b modulo x^n: at most n words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_mullow(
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
        put(out, a.mul_low(&b, n)?)
    })
}

/// a^exponent: at most (a_len - 1) * exponent + 1 words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_pow(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    exponent: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        put(out, poly(field, a, a_len, "a")?.pow(exponent)?)
    })
}

/// The derivative: fewer than a_len words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_derivative(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let a = poly(field, a, a_len, "a")?;
        Need::words(a.len()).request()?;
        put(out, a.derivative())
    })
}

/// a(x + offset): at most a_len words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_taylor_shift(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    offset: u64,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        put(out, poly(field, a, a_len, "a")?.try_taylor_shift(elem(field, offset, "`offset`")?)?)
    })
}

/// The quotient of a by b, of at most a_len words, and the remainder, of fewer than b_len.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_divrem(
    quotient: *mut Buffer,
    remainder: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `quotient`, `remainder`, `a`, `b` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        let (q, r) = a.div_rem(&b)?;
        fill([(quotient, coeffs(q)), (remainder, coeffs(r))])
    })
}

/// The monic gcd: at most max(a_len, b_len) words. That of 0 and 0 is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_gcd(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        put(out, a.gcd(&b)?)
    })
}

/// The monic gcd g, and the least s and t with s*a + t*b = g: at most max(a_len, b_len) words each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_xgcd(
    g: *mut Buffer,
    s: *mut Buffer,
    t: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `g`, `s`, `t`, `a`, `b` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        let (gcd, left, right) = a.xgcd(&b)?;
        fill([(g, coeffs(gcd)), (s, coeffs(left)), (t, coeffs(right))])
    })
}

/// The inverse of a modulo b: fewer than b_len words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_invmod(
    out: *mut Buffer,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        put(out, a.inv_mod(&b)?)
    })
}

/// The resultant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_resultant(
    out: *mut u64,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        let (a, b) = (poly(field, a, a_len, "a")?, poly(field, b, b_len, "b")?);
        store(out, field.value(a.resultant(&b)?))
    })
}

/// The monic minimal polynomial of a sequence, by Berlekamp-Massey: at most terms_len + 1 words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_poly_minpoly_sequence(
    out: *mut Buffer,
    terms: *const u64,
    terms_len: usize,
    field: *const FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for `out`, `terms` and `field`.
    guard(|| unsafe {
        let field = field_of(field)?;
        put(
            out,
            papilio::Poly::try_minimal_polynomial(
                field,
                &elems(field, terms, terms_len, "terms")?,
            )?,
        )
    })
}
