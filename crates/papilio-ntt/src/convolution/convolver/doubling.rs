//! Steps between a size and its double that stay among the values.
//!
//! The first half of a spectrum is the spectrum of half the size, so half of each transform is
//! known already. That holds where the field has its own roots: a product modulo helper primes
//! changes when its coefficients are reduced.

use papilio_field::Elem;
use papilio_runtime::internal::Buffer;

use super::{Convolver, Plane, Spectrum};
use crate::convolution::route::Primes;
use crate::transform::{Job, Node, Source};

impl Convolver {
    /// Whether the transforms are modulo the field's own prime.
    #[inline]
    pub fn is_direct(&self) -> bool {
        self.primes == Primes::Own
    }

    /// [`forward`](Self::forward) at twice the size of `a` and `b`, for their whole product `coeffs`.
    pub fn forward_doubled(&self, coeffs: &[Elem], a: &Spectrum, b: &Spectrum) -> Spectrum {
        debug_assert!(a.size == b.size && a.size.is_power_of_two());
        if !self.is_direct() {
            return self.forward(coeffs, 2 * a.size);
        }
        let Plane { transformer, factor } = &self.planes[0];
        let mut planes = Buffer::new(2 * a.planes.len());
        let low = &mut planes[..a.planes.len()];
        transformer.product(low, [&a.planes, &b.planes], false);
        transformer.combine(low, *factor, &[], Elem::ZERO);
        self.complete(planes, coeffs, a.size)
    }

    /// Writes Σ a·b to `sum`, which holds all of it, and returns its spectrum at twice the size of
    /// the pairs. The convolver is direct.
    pub fn sum_doubled(&self, pairs: &[[&Spectrum; 2]], sum: &mut [Elem]) -> Spectrum {
        let (Plane { transformer, factor }, size) = (&self.planes[0], pairs[0][0].size);
        debug_assert!(self.is_direct() && size.is_power_of_two());
        let (words, mut planes) = (self.words(size), Buffer::new(self.words(2 * size)));
        let coefficients = self.coefficients(size, |plane, _, node, data| {
            self.add_products(pairs, plane, node, data);
            transformer.combine(&mut planes[..words], Elem::ZERO, data, *factor);
            transformer.run(node, data, None, Job::Inverse);
        });
        coefficients.read(0, sum);
        self.complete(planes, sum, size)
    }

    /// Adds the second `half` of the values of `coeffs` to the first.
    fn complete(&self, mut planes: Buffer, coeffs: &[Elem], half: usize) -> Spectrum {
        let (high, source) = (&mut planes[self.words(half)..], Source::of_elems(coeffs));
        self.planes[0].transformer.run(Node::new(1, half), high, Some(source), Job::Forward);
        Spectrum { planes, size: 2 * half }
    }

    /// The spectrum, at half the size, of the upper half of the cyclic product a·b. The convolver
    /// is direct, and that half is at least [`MIN_SIZE`](crate::internal::MIN_SIZE).
    pub fn upper_half_of_product(&self, a: &Spectrum, b: &Spectrum) -> Spectrum {
        debug_assert!(self.is_direct() && a.size == b.size && a.size.is_power_of_two());
        let (Plane { transformer, factor }, half) = (&self.planes[0], a.size / 2);
        let (field, words) = (transformer.field(), self.words(half));
        // With halves u and v, the two children of the root are u + v and u − v.
        let (mut sum, mut difference) = (Buffer::new(words), Buffer::new(words));
        transformer.product(&mut difference, [&a.planes[words..], &b.planes[words..]], false);
        transformer.run(Node::new(1, half), &mut difference, None, Job::Inverse);
        transformer.run(Node::new(0, half), &mut difference, None, Job::Forward);
        transformer.product(&mut sum, [&a.planes, &b.planes], false);
        let [of_sum, of_difference] =
            [2, a.size].map(|divisor| field.mul(*factor, transformer.inverse_of_size(divisor)));
        transformer.combine(&mut sum, of_sum, &difference, field.neg(of_difference));
        Spectrum { planes: sum, size: half }
    }
}
