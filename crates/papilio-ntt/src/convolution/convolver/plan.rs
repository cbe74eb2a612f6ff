//! The plan of some products of one size.

use papilio_field::Field;
use papilio_runtime::internal::{Buffer, Entry, Need, Tuning};

use super::bound::Bound;
use crate::convolution::modulus::Modulus;
use crate::convolution::route::{HELPER_TWO_ADICITY, Primes};
use crate::transform::{Width, walk_need};

/// Products, or sums of them, for operands up to given lengths. Making one allocates nothing.
///
/// The *size* is a power of two from [`MIN_SIZE`](crate::internal::MIN_SIZE), which makes products
/// cyclic, or comes from [`truncated_size`](crate::internal::truncated_size), and then a product
/// must fit it.
#[derive(Clone, Copy, Debug)]
pub struct Convolution {
    pub(super) modulus: Modulus,
    pub(super) size: usize,
    /// The most products of residues in a coefficient.
    pub(super) terms: usize,
}

impl Convolution {
    /// For a product of operands of up to these lengths.
    #[inline]
    pub fn new(field: Field, size: usize, lens: [usize; 2]) -> Self {
        Self::modulo(Modulus::Field(field), size, lens)
    }

    #[inline]
    pub(in crate::convolution) fn modulo(modulus: Modulus, size: usize, lens: [usize; 2]) -> Self {
        Self { modulus, size, terms: 0 }.plus(lens)
    }

    /// For sums with one more product, of operands of up to these lengths.
    #[inline]
    #[must_use]
    pub fn plus(self, [a, b]: [usize; 2]) -> Self {
        let terms = Bound::of(a).terms(Bound::of(b), self.size);
        Self { terms: self.terms.saturating_add(terms), ..self }
    }

    /// For sums of so many of these products.
    #[inline]
    #[must_use]
    pub fn summing(self, count: usize) -> Self {
        Self { terms: self.terms.saturating_mul(count), ..self }
    }

    /// The size of the transforms.
    #[inline]
    pub fn size(self) -> usize {
        self.size
    }

    #[inline]
    pub(super) fn choose_primes(self) -> Primes {
        Primes::choose(self.modulus, self.size, self.terms)
    }

    /// The number of primes, and so of transforms for each operand.
    pub fn primes(self) -> usize {
        self.choose_primes().count()
    }

    /// Whether the transforms are modulo the field's own prime.
    pub fn is_direct(self) -> bool {
        self.choose_primes() == Primes::Own
    }

    /// The column of the table for its route.
    pub fn tuning(self) -> Tuning {
        self.choose_primes().tuning(self.modulus)
    }

    /// Whether work on so many coefficients modulo each prime should use threads.
    pub(in crate::convolution) fn forks(self, len: usize) -> bool {
        let primes = self.choose_primes();
        primes.tuning(self.modulus).forks(Entry::TransformThreads, len * primes.count())
    }

    /// The words of an image of `size` values.
    pub(super) fn words(self, size: usize) -> usize {
        if self.choose_primes().width(self.modulus) == Width::Bits30 { size / 2 } else { size }
    }

    /// The memory that a spectrum or a factor holds.
    pub fn spectrum_need(self) -> Need {
        self.spectrum_need_at(self.size)
    }

    /// The same for one of a lower size.
    pub fn spectrum_need_at(self, size: usize) -> Need {
        // The helpers' roots of unity reach beyond any memory, but an allocator may promise more.
        if !self.is_direct() && size as u64 > 1 << HELPER_TWO_ADICITY {
            return Need::ALL;
        }
        Buffer::need(self.words(size) * self.primes())
    }

    /// The need of a product with spectra or a factor, until it has been read.
    pub fn inverse_need(self) -> Need {
        let span = self.size.next_power_of_two();
        self.spectrum_need_at(span) + walk_need(self.tuning(), span)
    }

    /// The need of a product of two lists, of which the second is transformed a node at a time.
    pub fn product_need(self) -> Need {
        self.inverse_need() + Buffer::need(self.words(1 << self.size.ilog2()))
    }
}
