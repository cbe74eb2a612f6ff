//! A cyclic product in the caller's memory, on one thread, with no table that grows with the size.
//!
//! The primes take turns in the same two images, and only the wanted digits of each are kept.

use bytemuck::{cast_slice, cast_slice_mut};
use papilio_field::Elem;
use papilio_field::internal::{MAX_LANES, kernels};
use papilio_runtime::internal::Buffer;

use super::coefficients::STRIP;
use super::plan::Convolution;
use super::transforms::Transforms;
use crate::convolution::bound::{Bound, Magnitude};
use crate::convolution::route::Numbers;
use crate::transform::{LEAST_WALK_SPAN, Stored};

impl Convolution {
    /// The words of work with which [`add_product`](Self::add_product) finds `len` coefficients.
    pub fn work_len(self, len: usize) -> usize {
        MAX_LANES + 2 * self.words(self.size()) + (self.primes() - 1) * len
    }

    /// Adds to `out` the coefficients of a·b from `start` on. The size is a power of two.
    ///
    /// # Panics
    /// If the operands are beyond the plan, or the work is too short.
    pub fn add_product(
        self,
        factors: [&[Elem]; 2],
        start: usize,
        out: &mut [Elem],
        work: &mut [Elem],
    ) {
        let (size, words, bounds) =
            (self.size(), self.words(self.size()), factors.map(|f| Bound::of(f.len())));
        assert!(
            size.is_power_of_two()
                && start + out.len() <= size
                && Magnitude::of(bounds, size).terms <= self.sum.terms
        );
        let field = self.modulus.field().expect("only a field has a public plan");
        let transforms = Transforms::get(
            self.modulus,
            Numbers::Modular(self.choose_primes()),
            size.min(LEAST_WALK_SPAN),
        );
        let levels = size.ilog2() - transforms.first().levels_left_out();

        let aligned = work.as_ptr().addr().wrapping_neg() / 8 % MAX_LANES;
        let (image, work) = cast_slice_mut::<_, u64>(&mut work[aligned..]).split_at_mut(words);
        let (scratch, earlier) = work.split_at_mut(words);
        let (count, len) = (transforms.primes.len(), out.len());
        for (i, prime) in transforms.primes.iter().enumerate() {
            let transformer = &prime.transformer;
            transformer.multiply_within(
                factors.map(|f| transforms.source(transformer, f)),
                image,
                scratch,
            );
            if i + 1 < count {
                transformer.store_part(
                    Stored::Whole(image),
                    start,
                    prime.scale(levels),
                    &mut earlier[i * len..][..len],
                );
            }
        }

        let (last, mut buffer) = (&transforms.primes[count - 1], Buffer::new((count + 1) * STRIP));
        buffer.fill(0);
        let (product, digits) = buffer.split_at_mut(STRIP);
        for (offset, out) in (0..).step_by(STRIP).zip(out.chunks_mut(STRIP)) {
            let (rows, own) = digits.split_at_mut((count - 1) * STRIP);
            for (i, row) in rows.chunks_exact_mut(STRIP).enumerate() {
                row[..out.len()].copy_from_slice(&earlier[i * len + offset..][..out.len()]);
            }
            last.transformer.store_part(
                Stored::Whole(image),
                start + offset,
                last.scale(levels),
                &mut own[..out.len()],
            );
            let residues = match &transforms.crt {
                Some(crt) => {
                    crt.reconstruct(digits, STRIP, &mut product[..out.len()]);
                    &*product
                }
                None => &*digits,
            };
            kernels::add(field, out, cast_slice(&residues[..out.len()]));
        }
    }
}
