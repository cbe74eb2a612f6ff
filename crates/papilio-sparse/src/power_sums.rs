//! The product by a transposed Vandermonde matrix.

use papilio_field::internal::{Arith, kernels};
use papilio_field::{Elem, Field, Result, with_arith};
use papilio_poly::SubproductTree;
use papilio_poly::internal::{quotient, quotient_need};
use papilio_runtime::internal::{Entry, Need, checkpoint, try_zeroed};

/// The nodes that the direct method keeps in the first cache.
const DIRECT_BLOCK: usize = 1024;

/// Σ_j `weights`\[j\]·`nodes`\[j\]^i for i below `count`, in O((t + count) log² min(t, count)).
pub(crate) fn power_sums(
    field: Field,
    nodes: &[Elem],
    weights: &[Elem],
    count: usize,
) -> Result<Vec<Elem>> {
    let mut sums = try_zeroed(count)?;
    let is_direct = nodes.len().min(count) <= field.tuning().get(Entry::PowerSumsDirectLen);
    // Levels of a tree above the number of sums would be built for nothing.
    let block = if is_direct { DIRECT_BLOCK } else { count.next_power_of_two() };
    for (nodes, weights) in nodes.chunks(block).zip(weights.chunks(block)) {
        if is_direct {
            let mut terms = weights.to_vec();
            for sums in sums.chunks_mut(DIRECT_BLOCK) {
                checkpoint(nodes.len() * sums.len());
                with_arith!(field, a => add_directly(a, nodes, &mut terms, sums));
            }
        } else {
            // The sums are the series of Σ weight/(1 − node·x).
            let tree = SubproductTree::try_new(field, nodes)?;
            let numerator = tree.numerator(weights)?.reverse(nodes.len())?;
            let denominator = tree.product().reverse(nodes.len() + 1)?;
            let [top, bottom] = [numerator.coeffs(), denominator.coeffs()];
            Need::request_for(count, || quotient_need(field, bottom.len(), count))?;
            kernels::add(field, &mut sums, &quotient(field, top, bottom, field.one(), count));
        }
    }
    Ok(sums)
}

#[inline(always)]
fn add_directly<A: Arith>(a: A, nodes: &[Elem], terms: &mut [Elem], sums: &mut [Elem]) {
    for sum in sums {
        let mut total = a.zero();
        for (terms, nodes) in terms.chunks_mut(A::LANES).zip(nodes.chunks(A::LANES)) {
            let term = a.load_partial(terms);
            total = a.add(total, term);
            a.store_partial(terms, a.mul(term, a.load_partial(nodes)));
        }
        *sum = a.add_lanes(a.add(total, a.load_partial(&[*sum])));
    }
}
