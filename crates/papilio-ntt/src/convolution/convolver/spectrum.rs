//! Transformed operands.

use papilio_runtime::internal::Buffer;

use crate::convolution::bound::Bound;
use crate::convolution::route::Numbers;

/// The values of a polynomial in the numbers of a convolver.
#[derive(Clone, Debug)]
pub struct Spectrum {
    /// One image after another.
    pub(super) images: Buffer,
    pub(super) size: usize,
    pub(super) bound: Bound,
    /// The modulus and the numbers, which a convolver that reads it must share.
    pub(super) origin: (u64, Numbers),
}

impl Spectrum {
    /// The number of points.
    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }
}

/// A polynomial that is transformed only as far as a product needs. That is cheaper than a
/// [`Spectrum`], and so are the products, but they cannot be summed.
#[derive(Clone, Debug)]
pub struct Factor(pub(super) Spectrum);

impl Factor {
    /// The size of its products.
    #[inline]
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The number of its coefficients.
    #[inline]
    pub(in crate::convolution) fn len(&self) -> usize {
        self.0.bound.len
    }
}
