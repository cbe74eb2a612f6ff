//! Chinese remaindering and integer polynomials.

use std::hint::black_box;

use criterion::Criterion;
use papilio::{CrtBasis, FractionBounds, IBig, IntPoly, Rational, UBig, ntt_primes};

use crate::sweep;

pub(crate) fn benches(criterion: &mut Criterion) {
    sweep(criterion, "crt", &["ntt50"], &[256, 4096], |bencher, field, n| {
        let basis = CrtBasis::new(&ntt_primes(50, 20)?.take(n).collect::<Vec<_>>())?;
        let residues = field.values(&field.random_elems(n, 1)?);
        bencher.iter(|| basis.reconstruct(black_box(&residues)));
        Ok(())
    });
    // The size is the words of the modulus.
    sweep(criterion, "ratrec", &["goldilocks"], &[16, 4096], |bencher, field, n| {
        let random =
            |seed| field.random_elems(n, seed).map(|w| UBig::from_words(&field.values(&w)));
        let (residue, modulus) = (IBig::from(random(1)?), random(2)?);
        let bounds = FractionBounds::balanced(&modulus);
        bencher.iter(|| Rational::reconstruct(black_box(&residue), &modulus, &bounds));
        Ok(())
    });
    // The family gives the length of the coefficients.
    sweep(criterion, "z-mul", &["tiny", "goldilocks"], &[16, 1 << 16], |bencher, field, n| {
        let random = |seed| field.random_elems(n, seed).map(|c| IntPoly::new(field.values(&c)));
        let (a, b) = (random(1)?, random(2)?);
        bencher.iter(|| black_box(&a) * black_box(&b));
        Ok(())
    });
}
