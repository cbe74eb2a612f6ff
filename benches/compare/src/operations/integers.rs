//! Integer polynomials, whose size is length × bits, and Chinese remaindering with n primes. For
//! that, both sides have their basis ready.

use anyhow::Result;
use flint3_sys as sys;
use papilio::{CrtBasis, Field, IBig, IntPoly, UBig, ntt_primes};

use crate::case::Case;
use crate::peers::fmpz::{Comb, Integer, Poly};
use crate::timing::Figures;

/// Uniform integers of up to `bits` bits, with either sign.
fn random(count: usize, bits: usize, seed: u64) -> Result<Vec<IBig>> {
    let (field, width) = (Field::new(u64::MAX - 58)?, bits.div_ceil(64) + 1);
    let words = field.values(&field.random_elems(count * width, seed)?);
    let integer = |words: &[u64]| {
        let mut size = UBig::from_words(&words[1..]);
        size.clear_high_bits(bits);
        IBig::from_parts((words[0] % 2 == 1).into(), size)
    };
    Ok(words.chunks(width).map(integer).collect())
}

fn operands(case: &Case) -> Result<[IntPoly; 2]> {
    let [len, bits] = case.size.dims()?;
    Ok([random(len, bits, 1)?, random(len, bits, 2)?].map(IntPoly::new))
}

pub fn mul(case: &Case) -> Result<Figures> {
    let [a, b] = operands(case)?;
    let [x, y] = [&a, &b].map(Poly::from);
    case.race(
        || &a * &b,
        // SAFETY: three initialised polynomials.
        || Poly::output(|out| unsafe { sys::fmpz_poly_mul(out, x.as_ptr(), y.as_ptr()) }),
    )
}

/// The operands share a factor of half their length and bits.
pub fn gcd(case: &Case) -> Result<Figures> {
    let [len, bits] = case.size.dims()?;
    let half = |len, seed| random(len, bits.div_ceil(2), seed).map(IntPoly::new);
    let common = half(len / 2 + 1, 3)?;
    let [a, b] = [half(len - len / 2, 1)?, half(len - len / 2, 2)?].map(|other| &other * &common);
    let [x, y] = [&a, &b].map(Poly::from);
    case.race(
        || a.gcd(&b),
        // SAFETY: three initialised polynomials.
        || Poly::output(|out| unsafe { sys::fmpz_poly_gcd(out, x.as_ptr(), y.as_ptr()) }),
    )
}

pub fn resultant(case: &Case) -> Result<Figures> {
    let [a, b] = operands(case)?;
    let [x, y] = [&a, &b].map(Poly::from);
    case.race(
        || a.resultant(&b),
        // SAFETY: an initialised integer and two initialised polynomials.
        || Integer::output(|out| unsafe { sys::fmpz_poly_resultant(out, x.as_ptr(), y.as_ptr()) }),
    )
}

/// Both bases for n primes as long as the family's, and an integer nearly as long as their product.
fn bases(case: &Case) -> Result<(CrtBasis, Comb, IBig)> {
    let bits = case.field()?.modulus().ilog2() + 1;
    let fields: Vec<Field> = ntt_primes(bits, bits / 3)?.take(case.n()?).collect();
    let primes: Vec<u64> = fields.iter().map(|field| field.modulus()).collect();
    let basis = CrtBasis::new(&fields)?;
    let integer = random(1, 64 * primes.len(), 1)?.remove(0) % basis.modulus();
    Ok((basis, Comb::new(&primes), integer))
}

pub fn reduce(case: &Case) -> Result<Figures> {
    let (basis, comb, integer) = bases(case)?;
    let theirs = Integer::from(&integer);
    case.race(|| basis.reduce(&integer), || comb.reduce(&theirs))
}

pub fn reconstruct(case: &Case) -> Result<Figures> {
    let (basis, comb, integer) = bases(case)?;
    let residues = basis.reduce(&integer);
    case.race(|| basis.reconstruct_signed(&residues), || comb.reconstruct_signed(&residues))
}
