//! Evaluation and interpolation at arbitrary points, on the subproduct tree.

mod leaves;
mod node;
mod one_shot;
mod plan;
mod transposed;

use std::collections::HashMap;
use std::sync::OnceLock;

use leaves::Leaves;
use node::Node;
use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Field, Result};
use papilio_runtime::internal::{
    Buffer, Entry, Need, check_len, get_or_race, in_pool_if, or_panic, zeroed,
};
use plan::ENTRY_RATIO;
pub use plan::TreePlan;
pub(crate) use plan::keeps_transforms;

pub use transposed::{barycentric_weights, evaluate_numerator};

use crate::Poly;
use crate::division::{DivisionPlan, Divisor, Remainder, divide};
use crate::poly::{evaluate_at_each, expect_same_field};

/// The products of the factors x − a over a list of n points, in pairs, fours and so on: built
/// once, then used to evaluate and interpolate any number of polynomials.
///
/// Building and each operation cost O(M(n) log n), and the tree takes O(n log n) words. Any number
/// of points works, and only interpolation needs them distinct.
///
/// ```
/// use papilio::{Field, Poly, SubproductTree};
///
/// let field = Field::new(101)?;
/// let tree = SubproductTree::new(field, &field.elems([1, 2, 3]));
/// assert_eq!(tree.product(), Poly::from_ints(field, [-6, 11, -6, 1]));
/// let f = Poly::from_ints(field, [1, 0, 1]);
/// assert_eq!(tree.evaluate(&f), field.elems([2, 5, 10]));
/// assert_eq!(tree.interpolate(&field.elems([2, 5, 10]))?, f);
/// assert_eq!(tree.numerator(&field.elems([1, 1, 1]))?, tree.product().derivative());
/// # Ok::<(), papilio::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SubproductTree {
    field: Field,
    plan: TreePlan,
    points: Vec<Elem>,
    /// Points at 0 fill the last leaf, and so put a power of x into the products above it.
    leaves: Leaves,
    root: Node,
    root_divisor: OnceLock<Divisor>,
    /// 1/M′(a) for each point a, where M is the product.
    barycentric_weights: OnceLock<Result<Vec<Elem>>>,
}

/// A copy with zeros up to a whole number of leaves, at least one.
fn padded(elems: &[Elem], leaf: usize) -> Vec<Elem> {
    let mut copy = zeroed(elems.len().max(1).next_multiple_of(leaf));
    copy[..elems.len()].copy_from_slice(elems);
    copy
}

impl SubproductTree {
    /// The tree of `points`.
    ///
    /// # Panics
    /// Where [`try_new`](Self::try_new) returns an error.
    #[track_caller]
    pub fn new(field: Field, points: &[Elem]) -> Self {
        or_panic(Self::try_new(field, points))
    }

