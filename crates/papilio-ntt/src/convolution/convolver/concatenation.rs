//! The spectrum of two blocks side by side, without a further transform.

use super::{Convolver, Plane, Spectrum};

impl Convolver {
    /// The spectrum of low + x^(size/2)·high, from two spectra of one size, a power of two.
    pub fn concatenate(&self, low: &Spectrum, high: &Spectrum) -> Spectrum {
        debug_assert!(low.size == high.size && low.size.is_power_of_two());
        let (mut sum, half) = (low.clone(), self.words(low.size / 2));
        let mut halves = sum.planes.chunks_exact_mut(half).zip(high.planes.chunks_exact(half));
        for Plane { transformer, .. } in &self.planes {
            // x^(size/2) is 1 at the first half of the points, and −1 at the others.
            let field = transformer.field();
            for (sign, (target, source)) in [1, -1].into_iter().zip(&mut halves) {
                transformer.combine(target, field.one(), source, field.elem(sign));
            }
        }
        sum
    }
}
