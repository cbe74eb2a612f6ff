//! Evaluation and interpolation at geometric points that are used once.

use papilio_field::{Elem, Field, Result};
use papilio_runtime::internal::Need;

use super::GeometricPoints;
use crate::Poly;
use crate::sequence::Uses;

impl Poly {
    /// The values at `start`·`ratio`^i for i below `count`, in M(n) + O(n) for n points and
    /// coefficients. To use the same points again, make [`GeometricPoints`].
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let f = Poly::from_ints(field, [1, 1]);
    /// assert_eq!(f.evaluate_geometric(field.one(), field.elem(2), 4)?, field.elems([2, 3, 5, 9]));
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn evaluate_geometric(&self, start: Elem, ratio: Elem, count: usize) -> Result<Vec<Elem>> {
        let points = GeometricPoints::unchecked(self.field(), start, ratio, count);
        Need::request_for(count, || points.values_need(self.len(), Uses::One, Elem::ZERO))?;
        Ok(points.values_of(self.coeffs(), Uses::One))
    }

    /// The polynomial of degree less than n with n `values` at `start`·`ratio`^i, in
    /// 5/3·M(n) + O(n). To use the same points again, make [`GeometricPoints`].
    ///
    /// # Errors
    /// [`Error::RepeatedPoint`](papilio_field::Error::RepeatedPoint),
    /// [`Error::OutOfMemory`](papilio_field::Error::OutOfMemory).
    ///
    /// ```
    /// # use papilio::{Field, Poly};
    /// let field = Field::new(101)?;
    /// let values = field.elems([2, 3, 5, 9]);
    /// let f = Poly::interpolate_geometric(field, field.one(), field.elem(2), &values)?;
    /// assert_eq!(f.to_string(), "x + 1");
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn interpolate_geometric(
        field: Field,
        start: Elem,
        ratio: Elem,
        values: &[Elem],
    ) -> Result<Self> {
        GeometricPoints::unchecked(field, start, ratio, values.len()).interpolate(values)
    }
}
