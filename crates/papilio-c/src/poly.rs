//! Arithmetic of polynomials.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio::{Elem, Field, Poly};
use papilio_field::internal::{checked_sum, kernels};
use papilio_ntt::internal::{product_need, product_range, residue_product, residue_product_need};
use papilio_poly::internal::{Sign, product_len, sum_len, trimmed, write_rest_of_sum, write_sum};
use papilio_runtime::internal::{self as runtime, Need, Scratch};

use crate::edit::{Edit, PolyEdit};
use crate::input::Words;
use crate::memory::{
    Buffer, INVERSE_RADIX, List, free_words, operands, put_words, radix, set_length,
    unchecked_operands,
};
use crate::owned::field_at;
use crate::status::Result;
use crate::vector::{negated, scaled};

/// Writes to the caller's buffer at once if it can. The other way also finds what is wrong.
#[inline(always)]
unsafe fn sum(out: *mut Buffer, a: List, sign: Sign, b: List, field: *const Field) -> Result {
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

/// The remainder modulo x^`len`.
#[inline]
fn truncated(a: Words<'_>, len: usize) -> Words<'_> {
    trimmed(&a[..len.min(a.len())])
}

export!(
    /// a + b: at most max(a_len, b_len) words.
    fn papilio_poly_add(out: *mut Buffer, a: In<List>, b: In<List>, field: *const Field) {
        // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
        unsafe { sum(out, a, Sign::Plus, b, field) }
    }

    /// a - b: at most max(a_len, b_len) words.
    fn papilio_poly_sub(out: *mut Buffer, a: In<List>, b: In<List>, field: *const Field) {
        // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
        unsafe { sum(out, a, Sign::Minus, b, field) }
    }

    /// -a: at most a_len words.
    fn papilio_poly_neg(out: Out<PolyEdit>, a: In<Words>, field: &Field) {
        negated(trimmed(a)).poly()
    }

    /// c * a: at most a_len words.
    fn papilio_poly_scalar_mul(out: Out<PolyEdit>, a: In<Words>, c: Elem, field: &Field) {
        scaled(if c.is_zero() { &[] } else { trimmed(a) }, c).poly()
    }

    /// The multiple of a with leading coefficient 1: at most a_len words. Zero stays zero.
    fn papilio_poly_make_monic(out: Out<PolyEdit>, a: In<Words>, field: &Field) {
        let a = trimmed(a);
        let lead = a.last().copied().unwrap_or(INVERSE_RADIX);
        scaled(a, field.div(INVERSE_RADIX, lead)?).poly()
    }

    /// a * x^n: at most a_len + n words.
    fn papilio_poly_shift_left(out: Out<PolyEdit>, a: In<Words>, n: usize, field: &Field) {
        Edit::copy(trimmed(a)).shifted(n)
    }

    /// The quotient of a by x^n: at most a_len - n words.
    fn papilio_poly_shift_right(out: Out<PolyEdit>, a: In<Words>, n: usize, field: &Field) {
        Edit::copy(trimmed(&a[n.min(a.len())..])).poly()
    }

    /// a modulo x^n: at most min(a_len, n) words.
    fn papilio_poly_truncate(out: Out<PolyEdit>, a: In<Words>, n: usize, field: &Field) {
        Edit::copy(truncated(a, n)).poly()
    }

    /// The first n coefficients of a in reverse order: at most n words.
    fn papilio_poly_reverse(out: Out<PolyEdit>, a: In<Words>, n: usize, field: &Field) {
        let a = truncated(a, n);
        let lowest = a.iter().take_while(|word| word.is_zero()).count();
        Edit::map(&a[lowest..], Elem::ZERO, |_, a, _, _| a.reverse()).shifted(n - a.len())
    }

    /// a * b: at most a_len + b_len - 1 words.
    fn papilio_poly_mul(out: *mut Buffer, a: In<List>, b: In<List>, field: *const Field) {
        // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
        unsafe {
            let field = field_at(field)?;
            let [a, b] = operands(field, a, b)?;
            let len = product_len([a.len(), b.len()]);
            let Some(product @ [_, ..]) = free_words(out, len, [a, b]) else {
                return put_low_product(out, field, [a, b].map(parts), len);
            };
            Need::request_for(len, || residue_product_need(*field, [a.len(), b.len()], len))?;
            residue_product(field, cast_slice(a), cast_slice(b), cast_slice_mut(product));
            set_length(out, len)
        }
    }

    /// a * b modulo x^n: at most n words.
    fn papilio_poly_mullow(
        out: *mut Buffer,
        a: In<List>,
        b: In<List>,
        n: usize,
        field: *const Field,
    ) {
        // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
        unsafe {
            let field = field_at(field)?;
            let [a, b] = operands(field, a, b)?;
            put_low_product(out, field, [a, b].map(parts), n.min(product_len([a.len(), b.len()])))
        }
    }

    /// The coefficients of a * b from that of x^start to before that of x^end, as a polynomial: at
    /// most end - start words.
    fn papilio_poly_mulmid(
        out: *mut Buffer,
        a: In<List>,
        b: In<List>,
        start: usize,
        end: usize,
        field: &Field,
    ) {
        // SAFETY: the caller vouches for `out`, `a` and `b`, which are done with before the write.
        unsafe {
            let ([a, b], mut scratch) = (operands(field, a, b)?, Scratch::new());
            let (lens, field) = ([a.len(), b.len()], *field);
            let end = end.min(product_len(lens));
            let range = start.min(end)..end;
            Need::request_for(end, || {
                runtime::Buffer::need(range.len()) + product_need(field, lens, range.clone())
            })?;
            let middle = scratch.take(range.len());
            product_range(field, a, b, range.start, middle);
            kernels::scale(field, middle, radix(field));
            put_words([(out, middle)])
        }
    }

    /// a^exponent: at most (a_len - 1) * exponent + 1 words.
    fn papilio_poly_pow(out: Out<Poly>, a: In<Poly>, exponent: u64, field: &Field) {
        a.pow(exponent)?
    }

    /// The square root whose lowest coefficient is the smaller, or PAPILIO_INVALID: at most
    /// (a_len + 1)/2 words.
    fn papilio_poly_sqrt(out: Out<Poly>, a: In<Poly>, field: &Field) {
        a.sqrt()?
    }

    /// The derivative: fewer than a_len words.
    fn papilio_poly_derivative(out: Out<Poly>, a: In<Poly>, field: &Field) {
        Need::words(a.len()).request()?;
        a.derivative()
    }

    /// The integral with constant term 0: at most a_len + 1 words. A term in x^(k*p - 1) is
    /// PAPILIO_NOT_INVERTIBLE.
    fn papilio_poly_integral(out: Out<Poly>, a: In<Poly>, field: &Field) {
        a.integral()?
    }

    /// a(b): at most (a_len - 1) * (b_len - 1) + 1 words.
    fn papilio_poly_compose(out: Out<Poly>, a: In<Poly>, b: In<Poly>, field: &Field) {
        a.compose(&b)?
    }

    /// a(x + offset): at most a_len words.
    fn papilio_poly_taylor_shift(out: Out<Poly>, a: In<Poly>, offset: Elem, field: &Field) {
        a.try_taylor_shift(offset)?
    }

    /// a(x^step): at most (a_len - 1) * step + 1 words.
    fn papilio_poly_inflate(out: Out<Poly>, a: In<Poly>, step: usize, field: &Field) {
        a.inflate(step)?
    }

    /// The g with g(x^step) = a, or PAPILIO_INVALID: at most (a_len - 1)/step + 1 words.
    fn papilio_poly_deflate(out: Out<Poly>, a: In<Poly>, step: usize, field: &Field) {
        a.deflate(step)?
    }

    /// The greatest step by which a can be deflated. It is 0 for zero, and 1 for other constants.
    fn papilio_poly_deflation(out: Out<usize>, a: In<Poly>, field: &Field) {
        a.deflation()
    }

    /// A polynomial with n uniform coefficients, the same for the same seed: at most n words. It is
    /// not for cryptography.
    fn papilio_poly_random(out: Out<Poly>, n: usize, seed: u64, field: &Field) {
        Poly::new(*field, field.random_elems(n, seed)?)
    }
);
