//! Poles that differ by a root of unity.
//!
//! Their terms may cancel on whole residue classes, as those of 2ⁿ + (−2)ⁿ do. By the theorem of
//! Skolem, Mahler and Lech, nothing else makes a growing part vanish infinitely often.

use papilio_field::internal::is_prime;
use papilio_field::{Elem, Field};
use papilio_poly::Poly;
use papilio_runtime::internal::checkpoint;

use crate::domain::Domain;
use crate::domain::lists::small_poly;
use crate::error::Result;

/// A root of unity of degree d has an order below this multiple of d, for all d that can occur.
const ORDER_PER_DEGREE: usize = 6;

/// A bound on order·degree², the work of the search and of a section.
const MAX_WORK: usize = 1 << 26;

/// A section with a longer step is left out: its own coefficients would be long.
const MAX_PERIOD: u64 = 1 << 20;

/// The size of the primes that stand in for the complex numbers.
const PRIME_SIZE: u64 = 1 << 40;

/// A common order of the roots of unity that are quotients of two roots of f, which are no roots
/// of unity themselves. The search is modular and bounded: a wrong period only costs time.
pub(super) fn period<D: Domain>(domain: D, f: &D::Poly) -> Result<u64> {
    let mut f = D::quotient(f, &D::gcd(f, &D::derivative(f))?)?;
    let len = D::len(&f);
    let orders = 1..=(ORDER_PER_DEGREE * len).min(MAX_WORK / len / len) as u64;
    let units = orders.map(root_of_unity).collect::<Result<Vec<_>>>()?;
    for (order, &(field, unit)) in (1..).zip(&units) {
        checkpoint(16 * len);
        if D::image(&f, field).evaluate(unit).is_zero() {
            let mut binomial = vec![0; order + 1];
            (binomial[0], binomial[order]) = (-1, 1);
            f = D::quotient(&f, &D::gcd(&f, &small_poly(domain, &binomial))?)?;
        }
    }
    let mut period = 1u64;
    for (order, &(field, unit)) in (1..).zip(&units) {
        let multiple = (1..=order).map(|k| k * period).find(|m| m.is_multiple_of(order));
        if let Some(multiple) = multiple.filter(|&m| m > period && m <= MAX_PERIOD)
            && meets_its_rotation(&D::image(&f, field), unit)?
        {
            period = multiple;
        }
    }
    Ok(period)
}

/// A primitive root of unity, in a prime field that has one.
fn root_of_unity(order: u64) -> Result<(Field, Elem)> {
    checkpoint(1 << 12);
    let prime = (PRIME_SIZE / order..).map(|k| k * order + 1).find(|&n| is_prime(n));
    let field = Field::new(prime.expect("the progression has primes"))?;
    Ok((field, field.root_of_unity(order)?))
}

/// Whether f(x) and f(unit·x) have a common root.
fn meets_its_rotation(f: &Poly, unit: Elem) -> Result<bool> {
    let field = f.field();
    let powers = std::iter::successors(Some(field.one()), |&power| Some(field.mul(power, unit)));
    let rotated = f.coeffs().iter().zip(powers).map(|(&coeff, power)| field.mul(coeff, power));
    Ok(f.gcd(&Poly::new(field, rotated.collect()))?.len() > 1)
}
