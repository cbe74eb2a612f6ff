//! The public face of the slice kernels.

use crate::{Elem, Error, Field, Result, kernels};
use papilio_runtime::internal::check_len;

impl Field {
    /// The [`value`](Self::value) of each element, in O(n).
    pub fn values(self, elems: &[Elem]) -> Vec<u64> {
        let mut words = elems.to_vec();
        // The element whose word is 1 is 1/R.
        kernels::scale(self, &mut words, Elem(1));
        bytemuck::cast_vec(words)
    }
}

/// Vector arithmetic on slices. Each method costs O(n), allocates nothing, and leaves its
/// arguments as they were if it fails.
///
/// ```
/// let field = papilio::Field::new(101)?;
/// let (mut x, y) = (field.elems([1, 2, 3]), field.elems([4, 5, 6]));
/// field.add_slice(&mut x, &y)?; // 5 7 9
/// field.mul_slice(&mut x, &y)?; // 20 35 54
/// field.sub_slice(&mut x, &y)?; // 16 30 48
/// field.add_scaled_slice(&mut x, &y, field.elem(-4))?; // 0 10 24
/// field.scale_slice(&mut x, field.elem(2));
/// assert_eq!(field.values(&x), [0, 20, 48]);
/// assert_eq!(field.dot(&x, &y)?, field.elem(388));
/// # Ok::<(), papilio::Error>(())
/// ```
impl Field {
    /// target\[i\] += source\[i\].
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn add_slice(self, target: &mut [Elem], source: &[Elem]) -> Result<()> {
        check_len(target.len(), source.len()).map(|()| kernels::add(self, target, source))
    }

    /// target\[i\] −= source\[i\].
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn sub_slice(self, target: &mut [Elem], source: &[Elem]) -> Result<()> {
        check_len(target.len(), source.len()).map(|()| kernels::sub(self, target, source))
    }

    /// target\[i\] ·= source\[i\].
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn mul_slice(self, target: &mut [Elem], source: &[Elem]) -> Result<()> {
        check_len(target.len(), source.len()).map(|()| kernels::mul(self, target, source))
    }

    /// target\[i\] += factor·source\[i\].
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn add_scaled_slice(
        self,
        target: &mut [Elem],
        source: &[Elem],
        factor: Elem,
    ) -> Result<()> {
        check_len(target.len(), source.len())?;
        kernels::add_scaled(self, target, source, factor);
        Ok(())
    }

    /// target\[i\] ·= factor.
    pub fn scale_slice(self, target: &mut [Elem], factor: Elem) {
        kernels::scale(self, target, factor);
    }

    /// Σ x\[i\]·y\[i\].
    ///
    /// # Errors
    /// [`Error::LengthMismatch`].
    pub fn dot(self, x: &[Elem], y: &[Elem]) -> Result<Elem> {
        check_len(x.len(), y.len()).map(|()| kernels::dot(self, x, y))
    }

    /// Replaces each element by its inverse, for about three products each.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] with the index of the first zero.
    ///
    /// ```
    /// let field = papilio::Field::new(7)?;
    /// let mut x = field.elems([1, 2, 3]);
    /// field.inv_slice(&mut x)?;
    /// assert_eq!(field.values(&x), [1, 4, 5]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn inv_slice(self, elems: &mut [Elem]) -> Result<()> {
        if let Some(index) = elems.iter().position(|elem| elem.is_zero()) {
            return Err(Error::NotInvertible { index });
        }
        kernels::invert(self, elems);
        Ok(())
    }
}
