//! The product by a transposed Vandermonde matrix.

use papilio_field::internal::{Arith, kernels};
use papilio_field::{Elem, Field, Result, with_arith};
use papilio_ntt::internal::ensure_room_for_product;
use papilio_runtime::internal::zeroed;

use papilio_poly::SubproductTree;
use papilio_poly::internal::quotient;

/// Up to this many nodes or sums, a product for each pair of them beats a tree.
const DIRECT_LEN: usize = 128;

/// The nodes that the direct method keeps in the first cache.
const DIRECT_BLOCK: usize = 1024;

/// Σ_j `weights`\[j\]·`nodes`\[j\]^i for i below `count`, in O((t + count) log² min(t, count)).
pub(super) fn power_sums(
    field: Field,
    nodes: &[Elem],
    weights: &[Elem],
    count: usize,
) -> Result<Vec<Elem>> {
    ensure_room_for_product(field, count.saturating_mul(4))?;
    let mut sums = zeroed(count);
    let is_direct = nodes.len().min(count) <= DIRECT_LEN;
    // Levels of a tree above the number of sums would be built for nothing.
    let block = if is_direct { DIRECT_BLOCK } else { count.next_power_of_two() };
    for (nodes, weights) in nodes.chunks(block).zip(weights.chunks(block)) {
        if is_direct {
            let mut terms = weights.to_vec();
            with_arith!(field, a => add_directly(a, nodes, &mut terms, &mut sums));
        } else {
            // The sums are the series of Σ weight/(1 − node·x).
            let tree = SubproductTree::try_new(field, nodes)?;
            let numerator = tree.numerator(weights)?.reverse(nodes.len())?;
            let denominator = tree.product().reverse(nodes.len() + 1)?;
            let [top, bottom] = [numerator.coeffs(), denominator.coeffs()];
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
