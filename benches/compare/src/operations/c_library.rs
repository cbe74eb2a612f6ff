//! The C library against FLINT, as a C program calls both: on plain arrays, into outputs that
//! it keeps between calls.
//!
//! Nothing here may free a large block before the timing. After that glibc stops returning pages
//! to the system, which would hide the page faults that a small program pays for.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use anyhow::Result;
use flint3_sys as sys;

use crate::answer::ensure_equal;
use crate::c_api::{self, Buffer, FieldPtr, Out, Status, Words};
use crate::case::Case;
use crate::peers::flint::Poly;
use crate::timing::{Figures, repeat};

type FlintOut = *mut sys::nmod_poly_struct;
type FlintIn = *const sys::nmod_poly_struct;

/// Where a call leaves its results: up to two polynomials, or a number.
struct Outputs<P> {
    first: P,
    second: P,
    number: *mut u64,
}

/// A value below `bound` that depends only on the seed and the index.
fn draw(seed: u64, index: usize, bound: u64) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one((seed, index)) % bound
}

/// A random polynomial of exactly this length, with a non-zero constant term.
fn dense(case: &Case, len: usize, seed: u64) -> Result<Poly> {
    let prime = case.field()?.modulus();
    let least = |i| u64::from(i == 0 || i == len - 1);
    Ok(Poly::new(prime, (0..len).map(|i| least(i) + draw(seed, i, prime - least(i)))))
}

fn pair(case: &Case) -> Result<[Poly; 2]> {
    Ok([dense(case, case.n()?, 1)?, dense(case, case.n()?, 2)?])
}

/// Each call gets outputs that are valid, and that have room for 2n words.
fn race(
    case: &Case,
    ours: impl Fn(&Outputs<Out>, FieldPtr) -> Status,
    theirs: impl Fn(&Outputs<FlintOut>),
) -> Result<Figures> {
    let (prime, room) = (case.field()?.modulus(), 2 * case.n()?);
    let field = c_api::Field::new(prime)?;
    let [mut a, mut b] = [(); 2].map(|()| Buffer::new(room));
    let [mut x, mut y] = [(); 2].map(|()| Poly::new(prime, std::iter::empty()));
    let (mut our_number, mut their_number) = (0, 0);
    let our_outputs =
        Outputs { first: a.as_mut_ptr(), second: b.as_mut_ptr(), number: &mut our_number };
    let their_outputs =
        Outputs { first: x.as_mut_ptr(), second: y.as_mut_ptr(), number: &mut their_number };
    let (ours, theirs) = (|| ours(&our_outputs, field.as_ptr()), || theirs(&their_outputs));

    let figures =
        case.time_apart(&mut |calls| repeat(calls, ours), &mut |calls| repeat(calls, theirs))?;
    // The second round finds the outputs in use, as the timed calls did.
    for _ in 0..2 {
        c_api::check(ours())?;
        theirs();
    }
    ensure_equal(case, ((a.into_words(), b.into_words()), our_number), ((x, y), their_number))?;
    Ok(figures)
}

/// Two functions from two polynomials to one of at most 2n words.
fn binary(
    case: &Case,
    [a, b]: [&Poly; 2],
    ours: unsafe extern "C" fn(Out, Words, usize, Words, usize, FieldPtr) -> Status,
    theirs: unsafe extern "C" fn(FlintOut, FlintIn, FlintIn),
) -> Result<Figures> {
    let ((x, m), (y, n)) = (a.raw_parts(), b.raw_parts());
    race(
        case,
        // SAFETY: each array is valid for its length.
        |out, field| unsafe { ours(out.first, x, m, y, n, field) },
        // SAFETY: initialised polynomials with one modulus.
        |out| unsafe { theirs(out.first, a.as_ptr(), b.as_ptr()) },
    )
}

pub fn mul(case: &Case) -> Result<Figures> {
    binary(case, pair(case)?.each_ref(), c_api::papilio_poly_mul, sys::nmod_poly_mul)
}

pub fn square(case: &Case) -> Result<Figures> {
    let a = dense(case, case.n()?, 1)?;
    binary(case, [&a, &a], c_api::papilio_poly_mul, sys::nmod_poly_mul)
}

