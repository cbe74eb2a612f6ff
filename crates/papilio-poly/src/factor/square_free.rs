//! Square-free decomposition in any characteristic.

use std::borrow::Cow;

use papilio_field::internal::reduce_balanced;
use papilio_field::{Error, Field, Result};
use papilio_runtime::internal::Need;

use crate::Poly;
use crate::division::exact_quotient;

/// The monic multiple of `f`, if it has one.
pub(super) fn to_be_factored(f: &Poly) -> Result<Poly> {
    let unit = f.field().inv(f.leading_coeff()).map_err(|_| Error::ZeroPolynomial)?;
    Ok(Poly::scaled(f.field(), f.copy_of_coeffs()?, unit))
}

/// The monic square-free g and the multiplicities m, ascending, with f = Π g^m, for a monic `f`.
pub(super) fn decompose(f: &Poly) -> Result<Vec<(Poly, usize)>> {
    let (field, mut parts) = (f.field(), yun(f)?);
    let covered: usize = parts.iter().map(|(part, residue)| (part.len() - 1) * residue).sum();
    if covered + 1 == f.len() {
        return Ok(parts);
    }
    // What is left is a p-th power, and so p is at most the degree.
    let p = field.modulus() as usize;
    let powers = parts.iter().map(|(part, residue)| part.pow(*residue as u64));
    let power = exact_quotient(f, &balanced_product(field, &powers.collect::<Result<Vec<_>>>()?)?)?;
    let root = power.deflate(p)?;
    let mut merged = Vec::new();
    for (mut deeper, quotient) in decompose(&root)? {
        for (part, residue) in &mut parts {
            let common = part.gcd(&deeper)?;
            if common.len() > 1 {
                (*part, deeper) =
                    (exact_quotient(part, &common)?, exact_quotient(&deeper, &common)?);
                merged.push((common, quotient * p + *residue));
            }
        }
        merged.push((deeper, quotient * p));
    }
    merged.extend(parts);
    merged.retain(|(part, _)| part.len() > 1);
    merged.sort_by_key(|&(_, multiplicity)| multiplicity);
    Ok(merged)
}

/// Yun's algorithm. For each r from 1 to p − 1, the product of the irreducible factors whose
/// multiplicity is r modulo p, if there are any.
fn yun(f: &Poly) -> Result<Vec<(Poly, usize)>> {
    Need::words(f.len()).request()?;
    let derivative = f.derivative();
    let repeated = f.gcd(&derivative)?;
    // numerator/rest = Σ (m − r)·g′/g over the factors g of rest, with r the last residue.
    let mut rest = exact_quotient(f, &repeated)?;
    let mut numerator = exact_quotient(&derivative, &repeated)?;
    let (mut parts, mut residue) = (Vec::new(), 0);
    while rest.len() > 1 {
        Need::words(2 * rest.len()).request()?;
        (numerator, residue) = (numerator - rest.derivative(), residue + 1);
        let part = rest.gcd(&numerator)?;
        if part.len() > 1 {
            (rest, numerator) = (exact_quotient(&rest, &part)?, exact_quotient(&numerator, &part)?);
            parts.push((part, residue));
        }
    }
    Ok(parts)
}

/// The product of some polynomials.
pub(crate) fn balanced_product(field: Field, factors: &[Poly]) -> Result<Poly> {
    let times = |a: Cow<'_, Poly>, b: Cow<'_, Poly>| a.try_mul(&b).map(Cow::Owned);
    Ok(match reduce_balanced(factors.iter().map(Cow::Borrowed), times)? {
        None => Poly::one(field),
        Some(Cow::Borrowed(only)) => Poly::new(field, only.copy_of_coeffs()?),
        Some(Cow::Owned(product)) => product,
    })
}
