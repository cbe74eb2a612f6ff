//! Reading a product: the last level of the inverse transform, the scaling and the CRT in one pass.

use bytemuck::cast_slice_mut;
use papilio_field::Elem;
use papilio_field::internal::MAX_LANES;
use papilio_runtime::internal::{Buffer, join_if};

use super::transforms::Transforms;
use crate::convolution::crt::MAX_PRIMES;
use crate::transform::Stored;

/// Coefficients that are read at a time, so that their lanes and digits stay in the cache.
pub(super) const STRIP: usize = 512;

/// Coefficients that a thread reads at least.
const PARALLEL_STRIP: usize = 1 << 13;

/// A product whose coefficients are ready to be [`read`](Self::read).
#[derive(Debug)]
pub struct Coefficients<'a> {
    pub(super) transforms: &'a Transforms,
    /// Each image reaches to the next power of two. The last level of the inverse is still to come.
    pub(super) images: Buffer,
    pub(super) size: usize,
    /// The inverse levels, each of which doubles the result.
    pub(super) levels: u32,
}

/// The index of a first coefficient, and the place for it and those after it.
type Run<'a> = (usize, &'a mut [u64]);

/// What takes the lanes of each image to elements, or to digits of the CRT.
type Factors = [Elem; MAX_PRIMES];

impl Coefficients<'_> {
    /// Accounts for a product that did not go down to values.
    #[inline]
    pub(super) fn with_levels_left_out(mut self) -> Self {
        self.levels -= self.transforms.first().levels_left_out();
        self
    }

    /// Fills `out` with the coefficients from `start` on. They must lie within the size.
    pub fn read(&self, start: usize, out: &mut [Elem]) {
        assert!(start + out.len() <= self.size);
        let mut factors = [Elem::ZERO; MAX_PRIMES];
        for (factor, prime) in factors.iter_mut().zip(&self.transforms.primes) {
            *factor = prime.scale(self.levels);
        }
        let parallel = self.transforms.first().forks(out.len() * self.transforms.primes.len());
        let below = out.len().min((self.size.next_power_of_two() / 2).saturating_sub(start));
        let (low, high) = cast_slice_mut(out).split_at_mut(below);
        self.read_runs([(start, low), (start + below, high)], &factors, parallel);
    }

    /// The two halves go side by side, because in a whole product they read the same lanes.
    fn read_runs(&self, runs: [Run<'_>; 2], factors: &Factors, parallel: bool) {
        let len = runs[0].1.len().max(runs[1].1.len());
        if len <= STRIP {
            for (start, out) in runs.into_iter().filter(|(_, out)| !out.is_empty()) {
                self.read_strip(start, out, factors);
            }
            return;
        }
        let middle = (len / 2).next_multiple_of(STRIP);
        let [(a, c), (b, d)] = runs.map(|(start, out)| {
            let (first, rest) = out.split_at_mut(middle.min(out.len()));
            ((start, first), (start + middle, rest))
        });
        join_if(
            parallel && len > PARALLEL_STRIP,
            || self.read_runs([a, b], factors, parallel),
            || self.read_runs([c, d], factors, parallel),
        );
    }

    fn read_strip(&self, start: usize, out: &mut [u64], factors: &Factors) {
        let Transforms { primes, crt, .. } = self.transforms;
        let span = self.size.next_power_of_two();
        let words = self.transforms.words(span);
        // Where a truncated product has nothing in its upper half, the sum is twice the first residue.
        let paired =
            if start < span / 2 { (self.size - span / 2).saturating_sub(start) } else { span };
        let store = |i: usize, out: &mut [u64]| {
            let (transformer, image) = (&primes[i].transformer, &self.images[i * words..][..words]);
            let (pairs, rest) = out.split_at_mut(paired.min(out.len()));
            if !pairs.is_empty() {
                transformer.store_part(Stored::Halves(image), start, factors[i], pairs);
            }
            if !rest.is_empty() {
                let twice = transformer.field().add(factors[i], factors[i]);
                transformer.store_part(
                    Stored::Whole(&image[..words / 2]),
                    start + pairs.len(),
                    twice,
                    rest,
                );
            }
        };
        let Some(crt) = crt else { return store(0, out) };
        let stride = out.len().next_multiple_of(MAX_LANES);
        let mut digits = Buffer::new(stride * primes.len());
        for (i, row) in digits.chunks_exact_mut(stride).enumerate() {
            let (wanted, padding) = row.split_at_mut(out.len());
            store(i, wanted);
            if !padding.is_empty() {
                padding.fill(0);
            }
        }
        crt.reconstruct(&digits, stride, out);
    }
}
