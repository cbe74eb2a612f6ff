//! The subproduct tree in the caller's memory. Its leaves are blocks, which get trees of their own.

use papilio_field::Elem;
use papilio_field::internal::kernels;

use super::arithmetic::Frugal;
use crate::{Poly, SubproductTree};

/// The points of the left child.
fn left_len(points: usize) -> usize {
    points.next_power_of_two() / 2
}

/// Copies coefficients, and zeros after them.
fn store(poly: &Poly, out: &mut [Elem]) {
    out.iter_mut().enumerate().for_each(|(k, c)| *c = poly.coeff(k));
}

/// Moves `data` to the start of the work, and leaves zeros. Returns it and the rest of the work.
fn set_aside<'a>(data: &mut [Elem], work: &'a mut [Elem]) -> (&'a [Elem], &'a mut [Elem]) {
    let (copy, work) = work.split_at_mut(data.len());
    copy.copy_from_slice(data);
    data.fill(Elem::ZERO);
    (copy, work)
}

impl Frugal {
    /// Fills `out` with the monic whose roots are the n points, with n words of work.
    pub(super) fn product(&self, points: &[Elem], out: &mut [Elem], work: &mut [Elem]) {
        if points.len() <= self.block {
            return store(&Poly::from_roots(self.field, points), out);
        }
        let middle = left_len(points.len());
        self.product(&points[..middle], &mut out[..middle], work);
        self.product(&points[middle..], &mut out[middle..], work);
        self.join_halves(out, work);
    }

    /// Replaces the monics of two children by their product.
    fn join_halves(&self, monics: &mut [Elem], work: &mut [Elem]) {
        let (halves, work) = set_aside(monics, work);
        self.add_monic_product(halves.split_at(left_len(halves.len())).into(), monics, work);
    }

    fn add_monic_product(&self, [left, right]: [&[Elem]; 2], out: &mut [Elem], work: &mut [Elem]) {
        self.add_multiple(left, right, 0, out, work);
        kernels::add(self.field, &mut out[left.len()..], right);
    }

    /// Replaces n weights by the numerator of Σ weight/(x − point), and fills `monic` with its
    /// denominator, with n words of work.
    pub(super) fn fraction(
        &self,
        points: &[Elem],
        weights: &mut [Elem],
        monic: &mut [Elem],
        work: &mut [Elem],
    ) {
        if points.len() <= self.block {
            let tree = SubproductTree::new(self.field, points);
            store(&tree.numerator(weights).expect("a weight for each point"), weights);
            return store(&tree.product(), monic);
        }
        let middle = left_len(points.len());
        self.fraction(&points[..middle], &mut weights[..middle], &mut monic[..middle], work);
        self.fraction(&points[middle..], &mut weights[middle..], &mut monic[middle..], work);
        let (numerators, rest) = set_aside(weights, work);
        self.add_multiple(&numerators[..middle], &monic[middle..], 0, weights, rest);
        self.add_multiple(&numerators[middle..], &monic[..middle], 0, weights, rest);
        self.join_halves(monic, work);
    }

    /// The words of a stored tree: the root's monic, then the left tree, then the right one.
    pub(super) fn tree_len(&self, points: usize) -> usize {
        if points <= self.block {
            return points;
        }
        points + self.tree_len(left_len(points)) + self.tree_len(points - left_len(points))
    }

    /// Fills `tree`.
    pub(super) fn build(&self, points: &[Elem], tree: &mut [Elem], work: &mut [Elem]) {
        if points.len() <= self.block {
            return self.product(points, tree, work);
        }
        let (low, high) = points.split_at(left_len(points.len()));
        let (root, children) = tree.split_at_mut(points.len());
        let (left, right) = children.split_at_mut(self.tree_len(low.len()));
        self.build(low, left, work);
        self.build(high, right, work);
        root.fill(Elem::ZERO);
        self.add_monic_product([&left[..low.len()], &right[..high.len()]], root, work);
    }

    /// Replaces a remainder by its scaled remainder, with as many words of work.
    pub(super) fn scale(&self, data: &mut [Elem], reciprocal: &[Elem], work: &mut [Elem]) {
        let (remainder, work) = set_aside(data, work);
        self.add_product(remainder, reciprocal, remainder.len() - 1, data, work);
    }

    /// Replaces the scaled remainder at the root by the values, with as many words of work.
    pub(super) fn descend(
        &self,
        points: &[Elem],
        tree: &[Elem],
        data: &mut [Elem],
        work: &mut [Elem],
    ) {
        let (parent, rest) = set_aside(data, work);
        if points.len() <= self.block {
            self.add_multiple(parent, tree, points.len(), data, rest);
            let remainder = Poly::new(self.field, data.to_vec());
            return data.copy_from_slice(&remainder.evaluate_many(points));
        }
        let (low, high) = points.split_at(left_len(points.len()));
        let (left, right) = tree[points.len()..].split_at(self.tree_len(low.len()));
        let (to_left, to_right) = data.split_at_mut(low.len());
        self.add_multiple(parent, &right[..high.len()], high.len(), to_left, rest);
        self.add_multiple(parent, &left[..low.len()], low.len(), to_right, rest);
        self.descend(low, left, to_left, work);
        self.descend(high, right, to_right, work);
    }

    /// Replaces the leading terms of a series in 1/x by as many of its product with `monic`.
    pub(super) fn mul_leading(&self, data: &mut [Elem], monic: &[Elem], work: &mut [Elem]) {
        let (series, work) = set_aside(data, work);
        self.add_multiple(series, monic, monic.len(), data, work);
    }
}
