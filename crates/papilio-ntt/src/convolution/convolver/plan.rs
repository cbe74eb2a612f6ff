//! The plan of some products of one size.

use papilio_field::Field;
use papilio_runtime::internal::{Buffer, Entry, Need, Tuning};

use crate::convolution::bound::{Bound, Magnitude};
use crate::convolution::modulus::Modulus;
use crate::convolution::route::{HELPER_TWO_ADICITY, Numbers, Primes};
use crate::fourier::image_words;
use crate::transform::walk_need;

/// Products, or sums of them, for operands up to given lengths. Making one allocates nothing.
///
/// The *size* is a power of two from [`MIN_SIZE`](crate::internal::MIN_SIZE), which makes products
/// cyclic, or comes from [`truncated_size`](crate::internal::truncated_size), and then a product
/// must fit it.
#[derive(Clone, Copy, Debug)]
pub struct Convolution {
    pub(super) modulus: Modulus,
    pub(super) size: usize,
    pub(super) sum: Magnitude,
    pub(super) held: Held,
}

/// The numbers that a plan is held to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Held {
    No,
    Modular,
    Complex,
}

impl Convolution {
    /// For a product of operands of up to these lengths.
    #[inline]
    pub fn new(field: Field, size: usize, lens: [usize; 2]) -> Self {
        Self::modulo(Modulus::Field(field), size, lens)
    }

    #[inline]
    pub(in crate::convolution) fn modulo(modulus: Modulus, size: usize, lens: [usize; 2]) -> Self {
        Self { modulus, size, sum: Magnitude::default(), held: Held::No }.plus(lens)
    }

    /// For sums with one more product, of operands of up to these lengths.
    #[inline]
    #[must_use]
    pub fn plus(self, lens: [usize; 2]) -> Self {
        Self { sum: self.sum.plus(Magnitude::of(lens.map(Bound::of), self.size)), ..self }
    }

    /// For sums of so many of these products.
    #[inline]
    #[must_use]
    pub fn summing(self, count: usize) -> Self {
        Self { sum: self.sum.times(count), ..self }
    }

    /// For products in which one factor may be a [concatenation](super::Convolver::concatenate).
    #[inline]
    #[must_use]
    pub fn concatenating(self) -> Self {
        Self {
            sum: Magnitude { norms: self.sum.norms * std::f64::consts::SQRT_2, ..self.sum },
            ..self
        }
    }

    /// Held to primes, as [`pointwise`](super::Convolver::pointwise) needs.
    #[inline]
    #[must_use]
    pub fn modular(self) -> Self {
        Self { held: Held::Modular, ..self }
    }

    /// Held to complex numbers, where those can serve it at all.
    #[inline]
    pub(in crate::convolution) fn complex(self) -> Self {
        Self { held: Held::Complex, ..self }
    }

    /// The size of the transforms.
    #[inline]
    pub fn size(self) -> usize {
        self.size
    }

    #[inline]
    pub(super) fn choose_primes(self) -> Primes {
        Primes::choose(self.modulus, self.size, self.sum.terms)
    }

    #[inline]
    pub(super) fn choose_numbers(self) -> Numbers {
        let Self { modulus, size, sum, held } = self;
        match held {
            Held::No => Numbers::choose(modulus, size, sum),
            Held::Modular => Numbers::Modular(self.choose_primes()),
            Held::Complex => {
                let primes = self.choose_primes();
                Numbers::complex(modulus, primes, size, sum)
                    .map_or(Numbers::Modular(primes), |(pieces, _)| Numbers::Complex(pieces))
            }
        }
    }

    /// The number of primes that a [`modular`](Self::modular) plan has.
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

    /// The words of an image of `size` values modulo a prime.
    pub(super) fn words(self, size: usize) -> usize {
        if self.choose_primes().width(self.modulus).is_packed() { size / 2 } else { size }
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
        match self.choose_numbers() {
            Numbers::Modular(primes) => Buffer::need(self.words(size) * primes.count()),
            Numbers::Complex(pieces) => Buffer::need(image_words(size) * pieces.count()),
        }
    }

    /// The need of a product with spectra or a factor, until it has been read.
    pub fn inverse_need(self) -> Need {
        let span = self.size.next_power_of_two();
        match self.choose_numbers() {
            Numbers::Modular(_) => self.spectrum_need_at(span) + walk_need(self.tuning(), span),
            Numbers::Complex(pieces) => {
                self.spectrum_need() + Buffer::need(image_words(span) * pieces.of_product())
            }
        }
    }

    /// The need of a product of two lists. Primes transform the second a node at a time.
    pub fn product_need(self) -> Need {
        self.inverse_need()
            + match self.choose_numbers() {
                Numbers::Modular(_) => Buffer::need(self.words(1 << self.size.ilog2())),
                Numbers::Complex(_) => self.spectrum_need(),
            }
    }
}