    /// [`new`](Self::new), if there is memory for the tree and for its use.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn try_new(field: Field, points: &[Elem]) -> Result<Self> {
        let plan = TreePlan::new(field, points.len());
        Need::request_for(points.len(), || plan.need_with(plan.interpolate_need()))?;
        Ok(Self::build(plan, points))
    }

    /// For a plan whose need has been requested.
    pub(crate) fn build(plan: TreePlan, points: &[Elem]) -> Self {
        let TreePlan { field, leaf, keep, .. } = plan;
        let mut products = padded(points, leaf);
        Self {
            field,
            plan,
            points: points.to_vec(),
            leaves: Leaves::build(field, leaf, &mut products),
            root: Node::build(field, &products, leaf, keep),
            root_divisor: OnceLock::new(),
            barycentric_weights: OnceLock::new(),
        }
    }

    /// The field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The points, in the order given.
    pub fn points(&self) -> &[Elem] {
        &self.points
    }

    pub(crate) fn plan(&self) -> TreePlan {
        self.plan
    }

    fn padding(&self) -> usize {
        self.root.degree() - self.points.len()
    }

    /// The product of x − a over all points a, in O(n).
    pub fn product(&self) -> Poly {
        Poly::new(self.field, self.root.product()[self.padding()..].to_vec())
    }

    /// The values of `f` at the points, in O((n + m) log² min(n, m)) for a length m.
    ///
    /// # Panics
    /// If `f` belongs to another field.
    #[track_caller]
    pub fn evaluate(&self, f: &Poly) -> Vec<Elem> {
        expect_same_field(self.field, f.field());
        let mut values = zeroed(self.points.len());
        in_pool_if(node::forks(self.field, values.len()), || {
            self.write_values(f.coeffs(), &mut values)
        });
        values
    }

    /// Fills `out` with the value of `f` at each point.
    fn write_values(&self, f: &[Elem], out: &mut [Elem]) {
        if f.len().min(out.len()) <= self.field.tuning().get(Entry::HornerOrTree) {
            out.copy_from_slice(&self.points);
            return evaluate_at_each(self.field, f, out);
        }
        let mut values = Buffer::new(self.root.degree());
        let values = values.elems_mut();
        values.fill(Elem::ZERO);
        self.root.for_each_subtree(self.field, ENTRY_RATIO * f.len(), values, &|node, values| {
            self.scaled_remainder(node, f, values);
            node.descend(self.field, values);
        });
        self.leaves.descend(values);
        out.copy_from_slice(&values[..out.len()]);
    }

    /// The low d coefficients of the quotient of x^d·f by the node's product, of degree d.
    fn scaled_remainder(&self, node: &Node, f: &[Elem], out: &mut [Elem]) {
        let (field, degree) = (self.field, node.degree());
        let mut dividend = Buffer::new(degree + f.len());
        let dividend = dividend.elems_mut();
        dividend[..degree].fill(Elem::ZERO);
        dividend[degree..].copy_from_slice(f);
        if degree == self.root.degree() && self.plan.enters_at_root(f.len()) {
            let prepare =
                || DivisionPlan::for_quotient(field, degree + 1, f.len()).divisor(node.product());
            get_or_race(&self.root_divisor, prepare).divide(dividend, Remainder::Skipped);
        } else {
            divide(field, dividend, node.product(), Remainder::Skipped);
        }
        let len = degree.min(f.len());
        out[..len].copy_from_slice(&dividend[degree..][..len]);
    }

    /// The numerator of Σ weights\[i\]/(x − points\[i\]) over the [`product`](Self::product).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a weight for each point; [`Error::OutOfMemory`].
    pub fn numerator(&self, weights: &[Elem]) -> Result<Poly> {
        check_len(self.points.len(), weights.len())?;
        Need::request_for(weights.len(), || self.plan.pass_need())?;
        Ok(self.ascend(padded(weights, self.leaves.size())))
    }

    fn ascend(&self, mut weights: Vec<Elem>) -> Poly {
        self.leaves.ascend(&mut weights);
        self.root.ascend(self.field, &mut weights);
        weights.drain(..self.padding());
        Poly::new(self.field, weights)
    }

    /// The polynomial of degree less than n with these values at the points. The first call also
    /// costs one evaluation.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a value for each point; [`Error::RepeatedPoint`];
    /// [`Error::OutOfMemory`].
    pub fn interpolate(&self, values: &[Elem]) -> Result<Poly> {
        check_len(self.points.len(), values.len())?;
        let inverse_slopes = self.barycentric_weights()?;
        Need::request_for(values.len(), || self.plan.pass_need())?;
        let mut weights = padded(values, self.leaves.size());
        kernels::mul(self.field, &mut weights, inverse_slopes);
        Ok(self.ascend(weights))
    }

    /// 1/M′(a) for each point a. M′(a) is zero just where a is repeated.
    pub(crate) fn barycentric_weights(&self) -> Result<&[Elem]> {
        if self.barycentric_weights.get().is_none() {
            Need::request_for(self.points.len(), || self.plan.interpolate_need())?;
        }
        let weights = get_or_race(&self.barycentric_weights, || {
            let slope = self.product().derivative();
            let mut weights = self.evaluate(&slope);
            self.field.inv_slice(&mut weights).or_else(|_| check_distinct(&self.points))?;
            Ok(weights)
        });
        weights.as_deref().map_err(Error::clone)
    }
}

/// Names the first point that repeats an earlier one.
///
/// # Errors
/// [`Error::RepeatedPoint`].
pub fn check_distinct(points: &[Elem]) -> Result<()> {
    let mut seen = HashMap::new();
    let repeat = points
        .iter()
        .enumerate()
        .find_map(|(second, point)| Some((seen.insert(point, second)?, second)));
    repeat.map_or(Ok(()), |(first, second)| Err(Error::RepeatedPoint { first, second }))
}

#[cfg(test)]
mod tests {
    use papilio_testing::property;

    use super::*;

    #[test]
    fn a_tree_without_stored_transforms_gives_the_same() {
        property(40, |mut case| {
            let (field, points) = (case.field, case.up_to(3000));
            let (lean, full) = (
                SubproductTree::build(
                    TreePlan::new(field, points.len()).keeping(node::Keep::Products),
                    &points,
                ),
                SubproductTree::new(field, &points),
            );
            let weights = case.elems(points.len());
            assert_eq!(lean.numerator(&weights), full.numerator(&weights));
            let f = Poly::new(field, weights);
            assert_eq!(lean.evaluate(&f), full.evaluate(&f));
        });
    }
}
