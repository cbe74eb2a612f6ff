//! Evaluation and interpolation in little memory.
//!
//! Everything here takes its scratch as a slice `work`, which is either one allocation or the part
//! of the output that is not written yet. Only problems of a fixed size use the usual algorithms.

mod arithmetic;
mod evaluation;
mod interpolation;
mod tree;

use arithmetic::Frugal;
use interpolation::ROUND_WORDS;
use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::{Need, check_len, zeroed};

use crate::Poly;
use crate::tree::TreePlan;

/// The points that go through the usual algorithms together. This sets the constant memory.
const BLOCK: usize = 1 << 10;

/// The memory that a call may take besides its input and its output.
///
/// Either way it also takes less than 2 MiB that does not depend on the size, and it runs on the
/// calling thread alone. A [`SubproductTree`](crate::SubproductTree) takes O(n log n) words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Space {
    /// For n points, n words to evaluate and 3n to interpolate.
    Linear,
    /// Nothing more: the work is done in the output.
    Constant,
}

impl Frugal {
    /// The output for so many points, and the scratch: `linear` words if those are allowed, and at
    /// least what one block takes.
    fn allocate(&self, points: usize, space: Space, linear: usize) -> Result<[Vec<Elem>; 2]> {
        let least = ROUND_WORDS * self.block;
        let lens = [points, if space == Space::Linear { linear.max(least) } else { least }];
        Need::request_for(points, || {
            let plan = TreePlan::new(self.field, self.block);
            Need::words(lens[0] + lens[1]) + plan.need_with(plan.interpolate_need())
        })?;
        Ok(lens.map(zeroed))
    }

    fn values(&self, f: &[Elem], points: &[Elem], space: Space) -> Result<Vec<Elem>> {
        let [mut values, mut work] = self.allocate(points.len(), space, points.len())?;
        match space {
            Space::Linear => self.evaluate(f, points, &mut values, &mut work),
            Space::Constant => self.evaluate_in_place(f, points, &mut values, &mut work),
        }
        Ok(values)
    }

    fn interpolant(&self, points: &[Elem], values: &[Elem], space: Space) -> Result<Poly> {
        let [mut coeffs, mut work] = self.allocate(points.len(), space, 3 * points.len())?;
        if 3 * points.len() <= work.len() {
            self.interpolate(points, values, &mut coeffs, &mut work)?;
        } else {
            self.interpolate_in_place(points, values, &mut coeffs, &mut work)?;
        }
        Ok(Poly::new(self.field, coeffs))
    }
}

impl Poly {
    /// [`evaluate_many`](Self::evaluate_many) within a bound on the memory, still in O(M(n) log n)
    /// for n points and coefficients.
    ///
    /// At 65,000 points and a 50-bit NTT prime it takes as long as about 60 products, in either
    /// space.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{Field, Poly, Space};
    /// let field = Field::new(101)?;
    /// let (f, points) = (Poly::from_ints(field, [1, 0, 1]), field.elems([1, 2, 3]));
    /// assert_eq!(f.evaluate_low_space(&points, Space::Constant)?, field.elems([2, 5, 10]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn evaluate_low_space(&self, points: &[Elem], space: Space) -> Result<Vec<Elem>> {
        Frugal { field: self.field(), block: BLOCK }.values(self.coeffs(), points, space)
    }

    /// [`interpolate`](Self::interpolate) within a bound on the memory, still in O(M(n) log n).
    ///
    /// At 65,000 points and a 50-bit NTT prime it takes as long as about 60 products in linear
    /// space, and 2,000 in constant space.
    ///
    /// # Errors
    /// As [`interpolate`](Self::interpolate).
    ///
    /// ```
    /// # use papilio::{Field, Poly, Space};
    /// let field = Field::new(101)?;
    /// let (points, values) = (field.elems([1, 2, 3]), field.elems([2, 5, 10]));
    /// let f = Poly::interpolate_low_space(field, &points, &values, Space::Linear)?;
    /// assert_eq!(f.to_string(), "x^2 + 1");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn interpolate_low_space(
        field: Field,
        points: &[Elem],
        values: &[Elem],
        space: Space,
    ) -> Result<Self> {
        check_len(points.len(), values.len())?;
        Frugal { field, block: BLOCK }.interpolant(points, values, space)
    }
}

#[cfg(test)]
mod tests {
    use papilio_ntt::internal::MIN_SIZE;
    use papilio_testing::property;

    use super::*;

    /// Blocks so small that a few hundred points reach every level.
    const SMALL_BLOCK: usize = MIN_SIZE / 2;

    #[test]
    fn evaluation_matches_horners_rule() {
        property(160, |mut case| {
            let (f, points) = (Poly::new(case.field, case.up_to(1500)), case.up_to(1500));
            let expected: Vec<Elem> = points.iter().map(|&point| f.evaluate(point)).collect();
            let frugal = Frugal { field: case.field, block: SMALL_BLOCK };
            for space in [Space::Linear, Space::Constant] {
                assert!(
                    frugal.values(f.coeffs(), &points, space).unwrap() == expected,
                    "{space:?}"
                );
            }
        });
    }

    #[test]
    fn interpolation_undoes_evaluation() {
        property(60, |mut case| {
            let len = case.len(600);
            let mut points = case.distinct(len);
            if !points.contains(&Elem::ZERO) {
                points.iter_mut().take(1).for_each(|point| *point = Elem::ZERO);
            }
            let f = Poly::new(case.field, case.elems(points.len()));
            let values: Vec<Elem> = points.iter().map(|&point| f.evaluate(point)).collect();
            let frugal = Frugal { field: case.field, block: SMALL_BLOCK };
            for space in [Space::Linear, Space::Constant] {
                assert!(frugal.interpolant(&points, &values, space).unwrap() == f, "{space:?}");
            }
        });
    }
}
