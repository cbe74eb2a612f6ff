//! Arithmetic of polynomials, and their gcds.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio::{Elem, Error, Field};
use papilio_field::internal::checked_sum;
use papilio_ntt::internal::{residue_product, residue_product_need};
use papilio_poly::internal::{
    Remainder, Sign, divide_need, divide_residues, gcd, product_len, resultant, sum_len,
    write_rest_of_sum, write_sum,
};
use papilio_runtime::internal::{self as runtime, Need, Scratch};

use crate::field::{FieldHandle, field_at, field_of};
use crate::memory::{
    Buffer, INVERSE_RADIX, List, coeffs, elem, elems, fill, free_words, operands, poly, put,
    put_words, radix, set_length, store, unchecked_operands,
};
use crate::status::{Result, Status, guard};

/// Writes to the caller's buffer at once if it can. The other way also finds what is wrong.
#[inline(always)]
unsafe fn sum(out: *mut Buffer, a: List, sign: Sign, b: List, field: *const FieldHandle) -> Result {
    #[inline(never)]
    unsafe fn through_scratch(
        out: *mut Buffer,
        a: List,
        sign: Sign,
        b: List,
        field: &Field,
    ) -> Result {
        // SAFETY: the caller vouches for all pointers, and the operands are done with before the write.
        unsafe {
            let ([a, b], mut scratch) = (operands(field, a, b)?, Scratch::new());
            let len = sum_len(*field, a, sign, b);
            runtime::Buffer::need(len).request()?;
            let sum = scratch.take(len);
            write_sum(*field, a, sign, b, sum);
            put_words([(out, sum)])
        }
    }
    // SAFETY: the caller vouches for all pointers.
    unsafe {
        let field = field_at(field)?;
        if let Some([x, y]) = unchecked_operands(a, b)
            && let Some(sum) = free_words(out, sum_len(*field, x, sign, y), [x, y])
            && let shared = sum.len().min(x.len()).min(y.len())
            && checked_sum(field, [x, y], sign == Sign::Minus, &mut sum[..shared])
        {
            write_rest_of_sum(field, x, sign, y, sum);
            return set_length(out, sum.len());
        }
        through_scratch(out, a, sign, b, field)
    }
}

/// The first `len` coefficients of a product, which has that many. No word beyond the last that is
/// not zero may change, so they wait in scratch.
#[inline(always)]
unsafe fn put_low_product(out: *mut Buffer, field: &Field, lists: [List; 2], len: usize) -> Result {
    // SAFETY: these are the parts of checked operands, which are done with before the write.
    let [a, b] = lists.map(|(data, len)| unsafe { std::slice::from_raw_parts(data, len) });
    Need::request_for(len, || {
        runtime::Buffer::need(len) + residue_product_need(*field, [a.len(), b.len()], len)
    })?;
    let mut scratch = Scratch::new();
    let low = scratch.take(len);
    if len > 0 {
        residue_product(field, a, b, low);
    }
    // SAFETY: the caller vouches for `out`.
    unsafe { put_words([(out, cast_slice(low))]) }
}

/// An operand as raw parts, which may outlive a write to the same memory.
#[inline(always)]
fn parts(operand: &[Elem]) -> List {
    (operand.as_ptr().cast(), operand.len())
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
        let field = field_at(field)?;
        let [a, b] = operands(field, (a, a_len), (b, b_len))?;
        let len = product_len([a.len(), b.len()]);
        let Some(product @ [_, ..]) = free_words(out, len, [a, b]) else {
            return put_low_product(out, field, [a, b].map(parts), len);
        };
        Need::request_for(len, || residue_product_need(*field, [a.len(), b.len()], len))?;
        residue_product(field, cast_slice(a), cast_slice(b), cast_slice_mut(product));
        set_length(out, len)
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
        let field = field_at(field)?;
        let [a, b] = operands(field, (a, a_len), (b, b_len))?;
        put_low_product(out, field, [a, b].map(parts), n.min(product_len([a.len(), b.len()])))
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
        let (field, mut scratch) = (field_at(field)?, Scratch::new());
        let [a, b] = operands(field, (a, a_len), (b, b_len))?;
        let degree = b.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
        Need::request_for(a.len(), || {
            runtime::Buffer::need(a.len())
                + divide_need(*field, [a.len(), b.len()], Remainder::Wanted)
        })?;
        let both = scratch.take(a.len());
        both.copy_from_slice(a);
        divide_residues(field, both, b, Remainder::Wanted);
        let (r, q) = both.split_at(degree.min(a.len()));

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
        let (field, mut scratch) = (field_at(field)?, Scratch::new());
        let [a, b] = operands(field, (a, a_len), (b, b_len))?;
        put_words([(out, &gcd(*field, [a, b], INVERSE_RADIX, &mut scratch)?)])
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
        let field = field_at(field)?;
        let [a, b] = operands(field, (a, a_len), (b, b_len))?;
        // Each row of the Sylvester matrix has a factor 1/R.
        let rows = (a.len() + b.len()).saturating_sub(2) as u64;
        store(out, field.value(field.mul(resultant(*field, a, b)?, field.pow(radix(*field), rows))))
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
