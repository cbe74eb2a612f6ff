//! Reading a product: the last level of the inverse transform, the scaling and the CRT in one pass.

use bytemuck::cast_slice_mut;
use papilio_field::Elem;
use papilio_field::internal::MAX_LANES;
use papilio_runtime::internal::{Buffer, join_if};

use super::transforms::Transforms;
use crate::convolution::crt::MAX_PRIMES;
use crate::fourier::span;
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
        self.levels -=
            self.transforms.primes.first().map_or(0, |prime| prime.transformer.levels_left_out());
        self
    }

    /// Fills `out` with the coefficients from `start` on. They must lie within the size.
    pub fn read(&self, start: usize, out: &mut [Elem]) {
        assert!(start + out.len() <= self.size);
        let out = cast_slice_mut(out);
        if let Some(fourier) = &self.transforms.fourier {
            let parallel = fourier.forks(out.len());
            return read_runs(runs::<4>(span(self.size), start, out), parallel, &|start, out| {
                fourier.read(&self.images, self.size, start, out);
            });
        }
        let mut factors = [Elem::ZERO; MAX_PRIMES];
        for (factor, prime) in factors.iter_mut().zip(&self.transforms.primes) {
            *factor = prime.scale(self.levels);
        }
        let parallel = self.transforms.first().forks(out.len() * self.transforms.primes.len());
        read_runs(runs::<2>(self.size.next_power_of_two(), start, out), parallel, &|start, out| {
            self.read_strip(start, out, &factors);
        });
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

/// The coefficients from `start` on that lie in each of `N` equal parts of a span.
#[inline]
fn runs<const N: usize>(span: usize, mut start: usize, mut out: &mut [u64]) -> [Run<'_>; N] {
    std::array::from_fn(|part| {
        let (first, len) = (start, out.len().min(((part + 1) * (span / N)).saturating_sub(start)));
        start += len;
        (first, out.split_off_mut(..len).unwrap_or_default())
    })
}

/// The runs go side by side, because in a whole product they read the same lanes.
fn read_runs<const N: usize>(
    runs: [Run<'_>; N],
    parallel: bool,
    read: &(impl Fn(usize, &mut [u64]) + Sync),
) {
    let len = runs.iter().map(|(_, out)| out.len()).max().unwrap_or(0);
    if len <= STRIP {
        for (start, out) in runs.into_iter().filter(|(_, out)| !out.is_empty()) {
            read(start, out);
        }
        return;
    }
    let (middle, mut rest) = ((len / 2).next_multiple_of(STRIP), runs);
    let first = rest.each_mut().map(|(start, out)| {
        let first = std::mem::replace(start, *start + middle);
        (first, out.split_off_mut(..middle.min(out.len())).unwrap_or_default())
    });
    join_if(
        parallel && len > PARALLEL_STRIP,
        || read_runs(first, parallel, read),
        || read_runs(rest, parallel, read),
    );
}
