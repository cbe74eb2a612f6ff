//! Evaluation and interpolation at points that are used once.

use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{
    Entry, Need, at_once, check_len, for_each_chunk, in_pool_if, or_panic,
};

use super::node::{Keep, forks};
use super::{SubproductTree, TreePlan, check_distinct};
use crate::Poly;
use crate::poly::evaluate_at_each;

impl Poly {
    /// The product of x − root over all `roots`, in O(M(n) log n).
    ///
    /// # Panics
    /// Where [`try_from_roots`](Self::try_from_roots) returns an error.
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// assert_eq!(Poly::from_roots(field, &field.elems([1, -1])), Poly::from_ints(field, [-1, 0, 1]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    #[track_caller]
    pub fn from_roots(field: Field, roots: &[Elem]) -> Self {
        or_panic(Self::try_from_roots(field, roots))
    }

    /// [`from_roots`](Self::from_roots), if there is memory for the work.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn try_from_roots(field: Field, roots: &[Elem]) -> Result<Self> {
        if roots.len() > field.tuning().get(Entry::FewRoots) {
            let plan = TreePlan::new(field, roots.len()).keeping(Keep::Root);
            Need::request_for(roots.len(), || plan.need_with(Need::words(roots.len() + 1)))?;
            return Ok(SubproductTree::build(plan, roots).product());
        }
        // The product so far stands at the end, so that a factor x moves nothing.
        let mut coeffs = vec![Elem::ZERO; roots.len() + 1];
        coeffs[roots.len()] = field.one();
        for (start, &root) in roots.iter().enumerate().rev() {
            for k in start..roots.len() {
                coeffs[k] = field.sub(coeffs[k], field.mul(root, coeffs[k + 1]));
            }
        }
        Ok(Self::new(field, coeffs))
    }

    /// The values at `points`, which may repeat, in O((n + m) log² min(n, m)) for n points and a
    /// length m. To use the same points again, build a [`SubproductTree`].
    ///
    /// # Panics
    /// Where [`try_evaluate_many`](Self::try_evaluate_many) returns an error.
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let f = Poly::from_ints(field, [1, 0, 1]);
    /// assert_eq!(f.evaluate_many(&field.elems([1, 2, 2])), field.elems([2, 5, 5]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    #[track_caller]
    pub fn evaluate_many(&self, points: &[Elem]) -> Vec<Elem> {
        or_panic(self.try_evaluate_many(points))
    }

    /// [`evaluate_many`](Self::evaluate_many), if there is memory for the work.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    pub fn try_evaluate_many(&self, points: &[Elem]) -> Result<Vec<Elem>> {
        let (field, tuning) = (self.field(), self.field().tuning());
        if self.len().min(points.len()) <= tuning.get(Entry::HornerOrNewTree) {
            Need::words(points.len()).request()?;
            let mut values = points.to_vec();
            evaluate_at_each(field, self.coeffs(), &mut values);
            return Ok(values);
        }
        // Levels above the polynomial's length would be built for nothing.
        let group = if points.len() <= 2 * self.len() {
            points.len()
        } else {
            self.len().next_power_of_two()
        };
        let parallel = group < points.len() && tuning.forks(Entry::TreeThreads, points.len());
        Need::request_for(self.len().max(points.len()), || {
            let plan = TreePlan::new(field, group);
            let trees = plan.need_with(plan.evaluate_need(self.len()));
            Need::words(points.len()) + trees.times(at_once(parallel, points.len().div_ceil(group)))
        })?;
        let mut values = points.to_vec();
        for_each_chunk(parallel, &mut values, group, |_, points| {
            in_pool_if(forks(field, points.len()), || {
                let tree = SubproductTree::build(TreePlan::new(field, points.len()), points);
                tree.write_values(self.coeffs(), points);
                tree.root.dismantle(field);
            });
        });
        Ok(values)
    }

    /// The polynomial of degree less than n with n `values` at n `points`, in O(M(n) log n). To use
    /// the same points again, build a [`SubproductTree`].
    ///
    /// # Errors
    /// [`Error::LengthMismatch`](papilio_field::Error::LengthMismatch),
    /// [`Error::RepeatedPoint`](papilio_field::Error::RepeatedPoint),
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let f = Poly::interpolate(field, &field.elems([1, 2, 3]), &field.elems([2, 5, 10]))?;
    /// assert_eq!(f.to_string(), "x^2 + 1");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn interpolate(field: Field, points: &[Elem], values: &[Elem]) -> Result<Self> {
        check_len(points.len(), values.len())?;
        if points.len() as u64 > field.modulus() {
            check_distinct(points)?;
        }
        in_pool_if(forks(field, points.len()), || {
            let tree = SubproductTree::try_new(field, points)?;
            let interpolant = tree.interpolate(values);
            tree.root.dismantle(field);
            interpolant
        })
    }
}
