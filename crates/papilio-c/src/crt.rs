//! Chinese remaindering and rational reconstruction.

use papilio::{CrtBasis, Field, FractionBounds, IBig, Rational, UBig};
use papilio_runtime::internal::{Growing, Need};

use crate::integer::{Int, Ints, give_integers, integers};
use crate::memory::{Buffer, array, elems, fill, residues};
use crate::owned::{free, give, handle};
use crate::status::{Failure, Result, Status, guard};

/// Distinct primes with product M, prepared to take integers to residues and back.
#[derive(Debug)]
pub struct Basis(CrtBasis);

/// Prepares the primes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_crt_new(
    out: *mut *mut Basis,
    primes: *const u64,
    primes_len: usize,
) -> Status {
    // SAFETY: the caller vouches for `out` and `primes`, which is done with before the write.
    guard(|| unsafe {
        let primes = array(primes, primes_len, "primes")?;
        let fields = primes.iter().map(|&prime| Field::new(prime).map(|it| (it, Need::NONE)));
        give(out, Basis(CrtBasis::new(&Growing::collect(primes.len(), fields)?)?), ())
    })
}

/// Frees a basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_crt_free(crt: *mut Basis) {
    // SAFETY: the caller gives up `crt`, which is null or came from `give`.
    unsafe { free(crt) };
}

/// The residues of all values modulo the first prime, then the second, and so on: values_len words
/// for each prime.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_crt_reduce(
    out: *mut Buffer,
    values: *const Int,
    values_len: usize,
    crt: *const Basis,
) -> Status {
    // SAFETY: the caller vouches for `out`, `values` and `crt`.
    guard(|| unsafe {
        let basis = &handle(crt, "crt")?.0;
        let images = basis.reduce_many(&integers(values, values_len, "values")?)?;
        Need::words(values_len).times(images.len()).request()?;
        let rows = basis.fields().iter().zip(images).map(|(&field, image)| residues(field, image));
        fill([(out, rows.collect::<Vec<_>>().concat())])
    })
}

/// The integers in [0, M), or in (-M/2, M/2] if signed, from residues in the order of
/// papilio_crt_reduce.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_crt_reconstruct(
    out: *mut *mut Ints,
    residues: *const u64,
    residues_len: usize,
    is_signed: bool,
    crt: *const Basis,
) -> Status {
    // SAFETY: the caller vouches for the pointers. Each row lies within `residues`, and is copied
    // before `out` is written.
    guard(|| unsafe {
        let basis = &handle(crt, "crt")?.0;
        let (residues, primes) = (array(residues, residues_len, "residues")?, basis.fields().len());
        if !residues_len.is_multiple_of(primes) {
            let message = format!("{residues_len} residues are no multiple of {primes} primes");
            return Err(Failure(Status::PAPILIO_INVALID, message));
        }
        let count = residues_len / primes.max(1);
        let image = |(i, &field): (usize, &Field)| {
            elems(field, residues[i * count..].as_ptr(), count, "residues")
        };
        let images = basis.fields().iter().enumerate().map(image).collect::<Result<Vec<_>>>()?;
        if is_signed {
            give_integers(out, basis.reconstruct_many_signed(&images)?)
        } else {
            give_integers(out, basis.reconstruct_many(&images)?.into_iter().map(IBig::from))
        }
    })
}

/// The numerator and the denominator, both at most sqrt(modulus/2) in size, of the fraction with
/// this residue, or PAPILIO_INVALID.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn papilio_rational_reconstruct(
    out: *mut *mut Ints,
    residue: Int,
    modulus: Int,
) -> Status {
    // SAFETY: the caller vouches for `out`, `residue` and `modulus`.
    guard(|| unsafe {
        let negative = |_| Failure(Status::PAPILIO_INVALID, "the modulus is negative".to_owned());
        let modulus = UBig::try_from(modulus.read()?).map_err(negative)?;
        let (residue, bounds) = (residue.read()?, FractionBounds::balanced(&modulus));
        let (numerator, denominator) =
            Rational::reconstruct(&residue, &modulus, &bounds)?.into_parts();
        give_integers(out, [numerator, denominator.into()])
    })
}
