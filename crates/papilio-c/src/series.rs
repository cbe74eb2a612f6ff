//! Power series modulo x^n.

use papilio::{Error, Field, Poly, Trig};
use papilio_poly::internal::{write_inverse_need, write_scaled_inverse};
use papilio_runtime::internal::{self as runtime, Need, Scratch};

use crate::memory::{Buffer, INVERSE_RADIX, List, operand, put_words};
use crate::owned::field_at;

export!(
    /// 1/a modulo x^n.
    fn papilio_poly_inv_series(out: *mut Buffer, a: In<List>, n: usize, field: *const Field) {
        // SAFETY: the caller vouches for `out`, `a` and `field`.
        unsafe {
            let (field, mut scratch) = (field_at(field)?, Scratch::new());
            let a = operand(field, a)?;
            let unit = field
                .inv(a.first().copied().unwrap_or_default())
                .map_err(|_| Error::SeriesNotInvertible)?;
            Need::request_for(n, || {
                runtime::Buffer::need(n) + write_inverse_need(*field, a.len(), n)
            })?;
            let inverse = scratch.take(n);
            // The inverse is R/a, and the word of 1/(a·R) is wanted.
            write_scaled_inverse(*field, a, unit, field.mul(INVERSE_RADIX, INVERSE_RADIX), inverse);
            put_words([(out, inverse)])
        }
    }

    /// a/b modulo x^n.
    fn papilio_poly_div_series(out: Out<Poly>, a: In<Poly>, b: In<Poly>, n: usize, field: &Field) {
        a.div_series(&b, n)?
    }

    /// a^exponent modulo x^n.
    fn papilio_poly_pow_series(
        out: Out<Poly>,
        a: In<Poly>,
        exponent: u64,
        n: usize,
        field: &Field,
    ) {
        a.pow_series(exponent, n)?
    }

    /// The square root modulo x^n whose lowest coefficient is the smaller.
    fn papilio_poly_sqrt_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.sqrt_series(n)?
    }

    /// a(b) modulo x^n, for b(0) = 0.
    fn papilio_poly_compose_series(
        out: Out<Poly>,
        a: In<Poly>,
        b: In<Poly>,
        n: usize,
        field: &Field,
    ) {
        a.compose_series(&b, n)?
    }

    /// The series g with a(g) = x modulo x^n, for a(0) = 0.
    fn papilio_poly_revert_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.revert_series(n)?
    }

    /// log(a) modulo x^n, for a(0) = 1 and n <= p.
    fn papilio_poly_log_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.log_series(n)?
    }

    /// exp(a) modulo x^n, for a(0) = 0 and n <= p.
    fn papilio_poly_exp_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.exp_series(n)?
    }

    /// sin(a) modulo x^n, for a(0) = 0 and n <= p, as in all that follow.
    fn papilio_poly_sin_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.trig_series(Trig::Sin, n)?
    }

    /// cos(a) modulo x^n.
    fn papilio_poly_cos_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.trig_series(Trig::Cos, n)?
    }

    /// tan(a) modulo x^n.
    fn papilio_poly_tan_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.trig_series(Trig::Tan, n)?
    }

    /// asin(a) modulo x^n.
    fn papilio_poly_asin_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.trig_series(Trig::Asin, n)?
    }

    /// atan(a) modulo x^n.
    fn papilio_poly_atan_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.trig_series(Trig::Atan, n)?
    }

    /// sinh(a) modulo x^n.
    fn papilio_poly_sinh_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.trig_series(Trig::Sinh, n)?
    }

    /// cosh(a) modulo x^n.
    fn papilio_poly_cosh_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.trig_series(Trig::Cosh, n)?
    }

    /// tanh(a) modulo x^n.
    fn papilio_poly_tanh_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.trig_series(Trig::Tanh, n)?
    }

    /// asinh(a) modulo x^n.
    fn papilio_poly_asinh_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.trig_series(Trig::Asinh, n)?
    }

    /// atanh(a) modulo x^n.
    fn papilio_poly_atanh_series(out: Out<Poly>, a: In<Poly>, n: usize, field: &Field) {
        a.trig_series(Trig::Atanh, n)?
    }
);
