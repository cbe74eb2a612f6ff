//! The transpose of the way up a tree.

use papilio_field::Elem;

use super::{SubproductTree, padded};

impl SubproductTree {
    /// The values at the n points of the N with N/M = Σ `series`\[i\]/x^(i + 1) + O(1/x^(n + 1)),
    /// where M is the product. The series is the scaled remainder at the root, so N is never formed.
    pub(crate) fn evaluate_numerator(&self, series: &[Elem]) -> Vec<Elem> {
        debug_assert_eq!(series.len(), self.points.len());
        let mut values = padded(series, self.leaves.size());
        values[..series.len()].reverse();
        self.root.descend(self.field, &mut values);
        self.leaves.descend(&mut values);
        values.truncate(series.len());
        values
    }
}
