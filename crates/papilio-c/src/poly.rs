//! Arithmetic of polynomials, and their gcds.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio::{Elem, Error, Field};
use papilio_ntt::internal::{residue_product, residue_product_need};
use papilio_poly::internal::{
    Remainder, Sign, divide, divide_need, gcd, resultant, sum_len, write_sum,
};
use papilio_runtime::internal::{self as runtime, Need, Scratch};

use crate::field::{FieldHandle, field_of};
use crate::memory::{
    Buffer, INVERSE_RADIX, Target, coeffs, elem, elems, fill, operands, poly, put, put_words,
    radix, store,
};
use crate::status::{Result, Status, guard};

/// An array and its length.
type List = (*const u64, usize);

#[inline(always)]
unsafe fn sum(out: *mut Buffer, a: List, sign: Sign, b: List, field: *const FieldHandle) -> Result {
    // SAFETY: the caller vouches for all pointers, and the operands are done with before `finish`.
    unsafe {
        let (field, mut scratch) = (field_of(field)?, Scratch::new());
        let [a, b] = operands(field, a, b)?;
        let mut target =
            Target::new(out, sum_len(field, a, sign, b), [a, b], &mut scratch, || Need::NONE)?;
        write_sum(field, a, sign, b, target.words);
        target.finish()
    }
}

#[inline]
fn product_len(a: &[Elem], b: &[Elem]) -> usize {
    if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }
}

#[inline(always)]
fn product(field: Field, a: &[Elem], b: &[Elem], out: &mut [Elem]) {
    if !out.is_empty() {
        residue_product(field, cast_slice(a), cast_slice(b), cast_slice_mut(out));
    }
}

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
    guard(|| unsafe { sum(out, (a, a_len), Sign::Plus, (b, b_len), field) })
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
    guard(|| unsafe { sum(out, (a, a_len), Sign::Minus, (b, b_len), field) })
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
        let (field, mut scratch) = (field_of(field)?, Scratch::new());
        let [a, b] = operands(field, (a, a_len), (b, b_len))?;
        let len = product_len(a, b);
        let need = || residue_product_need(field, [a.len(), b.len()], len);
        let mut target = Target::new(out, len, [a, b], &mut scratch, need)?;
        product(field, a, b, target.words);
        target.finish()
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
        let (field, mut scratch) = (field_of(field)?, Scratch::new());
        let [a, b] = operands(field, (a, a_len), (b, b_len))?;
        // The length of the result is not known in advance, and no word beyond it may change.
        let len = n.min(product_len(a, b));
        Need::request_for(len, || {
            runtime::Buffer::need(len) + residue_product_need(field, [a.len(), b.len()], len)
        })?;
        let low = scratch.take(len);
        product(field, a, b, low);
        put_words([(out, low)])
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
        let (field, mut scratch) = (field_of(field)?, Scratch::new());
        let [a, b] = operands(field, (a, a_len), (b, b_len))?;
        let degree = b.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
        Need::request_for(a.len(), || {
            runtime::Buffer::need(a.len())
                + divide_need(field, [a.len(), b.len()], Remainder::Wanted)
        })?;
        let both = scratch.take(a.len());
        both.copy_from_slice(a);
        divide(field, both, b, Remainder::Wanted);
        let (r, q) = both.split_at_mut(degree.min(a.len()));
        field.scale_slice(q, INVERSE_RADIX);
        put_words([(quotient, q), (remainder, r)])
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
        let (field, mut scratch) = (field_of(field)?, Scratch::new());
        let [a, b] = operands(field, (a, a_len), (b, b_len))?;
        put_words([(out, &gcd(field, [a, b], INVERSE_RADIX, &mut scratch)?)])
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
        let [a, b] = operands(field, (a, a_len), (b, b_len))?;
        // Each row of the Sylvester matrix has a factor 1/R.
        let rows = (a.len() + b.len()).saturating_sub(2) as u64;
        store(out, field.value(field.mul(resultant(field, a, b)?, field.pow(radix(field), rows))))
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
