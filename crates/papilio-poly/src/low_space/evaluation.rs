//! Evaluation in linear space, after von zur Gathen and Shoup, and within the output.

use papilio_field::Elem;

use super::arithmetic::Frugal;

/// Words for each point of a group besides its tree: a reciprocal, a quotient and a product's work.
const GROUP_WORDS: usize = 4;

/// The words of work for each point of a round within the output: those, the remainder and the
/// product.
const ROUND_WORDS: usize = GROUP_WORDS + 2;

impl Frugal {
    /// Evaluates in groups whose trees fit the work, which holds at least that of a block. With n
    /// words for n points there are O(log n) groups, and each costs a remainder and its tree.
    pub(super) fn evaluate(
        &self,
        f: &[Elem],
        points: &[Elem],
        values: &mut [Elem],
        work: &mut [Elem],
    ) {
        let fits = |group: usize| self.tree_len(group) + GROUP_WORDS * group <= work.len();
        let mut group = self.block;
        while group < f.len().min(points.len()) && fits(2 * group) {
            group *= 2;
        }
        for (points, values) in points.chunks(group).zip(values.chunks_mut(group)) {
            let (tree, work) = work.split_at_mut(self.tree_len(points.len()));
            let (reciprocal, work) = work.split_at_mut(points.len());
            self.build(points, tree, work);
            let monic = &tree[..points.len()];
            self.reciprocal(monic, reciprocal, work);
            self.reduce(f, [monic, reciprocal], values, work);
            self.scale(values, reciprocal, work);
            self.descend(points, tree, values, work);
        }
    }

    /// Each round finds a fixed fraction of the values that are missing, and works in the places of
    /// the others. When those are fewer than `spare`, it works there.
    pub(super) fn evaluate_in_place(
        &self,
        f: &[Elem],
        mut points: &[Elem],
        mut values: &mut [Elem],
        spare: &mut [Elem],
    ) {
        while points.len() > 2 * spare.len() {
            let count = 1 << (points.len() / (ROUND_WORDS + 1)).ilog2();
            let (group, found);
            ((group, points), (found, values)) =
                (points.split_at(count), values.split_at_mut(count));
            self.evaluate_long(f, group, found, values);
        }
        self.evaluate(f, points, values, spare);
    }

    /// Evaluates at k ≥ 1 points, with `ROUND_WORDS`·k words of work. One remainder comes first, so
    /// that f is not read once for each group.
    pub(super) fn evaluate_long(
        &self,
        f: &[Elem],
        points: &[Elem],
        values: &mut [Elem],
        work: &mut [Elem],
    ) {
        let (remainder, work) = work.split_at_mut(points.len());
        let (monic, rest) = work.split_at_mut(points.len());
        let (reciprocal, rest) = rest.split_at_mut(points.len());
        self.product(points, monic, rest);
        self.reciprocal(monic, reciprocal, rest);
        self.reduce(f, [monic, reciprocal], remainder, rest);
        self.evaluate(remainder, points, values, work);
    }
}
