//! Polynomials over the integers.

use papilio::IntPoly;
use papilio_crt::internal::{pack, request_sum};

use crate::integer::{Int, Ints, give_integers, integers};
use crate::status::{Result, Status, guard};

unsafe fn int_poly(data: *const Int, len: usize, name: &str) -> Result<IntPoly> {
    // SAFETY: the caller vouches for `data` and the limbs.
    Ok(pack(&unsafe { integers(data, len, name) }?)?)
}

/// a + b in Z[x].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_zpoly_add(
    out: *mut *mut Ints,
    a: *const Int,
    a_len: usize,
    b: *const Int,
    b_len: usize,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `b`.
    guard(|| unsafe {
        let (a, b) = (int_poly(a, a_len, "a")?, int_poly(b, b_len, "b")?);
        request_sum(&a, &b)?;
        give_integers(out, (&a + &b).coeffs())
    })
}

/// a - b in Z[x].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_zpoly_sub(
    out: *mut *mut Ints,
    a: *const Int,
    a_len: usize,
    b: *const Int,
    b_len: usize,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `b`.
    guard(|| unsafe {
        let (a, b) = (int_poly(a, a_len, "a")?, int_poly(b, b_len, "b")?);
        request_sum(&a, &b)?;
        give_integers(out, (&a - &b).coeffs())
    })
}

/// a * b in Z[x].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_zpoly_mul(
    out: *mut *mut Ints,
    a: *const Int,
    a_len: usize,
    b: *const Int,
    b_len: usize,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `b`.
    guard(|| unsafe {
        let (a, b) = (int_poly(a, a_len, "a")?, int_poly(b, b_len, "b")?);
        give_integers(out, a.try_mul(&b)?.coeffs())
    })
}

/// a/b in Z[x], or PAPILIO_INVALID if b does not divide a.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_zpoly_divexact(
    out: *mut *mut Ints,
    a: *const Int,
    a_len: usize,
    b: *const Int,
    b_len: usize,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `b`.
    guard(|| unsafe {
        let (a, b) = (int_poly(a, a_len, "a")?, int_poly(b, b_len, "b")?);
        give_integers(out, a.div_exact(&b)?.coeffs())
    })
}

/// The gcd in Z[x], with a positive leading coefficient.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_zpoly_gcd(
    out: *mut *mut Ints,
    a: *const Int,
    a_len: usize,
    b: *const Int,
    b_len: usize,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `b`.
    guard(|| unsafe {
        let (a, b) = (int_poly(a, a_len, "a")?, int_poly(b, b_len, "b")?);
        give_integers(out, a.gcd(&b)?.coeffs())
    })
}

/// The resultant, as a list of one integer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_zpoly_resultant(
    out: *mut *mut Ints,
    a: *const Int,
    a_len: usize,
    b: *const Int,
    b_len: usize,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `b`.
    guard(|| unsafe {
        let (a, b) = (int_poly(a, a_len, "a")?, int_poly(b, b_len, "b")?);
        give_integers(out, [a.resultant(&b)?])
    })
}

/// The value at a point, as a list of one integer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_zpoly_evaluate(
    out: *mut *mut Ints,
    a: *const Int,
    a_len: usize,
    point: Int,
) -> Status {
    // SAFETY: the caller vouches for `out`, `a` and `point`.
    guard(|| unsafe { give_integers(out, [int_poly(a, a_len, "a")?.evaluate(&point.read()?)?]) })
}
