//! The spectrum of two blocks side by side, without a further transform.

use super::products::Convolver;
use super::spectrum::Spectrum;
use super::transforms::Prime;
use crate::convolution::bound::Bound;
use crate::transform::MIN_SIZE;

impl Convolver {
    /// The spectrum of low + x^(size/2)·high, from two spectra of one size, a power of two.
    pub fn concatenate(&self, low: &Spectrum, high: &Spectrum) -> Spectrum {
        assert!(low.size == high.size && low.size.is_power_of_two());
        let (mut sum, [a, b]) = (low.clone(), [self.bound(low), self.bound(high)]);
        let height =
            if a.len <= low.size / 2 { a.height.max(b.height) } else { a.height + b.height };
        sum.bound =
            Bound { len: a.len.max(low.size / 2 + b.len), height, joins: a.joins.max(b.joins) + 1 };
        if let Some(fourier) = &self.transforms.fourier {
            assert!(low.size > MIN_SIZE);
            fourier.add_shifted(&mut sum.images, &high.images, low.size);
            return sum;
        }
        let half = self.transforms.words(low.size / 2);
        let mut halves = sum.images.chunks_exact_mut(half).zip(high.images.chunks_exact(half));
        for Prime { transformer, .. } in &self.transforms.primes {
            // x^(size/2) is 1 at the first half of the points, and −1 at the others.
            let field = transformer.field();
            for (sign, (target, source)) in [1, -1].into_iter().zip(&mut halves) {
                transformer.combine(target, field.one(), source, field.elem(sign));
            }
        }
        sum
    }
}
