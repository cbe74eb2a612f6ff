//! The recurrence of a formula, where it pays.

use super::closure;
use super::fault::Fault;
use super::node::Node;
use super::quotient::Budget;
use crate::domain::Rationals;
use crate::error::Error;
use crate::sequence::Sequence;

/// So few terms always come from series arithmetic.
pub(super) const FEW_TERMS: u64 = 64;

/// It takes this many terms to pay for one coefficient of an equation: over the rationals, and
/// where arithmetic modulo p is the other choice.
const EXACT_TERMS_PER_COEFF: u64 = 4;
pub(super) const RESIDUES_PER_COEFF: u64 = 1 << 10;

/// The answer of a method, or `None` if another may do better.
pub(super) type Attempt<T> = Result<Option<T>, Fault>;

/// The size of an equation that pays for so many terms over the rationals.
pub(super) fn exact_size(count: u64) -> u64 {
    if count <= FEW_TERMS { 0 } else { count / EXACT_TERMS_PER_COEFF }
}

/// The sequence of the coefficients, if it has an equation of up to this size.
pub(super) fn sequence(nodes: &[Node], size: u64) -> Option<Sequence<Rationals>> {
    (size > 0).then(|| closure::series(nodes, Budget::of_size(size)).ok()?.to_sequence().ok())?
}

/// Asks that sequence. It may leave a term free, or have no residue where the series has.
pub(super) fn by_recurrence<T>(
    nodes: &[Node],
    size: u64,
    question: impl FnOnce(Sequence<Rationals>) -> Result<T, Error>,
) -> Attempt<T> {
    match sequence(nodes, size).map(question).transpose() {
        Err(
            Error::Undetermined { .. }
            | Error::LeadingCoefficient { .. }
            | Error::Denominator { .. },
        ) => Ok(None),
        outcome => Ok(outcome?),
    }
}
