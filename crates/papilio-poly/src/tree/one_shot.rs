//! Evaluation and interpolation at points that are used once.

use papilio_field::{Elem, Field, Result};
use papilio_ntt::internal::ensure_room_for_product;
use papilio_runtime::internal::{
    check_len, ensure_allocatable, for_each_chunk, or_panic, thread_count, worth_threads,
};

use super::node::Keep;
use super::{SubproductTree, check_distinct};
use crate::Poly;
use crate::poly::evaluate_at_each;

/// Up to this length or number of points, Horner's rule beats building a tree.
const HORNER_LEN: usize = 400;

/// Up to this many roots, multiplying by one factor at a time beats filling a leaf.
const FEW_ROOTS: usize = 24;

/// A tree that keeps only its root takes the memory of a product of this many times its degree.
const ROOTS_PRODUCTS: usize = 8;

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
        if roots.len() > FEW_ROOTS {
            ensure_room_for_product(field, roots.len().saturating_mul(ROOTS_PRODUCTS))?;
            return Ok(SubproductTree::keeping(field, roots, Keep::Root).product());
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
        ensure_allocatable(points.len() as u64)?;
        let (field, mut values) = (self.field(), points.to_vec());
        // Levels above the polynomial's length would be built for nothing.
        let group = if points.len() <= 2 * self.len() {
            points.len()
        } else {
            self.len().next_power_of_two()
        };
        if self.len().min(points.len()) <= HORNER_LEN {
            evaluate_at_each(field, self.coeffs(), &mut values);
        } else {
            let parallel = group < points.len() && worth_threads(16 * points.len());
            let at_once = if parallel { points.len().min(group * thread_count()) } else { group };
            // Each tree also takes a copy of the polynomial.
            SubproductTree::ensure_room(field, at_once + self.len() / 16)?;
            for_each_chunk(parallel, &mut values, group, |_, points| {
                let tree = SubproductTree::unchecked(field, points);
                points.copy_from_slice(&tree.evaluate(self));
                tree.root.dismantle();
            });
        }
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
        let tree = SubproductTree::try_new(field, points)?;
        let interpolant = tree.interpolate(values);
        tree.root.dismantle();
        interpolant
    }
}
