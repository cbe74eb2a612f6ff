//! Cauchy sums Σ w\[j\]/(z − a\[j\]), after Gerasoulis: the sum is N/M for the product M of the
//! nodes' factors, and the tree gives N.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Error, Result};
use papilio_runtime::internal::{Entry, Need, check_len};

use crate::tree::TreePlan;
use crate::{Poly, SubproductTree};

impl SubproductTree {
    /// Σ weights\[j\]/(z − a\[j\]) at each z of `points`, where the a\[j\] are the tree's points,
    /// the *nodes*. Both may repeat. For n nodes and m points it costs O((n + m) log² n).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a weight for each node; [`Error::PointOnNode`];
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, SubproductTree};
    /// let field = Field::new(101)?;
    /// let nodes = SubproductTree::new(field, &field.elems([1, 2]));
    /// let sums = nodes.cauchy_sum(&field.elems([6, 2]), &field.elems([0, 3]))?;
    /// assert_eq!(sums, field.elems([-7, 5]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn cauchy_sum(&self, weights: &[Elem], points: &[Elem]) -> Result<Vec<Elem>> {
        let (field, nodes) = (self.field(), self.points());
        let numerator = self.numerator(weights)?;
        (Need::words(nodes.len() + 1) + Need::words(points.len())).request()?;
        let fraction = [numerator, self.product()];
        // Beyond Horner's rule, the two evaluations share the tree of the points.
        let horner_len = field.tuning().get(Entry::HornerOrNewTree);
        let mut sums = Vec::with_capacity(points.len());
        // Levels above the number of nodes would be built for nothing.
        let group = if nodes.len() < horner_len { usize::MAX } else { 2 * nodes.len() };
        for points in points.chunks(group.checked_next_power_of_two().unwrap_or(group)) {
            let [numerators, mut quotients] = if nodes.len().min(points.len()) < horner_len {
                [fraction[0].try_evaluate_many(points)?, fraction[1].try_evaluate_many(points)?]
            } else {
                let plan = TreePlan::new(field, points.len());
                Need::request_for(nodes.len().max(points.len()), || {
                    plan.need_with(Need::words(points.len()) + plan.evaluate_need(nodes.len() + 1))
                })?;
                let tree = Self::build(plan, points);
                fraction.each_ref().map(|f| tree.evaluate(f))
            };
            if let Some(index) = quotients.iter().position(|value| value.is_zero()) {
                let node = nodes.iter().take_while(|&&node| node != points[index]).count();
                return Err(Error::PointOnNode { point: sums.len() + index, node });
            }
            kernels::invert(field, &mut quotients);
            kernels::mul(field, &mut quotients, &numerators);
            sums.extend(quotients);
        }
        Ok(sums)
    }

    /// Σ weights\[j\]/(a\[i\] − a\[j\]) over j ≠ i, at each of the tree's points a\[i\], in
    /// O(M(n) log n).
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is a weight for each point; [`Error::RepeatedPoint`];
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # use papilio::{Field, SubproductTree};
    /// let field = Field::new(101)?;
    /// let nodes = SubproductTree::new(field, &field.elems([0, 1, 2]));
    /// assert_eq!(nodes.cauchy_sum_at_nodes(&field.elems([2, 4, 6]))?, field.elems([-7, -4, 5]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn cauchy_sum_at_nodes(&self, weights: &[Elem]) -> Result<Vec<Elem>> {
        let field = self.field();
        check_len(self.points().len(), weights.len())?;
        let inverse_slopes = self.barycentric_weights()?;
        let len = weights.len();
        Need::request_for(len, || Need::words(len) + self.plan().interpolate_need())?;
        // At a node, N′ = sum·M′ + weight·M″/2.
        let mut own_terms = self.evaluate(&half_second_derivative(&self.product()));
        kernels::mul(field, &mut own_terms, weights);
        let mut sums = self.evaluate(&self.numerator(weights)?.derivative());
        kernels::sub(field, &mut sums, &own_terms);
        kernels::mul(field, &mut sums, inverse_slopes);
        Ok(sums)
    }

    /// The values at `points` of the [interpolant](Self::interpolate) of `values`, in
    /// O((n + m) log² n) for m points. They may repeat, and may be among the tree's.
    ///
    /// # Errors
    /// As [`interpolate`](Self::interpolate).
    ///
    /// ```
    /// # use papilio::{Field, SubproductTree};
    /// let field = Field::new(101)?;
    /// let nodes = SubproductTree::new(field, &field.elems([1, 2, 3]));
    /// let squares = nodes.reevaluate(&field.elems([1, 4, 9]), &field.elems([3, 10]))?;
    /// assert_eq!(squares, field.elems([9, 100]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn reevaluate(&self, values: &[Elem], points: &[Elem]) -> Result<Vec<Elem>> {
        self.interpolate(values)?.try_evaluate_many(points)
    }
}

/// f″/2, with binomials in place of the division, so that it holds for p = 2.
fn half_second_derivative(f: &Poly) -> Poly {
    let (field, mut coeffs) = (f.field(), f.shift_right(2).into_coeffs());
    let (mut binomial, mut step) = (Elem::ZERO, Elem::ZERO);
    for c in &mut coeffs {
        step = field.add(step, field.one());
        binomial = field.add(binomial, step);
        *c = field.mul(*c, binomial);
    }
    Poly::new(field, coeffs)
}
