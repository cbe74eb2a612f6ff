//! Steps between a size and its double that stay among the values.
//!
//! The first half of a spectrum is the spectrum of half the size, so half of each transform is
//! known already. That holds where the field has its own roots: a product modulo helper primes
//! changes when its coefficients are reduced.

use papilio_field::Elem;
use papilio_runtime::internal::Buffer;

use super::products::Convolver;
use super::spectrum::Spectrum;
use super::transforms::Prime;
use crate::transform::{Job, Node, Source};

impl Convolver {
    /// The one prime of a direct convolver, for spectra of one size, a power of two.
    fn own_prime<'a>(
        &self,
        spectra: impl IntoIterator<Item = &'a Spectrum>,
        size: usize,
    ) -> &Prime {
        assert!(self.is_direct() && size.is_power_of_two());
        for spectrum in spectra {
            assert!(spectrum.size == size && spectrum.origin == self.transforms.origin());
        }
        &self.transforms.primes[0]
    }

    /// [`forward`](Self::forward) at twice the size of `a` and `b`, for their whole product `coeffs`.
    pub fn forward_doubled(&self, coeffs: &[Elem], a: &Spectrum, b: &Spectrum) -> Spectrum {
        if !self.is_direct() {
            return self.forward_at(coeffs, 2 * a.size);
        }
        let Prime { transformer, factor } = self.own_prime([a, b], a.size);
        let mut images = Buffer::new(2 * a.images.len());
        let low = &mut images[..a.images.len()];
        transformer.product(low, [&a.images, &b.images], false);
        transformer.combine(low, *factor, &[], Elem::ZERO);
        self.complete(images, coeffs, a.size)
    }

    /// Writes Σ a·b to `sum`, which holds all of it, and returns its spectrum at twice the size of
    /// the pairs. The convolver is direct.
    pub fn sum_doubled(&self, pairs: &[[&Spectrum; 2]], sum: &mut [Elem]) -> Spectrum {
        let size = pairs[0][0].size;
        let Prime { transformer, factor } =
            self.own_prime(pairs.as_flattened().iter().copied(), size);
        let (words, mut images) =
            (self.transforms.words(size), Buffer::new(self.transforms.words(2 * size)));
        let coefficients = self.coefficients(size, |prime, _, node, data| {
            self.add_products(pairs, prime, node, data);
            transformer.combine(&mut images[..words], Elem::ZERO, data, *factor);
            transformer.run(node, data, None, Job::Inverse);
        });
        coefficients.read(0, sum);
        self.complete(images, sum, size)
    }

    /// Adds the second `half` of the values of `coeffs` to the first.
    fn complete(&self, mut images: Buffer, coeffs: &[Elem], half: usize) -> Spectrum {
        let (high, source) = (&mut images[self.transforms.words(half)..], Source::of_elems(coeffs));
        self.transforms.first().run(Node::new(1, half), high, Some(source), Job::Forward);
        self.spectrum(images, 2 * half, coeffs.len())
    }

    /// The spectrum, at half the size, of the upper half of the cyclic product a·b. The convolver
    /// is direct, and that half is at least [`MIN_SIZE`](crate::internal::MIN_SIZE).
    pub fn upper_half_of_product(&self, a: &Spectrum, b: &Spectrum) -> Spectrum {
        let (Prime { transformer, factor }, half) = (self.own_prime([a, b], a.size), a.size / 2);
        let (field, words) = (transformer.field(), self.transforms.words(half));
        // With halves u and v, the two children of the root are u + v and u − v.
        let (mut sum, mut difference) = (Buffer::new(words), Buffer::new(words));
        transformer.product(&mut difference, [&a.images[words..], &b.images[words..]], false);
        transformer.run(Node::new(1, half), &mut difference, None, Job::Inverse);
        transformer.run(Node::new(0, half), &mut difference, None, Job::Forward);
        transformer.product(&mut sum, [&a.images, &b.images], false);
        let [of_sum, of_difference] =
            [2, a.size].map(|divisor| field.mul(*factor, transformer.inverse_of_size(divisor)));
        transformer.combine(&mut sum, of_sum, &difference, field.neg(of_difference));
        self.spectrum(sum, half, half)
    }
}
