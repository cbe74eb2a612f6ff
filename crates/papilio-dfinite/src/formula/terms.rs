//! The choice of a method for the first terms of a formula.

use papilio_crt::Rational;
use papilio_field::{Elem, Field};
use papilio_poly::Poly;

use super::expansion::Expansion;
use super::fault::Fault;
use super::node::Node;
use super::recurrence::{FEW_TERMS, RESIDUES_PER_COEFF, by_recurrence, exact_size};
use crate::sequence::residues;

/// Modulo p, the steps of a larger recurrence cost more than series arithmetic.
const MAX_MODULAR_SIZE: u64 = 1 << 7;

pub(super) fn exact(nodes: &[Node], count: usize) -> Result<Vec<Rational>, Fault> {
    match by_recurrence(nodes, exact_size(count as u64), |it| it.terms(count))? {
        Some(terms) => Ok(terms),
        None => Expansion::new(nodes)?.exact(count),
    }
}

/// The residues are found modulo p, unless a step divides by it.
pub(super) fn modular(nodes: &[Node], field: Field, count: usize) -> Result<Vec<Elem>, Fault> {
    let size = (count as u64 / RESIDUES_PER_COEFF).min(MAX_MODULAR_SIZE);
    if count as u64 <= field.modulus()
        && let Some(terms) = by_recurrence(nodes, size, |it| it.reduce(field)?.terms(count))?
    {
        return Ok(terms);
    }
    let mut expansion = Expansion::new(nodes)?;
    match expansion.terms::<Poly>(field, 0..count) {
        Err(fault) if !fault.lacks_memory() => {}
        outcome => return outcome,
    }
    // Most such series have p in a denominator early on, or else near the index p.
    let mut exact = |len: u64| -> Result<_, Fault> {
        Ok(residues(&expansion.exact(len.min(count as u64) as usize)?, field)?)
    };
    let first = exact(FEW_TERMS)?;
    if first.len() == count {
        return Ok(first);
    } else if let Some(terms) =
        by_recurrence(nodes, exact_size(count as u64), |it| it.terms_mod(field, count))?
    {
        return Ok(terms);
    }
    let first = exact(field.modulus().saturating_add(FEW_TERMS))?;
    if first.len() == count { Ok(first) } else { exact(u64::MAX) }
}
