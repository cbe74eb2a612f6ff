//! The half-gcd: many division steps at once, by divide and conquer.

use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Entry, Need, in_pool_if, try_zeroed};

use super::steps::{self, Progress};
use super::transition::{Transition, forks, slices};

/// The most steps that are taken one at a time.
///
/// n steps usually give entries of n/2 + 2 coefficients or fewer. Staying a little below a power of
/// two keeps every product inside its transform, also after a few quotients of higher degree.
#[inline]
fn leaf_steps(field: Field) -> usize {
    15 << (field.tuning().get(Entry::HalfGcdLeaf).max(16).ilog2() - 4)
}

/// The most steps up to `limit` that halve evenly down to leaves, or all if they fit one leaf.
pub(super) fn even_count(field: Field, limit: usize) -> usize {
    let leaf = leaf_steps(field);
    (limit / leaf).checked_ilog2().map_or(limit, |levels| leaf << levels)
}

/// The need of `count` steps and of a product with their matrix, if all quotients are linear.
///
/// The steps ask for what they really take as they go. Asking for this first refuses at once what
/// would fail in the end.
pub(super) fn usual_need(field: Field, count: usize, column: usize) -> Need {
    Transition::need(field, count / 2 + 2, column)
}

/// The matrix M of `count` [`steps`] on the reversed polynomials in `pair`, or of fewer if g ends
/// before, in O(M(count) log count). After n steps, M·pair is x^n times the new pair.
pub(super) fn transition(
    progress: &mut Progress,
    pair: [&[Elem]; 2],
    count: usize,
) -> Result<Transition> {
    let field = progress.field;
    let [f, g] = pair.map(|series| &series[..series.len().min(count)]);
    let remaining = count.min(progress.lens[1]);
    if g.iter().all(|c| c.is_zero()) {
        progress.shorten(remaining, f[0]);
        let mut shift = try_zeroed(remaining + 1)?;
        shift[remaining] = field.one();
        return Ok(Transition([[shift, Vec::new()], [Vec::new(), vec![field.one()]]]));
    }
    if count <= leaf_steps(field) {
        return Ok(steps::transition(progress, [f, g], count));
    }
    in_pool_if(forks(field, count), || by_halves(progress, [f, g], count))
}

fn by_halves(progress: &mut Progress, [f, g]: [&[Elem]; 2], count: usize) -> Result<Transition> {
    let field = progress.field;
    let split = even_count(field, count - 1);
    let first = transition(progress, [f, g], split)?;
    if progress.lens[1] == 0 {
        return Ok(first);
    }
    // The second half of the steps reads twice as many coefficients as its entries have, so two
    // blocks of the size that the product of the matrices needs find them.
    let prepared = first.prepare(field, (count - split) / 2 + 2)?;
    let needed = (count - split).min(progress.lens[0].max(progress.lens[1]));
    let rest = prepared.times_column([f, g], split..split + needed)?;
    prepared.after(transition(progress, slices(&rest), count - split)?)
}