pub fn add(case: &Case) -> Result<Figures> {
    binary(case, pair(case)?.each_ref(), c_api::papilio_poly_add, sys::nmod_poly_add)
}

pub fn gcd(case: &Case) -> Result<Figures> {
    binary(case, pair(case)?.each_ref(), c_api::papilio_poly_gcd, sys::nmod_poly_gcd)
}

/// The first n coefficients of a product.
pub fn mul_low(case: &Case) -> Result<Figures> {
    let [a, b] = pair(case)?;
    let ((x, n), (y, _)) = (a.raw_parts(), b.raw_parts());
    race(
        case,
        // SAFETY: both arrays have n words.
        |out, field| unsafe { c_api::papilio_poly_mullow(out.first, x, n, y, n, n, field) },
        // SAFETY: initialised polynomials with one modulus.
        |out| unsafe { sys::nmod_poly_mullow(out.first, a.as_ptr(), b.as_ptr(), n as i64) },
    )
}

pub fn inv(case: &Case) -> Result<Figures> {
    let a = dense(case, case.n()?, 1)?;
    let (x, n) = a.raw_parts();
    race(
        case,
        // SAFETY: the array has n words.
        |out, field| unsafe { c_api::papilio_poly_inv_series(out.first, x, n, n, field) },
        // SAFETY: initialised polynomials with one modulus; the constant term is not zero.
        |out| unsafe { sys::nmod_poly_inv_series(out.first, a.as_ptr(), n as i64) },
    )
}

fn divide(case: &Case, len: usize, divisor: &Poly) -> Result<Figures> {
    let a = dense(case, len, 1)?;
    let ((x, m), (y, n)) = (a.raw_parts(), divisor.raw_parts());
    race(
        case,
        // SAFETY: each array is valid for its length.
        |out, k| unsafe { c_api::papilio_poly_divrem(out.first, out.second, x, m, y, n, k) },
        // SAFETY: initialised polynomials with one modulus; the divisor is not zero.
        |out| unsafe { sys::nmod_poly_divrem(out.first, out.second, a.as_ptr(), divisor.as_ptr()) },
    )
}

/// Length 2n by length n.
pub fn div_rem(case: &Case) -> Result<Figures> {
    divide(case, 2 * case.n()?, &dense(case, case.n()?, 2)?)
}

/// Length n by length 2.
pub fn div_rem_linear(case: &Case) -> Result<Figures> {
    divide(case, case.n()?, &dense(case, 2, 2)?)
}

/// Length 2n by a·x^n + b·x^(n/2) + c.
pub fn div_rem_trinomial(case: &Case) -> Result<Figures> {
    let (prime, n) = (case.field()?.modulus(), case.n()?);
    let term = |i| if [0, n / 2, n].contains(&i) { 1 + draw(2, i, prime - 1) } else { 0 };
    divide(case, 2 * n, &Poly::new(prime, (0..n + 1).map(term)))
}

pub fn resultant(case: &Case) -> Result<Figures> {
    let [a, b] = pair(case)?;
    let ((x, m), (y, n)) = (a.raw_parts(), b.raw_parts());
    race(
        case,
        // SAFETY: each array is valid for its length.
        |out, field| unsafe { c_api::papilio_poly_resultant(out.number, x, m, y, n, field) },
        // SAFETY: initialised polynomials with one modulus.
        |out| unsafe { *out.number = sys::nmod_poly_resultant(a.as_ptr(), b.as_ptr()) },
    )
}

/// The value at one point, which is neither 0 nor 1 if the field has another.
pub fn horner(case: &Case) -> Result<Figures> {
    let (prime, a) = (case.field()?.modulus(), dense(case, case.n()?, 1)?);
    let ((x, n), point) = (a.raw_parts(), draw(2, 0, prime).max(2).min(prime - 1));
    race(
        case,
        // SAFETY: the array has n words.
        |out, field| unsafe { c_api::papilio_poly_evaluate(out.number, x, n, point, field) },
        // SAFETY: the polynomial is initialised, and the point is reduced.
        |out| unsafe { *out.number = sys::nmod_poly_evaluate_nmod(a.as_ptr(), point) },
    )
}
