//! The transpose of the way up a tree.

use papilio_field::{Elem, Result};

use super::{SubproductTree, padded};

/// The values at the n points of the N with N/M = Σ `series`\[i\]/x^(i + 1) + O(1/x^(n + 1)),
/// where M is the product. The series is the scaled remainder at the root, so N is never formed.
pub fn evaluate_numerator(tree: &SubproductTree, series: &[Elem]) -> Vec<Elem> {
    debug_assert_eq!(series.len(), tree.points.len());
    let mut values = padded(series, tree.leaves.size());
    values[..series.len()].reverse();
    tree.root.descend(tree.field, &mut values);
    tree.leaves.descend(&mut values);
    values.truncate(series.len());
    values
}

/// 1/M′(a) for each point a.
///
/// # Errors
/// [`Error::RepeatedPoint`](papilio_field::Error::RepeatedPoint).
pub fn barycentric_weights(tree: &SubproductTree) -> Result<&[Elem]> {
    tree.barycentric_weights()
}
