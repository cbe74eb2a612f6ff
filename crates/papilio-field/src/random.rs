//! Seeded random elements.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::{Elem, Field, Result};
use papilio_runtime::internal::try_zeroed;

/// The generator behind every randomised algorithm.
#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// The stream of a seed.
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// A uniform word.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform integer in [0, `bound`), for `bound` ≥ 1, by Lemire's method.
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        loop {
            let scaled = self.word() as u128 * bound as u128;
            if scaled as u64 >= bound || scaled as u64 >= bound.wrapping_neg() % bound {
                return (scaled >> 64) as u64;
            }
        }
    }

    /// A uniform element.
    #[inline]
    pub fn elem(&mut self, field: Field) -> Elem {
        Elem(self.below(field.modulus()))
    }

    /// `count` uniform elements.
    pub fn elems(&mut self, field: Field, count: usize) -> Vec<Elem> {
        (0..count).map(|_| self.elem(field)).collect()
    }
}

impl Field {
    /// `count` uniform elements, the same for the same seed, in O(count). Not for cryptography.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory).
    ///
    /// ```
    /// let field = papilio::Field::new(101)?;
    /// assert_eq!(field.random_elems(5, 42)?, field.random_elems(9, 42)?[..5]);
    /// # Ok::<(), papilio::Error>(())
    /// ```
    pub fn random_elems(self, count: usize, seed: u64) -> Result<Vec<Elem>> {
        let mut random = Random::new(seed);
        let mut elems = try_zeroed(count)?;
        elems.fill_with(|| random.elem(self));
        Ok(elems)
    }
}
