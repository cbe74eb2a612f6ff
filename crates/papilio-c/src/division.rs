//! Division of polynomials.

use papilio::{Divisor, Error, Field, Poly};
use papilio_poly::internal::{Remainder, divide_need, divide_residues};
use papilio_runtime::internal::{self as runtime, Need, Scratch};

use crate::input::Words;
use crate::memory::{Buffer, List, operands, put_words};
use crate::owned::{Owned, Returned, field_at};
use crate::status::Result;

handle! {
    /// A polynomial, prepared for many divisions by it.
    papilio_divisor = Divisor, |divisor| divisor.poly().field()
}

/// The words of the quotient and of the remainder, which is unfinished unless it is wanted.
#[inline(always)]
fn divide<'a>(
    field: &Field,
    a: Words<'_>,
    b: Words<'_>,
    remainder: Remainder,
    scratch: &'a mut Scratch,
) -> Result<(Words<'a>, Words<'a>)> {
    let degree = b.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
    Need::request_for(a.len(), move || {
        runtime::Buffer::need(a.len()) + divide_need(*field, [a.len(), b.len()], remainder)
    })?;
    let both = scratch.take(a.len());
    both.copy_from_slice(a);
    divide_residues(field, both, b, remainder);
    let (r, q) = both.split_at(degree.min(a.len()));
    Ok((q, r))
}

/// Writes the remainder if it is wanted, and else the quotient.
#[inline(always)]
unsafe fn put_part(
    out: *mut Buffer,
    part: Remainder,
    [a, b]: [List; 2],
    field: *const Field,
) -> Result {
    // SAFETY: the caller vouches for all pointers, and the operands are done with before the write.
    unsafe {
        let (field, mut scratch) = (field_at(field)?, Scratch::new());
        let [a, b] = operands(field, a, b)?;
        let (q, r) = divide(field, a, b, part, &mut scratch)?;
        put_words([(out, if part == Remainder::Wanted { r } else { q })])
    }
}

/// A division for which a buffer is null.
#[inline(never)]
unsafe fn put_wanted_part(
    quotient: *mut Buffer,
    remainder: *mut Buffer,
    [a, b]: [List; 2],
    field: *const Field,
) -> Result {
    // SAFETY: the caller vouches for all pointers.
    unsafe {
        if !quotient.is_null() {
            put_part(quotient, Remainder::Skipped, [a, b], field)
        } else if !remainder.is_null() {
            put_part(remainder, Remainder::Wanted, [a, b], field)
        } else if let [_, []] = operands(field_at(field)?, a, b)? {
            Err(Error::DivisionByZero.into())
        } else {
            Ok(())
        }
    }
}

export!(
    /// The quotient of a by b, of at most a_len words, and the remainder, of fewer than b_len.
    fn papilio_poly_divrem(
        quotient: *mut Buffer,
        remainder: *mut Buffer,
        a: In<List>,
        b: In<List>,
        field: *const Field,
    ) {
        // SAFETY: the caller vouches for `quotient`, `remainder`, `a`, `b` and `field`.
        unsafe {
            if quotient.is_null() || remainder.is_null() {
                return put_wanted_part(quotient, remainder, [a, b], field);
            }
            let (field, mut scratch) = (field_at(field)?, Scratch::new());
            let [a, b] = operands(field, a, b)?;
            let (q, r) = divide(field, a, b, Remainder::Wanted, &mut scratch)?;
            put_words([(quotient, q), (remainder, r)])
        }
    }

    /// The quotient alone, which costs less: at most a_len words.
    fn papilio_poly_div(out: *mut Buffer, a: In<List>, b: In<List>, field: *const Field) {
        // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
        unsafe { put_part(out, Remainder::Skipped, [a, b], field) }
    }

    /// The remainder alone: fewer than b_len words.
    fn papilio_poly_rem(out: *mut Buffer, a: In<List>, b: In<List>, field: *const Field) {
        // SAFETY: the caller vouches for `out`, `a`, `b` and `field`.
        unsafe { put_part(out, Remainder::Wanted, [a, b], field) }
    }

    /// Whether b divides a, and the quotient if it does, or else zero: at most a_len words. Zero
    /// divides only itself, with the quotient zero.
    fn papilio_poly_divides(
        divides: Out<bool>,
        quotient: Out<Poly>,
        a: In<Poly>,
        b: In<Poly>,
        field: &Field,
    ) {
        match a.div_exact(&b) {
            Err(Error::InexactDivision | Error::DivisionByZero) => {
                (a.is_zero(), Poly::zero(*field))
            }
            exact => (true, exact?),
        }
    }

    /// The quotient of a by the highest power of b that divides it, of at most a_len words, and the
    /// exponent. It is PAPILIO_INVALID if all powers do.
    fn papilio_poly_remove(
        quotient: Out<Poly>,
        exponent: Out<usize>,
        a: In<Poly>,
        b: In<Poly>,
        field: &Field,
    ) {
        a.remove_factor(&b)?
    }

    /// Prepares a, which must not be zero.
    fn papilio_divisor_new(out: Out<Owned<Divisor>>, a: In<Poly>, field: &Field) {
        Owned::new(Divisor::new(&a)?)
    }

    /// Frees a divisor.
    extern "C" fn papilio_divisor_free(divisor: Returned<Divisor>) {
        drop(divisor);
    }

    /// The quotient of a, of at most a_len words, and the remainder, shorter than the divisor.
    fn papilio_divisor_divrem(
        quotient: Out<Poly>,
        remainder: Out<Poly>,
        a: In<Poly>,
        divisor: &Divisor,
    ) {
        divisor.div_rem(&a)?
    }
);
