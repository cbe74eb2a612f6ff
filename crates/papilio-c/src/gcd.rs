//! Euclid's algorithm and what follows from it.

use papilio::{Elem, Field, Poly};
use papilio_poly::internal::{gcd, resultant};
use papilio_runtime::internal::Scratch;

use crate::memory::{Buffer, INVERSE_RADIX, List, operands, put_words, radix, store};
use crate::owned::field_at;

export!(
    /// The monic gcd: at most max(a_len, b_len) words. That of 0 and 0 is 0.
    fn papilio_poly_gcd(out: *mut Buffer, a: In<List>, b: In<List>, field: *const Field) {
        // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
        unsafe {
            let (field, mut scratch) = (field_at(field)?, Scratch::new());
            let [a, b] = operands(field, a, b)?;
            put_words([(out, &gcd(*field, [a, b], INVERSE_RADIX, &mut scratch)?)])
        }
    }

    /// The monic gcd g, and the least s and t with s*a + t*b = g: at most max(a_len, b_len) words each.
    fn papilio_poly_xgcd(
        g: Out<Poly>,
        s: Out<Poly>,
        t: Out<Poly>,
        a: In<Poly>,
        b: In<Poly>,
        field: &Field,
    ) {
        if s.is_null() && t.is_null() {
            (a.gcd(&b)?, Poly::zero(*field), Poly::zero(*field))
        } else {
            a.xgcd(&b)?
        }
    }

    /// The half-gcd: c = m11*a + m12*b and d = m21*a + m22*b. Up to constants, these are the
    /// consecutive remainders with deg c >= n/2 > deg d, for the higher degree n. The constants make
    /// c monic and the determinant 1. Each output has at most max(a_len, b_len, 1) words.
    fn papilio_poly_hgcd(
        m11: Out<Poly>,
        m12: Out<Poly>,
        m21: Out<Poly>,
        m22: Out<Poly>,
        c: Out<Poly>,
        d: Out<Poly>,
        a: In<Poly>,
        b: In<Poly>,
        field: &Field,
    ) {
        let ([[m11, m12], [m21, m22]], [c, d]) = a.half_gcd(&b)?;
        (m11, m12, m21, m22, c, d)
    }

    /// The inverse of a modulo b: fewer than b_len words.
    fn papilio_poly_invmod(out: Out<Poly>, a: In<Poly>, b: In<Poly>, field: &Field) {
        a.inv_mod(&b)?
    }

    /// The resultant: the determinant of the Sylvester matrix with the rows of a first. It is 0 if a
    /// or b is zero.
    fn papilio_poly_resultant(out: *mut u64, a: In<List>, b: In<List>, field: *const Field) {
        // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
        unsafe {
            let field = field_at(field)?;
            let [a, b] = operands(field, a, b)?;
            // Each row of the Sylvester matrix has a factor 1/R.
            let rows = (a.len() + b.len()).saturating_sub(2) as u64;
            store(
                out,
                field.value(field.mul(resultant(*field, a, b)?, field.pow(radix(*field), rows))),
            )
        }
    }

    /// The discriminant. That of a constant is 0.
    fn papilio_poly_discriminant(out: Out<Elem>, a: In<Poly>, field: &Field) {
        a.discriminant()?
    }

    /// The fraction in lowest terms that is congruent to a modulo b, or PAPILIO_INVALID. The numerator
    /// has at most this degree. The denominator is monic, and is 1 or has a degree below
    /// deg b - numerator_degree. Each has at most b_len words.
    fn papilio_poly_rational_reconstruct(
        numerator: Out<Poly>,
        denominator: Out<Poly>,
        a: In<Poly>,
        b: In<Poly>,
        numerator_degree: usize,
        field: &Field,
    ) {
        a.rational_reconstruct(&b, numerator_degree)?
    }

    /// The Pade approximant of the series a within these degrees, or PAPILIO_INVALID. It is in lowest
    /// terms, and the denominator has the constant term 1.
    fn papilio_poly_pade(
        numerator: Out<Poly>,
        denominator: Out<Poly>,
        a: In<Poly>,
        numerator_degree: usize,
        denominator_degree: usize,
        field: &Field,
    ) {
        a.pade(numerator_degree, denominator_degree)?
    }
);
