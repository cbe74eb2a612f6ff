//! Chinese remaindering and rational reconstruction.

use papilio::{CrtBasis, Field, FractionBounds, IBig, Rational, UBig};
use papilio_runtime::internal::{Growing, Need};

use crate::integer::Ints;
use crate::memory::{elems, residues};
use crate::owned::{Owned, Returned};
use crate::status::{Failure, Result, Status};

handle! {
    /// Distinct primes with product M, prepared to take integers to residues and back.
    papilio_crt = CrtBasis
}

export!(
    /// Prepares the primes.
    fn papilio_crt_new(out: Out<Owned<CrtBasis>>, primes: In<&[u64]>) {
        let fields = primes.iter().map(|&prime| Field::new(prime).map(|it| (it, Need::NONE)));
        Owned::new(CrtBasis::new(&Growing::collect(primes.len(), fields)?)?)
    }

    /// Frees a basis.
    extern "C" fn papilio_crt_free(crt: Returned<CrtBasis>) {
        drop(crt);
    }

    /// The residues of all values modulo the first prime, then the second, and so on: values_len words
    /// for each prime.
    fn papilio_crt_reduce(out: Out<Vec<u64>>, values: In<Vec<IBig>>, crt: &CrtBasis) {
        let (images, count) = (crt.reduce_many(&values)?, values.len());
        drop(values);
        Need::words(count).times(images.len()).request()?;
        let rows = crt.fields().iter().zip(images).map(|(&field, image)| residues(field, image));
        rows.collect::<Vec<_>>().concat()
    }

    /// The integers in [0, M), or in (-M/2, M/2] if signed, from residues in the order of
    /// papilio_crt_reduce.
    fn papilio_crt_reconstruct(
        out: Out<Owned<Ints>>,
        residues: In<&[u64]>,
        is_signed: bool,
        crt: &CrtBasis,
    ) {
        let (len, primes) = (residues.len(), crt.fields().len());
        if !len.is_multiple_of(primes) {
            let message = format!("{len} residues are no multiple of {primes} primes");
            return Err(Failure(Status::PAPILIO_INVALID, message));
        }
        let count = len / primes.max(1);
        let image = |(i, &field): (usize, &Field)| {
            elems(field, &residues[i * count..][..count], "residues")
        };
        let images = crt.fields().iter().enumerate().map(image).collect::<Result<Vec<_>>>()?;
        if is_signed {
            Ints::of(crt.reconstruct_many_signed(&images)?)?
        } else {
            Ints::of(crt.reconstruct_many(&images)?.into_iter().map(IBig::from))?
        }
    }

    /// The numerator and the denominator, both at most sqrt(modulus/2) in size, of the fraction with
    /// this residue, or PAPILIO_INVALID.
    fn papilio_rational_reconstruct(out: Out<Owned<Ints>>, residue: IBig, modulus: IBig) {
        let negative = |_| Failure(Status::PAPILIO_INVALID, "the modulus is negative".to_owned());
        let modulus = UBig::try_from(modulus).map_err(negative)?;
        let bounds = FractionBounds::balanced(&modulus);
        let (numerator, denominator) =
            Rational::reconstruct(&residue, &modulus, &bounds)?.into_parts();
        Ints::of([numerator, denominator.into()])?
    }
);
