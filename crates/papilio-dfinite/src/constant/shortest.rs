//! The shortest recurrence a(i) = c₁·a(i − 1) + … + c_d·a(i − d) of some terms.

use papilio_field::{Elem, Field};
use papilio_poly::{BerlekampMassey, Poly};
use papilio_runtime::internal::{Need, checkpoint};

use crate::domain::Domain;
use crate::domain::lists::copy_need;
use crate::error::Result;

/// c₁, …, c_d, by Berlekamp–Massey. Over the rationals they are lifted and proven.
pub(super) fn shortest<D: Domain>(domain: D, terms: &[D::Value]) -> Result<Vec<D::Value>> {
    Need::request_for(terms.len(), || copy_need::<D>(terms))?;
    let image = |field| {
        let Some(terms) = D::residues(terms, field) else { return Ok(None) };
        let (polynomial, orders) = match D::IS_RATIONAL {
            true => with_orders(field, &terms),
            false => (Poly::try_minimal_polynomial(field, &terms)?, Vec::new()),
        };
        let coeffs = polynomial.coeffs().iter().rev().skip(1).map(|&c| field.neg(c));
        Ok(Some((coeffs.collect(), orders)))
    };
    let proof = |coeffs: &[D::Value], orders: &[usize]| {
        let order = coeffs.len();
        if !gives(domain, coeffs, terms)? {
            return Ok(false);
        }
        // With enough terms, a Hankel matrix that is regular modulo a prime rules out a lower
        // order. Else Massey's lemma does, from the last recurrence that failed.
        if 2 * order <= terms.len() {
            return Ok(true);
        }
        let rise = orders.partition_point(|&earlier| earlier < order);
        let before = shortest(domain, &terms[..rise])?;
        Ok(before.len() + order == rise + 1 && !gives(domain, &before, &terms[..=rise])?)
    };
    Ok(domain.lift(&image, &proof)?.0)
}

/// 1 − c₁·x − … − c_d·x^d.
pub(super) fn denominator<D: Domain>(domain: D, coeffs: &[D::Value]) -> Vec<D::Value> {
    [domain.integer(1)]
        .into_iter()
        .chain(coeffs.iter().map(|coeff| domain.negated(coeff)))
        .collect()
}

/// Whether all the terms satisfy the recurrence.
fn gives<D: Domain>(domain: D, coeffs: &[D::Value], terms: &[D::Value]) -> Result<bool> {
    let product = domain.convolve(&denominator(domain, coeffs), terms, terms.len())?;
    Ok(product[coeffs.len()..].iter().all(D::is_zero))
}

/// The minimal polynomial, and its degree after each term. An unlucky prime may end at any degree,
/// but it first differs by a rise that it misses.
fn with_orders(field: Field, terms: &[Elem]) -> (Poly, Vec<usize>) {
    let mut search = BerlekampMassey::new(field);
    let rise = |term| {
        checkpoint(search.order() + 64);
        search.extend(term);
        search.order()
    };
    let orders = terms.chunks(1).map(rise).collect();
    (search.minimal_polynomial(), orders)
}
